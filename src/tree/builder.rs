//! Builds a tree's array from the parser's operations.
//!
//! A node is known only when it closes, and a left-recursive one opens where another did, so the
//! array is built in post-order. One backward pass then turns it into pre-order, in place.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::{ERROR_NODE, Index, Shape, Slot};
use crate::engine::{Kind, Lexeme, Run};

// The runs of code in a tree's table.
const TAKE_TOKEN: Run = 1;
const OPEN: Run = 2;
/// Opens another node where the innermost open one starts.
const REOPEN: Run = 3;
/// Forgets the innermost open node.
const ABANDON: Run = 4;
/// This and greater runs close the innermost open node, with the kind `run - CLOSE`.
const CLOSE: Run = 5;

/// What is read but not yet placed, since the nodes around it are not yet known.
#[derive(Clone, Copy)]
enum Queued {
    /// Skipped text, or part of an error node. It goes between the nodes that end at the token
    /// before it and those that start at the token after it.
    Aside(Slot),
    Token(Slot),
    /// A token that recovery made up.
    Supposed,
}

#[derive(Clone, Copy)]
struct Open {
    first: usize,
    supposed_before: usize,
}

#[derive(Default)]
pub(super) struct Builder {
    slots: Vec<Slot>,
    queue: VecDeque<Queued>,
    open: Vec<Open>,
    /// The slots from here on hold no text.
    text_end: usize,
    supposed: usize,
    /// Whether the last slot is the node that closed last.
    ends_in_node: bool,
}

impl Builder {
    #[inline]
    pub(super) fn queue_token(&mut self, token: Lexeme) {
        self.queue.push_back(Queued::Token(Slot::token(token)));
    }

    #[inline]
    pub(super) fn queue_aside(&mut self, text: Lexeme) {
        self.queue.push_back(Queued::Aside(Slot::token(text)));
    }

    /// Wraps the last `count` asides in an error node.
    pub(super) fn queue_error_node(&mut self, count: usize) {
        self.queue.push_back(Queued::Aside(Slot::node(ERROR_NODE, count)));
    }

    pub(super) fn queue_supposed(&mut self) {
        self.queue.push_back(Queued::Supposed);
    }

    #[inline(always)]
    pub(super) fn perform(&mut self, run: Run) {
        match run {
            TAKE_TOKEN => self.take_token(),
            OPEN => {
                self.open.push(Open { first: self.slots.len(), supposed_before: self.supposed })
            }
            REOPEN => self.open.extend(self.open.last().copied()),
            ABANDON => drop(self.open.pop()),
            _ => self.close(run - CLOSE),
        }
    }

    #[inline(always)]
    fn take_token(&mut self) {
        if let Some(Queued::Aside(_)) = self.queue.front() {
            self.place_asides();
        }
        if let Some(Queued::Token(slot)) = self.queue.pop_front() {
            self.slots.push(slot);
            self.text_end = self.slots.len();
        } else {
            self.supposed += 1;
        }
    }

    /// Puts the asides before the open nodes that hold no text yet.
    #[inline]
    fn place_asides(&mut self) {
        let old_len = self.slots.len();
        while let Some(&Queued::Aside(slot)) = self.queue.front() {
            self.slots.push(slot);
            self.queue.pop_front();
        }
        let (count, mut place) = (self.slots.len() - old_len, old_len);
        for open in self.open.iter_mut().rev().take_while(|open| open.first >= self.text_end) {
            place = open.first;
            open.first += count;
        }
        if place < old_len {
            self.slots[place..].rotate_right(count);
        }
        self.text_end = place + count;
    }

    #[inline(always)]
    fn close(&mut self, kind: Kind) {
        let Some(open) = self.open.pop() else { return };
        // A node of supposed tokens alone would claim something that the input does not say.
        self.ends_in_node = open.first < self.text_end || open.supposed_before == self.supposed;
        if self.ends_in_node {
            self.slots.push(Slot::node(kind, self.slots.len() - open.first));
        } else {
            self.slots.truncate(open.first);
        }
    }

    /// Takes the node that closed last, to be the root.
    pub(super) fn take_root(&mut self) -> Option<Kind> {
        self.slots.pop_if(|_| self.ends_in_node).map(|root| root.kind)
    }

    /// The slots in pre-order under one root, unless they are too many to index.
    pub(super) fn finish(mut self, root: Kind, input_len: u32) -> Option<Vec<Slot>> {
        self.slots.extend(self.queue.iter().filter_map(|queued| match *queued {
            Queued::Aside(slot) | Queued::Token(slot) => Some(slot),
            Queued::Supposed => None,
        }));
        self.slots.push(Slot::node(root, self.slots.len()));
        Index::try_from(self.slots.len()).ok()?;
        reorder(&mut self.slots, input_len);
        self.slots.shrink_to_fit();
        Some(self.slots)
    }
}

/// Turns post-order into pre-order, and fills in parents and the starts of nodes.
///
/// A slot's place in pre-order is that of its first descendant in post-order, plus its depth. That
/// is never before the place being read, so nothing unread is overwritten.
fn reorder(slots: &mut [Slot], input_len: u32) {
    let mut ancestors: Vec<(usize, Slot)> = Vec::new();
    let (mut start, mut parent) = (input_len, 0);
    for index in (0..slots.len()).rev() {
        let mut slot = slots[index];
        slot.parent = parent;
        if slot.descendants > 0 {
            let first = index - slot.descendants as usize;
            parent = (first + ancestors.len()) as Index;
            ancestors.push((first, slot));
            continue;
        }
        if slot.shape == Shape::Token {
            start = slot.start;
        }
        slots[index + ancestors.len()] = Slot { start, ..slot };
        while let Some((_, node)) = ancestors.pop_if(|(first, _)| *first == index) {
            slots[index + ancestors.len()] = Slot { start, ..node };
            parent = node.parent;
        }
    }
}

impl Slot {
    #[inline(always)]
    pub(super) fn token(token: Lexeme) -> Self {
        let (kind, start) = (token.kind, token.start as u32);
        Self { shape: Shape::Token, kind, start, parent: 0, descendants: 0 }
    }

    #[inline(always)]
    pub(super) fn node(kind: Kind, descendants: usize) -> Self {
        Self { shape: Shape::Node, kind, start: 0, parent: 0, descendants: descendants as u32 }
    }
}
