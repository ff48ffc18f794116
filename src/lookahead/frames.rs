//! The stacks of all readings, as one graph.
//!
//! A *frame* has an *edge* to the frame below it, which holds the state to come back to. Readings
//! that go to the same state at the same token push only one frame, with an edge for each of them.
//! From there on they are one reading, until that frame is popped. After `( (` in the example of the
//! [parent module](super), two readings are in a pattern that started at the second `(`:
//!
//! ```text
//! bottom ← "=>" expr ←──── ")" ─────┐
//!        ↖                          ├─ the shared frame
//!          ")" ←───── "=>" expr ────┘
//! ```
//!
//! While there is only one reading, the frames are simply the parser's stack.

use alloc::vec;
use alloc::vec::Vec;

use ll1_format::State;

use super::history::History;
use crate::engine::StateStack;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FrameId(pub(super) u32);

impl FrameId {
    /// Lies below every stack, and is never popped.
    pub(crate) const BOTTOM: Self = Self(0);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// The state to come back to.
    pub(crate) state: State,
    /// How many rules are open in that state.
    pub(super) open_rules: u8,
    pub(crate) below: FrameId,
    /// The history of the reading that came this way, when it pushed the frame.
    pub(super) history: History,
}

/// An edge, and the index in [`Frames::more_edges`] of the next one of its frame.
#[derive(Clone, Copy)]
struct Link {
    edge: Edge,
    next: u32,
}

const NO_LINK: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    first: Link,
    /// The history that all readings inside the frame start with.
    pub(super) entry: History,
    /// The fewest rules that are open in this frame and those below it.
    pub(super) depth: u32,
    /// Whether more than one path leads from here to the bottom.
    pub(super) is_forked: bool,
}

impl Frame {
    #[inline(always)]
    pub(super) fn first_edge(&self) -> Edge {
        self.first.edge
    }

    #[inline(always)]
    pub(super) fn only_edge(&self) -> Option<Edge> {
        (self.first.next == NO_LINK).then_some(self.first.edge)
    }

    /// Whether popping it gives one reading, whose history stays as it is.
    #[inline(always)]
    pub(super) fn is_plain(&self) -> bool {
        self.first.next == NO_LINK && self.first.edge.history == self.entry
    }
}

/// Something that is worked out for each frame, and kept for as long as that frame lasts.
#[derive(Clone, Copy)]
pub(crate) enum Summary {
    Shortcuts,
    CommonHistory,
    Expected,
    Completion,
}

impl Summary {
    const COUNT: usize = Self::Completion as usize + 1;
}

pub(crate) struct Frames {
    all: Vec<Frame>,
    /// The second and later edges of all frames.
    more_edges: Vec<Link>,
    /// For each [`Summary`], how many frames it is known for, unless `kept` is lower.
    summarised: [usize; Summary::COUNT],
    /// The fewest frames that there have been since `summarised` was last read.
    kept: usize,
}

impl Frames {
    #[inline]
    pub(super) fn new() -> Self {
        let edge =
            Edge { state: 0, open_rules: 0, below: FrameId::BOTTOM, history: History::EMPTY };
        let first = Link { edge, next: NO_LINK };
        let all = vec![Frame { first, entry: History::EMPTY, depth: 0, is_forked: false }];
        Self { all, more_edges: Vec::new(), summarised: [1; Summary::COUNT], kept: 1 }
    }

    /// How many frames there are, and how many edges beside their first.
    #[inline(always)]
    pub(crate) fn len(&self) -> (usize, usize) {
        (self.all.len(), self.more_edges.len())
    }

    #[inline(always)]
    pub(super) fn truncate(&mut self, (frames, edges): (usize, usize)) {
        self.all.truncate(frames);
        self.more_edges.truncate(edges);
        self.kept = self.kept.min(frames);
    }

    #[inline(always)]
    pub(super) fn get(&self, id: FrameId) -> &Frame {
        &self.all[id.index()]
    }

    /// The frame that was pushed last.
    #[inline(always)]
    pub(super) fn newest(&self) -> FrameId {
        FrameId(self.all.len() as u32 - 1)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, edge: Edge) -> FrameId {
        let Frame { depth, is_forked, .. } = *self.get(edge.below);
        let (first, entry) = (Link { edge, next: NO_LINK }, edge.history);
        let depth = depth.saturating_add(edge.open_rules.into());
        self.all.push(Frame { first, entry, depth, is_forked });
        self.newest()
    }

