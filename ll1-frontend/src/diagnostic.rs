//! What is wrong with a grammar, as data that the macro, the build helper and the command present.

use std::ops::Range;

use crate::location::{FileRange, Loc};

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

macro_rules! codes {
    ($($variant:ident $name:literal,)*) => {
        /// The kind of a diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its name in JSON.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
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
    DroppedLiteral "dropped-literal",
    MistakenLiteral "mistaken-literal",
    OverlappingCloser "overlapping-closer",
    ReferenceInClass "reference-in-class",
    SplitWord "split-word",
    Starved "starved",
    StolenOpener "stolen-opener",
    SwallowedToken "swallowed-token",
    UnusedRule "unused-rule",
    UnusedToken "unused-token",
}

impl Code {
    pub fn severity(self) -> Severity {
        match self {
            Self::DroppedLiteral
            | Self::MistakenLiteral
            | Self::OverlappingCloser
            | Self::ReferenceInClass
            | Self::SplitWord
            | Self::Starved
            | Self::StolenOpener
            | Self::SwallowedToken
            | Self::UnusedRule
            | Self::UnusedToken => Severity::Warning,
            _ => Severity::Error,
        }
    }

    /// Its name in `#[allow(…)]`.
    pub fn lint(self) -> String {
        self.name().replace('-', "_")
    }
}

/// A place, and what to say beside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label<P> {
    /// The place.
    pub place: P,
    /// The words, which may be empty.
    pub message: String,
}

/// A way to get rid of a diagnostic. It is printed after `help:`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix<P = Place> {
    /// What to do, in words. It may have several lines.
    pub message: String,
    /// The edits that carry it out, or none if the fix is general advice. They do not overlap,
    /// and their places refer to the text before any of them is applied.
    pub edits: Vec<Edit<P>>,
}

impl<P> Fix<P> {
    /// A fix without edits.
    pub fn advice(message: impl Into<String>) -> Self {
        Self { message: message.into(), edits: Vec::new() }
    }
}

/// A place, and the text to put there. An empty place makes it an insertion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit<P = Place> {
    pub place: P,
    pub text: String,
}

/// One fault of a grammar. `P` is a place in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic<P = Place> {
    /// Its kind.
    pub code: Code,
    /// One line that says what is wrong.
    pub message: String,
    /// Where, the main place first. There is at least one.
    pub labels: Vec<Label<P>>,
    /// Examples and reasons. Each may have several lines.
    pub notes: Vec<String>,
    /// What to do about it. The user picks one.
    pub fixes: Vec<Fix<P>>,
}

impl<P> Diagnostic<P> {
    /// Whether it stops the build.
    pub fn severity(&self) -> Severity {
        self.code.severity()
    }

    /// The sentence of each fix.
    pub fn helps(&self) -> Vec<String> {
        self.fixes.iter().map(|fix| fix.message.clone()).collect()
    }

    /// The same with places of another kind.
    pub fn map<Q>(self, mut convert: impl FnMut(P) -> Q) -> Diagnostic<Q> {
        let labels = self.labels.into_iter();
        let labels =
            labels.map(|it| Label { place: convert(it.place), message: it.message }).collect();
        let mut fixes = Vec::new();
        for Fix { message, edits } in self.fixes {
            let edits =
                edits.into_iter().map(|it| Edit { place: convert(it.place), text: it.text });
            fixes.push(Fix { message, edits: edits.collect() });
        }
        Diagnostic { code: self.code, message: self.message, labels, notes: self.notes, fixes }
    }
}

/// A stretch of the grammar, or some bytes inside a pattern there.
#[derive(Clone, Debug)]
pub struct Place {
    pub loc: Loc,
    /// Counted from the literal's first character, the `r`.
    pub inside: Option<Range<usize>>,
}

/// A diagnostic whose places are bytes of a file.
pub type FileDiagnostic = Diagnostic<FileRange>;

impl Diagnostic {
    pub fn new(code: Code, loc: Loc, message: impl Into<String>) -> Self {
        Self::unplaced(code, message).and(loc, "")
    }

    /// Reports a broken invariant of ll1 itself. `what` says what went wrong, such as "a marker
    /// has no effect".
    pub fn bug(loc: Loc, what: &str) -> Self {
        Self::new(Code::Bug, loc, format!("this is a bug in ll1, and not in the grammar: {what}"))
            .help("please report it, together with the grammar")
    }

    /// The first place that is added is the main one, and there must be one.
    pub fn unplaced(code: Code, message: impl Into<String>) -> Self {
        let (labels, notes, fixes) = Default::default();
        Self { code, message: message.into(), labels, notes, fixes }
    }

    /// Words the main place.
    pub fn here(mut self, message: impl Into<String>) -> Self {
        self.labels[0].message = message.into();
        self
    }

    /// Adds another place.
    pub fn and(mut self, loc: Loc, message: impl Into<String>) -> Self {
        self.labels.push(Label { place: Place { loc, inside: None }, message: message.into() });
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.fixes.push(Fix::advice(help));
        self
    }

    /// Suggests the nearest of some names, if one is near.
    pub fn nearest<'a>(self, name: &str, known: impl Iterator<Item = &'a str>) -> Self {
        let close = known.filter(|it| it.len().abs_diff(name.len()) <= 3 && it.len() <= 64);
        let best = close.map(|it| (distance(name, it), it)).min();
        match best.filter(|&(distance, _)| distance <= (name.len() + 1) / 3) {
            Some((_, near)) => self.help(format!("did you mean `{near}`?")),
            None => self,
        }
    }
}

pub fn has_errors<P>(diagnostics: &[Diagnostic<P>]) -> bool {
    diagnostics.iter().any(|it| it.severity() == Severity::Error)
}

/// `a`, `a or b`, `a, b or c`, and so on, cut short after a few.
pub fn listed(items: &[String], conjunction: &str) -> String {
    const MAX_SHOWN: usize = 6;
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > MAX_SHOWN + 1 => {
            format!(
                "{} {conjunction} {} more",
                items[..MAX_SHOWN].join(", "),
                items.len() - MAX_SHOWN
            )
        }
        [rest @ .., last] => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// The edits between two names, ignoring case. A swap of neighbours is one edit.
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
