//! Finds the places from which a scan can never reach a match, in one backward pass.
//!
//! Take the tokens `a+b` and `a`, and the input `aaaa`. Each scan reads to the end in the hope of a
//! `b`, and then falls back to one `a`, which takes quadratic time. So the pass works out, for each
//! offset, the *live* states: those from which the text after that offset leads to a match.
//!
//! ```text
//! at the end         the live states are those that match
//! before character c they are those that match, and those that c takes to a live state
//! ```
//!
//! In `aaaa` the state after two `a`s is live nowhere, so a scan that is in it stops at the next
//! checkpoint. In `aaab` that state is live throughout.
//!
//! One such step looks at every state. But real inputs give few different sets, so sets get
//! numbers, and the step from a numbered set over a class of characters is worked out only once.

use alloc::vec;
use alloc::vec::Vec;

use ll1_format::END;
use ll1_format::automaton::{Automaton, LexState};
use ll1_format::bits::{bits, has_bit};

use super::search::{CHECKPOINT_BYTES, Search, passes_checkpoint};
use crate::memo::Memo;

/// The sets and the steps between them may take this many blocks of 64 bits: 8 MiB.
const CACHE_BLOCKS: usize = 1 << 20;
/// About what an entry of a [`Memo`] takes.
const ENTRY_BLOCKS: usize = 8;
/// Once the cache is full, each checkpoint earns this many blocks towards keeping a set of its own.
/// The sets of a large automaton are then kept only at every few checkpoints.
const BLOCKS_PER_CHECKPOINT: usize = 16;

/// Where a set starts in [`DeadEnds::sets`].
#[derive(Clone, Copy)]
struct SetId(usize);

/// The dead ends of one input, for scans that look for certain tokens.
pub(super) struct DeadEnds {
    /// Those tokens, as bits. It is empty in a grammar without contextual ones, and means all.
    pub(super) tokens: Vec<u64>,
    /// Sets of live states, one after another, as bits.
    sets: Vec<u64>,
    /// The live states at each checkpoint, if there was room to keep them.
    checkpoints: Vec<Option<SetId>>,
}

impl DeadEnds {
    pub(super) fn find(automaton: &Automaton, input: &str, tokens: Vec<u64>) -> Self {
        let mut pass = Pass::new(Search::new(automaton, input, &tokens));
        let mut checkpoints = vec![None; input.len() / CHECKPOINT_BYTES + 1];
        let mut earned_blocks = 0;
        for (start, char) in input.char_indices().rev() {
            let end = start + char.len_utf8();
            if passes_checkpoint(end, char.len_utf8()) {
                earned_blocks += BLOCKS_PER_CHECKPOINT;
                if pass.current.is_none() && earned_blocks >= pass.unkept.len() + ENTRY_BLOCKS {
                    earned_blocks = 0;
                    pass.keep();
                }
                checkpoints[end / CHECKPOINT_BYTES] = pass.current;
            }
            if let Some((class, _)) = automaton.class_at(input, start) {
                pass.step_back(class);
            }
        }
        Self { sets: pass.sets, checkpoints, tokens }
    }

    /// Whether a scan that is in `state` at this checkpoint is sure to match none of the tokens.
    pub(super) fn contains(&self, offset: usize, state: LexState) -> bool {
        let live = self.checkpoints[offset / CHECKPOINT_BYTES];
        live.is_some_and(|set| !has_bit(&self.sets[set.0..], state))
    }
}

/// The backward pass, at some offset of the input.
struct Pass<'a> {
    automaton: &'a Automaton<'a>,
    /// The states in which a wanted token matches.
    matching: Vec<u64>,
    sets: Vec<u64>,
    /// The live states here, if their set is kept. Otherwise they are in `unkept`.
    current: Option<SetId>,
    unkept: Vec<u64>,
    /// Finds a kept set again.
    by_hash: Memo,
    /// For a kept set and a class, the set before a character of that class.
    steps: Memo,
    blocks_left: usize,
}

impl<'a> Pass<'a> {
    fn new(search: Search<'a>) -> Self {
        let (automaton, states) = (search.automaton, search.automaton.winners.len());
        let is_match = |&state: &usize| search.winner(state as LexState) != END;
        let matching = bits(states.div_ceil(64), (0..states).filter(is_match));
        Self {
            automaton,
            unkept: matching.clone(),
            matching,
            sets: Vec::new(),
            current: None,
            by_hash: Memo::default(),
            steps: Memo::default(),
            blocks_left: CACHE_BLOCKS,
        }
    }

    fn step_back(&mut self, class: usize) {
        let key = self.current.map(|set| [set.0, class, 0]);
        if let Some(known) = key.and_then(|key| self.steps.get(key)) {
            self.current = Some(SetId(known));
            return;
        }
        let after = self.current.map_or(&self.unkept[..], |set| &self.sets[set.0..]);
        let mut before = self.matching.clone();
        for state in 0..self.automaton.winners.len() {
            let next = self.automaton.next(state as LexState, class);
            before[state / 64] |= u64::from(has_bit(after, next)) << (state % 64);
        }
        self.unkept = before;
        let same_hash = self.by_hash.get(hash(&self.unkept)).map(SetId);
        self.current = same_hash.filter(|set| self.sets[set.0..].starts_with(&self.unkept));
        if self.current.is_none() && self.take_room(self.unkept.len() + ENTRY_BLOCKS) {
            self.keep();
        }
        if let (Some(key), Some(set)) = (key, self.current)
            && self.take_room(ENTRY_BLOCKS)
        {
            self.steps.insert(key, set.0);
        }
    }

    fn keep(&mut self) {
        self.current = Some(SetId(self.sets.len()));
        self.by_hash.insert(hash(&self.unkept), self.sets.len());
        self.sets.extend(&self.unkept);
    }

    fn take_room(&mut self, blocks: usize) -> bool {
        self.blocks_left.checked_sub(blocks).map(|left| self.blocks_left = left).is_some()
    }
}

fn hash(set: &[u64]) -> [usize; 3] {
    let mix =
        |hash: u64, block: &u64| (hash.rotate_left(23) ^ block).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let hash = set.iter().fold(1, mix);
    [hash as u32 as usize, (hash >> 32) as usize, 0]
}
