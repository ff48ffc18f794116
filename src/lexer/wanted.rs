//! Which tokens a scan looks for.

use alloc::vec::Vec;

use ll1_format::automaton::{Automaton, Contexts, LexState, START};
use ll1_format::bits::{has_bit, intersect};
use ll1_format::{END, Kind};

/// The tokens that a scan looks for.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    /// All of them, in a grammar that has no contextual ones.
    Ordinary,
    These(&'a Contexts<'a>, &'a [u64]),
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

/// Fills `tokens` with those that the lexer looks for where the parser expects these.
#[inline]
pub(super) fn sought_tokens(contexts: &Contexts, expected: &[u64], tokens: &mut Vec<u64>) {
    tokens.clear();
    tokens.extend(expected);
    tokens.resize(contexts.words, 0);
    if !intersect(expected, contexts.verbatim) {
        for (word, ordinary) in tokens.iter_mut().zip(contexts.ordinary) {
            *word |= ordinary;
        }
    }
}

/// The tokens that an error may say it found. A verbatim token matches almost any text, so
/// it is among them only where it is expected.
pub(super) fn nameable_tokens(contexts: &Contexts, expected: &[u64]) -> Vec<u64> {
    let mut tokens = contexts.reachable_from(START).to_vec();
    for (index, (word, verbatim)) in tokens.iter_mut().zip(contexts.verbatim).enumerate() {
        *word &= !verbatim | expected.get(index).unwrap_or(&0);
    }
    tokens
}
