//! Reads the pattern of one token, with the parser of `regex_syntax`.
//!
//! A regular expression may hold references to other tokens, so it is read twice. [`outline`] checks
//! it as written and finds the references. The front end fills those in, and [`Pattern::regex`]
//! reads the result.
//!
//! ```text
//! written     (?&DIGIT)+             with DIGIT = r"[0-9]"
//! outline     one reference, to DIGIT, at the bytes 0..9
//! filled in   (?u-xsR:[0-9](?x)⏎)+   where ⏎ is a line feed
//! ```
//!
//! Lazy repeats, anchors and word boundaries are errors. They have no meaning for a lexer that
//! takes the longest match from where the last token ended.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};

/// How deeply a pattern may nest. The functions that walk a pattern recurse, and this bounds them.
const MAX_NESTING_DEPTH: u32 = 128;

crate::define_id! {
    /// A pattern, by its index in the list that the automaton was built from.
    pub PatternId
}

/// Whether letters match in either case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// Letters match only as they are written.
    Exact,
    /// Letters match under Unicode's simple case folding.
    Ignored,
}

/// What is wrong with a pattern. The ranges are bytes of its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternError {
    /// It is not a valid regular expression. The string says why.
    Syntax(String, Range<usize>),
    /// A lazy repeat, such as `.*?`, or the flag `U` that makes repeats lazy.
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

/// The parts of a regular expression that matter when its references are filled in. Each list is in
/// the order of the text.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// Its references.
    pub references: Vec<Reference>,
    /// Text that looks like a reference but is inside a class, as in `[(?&DIGIT)_]`. There it only
    /// stands for its own characters.
    pub in_classes: Vec<Reference>,
    /// The `?<name>` of each named group, which is to be removed. A token has no use for the name,
    /// and it would be a duplicate if this expression were filled in twice.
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

    /// Reads a regular expression that [`outline`] has accepted, after its references are filled in.
    ///
    /// # Errors
    ///
    /// Fails if filling in the references has made it nest too deeply.
    pub fn regex(text: &str, case: Case) -> Result<Self, PatternError> {
        translate(text, &parse(text)?, case).map(Self)
    }

    /// The text to put in place of a reference to a regular expression.
    ///
    /// It is a group that resets the flags, so that those of the outer pattern do not reach inside.
    /// It ends with a line feed in `x` mode, which matches nothing but ends any `#` comment. If
    /// `case` is `None`, letters match as they do in the outer pattern.
    pub fn embed_regex(text: &str, case: Option<Case>) -> String {
        let flags = match case {
            Some(Case::Ignored) => "iu-xsR",
            Some(Case::Exact) => "u-ixsR",
            None => "u-xsR",
        };
        format!("(?{flags}:{text}(?x)\n)")
    }

    /// The text to put in place of a reference to a literal.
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
/// Gives the first error in the expression.
pub fn outline(text: &str) -> Result<Outline, PatternError> {
    // `regex_syntax` does not know references, so each `(?&NAME)` is replaced by `(______)`, which
    // has the same length. The parser then shows which of them are groups, and so real references,
    // and which are inside a class or a comment. All its positions still fit the written text.
    let mut masked = text.to_owned();
    let mut candidates = Vec::new();
    for (start, _) in text.match_indices("(?&") {
        let rest = &text[start + 3..];
        let len = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        if len > 0 && rest[len..].starts_with(')') {
            masked.replace_range(start + 1..start + 3 + len, &"_".repeat(len + 2));
            let name = rest[..len].to_owned();
            candidates.push(Reference { name, range: start..start + len + 4 });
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

/// Refuses what a token cannot hold, and collects the positions of groups and bracketed classes.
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
