//! Finds the readings that have met on one token, by a hash table, and keeps only one of them.
//!
//! | Two readings | What happens |
//! |---|---|
//! | push a frame and go to the same state or choice | They share the frame, and only the first goes on. |
//! | come to the same choice with the same stack, or pop the same frame | The later one ends. |
//! | consume the token and have the same state and stack | The later one ends. |
//! | have the same state and [equal stacks](super::equal_stacks) | The later one ends, if that is noticed. |
//!
//! "Later" means by [history](super::history). If the earlier reading arrives second, it goes over
//! the same steps again, and replaces the other wherever that one has been.

use alloc::vec::Vec;
use core::cmp::Ordering;

use ll1_format::choices::{Ceiling, Rank};

use super::budget::{Budget, STEPS_PER_WAY, TooComplex};
use super::equal_stacks::{self, Path};
use super::frames::{Edge, FrameId};
use super::graph::{Graph, Reading, popped};
use super::history::{Histories, History};
use super::seen::Seen;

/// Looking for equal stacks takes time, so it starts only where more readings than this are live.
pub(super) const FEW_READINGS: usize = 4;

/// An edge is compared with this many others of its frame that have the same state.
const MAX_RIVALS: usize = 4;

/// What a key of the hash table stands for. Beside it stand a number, a ceiling and a frame.
#[derive(Clone, Copy)]
pub(super) enum Key {
    /// The frame of the readings that consume the token and go to a state.
    Pushed,
    /// The frame of those that call a state.
    Called,
    /// The frame of those that push one before a choice.
    PushedForChoice,
    /// The best history with which a reading has come to a choice, and pushed nothing.
    AtChoice,
    /// The best history with which a reading has popped a frame.
    Popped,
    /// The index in `next` of the reading that has a state and a stack.
    Arrived,
    /// The index in `returning` of the reading that consumes the token and pops a frame.
    Returning,
    /// The index in `next` of a reading that has a state, and another in its top frame.
    LooksAlike,
}

impl Key {
    #[inline(always)]
    pub(super) fn with(self, number: u16, ceiling: Rank, frame: FrameId) -> u64 {
        let low = (self as u32) << 24 | u32::from(ceiling) << 16 | u32::from(number);
        u64::from(frame.0) << 32 | u64::from(low)
    }
}

impl Graph<'_> {
    /// Pushes the frame that `key` names, and returns it. If another reading has pushed it already,
    /// that frame gets the edge instead, and there is nothing more for this reading to do.
    #[inline(always)]
    pub(super) fn enter(&mut self, key: u64, edge: Edge) -> Result<Option<FrameId>, TooComplex> {
        match self.seen.entry(key, self.frames.newest().0 + 1) {
            (_, true) => Ok(Some(self.frames.push(edge))),
            (&mut shared, false) => self.join(FrameId(shared), edge).map(|()| None),
        }
    }

    #[inline]
    fn join(&mut self, id: FrameId, edge: Edge) -> Result<(), TooComplex> {
        let mut steps = STEPS_PER_WAY + self.exits.len();
        match self.frames.edge_like(id, edge, &mut steps) {
            None => match self.rival(id, edge)? {
                None => self.frames.add_edge(id, edge),
                Some((rival, Ordering::Less)) => {
                    if let Some(known) = self.frames.edge_like(id, rival, &mut steps) {
                        *known = edge;
                    }
                }
                Some(_) => return self.budget.spend(steps),
            },
            Some(known)
                if self.histories.is_before(edge.history, known.history, &mut self.budget)? =>
            {
                known.history = edge.history;
            }
            Some(_) => return self.budget.spend(steps),
        }
        let entry = self.frames.get(id).entry;
        for &exit in self.exits.iter().filter(|exit| exit.top == id) {
            self.pending.push(popped(&mut self.histories, exit, entry, edge));
        }
        self.budget.spend(steps)
    }

    /// Whether no better reading has done what `key` names.
    #[inline]
    pub(super) fn is_best(&mut self, key: u64, reading: Reading) -> Result<bool, TooComplex> {
        let (best, is_new) = self.seen.entry(key, reading.history.0);
        let is_best = is_new
            || self.histories.is_before(reading.history, History(*best), &mut self.budget)?;
        if is_best {
            *best = reading.history.0;
        }
        Ok(is_best)
    }

    /// Adds a reading that has consumed the token.
    #[inline(always)]
    pub(super) fn arrive(&mut self, reading: Reading) -> Result<(), TooComplex> {
        let key = Key::Arrived.with(reading.state, 0, reading.top);
        let Self { seen, histories, budget, next, .. } = self;
        keep_best(
            next,
            Reading { ceiling: Ceiling::LIFTED, ..reading },
            key,
            seen,
            histories,
            budget,
        )
    }

    #[inline(always)]
    pub(super) fn note_return(&mut self, reading: Reading) -> Result<(), TooComplex> {
        let key = Key::Returning.with(0, 0, reading.top);
        let Self { seen, histories, budget, returning, .. } = self;
        keep_best(returning, reading, key, seen, histories, budget)
    }

    /// Of the readings in `next` with the same state and equal stacks, keeps the first.
    #[cold]
    #[inline]
    pub(super) fn drop_equal_readings(&mut self) -> Result<(), TooComplex> {
        let (mut kept, unfinished) = (0, FrameId(u32::MAX));
        for index in 0..self.next.len() {
            let reading = self.next[index];
            let below = self.frames.get(reading.top).first_edge().state;
            let key = Key::LooksAlike.with(reading.state, 0, FrameId(below.into()));
            if let (&mut rival, false) = self.seen.entry(key, kept as u32) {
                let paths = [reading, self.next[rival as usize]].map(|it| (it.top, it.history));
                if let Some(order) = self.compare(paths, unfinished)? {
                    if order == Ordering::Less {
                        self.next[rival as usize] = reading;
                    }
                    continue;
                }
            }
            self.next[kept] = reading;
            kept += 1;
        }
        self.next.truncate(kept);
        Ok(())
    }

    /// An edge of a frame with the same state as `edge` and an equal stack, and how `edge` compares to it.
    #[inline]
    fn rival(&mut self, id: FrameId, edge: Edge) -> Result<Option<(Edge, Ordering)>, TooComplex> {
        let mut rivals = [None; MAX_RIVALS];
        let alike = self.frames.edges(id).filter(|it| it.state == edge.state);
        rivals.iter_mut().zip(alike).for_each(|(slot, rival)| *slot = Some(rival));
        for rival in rivals.into_iter().flatten() {
            let paths = [edge, rival].map(|it| (it.below, it.history));
            if let Some(order) = self.compare(paths, self.first_new)? {
                return Ok(Some((rival, order)));
            }
        }
        Ok(None)
    }

    #[inline]
    fn compare(
        &mut self,
        paths: [Path; 2],
        unfinished: FrameId,
    ) -> Result<Option<Ordering>, TooComplex> {
        equal_stacks::compare(
            &self.frames,
            &mut self.histories,
            &mut self.budget,
            unfinished,
            paths,
        )
    }
}

/// Adds a reading to a list. If the one that `key` names is there already, the better one stays.
#[inline(always)]
fn keep_best(
    list: &mut Vec<Reading>,
    reading: Reading,
    key: u64,
    seen: &mut Seen,
    histories: &Histories,
    budget: &mut Budget,
) -> Result<(), TooComplex> {
    match seen.entry(key, list.len() as u32) {
        (_, true) => list.push(reading),
        (&mut index, false) => {
            let known = &mut list[index as usize];
            if histories.is_before(reading.history, known.history, budget)? {
                *known = reading;
            }
        }
    }
    Ok(())
}
