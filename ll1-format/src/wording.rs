//! What error messages need beside the names of tokens.

use crate::step::State;

/// A message lists up to this many expected things in full, and shortens a longer list. So a
/// grammar with no more tokens than this needs no [`Wording::required`].
pub const MAX_LIST_LEN: usize = 16;

/// What a grammar's messages need beside the names of its tokens.
pub struct Wording<'a> {
    /// The rules with a `#[name]`.
    pub rules: &'a [NamedRule<'a>],
    /// Sorted pairs of a state and the index of a rule that could start in it. Of rules that
    /// start inside each other, only the outermost is listed.
    pub starts: &'a [(State, u16)],
    /// The set of tokens that some rule needs once it has begun, such as `)` or `then`. The user
    /// has most likely left out one of these, so a shortened list keeps them.
    pub required: &'a [u64],
}

/// A rule with a `#[name]`.
pub struct NamedRule<'a> {
    /// That name.
    pub name: &'a str,
    /// The set of tokens that can start the rule.
    pub first: &'a [u64],
}

impl Wording<'_> {
    /// For a grammar with no named rules and few tokens.
    pub const NONE: Self = Self { rules: &[], starts: &[], required: &[] };

    /// The indexes of the named rules that could start in a state.
    #[inline]
    pub fn rules_in(&self, state: State) -> impl Iterator<Item = u16> {
        let starts = &self.starts[self.starts.partition_point(|&(other, _)| other < state)..];
        starts.iter().take_while(move |&&(other, _)| other == state).map(|&(_, rule)| rule)
    }
}
