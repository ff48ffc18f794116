//! What one scan works with: an automaton, an input, and the tokens to look for.
//!
//! Most grammars look for all their tokens everywhere. With `#[contextual] token GET = "get"`, a
//! scan looks for `GET` only where the parser expects it, and elsewhere `get` is a name.

use alloc::vec::Vec;
use core::ops::Range;

use ll1_format::automaton::{Automaton, Contexts, DEAD, LexState, START};
use ll1_format::bits::{has_bit, intersect};
use ll1_format::{END, Kind};

/// The lexer remembers what it found only at *checkpoints*, which are this far apart.
pub(super) const CHECKPOINT_BYTES: usize = 32;

/// Whether the character that ends at `offset` has passed a checkpoint.
#[inline(always)]
pub(super) fn passes_checkpoint(offset: usize, char_len: usize) -> bool {
    offset % CHECKPOINT_BYTES < char_len
}

#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) automaton: &'a Automaton<'a>,
    pub(super) input: &'a str,
    /// The set of tokens to look for. `None` means all, in a grammar without contextual tokens.
    pub(super) wanted: Option<(&'a Contexts<'a>, &'a [u64])>,
}

impl<'a> Search<'a> {
    /// `tokens` counts only if the grammar has contextual tokens.
    pub(super) fn new(automaton: &'a Automaton<'a>, input: &'a str, tokens: &'a [u64]) -> Self {
        Self { automaton, input, wanted: automaton.contexts.as_ref().map(|all| (all, tokens)) }
    }

    /// Whether a wanted token can match in a state, or after more characters.
    #[inline(always)]
    pub(super) fn can_match(self, state: LexState) -> bool {
        state != DEAD
            && self.wanted.is_none_or(|(all, set)| intersect(all.reachable_from(state), set))
    }

    /// The best wanted token that matches in a state, or [`END`].
    #[inline(always)]
    pub(super) fn winner(self, state: LexState) -> Kind {
        let state = usize::from(state);
        let Some((contexts, set)) = self.wanted else { return self.automaton.winners[state] };
        let matches = contexts.offsets[state] as usize..contexts.offsets[state + 1] as usize;
        contexts.matches[matches].iter().copied().find(|&kind| has_bit(set, kind)).unwrap_or(END)
    }

    /// The set of wanted tokens that can still match from a state. It has no blocks in a grammar
    /// without contextual tokens.
    pub(super) fn still_possible(self, state: LexState) -> impl Iterator<Item = u64> {
        let sets = self.wanted.map(|(contexts, set)| (contexts.reachable_from(state), set));
        let (reachable, wanted) = sets.unwrap_or_default();
        reachable.iter().zip(wanted).map(|(a, b)| a & b)
    }

    /// Takes a scan in `state` to the next checkpoint of `stretch`, and cuts what it has read off
    /// the stretch. Returns `false` if there is no such checkpoint.
    pub(super) fn advance(self, state: &mut LexState, stretch: &mut Range<usize>) -> bool {
        while stretch.start < stretch.end
            && let Some((class, len)) = self.automaton.class_at(self.input, stretch.start)
        {
            (*state, stretch.start) = (self.automaton.next(*state, class), stretch.start + len);
            if passes_checkpoint(stretch.start, len) {
                return true;
            }
        }
        false
    }
}

/// Fills `tokens` with the set that the lexer looks for: the `expected` tokens, and also the
/// ordinary ones unless a verbatim token is expected.
#[inline]
pub(super) fn wanted_tokens(contexts: &Contexts, expected: &[u64], tokens: &mut Vec<u64>) {
    tokens.clear();
    tokens.extend(expected);
    tokens.resize(contexts.words, 0);
    if !intersect(expected, contexts.verbatim) {
        for (block, ordinary) in tokens.iter_mut().zip(contexts.ordinary) {
            *block |= ordinary;
        }
    }
}

/// The tokens that an error may say it found. A verbatim token matches almost any text, so
/// it is among them only where it is expected.
pub(super) fn nameable_tokens(contexts: &Contexts, expected: &[u64]) -> Vec<u64> {
    let mut tokens = contexts.reachable_from(START).to_vec();
    for (index, (block, verbatim)) in tokens.iter_mut().zip(contexts.verbatim).enumerate() {
        *block &= !verbatim | expected.get(index).unwrap_or(&0);
    }
    tokens
}