    /// Gives a frame another edge. [`finish_edges`](Self::finish_edges) must follow.
    #[inline]
    pub(super) fn add_edge(&mut self, id: FrameId, edge: Edge) {
        let next =
            core::mem::replace(&mut self.all[id.index()].first.next, self.more_edges.len() as u32);
        self.more_edges.push(Link { edge, next });
    }

    /// The edge of a frame that leads to the same state and stack as `like`. It counts its `steps`.
    #[inline]
    pub(super) fn edge_like(
        &mut self,
        id: FrameId,
        like: Edge,
        steps: &mut usize,
    ) -> Option<&mut Edge> {
        let is_alike = |link: &Link| (link.edge.state, link.edge.below) == (like.state, like.below);
        let first = &mut self.all[id.index()].first;
        if is_alike(first) {
            return Some(&mut first.edge);
        }
        let mut index = first.next as usize;
        while !is_alike(self.more_edges.get(index)?) {
            (index, *steps) = (self.more_edges[index].next as usize, *steps + 1);
        }
        Some(&mut self.more_edges[index].edge)
    }

    #[inline(always)]
    pub(crate) fn edges(&self, id: FrameId) -> impl Iterator<Item = Edge> {
        let next = |link: &&Link| self.more_edges.get(link.next as usize);
        core::iter::successors(Some(&self.get(id).first), next).map(|link| link.edge)
    }

    /// Brings `depth` and `is_forked` up to date, in the frames from `first` on.
    #[inline]
    pub(super) fn finish_edges(&mut self, first: usize) {
        loop {
            let (mut is_lower, mut leads_to_later) = (false, false);
            for id in (first as u32..self.all.len() as u32).map(FrameId) {
                let Frame { first, mut depth, .. } = *self.get(id);
                for Edge { below, open_rules, .. } in self.edges(id) {
                    depth = depth.min(self.get(below).depth.saturating_add(open_rules.into()));
                    leads_to_later |= below > id;
                }
                // A first edge always leads to an earlier frame, so one pass is enough for this.
                let is_forked = first.next != NO_LINK || self.get(first.edge.below).is_forked;
                let frame = &mut self.all[id.index()];
                is_lower |= depth < frame.depth;
                (frame.depth, frame.is_forked) = (depth, is_forked);
            }
            if !(is_lower && leads_to_later) {
                return;
            }
        }
    }

    /// How many frames, from the bottom, a summary still holds for. The caller forgets the others.
    #[inline]
    pub(crate) fn summarised(&mut self, summary: Summary) -> usize {
        let kept = core::mem::replace(&mut self.kept, self.all.len());
        self.summarised = self.summarised.map(|known| known.min(kept));
        core::mem::replace(&mut self.summarised[summary as usize], self.all.len())
    }

    /// Works out a summary for the frames from `first` on. `improve` takes what lies below one edge
    /// into the summary of its frame, and returns whether that changed.
    #[inline]
    pub(crate) fn summarise(&self, first: usize, mut improve: impl FnMut(FrameId, Edge) -> bool) {
        loop {
            // Among the frames of one token, an edge may lead to a later frame.
            let (mut has_changed, mut leads_to_later) = (false, false);
            for id in (first as u32..self.all.len() as u32).map(FrameId) {
                for edge in self.edges(id) {
                    has_changed |= improve(id, edge);
                    leads_to_later |= edge.below > id;
                }
            }
            if !(has_changed && leads_to_later) {
                return;
            }
        }
    }
}

/// The frames of one reading, whose top is the newest frame.
impl StateStack for Frames {
    #[inline(always)]
    fn push_frame(&mut self, state: State, open_rules: u8) {
        self.push(Edge { state, open_rules, below: self.newest(), history: History::EMPTY });
    }

    #[inline(always)]
    fn pop_frame(&mut self, finished: State) -> State {
        let state = self.all.pop().map_or(finished, |frame| frame.first.edge.state);
        self.kept = self.kept.min(self.all.len());
        state
    }
}
