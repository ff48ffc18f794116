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

use super::memory::{CHECKPOINT_BYTES, passes_checkpoint};
use super::wanted::Wanted;
use crate::engine::{END, has_bit};
use crate::memo::Memo;
use ll1_format::automaton::{Automaton, LexState};

/// The sets and the steps between them may take this many words: 8 MiB.
const CACHE_WORDS: usize = 1 << 20;
/// About what an entry of a [`Memo`] takes.
const ENTRY_WORDS: usize = 8;
/// Once the cache is full, each checkpoint earns this many words towards keeping a set of its own.
/// The sets of a large automaton are then kept only at every few checkpoints.
const WORDS_PER_CHECKPOINT: usize = 16;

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
        let contexts = automaton.contexts.as_ref();
        let wanted = contexts.map_or(Wanted::Ordinary, |it| Wanted::These(it, &tokens));
        let mut pass = Pass::new(automaton, wanted);
        let mut checkpoints = vec![None; input.len() / CHECKPOINT_BYTES + 1];
        let mut earned_words = 0;
        for (start, char) in input.char_indices().rev() {
            let end = start + char.len_utf8();
            if passes_checkpoint(end, char.len_utf8()) {
                earned_words += WORDS_PER_CHECKPOINT;
                if pass.current.is_none() && earned_words >= pass.unkept.len() + ENTRY_WORDS {
                    earned_words = 0;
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

struct Pass<'a> {
    automaton: &'a Automaton<'a>,
    matching: Vec<u64>,
    sets: Vec<u64>,
    /// The live states here, if their set is kept. Otherwise they are in `unkept`.
    current: Option<SetId>,
    unkept: Vec<u64>,
    by_hash: Memo,
    /// For a kept set and a class, the set before a character of that class.
    steps: Memo,
    words_left: usize,
}

impl<'a> Pass<'a> {
    fn new(automaton: &'a Automaton<'a>, wanted: Wanted<'_>) -> Self {
        let states = automaton.winners.len();
        let mut matching = vec![0; states.div_ceil(64)];
        for state in 0..states {
            matching[state / 64] |=
                u64::from(wanted.winner(automaton, state as LexState) != END) << (state % 64);
        }
        Self {
            automaton,
            unkept: matching.clone(),
            matching,
            sets: Vec::new(),
            current: None,
            by_hash: Memo::default(),
            steps: Memo::default(),
            words_left: CACHE_WORDS,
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
        if self.current.is_none() && self.take_room(self.unkept.len() + ENTRY_WORDS) {
            self.keep();
        }
        if let (Some(key), Some(set)) = (key, self.current)
            && self.take_room(ENTRY_WORDS)
        {
            self.steps.insert(key, set.0);
        }
    }

    fn keep(&mut self) {
        self.current = Some(SetId(self.sets.len()));
        self.by_hash.insert(hash(&self.unkept), self.sets.len());
        self.sets.extend(&self.unkept);
    }

    fn take_room(&mut self, words: usize) -> bool {
        self.words_left.checked_sub(words).map(|left| self.words_left = left).is_some()
    }
}

fn hash(set: &[u64]) -> [usize; 3] {
    let mix =
        |hash: u64, word: &u64| (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let hash = set.iter().fold(1, mix);
    [hash as u32 as usize, (hash >> 32) as usize, 0]
}
