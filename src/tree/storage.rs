//! How a tree is stored: one array of *slots* in pre-order, with a slot for each node or token.
//!
//! For `(sum (term "1") "+" (term "2"))`, from the input `1+2`:
//!
//! ```text
//! index         0    1     2    3    4     5
//! slot          sum  term  "1"  "+"  term  "2"
//! start         0    0     0    1    2     2
//! parent        0    0     1    0    0     4
//! descendants   5    1     0    0    1     0
//! ```
//!
//! So a node's first child is the next slot, and its next sibling comes after its descendants.
//!
//! Indexes count in pre-order, but the `Vec` holds the last slot first, since the builder finds the
//! slots in that order.

use alloc::vec::Vec;
use core::ops::Range;

use ll1_format::{Kind, Kinds};

use crate::error::Error;

/// A position in a tree's pre-order.
pub(super) type Index = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Node,
    Token,
}

/// A node or a token. A tree's text has no gaps, so a slot ends where the slot after
/// its descendants starts.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) shape: Shape,
    pub(super) kind: Kind,
    pub(super) start: u32,
    pub(super) parent: Index,
    pub(super) descendants: u32,
}

const _: () = assert!(size_of::<Slot>() == 16);

/// The tree of an input, with the errors in it. Every byte of the input is in one of its tokens.
///
/// It displays as an indented dump, one node or token to a line.
pub struct Tree<'input, R: 'static, T: 'static> {
    pub(super) input: &'input str,
    /// Last first, as the builder finds them.
    pub(super) slots: Vec<Slot>,
    pub(super) errors: Vec<Error>,
    pub(super) kinds: KindTable<R, T>,
    /// The kind of text that is no token. Greater kinds are skipped.
    pub(super) invalid: Kind,
}

/// Turns the number of a kind into an `R` or a `T`.
pub(crate) enum KindTable<R: 'static, T: 'static> {
    Generated(&'static Kinds<R, T>),
    /// The interpreter has no enums, and no names that last for ever. It wraps the numbers.
    Numbers(fn(Kind) -> R, fn(Kind) -> T),
}

impl<R, T> Clone for KindTable<R, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, T> Copy for KindTable<R, T> {}

impl<R: Copy, T: Copy> Tree<'_, R, T> {
    /// The syntax errors, in order. If the entry function gives a syntax error, that is the first.
    #[must_use]
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    pub(super) fn slot(&self, index: Index) -> Slot {
        self.slots[self.slots.len() - 1 - index as usize]
    }

    /// The index after a slot's descendants.
    pub(super) fn after(&self, index: Index) -> Index {
        index + 1 + self.slot(index).descendants
    }

    pub(super) fn span(&self, index: Index) -> Range<usize> {
        let next = Some(self.after(index)).filter(|&next| (next as usize) < self.slots.len());
        let end = next.map_or(self.input.len(), |next| self.slot(next).start as usize);
        self.slot(index).start as usize..end
    }
}

impl<R, T> Clone for Tree<'_, R, T> {
    fn clone(&self) -> Self {
        Self { slots: self.slots.clone(), errors: self.errors.clone(), ..*self }
    }
}
