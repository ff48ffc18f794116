//! Reads the pattern of one token, with the parser of `regex_syntax`.
//!
//! A regular expression may hold references to other tokens, so it is read twice. [`outline`] checks
//! it as written and finds the references. The front end fills those in, and [`Pattern::regex`]
//! reads the result.
//!
//! ```text
//! written     (?<sign>-)?(?&DIGIT)+      with DIGIT = r"[0-9]"
//! outline     the text `(-)?`, a reference to DIGIT, and the text `+`
//! filled in   (-)?(?u-xsR:[0-9](?x)⏎)+   where ⏎ is a line feed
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

/// What is wrong with a pattern, and in which bytes of its text.
#[derive(Debug)]
pub struct PatternError(pub PatternErrorKind, pub Range<usize>);

/// The ways in which a pattern can be wrong.
#[derive(Debug)]
pub enum PatternErrorKind {
    /// It is not a valid regular expression. The string says why.
    Syntax(String),
    /// A lazy repeat, such as `.*?`, or the flag `U` that makes repeats lazy.
    Lazy,
    /// An anchor or a word boundary.
    Assertion,
}

/// A `(?&NAME)` in a pattern.
#[derive(Clone)]
pub struct Reference {
    /// The name.
    pub name: String,
    /// The bytes of the whole reference.
    pub range: Range<usize>,
}

/// A regular expression, cut at its references.
///
/// The text lacks the `?<name>` of each named group. A token has no use for the name, and it would
/// be a duplicate if this expression were filled in twice.
#[derive(Default)]
pub struct Outline {
    /// Each reference, with the text between it and the one before.
    pub references: Vec<(String, Reference)>,
    /// The text after the last reference.
    pub end: String,
    /// What looks like a reference but is inside a class, as in `[(?&DIGIT)_]`. There it only
    /// stands for its own characters.
    pub in_classes: Vec<Reference>,
}

/// A set of texts that a token matches.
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

    /// The text to put in place of a reference to the regular expression `text`.
    ///
    /// It is a group that resets the flags, so that those of the outer pattern do not reach inside.
    /// It ends with a line feed in `x` mode, which matches nothing but ends any `#` comment. If
    /// `case` is `None`, letters match as they do in the outer pattern.
    pub fn embedded(text: &str, case: Option<Case>) -> String {
        let flags = match case {
            Some(Case::Ignored) => "iu-xsR",
            Some(Case::Exact) => "u-ixsR",
            None => "u-xsR",
        };
        format!("(?{flags}:{text}(?x)\n)")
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
    let outliner = Outliner { text, candidates, copied: 0, outline: Outline::default() };
    let outline = ast::visit(&ast, outliner)?;
    translate(&masked, &ast, Case::Exact)?;
    Ok(outline)
}

fn parse(text: &str) -> Result<Ast, PatternError> {
    let parsed = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING_DEPTH).build().parse(text);
    parsed.map_err(|it| error(PatternErrorKind::Syntax(it.kind().to_string()), it.span()))
}

fn translate(text: &str, ast: &Ast, case: Case) -> Result<Hir, PatternError> {
    let mut builder = hir::translate::TranslatorBuilder::new();
    let translated = builder.case_insensitive(case == Case::Ignored).build().translate(text, ast);
    translated.map_err(|it| error(PatternErrorKind::Syntax(it.kind().to_string()), it.span()))
}

fn error(kind: PatternErrorKind, span: &ast::Span) -> PatternError {
    PatternError(kind, span.start.offset..span.end.offset)
}

/// Goes through an expression from left to right. It refuses what a token cannot hold, and writes
/// the outline.
struct Outliner<'a> {
    text: &'a str,
    /// All that looks like a reference, in order.
    candidates: Vec<Reference>,
    /// How many bytes of `text` the outline covers.
    copied: usize,
    outline: Outline,
}

impl Outliner<'_> {
    /// Copies the text up to `range`, and steps over that.
    fn leave_out(&mut self, range: Range<usize>) {
        self.outline.end += &self.text[self.copied..range.start];
        self.copied = range.end;
    }

    fn candidates_in(&self, range: Range<usize>) -> Vec<Reference> {
        let index = |at| self.candidates.partition_point(|candidate| candidate.range.start < at);
        self.candidates[index(range.start)..index(range.end)].to_vec()
    }
}

impl ast::Visitor for Outliner<'_> {
    type Output = Outline;
    type Err = PatternError;

    fn finish(mut self) -> Result<Outline, PatternError> {
        self.outline.end += &self.text[self.copied..];
        Ok(self.outline)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), PatternError> {
        let (start, end) = (ast.span().start.offset, ast.span().end.offset);
        let flags = match ast {
            Ast::Assertion(_) => return Err(error(PatternErrorKind::Assertion, ast.span())),
            Ast::Repetition(repeat) if !repeat.greedy => {
                return Err(error(PatternErrorKind::Lazy, &repeat.op.span));
            }
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => {
                if let Some(reference) = self.candidates_in(start..start + 1).pop() {
                    self.leave_out(start..end);
                    self.outline
                        .references
                        .push((std::mem::take(&mut self.outline.end), reference));
                } else if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
                    self.leave_out(start + 1..name.span.end.offset + 1);
                }
                group.flags()
            }
            Ast::ClassBracketed(_) => {
                self.outline.in_classes.extend(self.candidates_in(start..end));
                None
            }
            _ => None,
        };
        match flags.filter(|flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true)) {
            Some(flags) => Err(error(PatternErrorKind::Lazy, &flags.span)),
            None => Ok(()),
        }
    }
}
