//! What the scanner remembers, so that reading text again stays cheap.
//!
//! It remembers two things: where scans cannot succeed (see `dead_ends.rs`), and, for recovery,
//! the ends of long matches. Both are kept only at checkpoints, so a scan may read up to the next
//! checkpoint before it learns what an earlier scan found.
//!
//! Say that a verbatim token spans the bytes 0 to 1000. The memory notes that end, with the
//! automaton's state, at the offsets 32, 64 and so on. If a repair makes the token start at byte 5
//! instead, that scan is in the same state at offset 32, and goes straight to 1000.

use alloc::vec::Vec;
use core::ops::Range;

use ll1_format::automaton::{LexState, START};
use ll1_format::{END, Kind};

use super::dead_ends::DeadEnds;
use super::search::Search;
use crate::memo::{Memo, SetNumbers};
use crate::token::Lexeme;

/// Finding the dead ends takes a pass over the input. It is made once failed scans have read the
/// input this many times over, so an unclosed comment or two do not cause it.
const WASTED_READINGS: usize = 4;

/// The kind and the end of a scan's longest match. The kind is [`END`] if it has none.
type Match = (Kind, usize);

#[derive(Default)]
pub(super) struct Memory {
    /// For an offset, a state and a set of tokens: an index into `matches`.
    known: Memo,
    matches: Vec<Match>,
    sets: SetNumbers,
    /// One for each set of tokens that scans have wasted much time on.
    pub(super) dead_ends: Vec<DeadEnds>,
    /// What failed scans have read since the last of those was made.
    wasted_bytes: usize,
    scratch: Vec<u64>,
}

impl Memory {
    /// What a scan will find beyond this checkpoint, if that is known.
    #[cold]
    pub(super) fn recall(&mut self, search: Search, at: usize, state: LexState) -> Option<Match> {
        if self.is_dead_end(search, at, state) {
            return Some((END, at));
        }
        if self.matches.is_empty() {
            return None;
        }
        let key = self.key(search, at, state);
        Some(self.matches[self.known.get(key)?])
    }

    /// Whether each token that the scan could still match is known to fail.
    fn is_dead_end(&mut self, search: Search, at: usize, state: LexState) -> bool {
        let possible = &mut self.scratch;
        possible.clear();
        possible.extend(search.still_possible(state));
        self.dead_ends.iter().filter(|ends| ends.contains(at, state)).any(|failing| {
            possible.iter_mut().zip(&failing.tokens).for_each(|(block, failed)| *block &= !failed);
            possible.iter().all(|&block| block == 0)
        })
    }

    /// Notes that a scan entered a stretch in `state`, and found no match in it.
    #[cold]
    pub(super) fn note_waste(&mut self, search: Search, state: LexState, stretch: Range<usize>) {
        self.wasted_bytes = self.wasted_bytes.saturating_add(stretch.len());
        if self.wasted_bytes / WASTED_READINGS < search.input.len() {
            return;
        }
        self.wasted_bytes = 0;
        // By the first checkpoint the short tokens have dropped out. Those that are left are the
        // ones that made the scan read so far.
        let (mut state, mut stretch) = (state, stretch);
        search.advance(&mut state, &mut stretch);
        let tokens: Vec<_> = search.still_possible(state).collect();
        if self.dead_ends.iter().all(|known| known.tokens != tokens) {
            self.dead_ends.push(DeadEnds::find(search.automaton, search.input, tokens));
        }
    }

    /// Notes a match at each of its checkpoints up to `until`. From there on it is noted already.
    #[cold]
    pub(super) fn note_match(&mut self, search: Search, found: Lexeme, until: usize) {
        if self.matches.last() != Some(&(found.kind, found.end)) {
            self.matches.push((found.kind, found.end));
        }
        let (mut state, mut rest) = (START, found.start..until);
        while search.advance(&mut state, &mut rest) {
            let key = self.key(search, rest.start, state);
            self.known.insert(key, self.matches.len() - 1);
        }
    }

    /// Only the tokens that can still match count, since an input can ask for very many sets.
    fn key(&mut self, search: Search, at: usize, state: LexState) -> [usize; 3] {
        [at, state.into(), self.sets.of(search.still_possible(state))]
    }
}
