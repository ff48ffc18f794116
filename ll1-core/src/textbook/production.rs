//! Productions whose symbols are still names. Every dialect is read into these, and the grammar is
//! built from them.

use std::ops::Range;

use super::HelperKind;
use crate::id::IdVec;

/// A production. `S` is the type of its symbols, which for a yacc file are tokens at first.
pub(crate) struct Production<'a, S = Item<'a>> {
    /// The name of the rule in which it is written.
    pub left: &'a str,
    /// The bracket that it defines, or `None` if it defines the rule itself.
    pub bracket: Option<BracketId>,
    pub right: Vec<S>,
    /// Where the name of the rule, or else the bracket, is in the text.
    pub left_span: Range<usize>,
    /// Where the right side is in the text.
    pub span: Range<usize>,
}

impl<'a, S> Production<'a, S> {
    /// A production of the rule itself.
    pub fn new(left: &'a str, left_span: &Range<usize>, right: Vec<S>, span: Range<usize>) -> Self {
        Self { left, bracket: None, right, left_span: left_span.clone(), span }
    }
}

/// A symbol on a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Item<'a> {
    pub name: &'a str,
    pub role: Role,
}

impl Item<'_> {
    /// The names of the items, with nothing between them.
    pub fn concat(items: &[Self]) -> String {
        items.iter().map(|item| item.name).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Nonterminal,
    /// A terminal only because it has no rule. The author may have meant something else.
    Terminal,
    /// A terminal for certain, because it is quoted or known to be one.
    Literal,
    /// A bracket. The name of its item is empty.
    Bracket(BracketId),
}

crate::define_id!(pub(crate) BracketId);

pub(crate) type Brackets = IdVec<BracketId, Bracket>;

/// A group, an option or a repeat of EBNF, before it has a nonterminal. `x*` counts as one too.
pub(crate) struct Bracket {
    pub kind: HelperKind,
    /// Its text, cut short if it is long.
    pub name: String,
}
