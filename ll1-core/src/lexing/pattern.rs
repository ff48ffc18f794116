//! Reads one pattern, and refuses what has no meaning under longest match.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};

/// Bounds the recursion of all that walks a pattern.
const MAX_NESTING_DEPTH: u32 = 128;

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

/// The parts of a regular expression that filling in its references must know. Each list is in order.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// Its references.
    pub references: Vec<Reference>,
    /// What looks like a reference, but stands in a class and so only adds its own characters.
    pub in_classes: Vec<Reference>,
    /// The `?<name>` of each named group. A name has no use in a token, and would clash with
    /// itself if the expression were filled in twice.
    pub group_names: Vec<Range<usize>>,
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

    /// Reads a regular expression that has passed [`outline`], with those filled in.
    ///
    /// # Errors
    ///
    /// Fails if it now nests too deeply.
    pub fn regex(text: &str, case: Case) -> Result<Self, PatternError> {
        translate(text, &parse(text)?, case).map(Self)
    }

    /// The text to put in place of a reference to a regular expression. Its flags stay its own,
    /// and a comment at its end stays closed. With no `case` it has that of the outer pattern.
    pub fn embed_regex(text: &str, case: Option<Case>) -> String {
        let flags = match case {
            Some(Case::Ignored) => "iu-xsR",
            Some(Case::Exact) => "u-ixsR",
            None => "u-xsR",
        };
        format!("(?{flags}:{text}(?x)\n)")
    }

    /// The same for a literal.
    pub fn embed_literal(text: &str, case: Option<Case>) -> String {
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

/// Checks a regular expression, and finds its references.
///
/// # Errors
///
/// Gives the first fault.
pub fn outline(text: &str) -> Result<Outline, PatternError> {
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
    let Checker { group_starts, group_names, classes } = ast::visit(&ast, Checker::default())?;
    translate(&masked, &ast, Case::Exact)?;
    let (references, mut in_classes): (_, Vec<_>) =
        candidates.into_iter().partition(|it| group_starts.binary_search(&it.range.start).is_ok());
    in_classes.retain(|it| {
        let next = classes.get(classes.partition_point(|class| class.end <= it.range.start));
        next.is_some_and(|class| class.contains(&it.range.start))
    });
    Ok(Outline { references, in_classes, group_names })
}

fn parse(text: &str) -> Result<Ast, PatternError> {
    let parsed = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING_DEPTH).build().parse(text);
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

#[derive(Default)]
struct Checker {
    group_starts: Vec<usize>,
    group_names: Vec<Range<usize>>,
    classes: Vec<Range<usize>>,
}

impl ast::Visitor for Checker {
    type Output = Self;
    type Err = PatternError;

    fn finish(self) -> Result<Self, PatternError> {
        Ok(self)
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
                if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
                    self.group_names.push(group.span.start.offset + 1..name.span.end.offset + 1);
                }
                group.flags()
            }
            Ast::ClassBracketed(class) => {
                self.classes.push(range(&class.span));
                None
            }
            _ => None,
        };
        match flags.filter(|flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true)) {
            Some(flags) => Err(PatternError::Lazy(range(&flags.span))),
            None => Ok(()),
        }
    }
}
