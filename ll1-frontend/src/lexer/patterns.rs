//! Reads the patterns of tokens, fills in their `(?&NAME)` references, and reports their faults.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use ll1_core::lexing::{Case, Dfa, DfaState, Pattern, PatternError, Reference, outline};

use crate::definition::{Token, shown};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;
use crate::syntax::{Matcher, Regex, Syntax, TokenDeclaration, TokenRole};

const MAX_REFERENCE_DEPTH: usize = 32;
const MAX_PATTERN_LEN: usize = 100_000;

/// The size of all patterns together, with their references filled in. A class may stand for
/// hundreds of ranges, so its cost is not in its bytes.
const MAX_BYTES: usize = 1_000_000;
const MAX_CLASSES: usize = 10_000;

/// Each fault is reported once, however many patterns refer to the faulty one.
pub(crate) struct Patterns<'a> {
    named: HashMap<&'a str, &'a TokenDeclaration>,
    unreadable: &'a HashSet<String>,
    /// By the place of each regular expression; `None` if it is faulty.
    filled: HashMap<Loc, Option<String>>,
    /// The regular expressions that are being filled in.
    open: Vec<Loc>,
    /// What has been read so far.
    bytes: usize,
    classes: usize,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Patterns<'a> {
    pub(crate) fn new(syntax: &'a Syntax, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        let named = syntax
            .tokens
            .iter()
            .rev()
            .filter_map(|it| Some((it.name.as_ref()?.text.as_str(), it)))
            .collect();
        Self {
            named,
            unreadable: &syntax.unreadable,
            filled: HashMap::new(),
            open: Vec::new(),
            bytes: 0,
            classes: 0,
            diagnostics,
        }
    }

    pub(super) fn diagnostic(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// `None` if it is faulty, or is a pattern of the user's own lexer.
    pub(crate) fn of(&mut self, token: &Token) -> Option<Pattern> {
        let regex = match &token.declared.matcher {
            Matcher::Literal(text) => {
                self.diagnostics.extend(mistaken_literal(&token.declared, text));
                return self
                    .has_room(token.declared.loc, text.len(), 0)
                    .then(|| Pattern::literal(text, token.case));
            }
            Matcher::Regex(regex) => regex,
            Matcher::External(_) | Matcher::Invalid => return None,
        };
        let diagnostic = match Pattern::regex(&self.filled_in(regex)?, token.case) {
            Ok(pattern) if !pattern.matches_empty() => return Some(pattern),
            Ok(_) => Diagnostic::new(
                Code::Pattern,
                regex.loc,
                format!("`{}` can match nothing", token.written()),
            )
            .here("this matches the empty text")
            .help(
                "a token needs at least one character: use `+` for `*`, and put `?` after its \
                 name in the rule",
            ),
            Err(PatternError::Syntax(reason, _)) => {
                Diagnostic::new(Code::Pattern, regex.loc, format!("invalid pattern: {reason}"))
            }
            Err(error) => pattern_error(regex, error),
        };
        self.diagnostics.push(diagnostic);
        None
    }

    /// The regular expression with the patterns of its references written out.
    pub(crate) fn filled_in(&mut self, regex: &Regex) -> Option<String> {
        if let Some(known) = self.filled.get(&regex.loc) {
            return known.clone();
        }
        self.open.push(regex.loc);
        let filled = self.fill_in(regex).unwrap_or_else(|diagnostic| {
            self.diagnostics.push(*diagnostic);
            None
        });
        self.open.pop();
        self.filled.insert(regex.loc, filled.clone());
        filled
    }

    /// Counts more text. Only the first that finds no room is reported.
    fn has_room(&mut self, loc: Loc, bytes: usize, classes: usize) -> bool {
        let is_within = |this: &Self| this.bytes <= MAX_BYTES && this.classes <= MAX_CLASSES;
        if !is_within(self) {
            return false;
        }
        self.bytes += bytes;
        self.classes += classes;
        if !is_within(self) {
            let message = format!(
                "with their references filled in, the tokens have more than {MAX_BYTES} bytes \
                 or {MAX_CLASSES} classes"
            );
            self.diagnostic(Diagnostic::new(Code::Limit, loc, message));
        }
        is_within(self)
    }

    fn fill_in(&mut self, regex: &Regex) -> Result<Option<String>, Box<Diagnostic>> {
        if regex.text.len() > MAX_PATTERN_LEN {
            let message = format!("this pattern has more than {MAX_PATTERN_LEN} bytes");
            return Err(Diagnostic::new(Code::Limit, regex.loc, message).into());
        }
        if !self.has_room(regex.loc, regex.text.len(), classes(&regex.text)) {
            return Ok(None);
        }
        let outline = outline(&regex.text).map_err(|error| pattern_error(regex, error))?;
        let misplaced = outline.in_classes.iter().find_map(|it| self.reference_in_class(regex, it));
        self.diagnostics.extend(misplaced);
        let mut group_names = outline.group_names.into_iter().peekable();
        let mut copy = |text: &mut String, mut range: Range<usize>| {
            while let Some(name) = group_names.next_if(|name| name.start < range.end) {
                text.push_str(&regex.text[range.start..name.start]);
                range.start = name.end;
            }
            text.push_str(&regex.text[range]);
        };
        let (mut text, mut copied) = (String::new(), 0);
        for reference in outline.references {
            let name = &reference.name;
            let error = |code, message: String| {
                inside(Diagnostic::new(code, regex.loc, message), regex, reference.range.clone())
            };
            let Some(&target) = self.named.get(name.as_str()) else {
                let diagnostic = error(
                    Code::UnknownName,
                    format!("there is no fragment or token named `{name}`"),
                );
                return if self.unreadable.contains(name) {
                    Ok(None)
                } else {
                    Err(diagnostic.nearest(name, self.named.keys().copied()).into())
                };
            };
            let case = (target.attributes.ignore_case)
                .map(|it| if it { Case::Ignored } else { Case::Exact });
            let embedded = match &target.matcher {
                Matcher::Regex(inner) if self.open.contains(&inner.loc) => {
                    let diagnostic =
                        error(Code::Pattern, format!("the pattern of `{name}` refers to itself"));
                    return Err(diagnostic
                        .help("a pattern cannot nest: use a rule, `#[nested]` or `#[scan]`")
                        .into());
                }
                _ if self.open.len() > MAX_REFERENCE_DEPTH || text.len() > MAX_PATTERN_LEN => {
                    let message = format!(
                        "references nest more than {MAX_REFERENCE_DEPTH} deep, or fill more than \
                         {MAX_PATTERN_LEN} bytes"
                    );
                    return Err(error(Code::Limit, message).into());
                }
                Matcher::Regex(inner) => {
                    self.filled_in(inner).map(|it| Pattern::embed_regex(&it, case))
                }
                Matcher::Literal(literal) => Some(Pattern::embed_literal(literal, case)),
                Matcher::External(_) | Matcher::Invalid => None,
            };
            let fits = |it: &String| self.has_room(regex.loc, it.len(), classes(it));
            let Some(embedded) = embedded.filter(fits) else { return Ok(None) };
            copy(&mut text, copied..reference.range.start);
            text += &embedded;
            copied = reference.range.end;
        }
        copy(&mut text, copied..regex.text.len());
        Ok(Some(text))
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

/// A character that a short expression without references matches by itself.
fn first_character(regex: &str) -> Option<char> {
    // Counted repeats and long texts could take long, and a class is neither.
    let is_simple = regex.len() < 100 && !regex.replace("\\p{", "").contains('{');
    let pattern = Pattern::regex(is_simple.then_some(regex)?, Case::Exact).ok()?;
    let dfa = Dfa::new(&[&pattern]).ok()?;
    let mut examples = dfa.alphabet.examples().into_iter();
    examples.find(|it| !dfa.matches[dfa.next(DfaState::START, it.1)].is_empty()).map(|it| it.0)
}

/// At least as many as the classes in a pattern, without reading it.
fn classes(text: &str) -> usize {
    let escapes =
        text.as_bytes().windows(2).filter(|it| it[0] == b'\\' && b"dDsSwWpP".contains(&it[1]));
    text.matches('[').count() + escapes.count()
}

/// Warns of a plain string that has surely lost the `r` of a pattern.
fn mistaken_literal(declared: &TokenDeclaration, text: &str) -> Option<Diagnostic> {
    let has_class = text
        .find('[')
        .zip(text.rfind("]+").or(text.rfind("]*")))
        .is_some_and(|(open, close)| open + 1 < close);
    let has_escape = [r"\s+", r"\d+", r"\w+", "\r?\n"].iter().any(|it| text.contains(it));
    // As a token, `.*` may be an operator.
    let is_line_comment = declared.role == TokenRole::Skip && text.ends_with(".*");
    let is_declared = declared.name.is_some() || declared.role == TokenRole::Skip;
    (is_declared && (has_class || has_escape || is_line_comment)).then(|| {
        Diagnostic::new(
            Code::MistakenLiteral,
            declared.loc,
            format!("{text:?} is a literal, and matches only that very text"),
        )
        .help("a pattern is a raw string, `r\"…\"`; to keep this text, escape it in one")
    })
}

fn pattern_error(regex: &Regex, error: PatternError) -> Diagnostic {
    let diagnostic = |message: String, range| {
        inside(Diagnostic::new(Code::Pattern, regex.loc, message), regex, range)
    };
    match error {
        PatternError::Syntax(reason, range) => {
            diagnostic(format!("invalid pattern: {reason}"), range)
        }
        PatternError::Lazy(range) => {
            diagnostic("a lazy repeat has no meaning under longest match".to_owned(), range).help(
                "to stop at a closer, match the opener and add `#[until]`: `#[until(\"*/\")] skip \
                 \"/*\";`",
            )
        }
        PatternError::Assertion(range) => diagnostic(
            "a token's pattern cannot hold an anchor or a word boundary".to_owned(),
            range,
        )
        .help(
            "remove it: a token starts where the last one ended. A keyword stays a whole \
                     word wherever a token for names is the longer match",
        ),
    }
}

/// Narrows a report to some bytes of a pattern.
fn inside(mut diagnostic: Diagnostic, regex: &Regex, range: Range<usize>) -> Diagnostic {
    diagnostic.labels[0].place.inside =
        Some(range.start + regex.opening..range.end + regex.opening);
    diagnostic
}
