//! Reads one pattern, and refuses what has no meaning under longest match.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};

/// Bounds the recursion of all that walks a pattern.
const DEEPEST_NESTING: u32 = 128;

/// Whether letters match in either case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// They match as written.
    Exact,
    /// They match under Unicode's simple case folding.
    Ignored,
}

/// What is wrong with a pattern. The ranges are bytes of its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternError {
    /// It is no regular expression, for this reason.
    Syntax(String, Range<usize>),
    /// A lazy repeat.
    Lazy(Range<usize>),
    /// An anchor or a word boundary.
    Assertion(Range<usize>),
}

/// A `(?&NAME)` in a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    /// The name.
    pub name: String,
    /// The bytes of the whole reference.
    pub range: Range<usize>,
}

/// A set of texts that a token matches.
#[derive(Clone, Debug)]
pub struct Pattern(pub(super) Hir);

impl Pattern {
    /// Matches just this text.
    pub fn literal(text: &str, case: Case) -> Self {
        let either_case = |char| {
            let mut class = hir::ClassUnicode::new([hir::ClassUnicodeRange::new(char, char)]);
            class.case_fold_simple();
            Hir::class(hir::Class::Unicode(class))
        };
        Self(match case {
            Case::Exact => Hir::literal(text.as_bytes()),
            Case::Ignored => Hir::concat(text.chars().map(either_case).collect()),
        })
    }

    /// Reads a regular expression that has passed [`references`], with those filled in.
    ///
    /// # Errors
    ///
    /// Fails if it now nests too deeply.
    pub fn regex(text: &str, case: Case) -> Result<Self, PatternError> {
        translate(text, &parse(text)?, case).map(Self)
    }

    /// The text to put in place of a reference to a regular expression. Its flags stay its own,
    /// save that the outer pattern may ignore case, and a comment at its end stays closed.
    pub fn embed_regex(text: &str, case: Case) -> String {
        format!("(?{}u-xs:{text}(?x)\n)", if case == Case::Ignored { "i" } else { "" })
    }

    /// The same for a literal.
    pub fn embed_literal(text: &str, case: Case) -> String {
        Self::embed_regex(&regex_syntax::escape(text), case)
    }

    /// Whether it matches the empty text.
    pub fn matches_empty(&self) -> bool {
        fn can_be_empty(hir: &Hir) -> bool {
            match hir.kind() {
                HirKind::Empty | HirKind::Look(_) => true,
                HirKind::Literal(_) | HirKind::Class(_) => false,
                HirKind::Repetition(repeat) => repeat.min == 0 || can_be_empty(&repeat.sub),
                HirKind::Capture(group) => can_be_empty(&group.sub),
                HirKind::Concat(parts) => parts.iter().all(can_be_empty),
                HirKind::Alternation(choices) => choices.iter().any(can_be_empty),
            }
        }
        can_be_empty(&self.0)
    }
}

/// Checks a regular expression, and gives its references in order.
///
/// # Errors
///
/// Gives the first fault.
pub fn references(text: &str) -> Result<Vec<Reference>, PatternError> {
    // A plain group of the same length stands in for each, so that the parser can say which are
    // real and which are inside a class or a comment, and its positions still hold.
    let mut masked = text.to_owned();
    let mut candidates = Vec::new();
    for (start, _) in text.match_indices("(?&") {
        let rest = &text[start + 3..];
        let len = rest.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(rest.len());
        if len > 0 && rest[len..].starts_with(')') {
            masked.replace_range(start + 1..start + 3 + len, &"_".repeat(len + 2));
            candidates
                .push(Reference { name: rest[..len].to_owned(), range: start..start + len + 4 });
        }
    }
    let ast = parse(&masked)?;
    let group_starts = ast::visit(&ast, Checker { group_starts: Vec::new() })?;
    translate(&masked, &ast, Case::Exact)?;
    candidates.retain(|candidate| group_starts.binary_search(&candidate.range.start).is_ok());
    Ok(candidates)
}

fn parse(text: &str) -> Result<Ast, PatternError> {
    let parsed = ast::parse::ParserBuilder::new().nest_limit(DEEPEST_NESTING).build().parse(text);
    parsed.map_err(|error| PatternError::Syntax(error.kind().to_string(), range(error.span())))
}

fn translate(text: &str, ast: &Ast, case: Case) -> Result<Hir, PatternError> {
    let mut builder = hir::translate::TranslatorBuilder::new();
    let translated = builder.case_insensitive(case == Case::Ignored).build().translate(text, ast);
    translated.map_err(|error| PatternError::Syntax(error.kind().to_string(), range(error.span())))
}

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

struct Checker {
    group_starts: Vec<usize>,
}

impl ast::Visitor for Checker {
    type Output = Vec<usize>;
    type Err = PatternError;

    fn finish(self) -> Result<Vec<usize>, PatternError> {
        Ok(self.group_starts)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), PatternError> {
        let flags = match ast {
            Ast::Assertion(it) => return Err(PatternError::Assertion(range(&it.span))),
            Ast::Repetition(it) if !it.greedy => {
                return Err(PatternError::Lazy(range(&it.op.span)));
            }
            Ast::Flags(it) => Some(&it.flags),
            Ast::Group(group) => {
                self.group_starts.push(group.span.start.offset);
                group.flags()
            }
            _ => None,
        };
        match flags.filter(|flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true)) {
            Some(flags) => Err(PatternError::Lazy(range(&flags.span))),
            None => Ok(()),
        }
    }
}
