//! The *history* of a reading: the way that it took at each choice so far.
//!
//! Histories form a tree, in which each *event* points to the one before it. A backtracking parser
//! would find first the reading that took the earlier way where two histories part.
//!
//! ```text
//! start ← way 0 ← way 5        the first of the three
//!       ↖ way 1 ← way 3
//!               ↖ way 4
//! ```
//!
//! Several readings can share a [frame](super::frames), and what happens inside that frame is
//! recorded once, after the history of the reading that pushed it. When the frame is popped, each
//! other reading gets one event that *borrows* that stretch.

use alloc::vec;
use alloc::vec::Vec;

use super::budget::{Budget, TooComplex};

/// A history, by its last event. It counts from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct History(pub(super) u32);

impl History {
    pub(crate) const EMPTY: Self = Self(0);
}

#[derive(Clone, Copy)]
enum Change {
    /// The reading took the way with this index.
    Took(u32),
    /// It did all that the history `to` did after `from`.
    Borrowed { from: History, to: History },
}

#[derive(Clone, Copy)]
struct Event {
    change: Change,
    previous: History,
    /// An earlier event, chosen so that any earlier one is a logarithmic number of jumps away.
    jump: History,
    /// How many events the history has.
    len: u32,
}

#[derive(Default)]
pub(super) struct Histories(Vec<Event>);

impl Histories {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    #[inline(always)]
    pub(super) fn took(&mut self, previous: History, way: u32) -> History {
        self.push(previous, Change::Took(way))
    }

    /// `previous`, followed by all that the history `to` did after `from`.
    #[inline(always)]
    pub(super) fn borrowing(&mut self, previous: History, from: History, to: History) -> History {
        match previous {
            _ if previous == from => to,
            _ if from == to => previous,
            _ => self.push(previous, Change::Borrowed { from, to }),
        }
    }

    /// Whether `first` took an earlier way than `second` where the two part.
    #[inline]
    pub(super) fn is_before(
        &self,
        mut first: History,
        mut second: History,
        budget: &mut Budget,
    ) -> Result<bool, TooComplex> {
        loop {
            budget.spend(1)?;
            let (own, other) = self.parting(first, second);
            if own == other {
                return Ok(false);
            }
            match (self.event(own).change, self.event(other).change) {
                (Change::Took(own), Change::Took(other)) => return Ok(own < other),
                // Up to here the two did the same, so they have borrowed from the same frame.
                (Change::Borrowed { to: own, .. }, Change::Borrowed { to: other, .. }) => {
                    (first, second) = (own, other);
                }
                _ => return Ok(false),
            }
        }
    }

    /// The longest history that both start with.
    #[inline]
    pub(super) fn common(&self, first: History, second: History) -> History {
        let (own, other) = self.parting(first, second);
        if own == other { own } else { self.event(own).previous }
    }

    /// Appends the ways of a history, last first.
    #[inline]
    pub(super) fn write(&self, history: History, ways: &mut Vec<u32>) {
        let (mut from, mut to, mut earlier) = (History::EMPTY, history, vec![]);
        loop {
            while to != from {
                let Event { change, previous, .. } = self.event(to);
                match change {
                    Change::Took(way) => {
                        ways.push(way);
                        to = previous;
                    }
                    Change::Borrowed { from: start, to: end } => {
                        earlier.push((from, previous));
                        (from, to) = (start, end);
                    }
                }
            }
            let Some(stretch) = earlier.pop() else { return };
            (from, to) = stretch;
        }
    }

    #[inline(always)]
    fn event(&self, history: History) -> Event {
        let (change, previous, jump) = (Change::Took(0), History::EMPTY, History::EMPTY);
        let index = (history.0 as usize).wrapping_sub(1);
        self.0.get(index).copied().unwrap_or(Event { change, previous, jump, len: 0 })
    }

    /// The jumps are those of Myers' skew-binary lists: two of equal length make one longer jump.
    #[inline]
    fn push(&mut self, previous: History, change: Change) -> History {
        let before = self.event(previous);
        let jumped = self.event(before.jump);
        let is_double = before.len - jumped.len == jumped.len - self.event(jumped.jump).len;
        let jump = if is_double { jumped.jump } else { previous };
        self.0.push(Event { change, previous, jump, len: before.len + 1 });
        History(self.0.len() as u32)
    }

    /// The first event in which each differs from the other. If one history starts with the other,
    /// it gives the shorter one twice.
    #[inline]
    fn parting(&self, first: History, second: History) -> (History, History) {
        let len = self.event(first).len.min(self.event(second).len);
        let [mut first, mut second] = [first, second].map(|mut history| {
            while let event = self.event(history)
                && event.len > len
            {
                history =
                    if self.event(event.jump).len >= len { event.jump } else { event.previous };
            }
            history
        });
        loop {
            let (own, other) = (self.event(first), self.event(second));
            (first, second) = match own.jump == other.jump {
                _ if own.previous == other.previous => return (first, second),
                true => (own.previous, other.previous),
                false => (own.jump, other.jump),
            };
        }
    }
}
