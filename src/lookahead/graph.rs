//! A reading, and the [`Graph`] that holds what all readings share.

use alloc::vec::Vec;

use ll1_format::choices::{Ceiling, Choices, Gaps, NO_WHEN, Rank, Way, When};
use ll1_format::{Kind, State, Step, Table};

use super::budget::Budget;
use super::frames::{Edge, FrameId, Frames};
use super::history::{Histories, History};
use super::seen::Seen;
use crate::memo::Memo;

/// One way in which the tokens so far can be parsed.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub(crate) state: State,
    /// See [`Ceiling`].
    pub(super) ceiling: Rank,
    pub(crate) top: FrameId,
    pub(super) history: History,
}

impl Reading {
    /// A reading that has made no choice yet.
    #[inline(always)]
    pub(crate) fn new(state: State, top: FrameId) -> Self {
        Self { state, ceiling: Ceiling::LIFTED, top, history: History::EMPTY }
    }

    /// The edge of a frame that it pushes.
    #[inline(always)]
    pub(super) fn edge(self, pushed: State, step: Step) -> Edge {
        Edge {
            state: pushed,
            open_rules: step.open_rules(),
            below: self.top,
            history: self.history,
        }
    }
}

/// All that a choice can ask about the next token.
pub(crate) struct Look<'a> {
    pub(crate) kind: Kind,
    pub(crate) gaps: Gaps,
    /// Answers a `#[when]`. Without it, each is true.
    pub(crate) ask: Option<&'a mut dyn FnMut(When) -> bool>,
}

impl Look<'_> {
    /// Whether a reading with this ceiling can take a way.
    #[inline(always)]
    pub(super) fn allows(&mut self, choices: &Choices, way: Way, ceiling: Rank) -> bool {
        let mut holds = |when| self.ask.as_mut().is_none_or(|ask| ask(when));
        let vetoes = || choices.vetoes[usize::from(way.unless)..].iter();
        way.gaps.intersects(self.gaps)
            && ceiling >= way.ceiling.least
            && (way.when == NO_WHEN || holds(way.when))
            && (way.unless == 0 || !vetoes().take_while(|&&it| it != NO_WHEN).any(|&it| holds(it)))
    }
}

/// How much a [`Graph`] holds, so that it can go back there.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    frames: (usize, usize),
    histories: usize,
}

/// The frames and the histories of any number of readings.
pub(crate) struct Graph<'a> {
    pub(crate) table: &'a Table<'a>,
    pub(crate) choices: &'a Choices<'a>,
    pub(crate) frames: Frames,
    pub(super) histories: Histories,
    pub(crate) budget: Budget,
    /// What [`advance`](Self::advance) gives.
    pub(crate) next: Vec<Reading>,
    /// For some frames and tokens, the first frame from there down that does not pass the token on.
    pub(super) shortcuts: Memo,
    /// The rest is about the current token. This is the first frame that it pushed.
    pub(super) first_new: FrameId,
    pub(super) seen: Seen,
    /// The readings that still have steps to take.
    pub(super) pending: Vec<Reading>,
    /// The readings that have popped a new frame. That frame may yet get more edges.
    pub(super) exits: Vec<Reading>,
    pub(super) returning: Vec<Reading>,
}

impl<'a> Graph<'a> {
    #[inline]
    pub(crate) fn new(table: &'a Table<'a>, choices: &'a Choices<'a>) -> Self {
        let (histories, next, shortcuts, seen, pending, exits, returning) = Default::default();
        let (frames, budget, first_new) = (Frames::new(), Budget::FULL, FrameId::BOTTOM);
        Self {
            table,
            choices,
            frames,
            histories,
            budget,
            next,
            shortcuts,
            first_new,
            seen,
            pending,
            exits,
            returning,
        }
    }

    #[inline(always)]
    pub(crate) fn mark(&self) -> Mark {
        Mark { frames: self.frames.len(), histories: self.histories.len() }
    }

    /// Forgets all that came after a mark. No reading from that time may be used again.
    #[inline(always)]
    pub(crate) fn rewind(&mut self, mark: Mark) {
        self.frames.truncate(mark.frames);
        self.histories.truncate(mark.histories);
    }

    /// How many rules are open in a reading, as `#![max_depth]` counts them.
    #[inline(always)]
    pub(crate) fn depth(&self, reading: Reading) -> u32 {
        self.frames.get(reading.top).depth
    }

    /// Appends the ways that a reading took, last first. Of the readings that share its frames, it
    /// follows the one that pushed each. Frames up to `base` were there before any choice.
    #[inline]
    pub(crate) fn write_ways(&mut self, reading: Reading, base: FrameId, ways: &mut Vec<u32>) {
        let Reading { mut top, mut history, .. } = reading;
        while top > base {
            let frame = self.frames.get(top);
            let edge = frame.first_edge();
            (top, history) =
                (edge.below, self.histories.borrowing(edge.history, frame.entry, history));
        }
        self.histories.write(history, ways);
    }
}

/// What `reading` becomes below one edge of its top frame, whose readings all start with `entry`.
#[inline(always)]
pub(super) fn popped(
    histories: &mut Histories,
    reading: Reading,
    entry: History,
    edge: Edge,
) -> Reading {
    let history = histories.borrowing(edge.history, entry, reading.history);
    Reading { state: edge.state, top: edge.below, history, ..reading }
}
