//! Turns each token's literal or regular expression into a [`Pattern`], and reports what is wrong
//! with it.
//!
//! ```text
//! fragment DIGIT = r"[0-9]";
//! token FLOAT = r"(?&DIGIT)+\.(?&DIGIT)+";
//! ```
//!
//! Each `(?&DIGIT)` is a *reference*. It is *filled in*: the text of `DIGIT` takes its place, inside
//! a group, so `FLOAT` matches what `[0-9]+\.[0-9]+` does. Each expression is filled in only once.
//! So an error in `DIGIT` is reported once, and `FLOAT` then just has no pattern.
//!
//! References can double the text at each level, so both their depth and the text have limits.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use ll1_core::lexing::{
    self, Case, Dfa, DfaState, Pattern, PatternError, PatternErrorKind, Reference,
};

use crate::definition::{Token, shown};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;
use crate::syntax::{Matcher, Regex, Syntax, TokenDeclaration, TokenRole};

const MAX_REFERENCE_DEPTH: usize = 32;
const MAX_PATTERN_LEN: usize = 100_000;

/// Limits on all the patterns together, with their references filled in. A class such as `\w` has
/// few bytes but hundreds of ranges, so classes are counted too.
const MAX_BYTES: usize = 1_000_000;
const MAX_CLASSES: usize = 10_000;

