//! What a [`Scanner`](super::Scanner) remembers, so that reading text again stays cheap.
//!
//! It remembers two things: where scans cannot succeed, and, for recovery, the ends of long
//! matches. Both are kept only at checkpoints, one in every [`CHECKPOINT_BYTES`] of the input. So
//! a scan may read that far before it learns what an earlier one found.

use alloc::vec::Vec;
use core::ops::Range;

use super::dead_ends::DeadEnds;
use super::wanted::Wanted;
use crate::engine::{END, Kind};
use crate::memo::{Memo, SetNumbers};
use ll1_format::automaton::{Automaton, LexState};

pub(super) const CHECKPOINT_BYTES: usize = 32;

/// Finding the dead ends takes a pass over the input. It is made once failed scans have read the
/// input this many times over, so an unclosed comment or two do not cause it.
const WASTED_READINGS: usize = 4;

/// Whether the character that ends at `offset` has passed a checkpoint.
#[inline(always)]
pub(super) fn passes_checkpoint(offset: usize, char_len: usize) -> bool {
    offset % CHECKPOINT_BYTES < char_len
}

/// The offset and the state at each checkpoint of a scan that enters a stretch in `state`.
pub(super) fn checkpoints(
    automaton: &Automaton,
    input: &str,
    mut state: LexState,
    mut stretch: Range<usize>,
) -> impl Iterator<Item = (usize, LexState)> {
    core::iter::from_fn(move || {
        while !stretch.is_empty() {
            let (class, len) = automaton.class_at(input, stretch.start)?;
            (state, stretch.start) = (automaton.next(state, class), stretch.start + len);
            if passes_checkpoint(stretch.start, len) {
                return Some((stretch.start, state));
            }
        }
        None
    })
}

/// The kind and the end of a scan's longest match. The kind is [`END`] if it has none.
type Outcome = (Kind, usize);

#[derive(Default)]
pub(super) struct Memory {
    /// For an offset, a state and a set of tokens: an index into `outcomes`.
    matches: Memo,
    outcomes: Vec<Outcome>,
    sets: SetNumbers,
    /// One for each set of tokens that scans have wasted much time on.
    dead_ends: Vec<DeadEnds>,
    /// What failed scans have read since the last of those was made.
    wasted_bytes: usize,
    scratch: Vec<u64>,
}

impl Memory {
    /// What a scan will find beyond this checkpoint, if that is known.
    #[cold]
    pub(super) fn recall(
        &mut self,
        offset: usize,
        state: LexState,
        wanted: Wanted<'_>,
    ) -> Option<Outcome> {
        if self.is_dead_end(offset, state, wanted) {
            return Some((END, offset));
        }
        if self.outcomes.is_empty() {
            return None;
        }
        let key = self.key(offset, state, wanted);
        Some(self.outcomes[self.matches.get(key)?])
    }

    /// Whether each token that the scan still hopes for is known to fail.
    fn is_dead_end(&mut self, offset: usize, state: LexState, wanted: Wanted<'_>) -> bool {
        let hoped_for = &mut self.scratch;
        hoped_for.clear();
        hoped_for.extend(wanted.still_possible(state));
        self.dead_ends.iter().filter(|it| it.contains(offset, state)).any(|failing| {
            hoped_for.iter_mut().zip(&failing.tokens).for_each(|(word, failed)| *word &= !failed);
            hoped_for.iter().all(|&word| word == 0)
        })
    }

    pub(super) fn knows_dead_ends(&self) -> bool {
        !self.dead_ends.is_empty()
    }

    /// Notes that a scan entered a stretch in `state`, and found no match in it.
    pub(super) fn note_waste(
        &mut self,
        automaton: &Automaton,
        input: &str,
        state: LexState,
        stretch: Range<usize>,
        wanted: Wanted<'_>,
    ) {
        self.wasted_bytes = self.wasted_bytes.saturating_add(stretch.len());
        if self.wasted_bytes / WASTED_READINGS < input.len() {
            return;
        }
        self.wasted_bytes = 0;
        // By the first checkpoint the short tokens have dropped out, and only the culprits are left.
        let first = checkpoints(automaton, input, state, stretch).next();
        let tokens: Vec<_> = wanted.still_possible(first.map_or(state, |it| it.1)).collect();
        if self.dead_ends.iter().all(|known| known.tokens != tokens) {
            self.dead_ends.push(DeadEnds::find(automaton, input, tokens));
        }
    }

    pub(super) fn note_match(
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
        self.matches.insert(key, self.outcomes.len() - 1);
    }

    /// Only the tokens that can still match count, since an input can ask for very many sets.
    fn key(&mut self, offset: usize, state: LexState, wanted: Wanted<'_>) -> [usize; 3] {
        [offset, state.into(), self.sets.of(wanted.still_possible(state))]
    }
}
