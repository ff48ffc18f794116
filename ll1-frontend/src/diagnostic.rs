//! Errors and warnings about a grammar, as data. The macro, the build helper and the command each
//! present that data in their own way.
//!
//! ```text
//! error: there is no rule or token named `vaule`     the message
//!  --> json.ll1:3:24
//!   |
//! 3 | rule pair = STRING ":" vaule;
//!   |                        ^^^^^                   a label, here without words
//!   |
//!   = help: did you mean `value`?                    a fix, whose one edit replaces `vaule`
//! ```

use std::ops::Range;

use crate::bug::{BUG, PLEASE_REPORT};
use crate::location::{FileRange, Loc};

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// No parser is generated.
    Error,
    /// The parser is generated all the same.
    Warning,
}

macro_rules! codes {
    ($($severity:ident { $($variant:ident $name:literal,)* })*) => {
        /// The kind of a diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($(#[doc = concat!("`", $name, "`")] $variant,)*)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            /// The code's name in JSON, such as `unused-rule`.
            pub fn name(self) -> &'static str {
                match self {
                    $($(Self::$variant => $name,)*)*
                }
            }

            pub fn severity(self) -> Severity {
                match self {
                    $($(Self::$variant)|* => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    Error {
        Syntax "syntax",
        Attribute "attribute",
        UnknownName "unknown-name",
        Duplicate "duplicate",
        Misuse "misuse",
        NoEntry "no-entry",
        Pattern "pattern",
        ShadowedToken "shadowed-token",
        Operator "operator",
        EndlessRule "endless-rule",
        EmptyRepeat "empty-repeat",
        LeftRecursion "left-recursion",
        FirstFirst "first-first",
        FirstFollow "first-follow",
        EmptyEmpty "empty-empty",
        Limit "limit",
        Bug "bug",
    }
    Warning {
        Ambiguous "ambiguous",
        DroppedLiteral "dropped-literal",
        MistakenLiteral "mistaken-literal",
        NeedlessLookahead "needless-lookahead",
        OverlappingCloser "overlapping-closer",
        ReferenceInClass "reference-in-class",
        SplitWord "split-word",
        Starved "starved",
        StolenOpener "stolen-opener",
        SwallowedToken "swallowed-token",
        UnusedRule "unused-rule",
        UnusedToken "unused-token",
    }
}

impl Code {
    /// The code's name in `#[allow(…)]`, such as `unused_rule`.
    pub fn lint(self) -> String {
        self.name().replace('-', "_")
    }
}

/// An error or a warning about a grammar.
///
/// `P` is the type of its places. The stages make diagnostics with a [`Place`]. For a grammar in a
/// file, those are then turned into ranges of bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic<P = Place> {
    pub code: Code,
    /// One line that says what is wrong.
    pub message: String,
    /// The places to underline. There is at least one, and the first is the main place.
    pub labels: Vec<Label<P>>,
    /// Examples and reasons. Each may have several lines.
    pub notes: Vec<String>,
    /// What to do about it. The user picks one.
    pub fixes: Vec<Fix<P>>,
}

/// A diagnostic whose places are bytes of a file.
pub type FileDiagnostic = Diagnostic<FileRange>;

/// A place to underline, and the words to show beside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label<P> {
    pub place: P,
    /// It may be empty.
    pub message: String,
}

/// A way to get rid of a diagnostic. It is printed after `help:`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix<P = Place> {
    /// What to do, in words. It may have several lines.
    pub message: String,
    /// The edits that carry the fix out. There are none if it is general advice, or if the user
    /// must also adapt something by hand.
    ///
    /// All places refer to the text before any edit, and none overlap. In a [`FileDiagnostic`] the
    /// edits are in the order of the text, also where two of them insert at one offset.
    pub edits: Vec<Edit<P>>,
}

/// A place, and the text to put there. An empty place makes the edit an insertion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit<P = Place> {
    pub place: P,
    pub text: String,
}

/// Some text of the grammar, described without byte offsets, since a macro has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub loc: Loc,
    /// If `loc` is a pattern, this narrows it to some of its bytes. They are counted from the
    /// literal's first character, the `r`.
    pub inside: Option<Range<usize>>,
    pub part: Part,
}

/// Which text at or near a location is meant. A label always means the whole location.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Whole,
    /// The first occurrence of this name, such as `rewrit` in the location `#[rewrit]`.
    Name(String),
    /// The text between two points of the location's file.
    Between(Edge, Edge),
    /// The empty range at the top of the location's file, below any `//!` lines there.
    TopOfFile,
}

/// The point just before or just after a location.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Start(Loc),
    End(Loc),
}

impl Edit {
    /// If `text` ends with a line feed, it becomes a line of its own, indented like the line that
    /// it is put above.
    pub(crate) fn new(loc: Loc, part: Part, text: &str) -> Self {
        Self { place: Place { loc, inside: None, part }, text: text.to_owned() }
    }

    pub(crate) fn replace(from: Edge, to: Edge, text: &str) -> Self {
        let (Edge::Start(loc) | Edge::End(loc)) = from;
        Self::new(loc, Part::Between(from, to), text)
    }

