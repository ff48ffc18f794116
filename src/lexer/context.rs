//! Keeps the exact set of expected tokens while parsing, for contextual tokens.
//!
//! A stack expects what its top state takes, and what that state passes on and the rest of the
//! stack expects. So the sets are worked out from the bottom up:
//!
//! ```text
//! state        takes   passes on   the stack up to here expects
//! ")"          )       nothing     )
//! ("," x)*     ,       all others  , )
//! ```
//!
//! The set of each frame is kept until that frame is popped. Walking the whole stack for every
//! token would take quadratic time.

use alloc::vec::Vec;

use ll1_format::{State, work};

use crate::engine::StackView;

/// Tells the lexer which tokens the parser expects.
pub(crate) trait Expects {
    /// The set, for a token that starts after the text `before`. `rows` holds two sets for each
    /// state, of `blocks` blocks each: the tokens that it takes, and those that it passes on.
    fn tokens<'a>(
        &'a mut self,
        context: &'a mut Context,
        rows: &[u64],
        blocks: usize,
        before: &[u8],
    ) -> &'a [u64];
}

impl Expects for StackView<'_> {
    #[inline(always)]
    fn tokens<'a>(
        &'a mut self,
        context: &'a mut Context,
        rows: &[u64],
        blocks: usize,
        _: &[u8],
    ) -> &'a [u64] {
        context.expected(rows, blocks, *self)
    }
}

#[derive(Default)]
pub(crate) struct Context {
    /// An empty set, then one set for each frame, and then one for the current state.
    sets: Vec<u64>,
}

impl Context {
    #[inline]
    fn expected(&mut self, rows: &[u64], blocks: usize, view: StackView<'_>) -> &[u64] {
        let stack = view.stack();
        if self.sets.len() < (stack.len() + 2) * blocks {
            self.sets.resize((stack.len() + 16) * blocks, 0);
        }
        let mut fill = |height: usize, state: State| {
            work::count(1);
            let (taken, passed) = rows[usize::from(state) * 2 * blocks..].split_at(blocks);
            let (below, above) = self.sets[height * blocks..].split_at_mut(blocks);
            for block in 0..blocks {
                above[block] = taken[block] | (passed[block] & below[block]);
            }
        };
        for (height, frame) in stack.iter().enumerate().skip(view.seen_frames.replace(stack.len()))
        {
            fill(height, frame.state());
        }
        fill(stack.len(), view.state);
        &self.sets[(stack.len() + 1) * blocks..][..blocks]
    }
}
