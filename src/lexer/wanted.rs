//! Which tokens a scan looks for.

use alloc::vec::Vec;

use super::automaton::{Automaton, Contexts, LexState, START};
use crate::engine::{END, Kind, has_bit};

/// The tokens that a scan looks for.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    /// All of them, in a grammar that has no contextual ones.
    Ordinary,
    These(&'a Contexts, &'a [u64]),
}

impl Wanted<'_> {
    #[inline(always)]
    pub(super) fn is_reachable_from(self, state: LexState) -> bool {
        match self {
            Self::Ordinary => true,
            Self::These(contexts, set) => intersect(contexts.reachable_from(state), set),
        }
    }

    /// The best of these tokens that matches in a state, or [`END`].
    #[inline(always)]
    pub(super) fn winner(self, automaton: &Automaton, state: LexState) -> Kind {
        let state = usize::from(state);
        let Self::These(contexts, set) = self else { return automaton.winners[state] };
        let matches = contexts.offsets[state] as usize..contexts.offsets[state + 1] as usize;
        contexts.matches[matches].iter().copied().find(|&kind| has_bit(set, kind)).unwrap_or(END)
    }

    /// The bits of those that can still match from a state. There are none for `Ordinary`.
    pub(super) fn still_possible(self, state: LexState) -> impl Iterator<Item = u64> {
        let (reachable, set) = match self {
            Self::Ordinary => (&[][..], &[][..]),
            Self::These(contexts, set) => (contexts.reachable_from(state), set),
        };
        reachable.iter().zip(set).map(|(a, b)| a & b)
    }
}

impl Contexts {
    /// Fills `tokens` with those that the lexer looks for where the parser expects these.
    #[inline]
    pub(super) fn sought_beside(&self, expected: &[u64], tokens: &mut Vec<u64>) {
        tokens.clear();
        tokens.extend(expected);
        tokens.resize(self.words, 0);
        if !intersect(expected, self.verbatim) {
            for (word, ordinary) in tokens.iter_mut().zip(self.ordinary) {
                *word |= ordinary;
            }
        }
    }

    /// The tokens that an error may say it found. A verbatim token matches almost any text, so
    /// it is among them only where it is expected.
    pub(super) fn nameable_beside(&self, expected: &[u64]) -> Vec<u64> {
        let mut tokens = self.reachable_from(START).to_vec();
        for (index, (word, verbatim)) in tokens.iter_mut().zip(self.verbatim).enumerate() {
            *word &= !verbatim | expected.get(index).unwrap_or(&0);
        }
        tokens
    }
}

#[inline]
pub(super) fn intersect(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).any(|(a, b)| a & b != 0)
}