    pub(crate) fn insert_before(loc: Loc, text: &str) -> Self {
        Self::replace(Edge::Start(loc), Edge::Start(loc), text)
    }
}

impl<P> Fix<P> {
    /// A fix without edits.
    pub fn advice(message: impl Into<String>) -> Self {
        Self { message: message.into(), edits: Vec::new() }
    }
}

impl<P> Diagnostic<P> {
    pub fn severity(&self) -> Severity {
        self.code.severity()
    }

    /// The sentence of each fix, to print after `help:`. A sentence that already stands beside the
    /// main place, such as "add `;` after this", is not repeated.
    pub fn helps(&self) -> Vec<String> {
        let sentences = self.fixes.iter().map(|fix| fix.message.clone());
        sentences.filter(|sentence| *sentence != self.labels[0].message).collect()
    }

    /// Converts every place, in labels and in edits, to another type.
    pub fn map<Q>(self, mut convert: impl FnMut(P) -> Q) -> Diagnostic<Q> {
        let (mut labels, mut fixes) = (Vec::new(), Vec::new());
        for Label { place, message } in self.labels {
            labels.push(Label { place: convert(place), message });
        }
        for fix in self.fixes {
            let mut edits = Vec::new();
            for Edit { place, text } in fix.edits {
                edits.push(Edit { place: convert(place), text });
            }
            fixes.push(Fix { message: fix.message, edits });
        }
        Diagnostic { code: self.code, message: self.message, labels, notes: self.notes, fixes }
    }
}

impl Diagnostic {
    pub fn new(code: Code, loc: Loc, message: impl Into<String>) -> Self {
        Self::unplaced(code, message).and(loc, "")
    }

    /// Reports a broken invariant of ll1 itself. `what` says what went wrong, such as "a marker
    /// has no effect".
    pub fn bug(loc: Loc, what: &str) -> Self {
        Self::new(Code::Bug, loc, format!("{BUG}: {what}")).help(PLEASE_REPORT)
    }

    /// A diagnostic with no label yet. The caller must add one, with [`and`](Self::and).
    pub(crate) fn unplaced(code: Code, message: impl Into<String>) -> Self {
        let (labels, notes, fixes) = Default::default();
        Self { code, message: message.into(), labels, notes, fixes }
    }

    /// Sets the words beside the main place.
    pub fn here(mut self, message: impl Into<String>) -> Self {
        self.labels[0].message = message.into();
        self
    }

    /// Adds a label.
    pub fn and(mut self, loc: Loc, message: impl Into<String>) -> Self {
        let place = Place { loc, inside: None, part: Part::Whole };
        self.labels.push(Label { place, message: message.into() });
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds a fix without edits.
    pub fn help(self, message: impl Into<String>) -> Self {
        self.fix(message, None)
    }

    /// Adds a fix with at most one edit.
    pub(crate) fn fix(mut self, message: impl Into<String>, edit: Option<Edit>) -> Self {
        self.fixes.push(Fix { message: message.into(), edits: Vec::from_iter(edit) });
        self
    }

    /// Adds a fix that puts `text` where the main place is.
    pub(crate) fn replacement(self, message: impl Into<String>, text: &str) -> Self {
        let edit = Edit::new(self.labels[0].place.loc, Part::Whole, text);
        self.fix(message, Some(edit))
    }

    /// Adds the fix "did you mean …?", if `name` looks like a misspelling of a `known` name.
    /// `name` must occur in the main place, where the fix replaces it.
    pub fn nearest<'a>(self, name: &str, known: impl Iterator<Item = &'a str>) -> Self {
        let close = known.filter(|it| it.len().abs_diff(name.len()) <= 3 && it.len() <= 64);
        if let Some((distance, near)) = close.map(|it| (distance(name, it), it)).min()
            && distance <= (name.len() + 1) / 3
        {
            let place = Place { part: Part::Name(name.to_owned()), ..self.labels[0].place.clone() };
            // Several tokens, such as `split-word`, may be spaced otherwise in the text.
            let is_one_token = name.chars().all(|it| it.is_alphanumeric() || it == '_');
            let edit = is_one_token.then(|| Edit { place, text: near.to_owned() });
            return self.fix(format!("did you mean `{near}`?"), edit);
        }
        self
    }
}

pub fn has_errors<P>(diagnostics: &[Diagnostic<P>]) -> bool {
    diagnostics.iter().any(|it| it.severity() == Severity::Error)
}

/// Joins items for a sentence: `a`, `a or b`, `a, b or c`. A long list ends in `or 3 more`.
pub fn listed(items: &[String], conjunction: &str) -> String {
    const MAX_SHOWN: usize = 6;
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > MAX_SHOWN + 1 => {
            let (shown, others) = items.split_at(MAX_SHOWN);
            format!("{} {conjunction} {} more", shown.join(", "), others.len())
        }
        [rest @ .., last] => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// The edit distance between two names, ignoring case. To insert, delete or replace a character
/// costs 1, and so does swapping two neighbours. So `vaule` is 1 away from `value`.
fn distance(a: &str, b: &str) -> usize {
    let [a, b] = [a, b].map(|name| Vec::from_iter(name.to_lowercase().chars()));
    let mut rows = vec![Vec::from_iter(0..=b.len())];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let mut best = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            best = best.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