pub(crate) struct Patterns<'a> {
    /// The first token or fragment with each name.
    named: HashMap<&'a str, &'a TokenDeclaration>,
    /// The names of declarations with a syntax error. A reference to one is not a further error.
    unreadable: &'a HashSet<String>,
    /// What [`Self::filled_in`] gave for the expression at each location.
    filled: HashMap<Loc, Option<String>>,
    /// The expressions that are being filled in, outermost first.
    open: Vec<Loc>,
    /// How many bytes and classes have been read.
    size: (usize, usize),
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Patterns<'a> {
    pub(crate) fn new(syntax: &'a Syntax, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        let mut named = HashMap::new();
        for token in syntax.tokens.iter().rev() {
            named.extend(token.name.as_ref().map(|name| (name.text.as_str(), token)));
        }
        let (filled, open, size) = Default::default();
        Self { named, unreadable: &syntax.unreadable, filled, open, size, diagnostics }
    }

    /// Reports an error, and gives `None`.
    pub(super) fn fail<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }

    /// The pattern of a token. `None` if it has an error, or belongs to the user's own lexer.
    pub(super) fn of(&mut self, token: &Token) -> Option<Pattern> {
        let regex = match &token.declared.matcher {
            Matcher::Literal(text) => {
                self.diagnostics.extend(mistaken_literal(&token.declared, text));
                self.count(token.declared.loc, text.len(), 0)?;
                return Some(Pattern::literal(text, token.case));
            }
            Matcher::Regex(regex) => regex,
            Matcher::External(_) | Matcher::Invalid => return None,
        };
        match Pattern::regex(&self.filled_in(regex)?, token.case) {
            Ok(pattern) if pattern.matches_empty() => self.fail(can_be_empty(token, regex)),
            Ok(pattern) => Some(pattern),
            // The range is in the text that was filled in, so the whole expression is blamed.
            Err(PatternError(kind, _)) => self.fail(invalid(regex, kind)),
        }
    }

    /// The text of an expression, with its references filled in. `None` if it has an error, or
    /// refers to a pattern that has one.
    pub(crate) fn filled_in(&mut self, regex: &Regex) -> Option<String> {
        if let Some(known) = self.filled.get(&regex.loc) {
            return known.clone();
        }
        self.open.push(regex.loc);
        let filled = self.fill_in(regex);
        self.open.pop();
        self.filled.insert(regex.loc, filled.clone());
        filled
    }

    /// Adds to the size of all patterns, and gives `None` if that is past a limit. Only the first
    /// pattern to pass it gets an error.
    fn count(&mut self, loc: Loc, bytes: usize, classes: usize) -> Option<()> {
        let fits = |(bytes, classes)| (bytes <= MAX_BYTES && classes <= MAX_CLASSES).then_some(());
        fits(self.size)?;
        self.size = (self.size.0 + bytes, self.size.1 + classes);
        fits(self.size).or_else(|| {
            let message = format!(
                "with their references filled in, the tokens have more than {MAX_BYTES} bytes \
                 or {MAX_CLASSES} classes"
            );
            self.fail(Diagnostic::new(Code::Limit, loc, message))
        })
    }

    fn fill_in(&mut self, regex: &Regex) -> Option<String> {
        if regex.text.len() > MAX_PATTERN_LEN {
            let message = format!("this pattern has more than {MAX_PATTERN_LEN} bytes");
            return self.fail(Diagnostic::new(Code::Limit, regex.loc, message));
        }
        self.count(regex.loc, regex.text.len(), classes(&regex.text))?;
        let outline = match lexing::outline(&regex.text) {
            Ok(outline) => outline,
            Err(PatternError(kind, range)) => {
                return self.fail(inside(invalid(regex, kind), regex, range));
            }
        };
        let misplaced = outline.in_classes.iter().find_map(|it| self.reference_in_class(regex, it));
        self.diagnostics.extend(misplaced);
        let mut text = String::new();
        for (before, reference) in &outline.references {
            let target = self.target(regex, reference, text.len())?;
            self.count(regex.loc, target.len(), classes(&target))?;
            text += before;
            text += &target;
        }
        Some(text + &outline.end)
    }

    /// The text to put in place of one reference of `regex`, of which `len` bytes are filled in.
    fn target(&mut self, regex: &Regex, reference: &Reference, len: usize) -> Option<String> {
        let Reference { name, range } = reference;
        let error =
            |code, message| inside(Diagnostic::new(code, regex.loc, message), regex, range.clone());
        let target = match self.named.get(name.as_str()) {
            Some(&target) => target,
            None if self.unreadable.contains(name) => return None,
            None => {
                let message = format!("there is no fragment or token named `{name}`");
                let known = self.named.keys().copied();
                return self.fail(error(Code::UnknownName, message).nearest(name, known));
            }
        };
        let text = match &target.matcher {
            Matcher::Regex(inner) if self.open.contains(&inner.loc) => {
                let message = format!("the pattern of `{name}` refers to itself");
                let help = "a pattern cannot nest: use a rule, `#[nested]` or `#[scan]`";
                self.fail(error(Code::Pattern, message).help(help))
            }
            _ if self.open.len() > MAX_REFERENCE_DEPTH || len > MAX_PATTERN_LEN => {
                let message = format!(
                    "references nest more than {MAX_REFERENCE_DEPTH} deep, or fill more than \
                     {MAX_PATTERN_LEN} bytes"
                );
                self.fail(error(Code::Limit, message))
            }
            Matcher::Regex(inner) => self.filled_in(inner),
            Matcher::Literal(literal) => Some(lexing::escape(literal)),
            Matcher::External(_) | Matcher::Invalid => None,
        };
        let case = |ignores_case| if ignores_case { Case::Ignored } else { Case::Exact };
        Some(Pattern::embedded(&text?, target.attributes.ignore_case.map(case)))
    }

    /// Warns of `[(?&DIGIT)_]`, if there is a `DIGIT` that the user could have meant.
    fn reference_in_class(&self, regex: &Regex, reference: &Reference) -> Option<Diagnostic> {
        let name = &reference.name;
        let example = match &self.named.get(name.as_str())?.matcher {
            Matcher::Literal(text) => Some(text.clone()),
            Matcher::Regex(inner) => first_character(&inner.text).map(String::from),
            Matcher::External(_) | Matcher::Invalid => None,
        };
        let example = example.map_or(String::new(), |it| format!(", such as {}", shown(&it)));
        let message = format!("`(?&{name})` is no reference inside a class");
        let diagnostic = Diagnostic::new(Code::ReferenceInClass, regex.loc, message)
            .note(format!(
                "it adds its own characters, such as `&`, and not what `{name}` matches{example}"
            ))
            .help(format!(
                "move it out of the brackets: `[(?&{name})_]` is written `((?&{name})|_)`. In a \
                 negated class, write out its characters"
            ));
        Some(inside(diagnostic, regex, reference.range.clone()))
    }
}

