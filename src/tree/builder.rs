//! Builds a tree's array from the parser's operations.
//!
//! A node's kind is known only when it closes. Its parent may be known even later: the `term` for
//! the `1` of `1+2` has closed before the `+` shows that there is a sum. So tokens are listed as they
//! are read, and nodes as they close, each with its range of tokens. One backward pass then merges
//! the two lists into pre-order, in an array of exactly the right size. For `1+2`:
//!
//! ```text
//! operations   OPEN  OPEN TAKE CLOSE  TAKE  OPEN TAKE CLOSE  CLOSE
//! tokens       "1", "+", "2"
//! nodes        term 0..1, term 2..3, sum 0..3
//! slots        sum, term, "1", "+", term, "2"
//! ```
//!
//! In `1+2+3`, two `sum` nodes start at the `1`, and the parser cannot know that when it reads the
//! `1`. So it keeps one spare node open there. Each `+` does `REOPEN`, which opens a copy of the
//! spare node, and the end of the sum does `ABANDON`, which forgets the spare node.
//!
//! If recovery deletes the second `+` of `1++2`, the tokens still hold both. The node
//! `error 2..3` goes between the two `term`s.

use alloc::vec::Vec;
use core::ops::Range;

use ll1_format::tree::{ABANDON, CLOSE, ERROR_NODE, OPEN, REOPEN, Repeat, TAKE_TOKEN};
use ll1_format::{Entry, Kind, Program, Run};

use super::storage::{Index, Shape, Slot};
use crate::engine::Surroundings;
use crate::token::Lexeme;

/// The next token that the parser will take, by its index among all tokens and skipped texts.
#[derive(Clone, Copy)]
pub struct Ahead(pub(super) u32);

impl Surroundings for Ahead {
    fn past_token(self) -> Self {
        self
    }
}

/// A node that has not closed yet, with the counts from when it opened.
#[derive(Clone, Copy)]
struct Open {
    first_token: u32,
    first_node: u32,
    inserted_before: u32,
}

/// A node that has closed. It holds no token if `end_token <= first_token`.
struct Closed {
    kind: Kind,
    first_token: u32,
    end_token: u32,
    /// Its descendants are the nodes from this one up to itself.
    first_node: u32,
}

/// A tree in the making. Counts may wrap here: `finish` refuses too many.
#[derive(Default)]
pub struct Builder {
    /// The kind and the start of each token and skipped text.
    tokens: Vec<(Kind, u32)>,
    nodes: Vec<Closed>,
    open: Vec<Open>,
    /// The index after the token that was taken last.
    taken_end: u32,
    /// How many tokens recovery has inserted.
    inserted: u32,
    /// A node that holds only inserted tokens is dropped. This is the length of `nodes` just after
    /// that last happened.
    dropped_at: Option<usize>,
}

impl Builder {
    /// It starts with room for a text of long tokens, so that its lists seldom have to grow.
    pub(super) fn for_input(input: &str) -> Self {
        let tokens = Vec::with_capacity(16 + input.len() / 8);
        let nodes = Vec::with_capacity(16 + input.len() / 64);
        Self { tokens, nodes, open: Vec::with_capacity(16), ..Self::default() }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, token: Lexeme) {
        self.tokens.push((token.kind, token.start as u32));
    }

    /// The index of the next token to be added.
    #[inline(always)]
    pub(super) fn next_index(&self) -> u32 {
        self.tokens.len() as u32
    }

    /// Performs a run of code.
    #[inline(always)]
    pub fn perform(&mut self, run: Run, ahead: Ahead) {
        match run {
            TAKE_TOKEN => self.taken_end = ahead.0.wrapping_add(1),
            OPEN => self.open.push(self.opened(ahead)),
            REOPEN => self.open.extend(self.open.last().copied()),
            ABANDON => drop(self.open.pop()),
            _ => self.close(run - CLOSE),
        }
    }

    /// The same in a parser with choices, where the run may be a [`Repeat`].
    #[inline(always)]
    pub(super) fn perform_or_repeat(&mut self, program: &Program, run: Run, ahead: Ahead) {
        let len = self.open.len();
        match Repeat::decode(run, program.first_listed) {
            Some(Repeat::Open { times }) => {
                self.open.resize(len + usize::from(times), self.opened(ahead))
            }
            Some(Repeat::Abandon { times }) => self.open.truncate(len.saturating_sub(times.into())),
            None => self.perform(run, ahead),
        }
    }

    #[inline(always)]
    fn opened(&self, ahead: Ahead) -> Open {
        Open {
            first_token: ahead.0,
            first_node: self.nodes.len() as u32,
            inserted_before: self.inserted,
        }
    }

