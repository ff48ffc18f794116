//! Keeps the exact set of expected tokens while parsing, for contextual tokens.

use alloc::vec::Vec;

use crate::engine::{Place, State};
use ll1_format::work;

/// The expected set at each height of the stack. Each is worked out once, when first needed, since
/// walking the states that can be empty for every token would be quadratic.
#[derive(Default)]
pub(super) struct Context {
    /// One set below the stack, one for each frame that is known, and scratch for the state.
    sets: Vec<u64>,
    known_frames: usize,
}

impl Context {
    #[inline(always)]
    pub(super) fn popped(&mut self, len: usize) {
        self.known_frames = self.known_frames.min(len);
    }

    /// `rows` holds two sets for each state: the tokens that it takes, and those that it passes.
    #[inline]
    pub(super) fn expected(&mut self, rows: &[u64], words: usize, place: Place<'_>) -> &[u64] {
        let stack = place.stack();
        if self.sets.len() < (stack.len() + 2) * words {
            self.sets.resize((stack.len() + 16) * words, 0);
        }
        let mut fill = |height: usize, state: State| {
            work::count(1);
            let (taken, passed) = rows[usize::from(state) * 2 * words..].split_at(words);
            let (below, above) = self.sets[height * words..].split_at_mut(words);
            for word in 0..words {
                above[word] = taken[word] | (passed[word] & below[word]);
            }
        };
        for (height, frame) in stack.iter().enumerate().skip(self.known_frames) {
            fill(height, frame.state());
        }
        fill(stack.len(), place.state);
        self.known_frames = stack.len();
        &self.sets[(stack.len() + 1) * words..][..words]
    }
}