/// A character that an expression matches by itself, such as `1` for `[0-9]`.
fn first_character(regex: &str) -> Option<char> {
    // The automaton of a long text or a counted repeat could be large. The expressions that users
    // put in a class are neither.
    let is_simple = regex.len() < 100 && !regex.replace("\\p{", "").contains('{');
    let pattern = Pattern::regex(is_simple.then_some(regex)?, Case::Exact).ok()?;
    let dfa = Dfa::new(&[&pattern]).ok()?;
    let mut examples = dfa.alphabet.examples().into_iter();
    examples.find(|it| !dfa.matches[dfa.next(DfaState::START, it.1)].is_empty()).map(|it| it.0)
}

/// An upper bound on the number of classes in an expression, found without parsing it.
fn classes(text: &str) -> usize {
    let escapes =
        text.as_bytes().windows(2).filter(|it| it[0] == b'\\' && b"dDsSwWpP".contains(&it[1]));
    text.matches('[').count() + escapes.count()
}

/// Warns of a literal such as `"[0-9]+"`, which was surely meant to be the pattern `r"[0-9]+"`.
fn mistaken_literal(declared: &TokenDeclaration, text: &str) -> Option<Diagnostic> {
    let brackets = text.find('[').zip(text.rfind("]+").or(text.rfind("]*")));
    let has_class = brackets.is_some_and(|(open, close)| open + 1 < close);
    let has_escape = [r"\s+", r"\d+", r"\w+", "\r?\n"].iter().any(|it| text.contains(it));
    // As a token, `.*` may be an operator.
    let is_line_comment = declared.role == TokenRole::Skip && text.ends_with(".*");
    let is_declared = declared.name.is_some() || declared.role == TokenRole::Skip;
    (is_declared && (has_class || has_escape || is_line_comment)).then(|| {
        let message = format!("{text:?} is a literal, and matches only that very text");
        Diagnostic::new(Code::MistakenLiteral, declared.loc, message)
            .help("a pattern is a raw string, `r\"…\"`; to keep this text, escape it in one")
    })
}

fn can_be_empty(token: &Token, regex: &Regex) -> Diagnostic {
    let message = format!("`{}` can match nothing", token.written());
    Diagnostic::new(Code::Pattern, regex.loc, message).here("this matches the empty text").help(
        "a token needs at least one character: use `+` for `*`, and put `?` after its name in the \
         rule",
    )
}

fn invalid(regex: &Regex, kind: PatternErrorKind) -> Diagnostic {
    let error = |message: &str| Diagnostic::new(Code::Pattern, regex.loc, message);
    match kind {
        PatternErrorKind::Syntax(reason) => error(&format!("invalid pattern: {reason}")),
        PatternErrorKind::Lazy => error("a lazy repeat has no meaning under longest match").help(
            "to stop at a closer, match the opener and add `#[until]`: `#[until(\"*/\")] skip \
             \"/*\";`",
        ),
        PatternErrorKind::Assertion => {
            error("a token's pattern cannot hold an anchor or a word boundary").help(
                "remove it: a token starts where the last one ended. A keyword stays a whole word \
             wherever a token for names is the longer match",
            )
        }
    }
}

/// Narrows a diagnostic to some bytes of an expression.
fn inside(mut diagnostic: Diagnostic, regex: &Regex, range: Range<usize>) -> Diagnostic {
    diagnostic.labels[0].place.inside =
        Some(range.start + regex.opening..range.end + regex.opening);
    diagnostic
}