    #[inline(always)]
    fn close(&mut self, kind: Kind) {
        let Some(Open { first_token, first_node, inserted_before }) = self.open.pop() else {
            return;
        };
        if inserted_before == self.inserted || first_token < self.taken_end {
            self.nodes.push(Closed { kind, first_token, end_token: self.taken_end, first_node });
        } else {
            // A node of inserted tokens alone would claim something that the input does not say.
            self.nodes.truncate(first_node as usize);
            self.dropped_at = Some(self.nodes.len());
        }
    }

    /// Notes an inserted token, which the tree leaves out.
    pub(super) fn count_inserted(&mut self) {
        self.inserted = self.inserted.wrapping_add(1);
    }

    /// Makes an error node, after the nodes that have ended and before those that start later.
    pub(super) fn wrap_error(&mut self, tokens: Range<u32>) {
        let mut index = self.nodes.len() as u32;
        for later in self.open.iter_mut().rev().take_while(|open| open.first_token >= tokens.end) {
            index = later.first_node;
            later.first_node += 1;
        }
        // The nodes from `index` on are empty, and now lie after the error.
        for moved in &mut self.nodes[index as usize..] {
            moved.first_node += 1;
            moved.end_token = moved.end_token.max(tokens.end);
        }
        let (first_token, end_token) = (tokens.start, tokens.end);
        let node = Closed { kind: ERROR_NODE, first_token, end_token, first_node: index };
        self.nodes.insert(index as usize, node);
        self.taken_end = tokens.end;
    }

    /// The kind of the root, once the whole entry rule is parsed. Unless that rule is flattened, the
    /// node that closed last is its own, and becomes the root.
    pub(super) fn take_root(&mut self, entry: &Entry) -> Kind {
        let is_root = !entry.flattened && self.dropped_at != Some(self.nodes.len());
        self.nodes.pop_if(|_| is_root).map_or(entry.root, |root| root.kind)
    }

    /// The slots under one root, last first, unless they are too many to index.
    pub(super) fn finish(self, root: Kind, input_len: u32) -> Option<Vec<Slot>> {
        let count = Index::try_from(self.tokens.len() + self.nodes.len() + 1).ok()?;
        let slots = Vec::with_capacity(count as usize);
        let mut merger = Merger { slots, tokens: &self.tokens, start: input_len };
        let mut parent =
            Ancestor { kind: root, first_token: 0, first_node: 0, index: 0, last: count - 1 };
        let mut ancestors = Vec::new();
        for (number, node) in self.nodes.iter().enumerate().rev() {
            while parent.first_node as usize > number
                && let Some(outer) = ancestors.pop()
            {
                merger.node(&core::mem::replace(&mut parent, outer), parent.index);
            }
            // An empty node lies after the token before it, unless its parent starts later.
            let end_token = node.end_token.max(parent.first_token);
            let first_token = node.first_token.min(end_token);
            merger.tokens_from(end_token, parent.index);
            // Before it come tokens, the nodes that closed before it opened, and its ancestors.
            let index = first_token + node.first_node + ancestors.len() as Index + 1;
            let last = count - 1 - merger.slots.len() as Index;
            let inner =
                Ancestor { kind: node.kind, first_token, first_node: node.first_node, index, last };
            ancestors.push(core::mem::replace(&mut parent, inner));
        }
        while let Some(outer) = ancestors.pop() {
            merger.node(&core::mem::replace(&mut parent, outer), parent.index);
        }
        merger.node(&parent, 0);
        Some(merger.slots)
    }
}

/// A node whose last descendant has its slot, but not yet its first.
struct Ancestor {
    kind: Kind,
    first_token: u32,
    first_node: u32,
    index: Index,
    last: Index,
}

/// Fills the slots, from the last to the first.
struct Merger<'a> {
    slots: Vec<Slot>,
    /// The tokens that have no slot yet.
    tokens: &'a [(Kind, u32)],
    /// Where the text that has slots starts.
    start: u32,
}

impl Merger<'_> {
    #[inline(always)]
    fn tokens_from(&mut self, first: u32, parent: Index) {
        while self.tokens.len() > first as usize
            && let Some(&(kind, start)) = self.tokens.split_off_last()
        {
            self.slots.push(Slot { shape: Shape::Token, kind, start, parent, descendants: 0 });
            self.start = start;
        }
    }

    #[inline(always)]
    fn node(&mut self, node: &Ancestor, parent: Index) {
        self.tokens_from(node.first_token, node.index);
        let (kind, start, descendants) = (node.kind, self.start, node.last - node.index);
        self.slots.push(Slot { shape: Shape::Node, kind, start, parent, descendants });
    }
}
