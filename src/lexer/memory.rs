//! What a [`Scanner`](super::Scanner) remembers of long scans, so that it never repeats one.
//!
//! A scan's outcome is noted wherever it passes a multiple of [`CHECKPOINT_BYTES`]. A later scan
//! that joins it so wastes at most that many.

use alloc::vec::Vec;

use super::automaton::{Contexts, LexState};
use crate::engine::{END, Kind};
use crate::memo::{Memo, SetNumbers};

pub(super) const CHECKPOINT_BYTES: usize = 32;

/// Whether the character that ends at `offset` has passed a checkpoint.
#[inline(always)]
pub(super) fn passes_checkpoint(offset: usize, char_len: usize) -> bool {
    offset % CHECKPOINT_BYTES < char_len
}

/// The tokens that a scan looks for.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    Ordinary,
    These(&'a Contexts, &'a [u64]),
}

/// The kind and the end of a scan's longest match. The kind is [`END`] if it has none.
pub(super) type Outcome = (Kind, usize);

#[derive(Default)]
pub(super) struct Memory {
    /// For an offset, a state and a set of tokens: an index into `outcomes`.
    notes: Memo,
    outcomes: Vec<Outcome>,
    sets: SetNumbers,
}

impl Memory {
    /// What an earlier scan found beyond this place, if one passed here.
    #[cold]
    pub(super) fn recall(
        &mut self,
        offset: usize,
        state: LexState,
        wanted: Wanted<'_>,
    ) -> Option<Outcome> {
        let key = self.key(offset, state, wanted);
        let outcome @ (_, end) = self.outcomes[self.notes.get(key)?];
        Some(if end > offset { outcome } else { (END, offset) })
    }

    pub(super) fn note(
        &mut self,
        offset: usize,
        state: LexState,
        wanted: Wanted<'_>,
        outcome: Outcome,
    ) {
        if self.outcomes.last() != Some(&outcome) {
            self.outcomes.push(outcome);
        }
        let key = self.key(offset, state, wanted);
        self.notes.insert(key, self.outcomes.len() - 1);
    }

    /// Only the tokens that can still match count, since an input can ask for very many sets.
    fn key(&mut self, offset: usize, state: LexState, wanted: Wanted<'_>) -> [usize; 3] {
        let set = match wanted {
            Wanted::Ordinary => 0,
            Wanted::These(contexts, set) => {
                self.sets.of(contexts.reachable_from(state).iter().zip(set).map(|(a, b)| a & b))
            }
        };
        [offset, state.into(), set]
    }
}
