//! Moves a set of readings past one token.
//!
//! Each reading takes the steps of the table, and splits at a choice. Wherever it could meet another
//! reading, it asks [`meetings`](super::meetings) whether it is to go on.

use alloc::vec::Vec;

use ll1_format::choices::{Ceiling, Choice};
use ll1_format::{Kind, Move};

use super::budget::{STEPS_PER_WAY, TooComplex};
use super::frames::{Edge, FrameId, Summary};
use super::graph::{Graph, Look, Reading, popped};
use super::meetings::{FEW_READINGS, Key};

/// After a token has popped this many frames in a row, it looks for a shortcut past the others.
const POPS_BEFORE_SHORTCUT: usize = 16;

/// Frames and events have 32-bit numbers.
const MAX_RECORDS: usize = 1 << 30;

impl Graph<'_> {
    /// Puts into `next` the readings that take a token. At the end of input, one is left at most.
    #[inline]
    pub(crate) fn advance(
        &mut self,
        readings: &[Reading],
        look: &mut Look,
    ) -> Result<(), TooComplex> {
        self.next.clear();
        self.pending.clear();
        self.budget.spend(readings.len())?;
        // Drop the readings that refuse the token at once. Often that leaves only one, which can then
        // skip the search for readings that meet.
        for &reading in readings.iter().rev() {
            if readings.len() == 1 || !self.table.step(reading.state, look.kind).refuses() {
                self.pending.push(reading);
            }
        }
        if let [mut only] = self.pending[..] {
            if self.advance_alone(&mut only, look.kind) {
                self.next.push(only);
                return Ok(());
            }
            self.pending[0] = only;
        }
        self.advance_pending(look)
    }

    /// Takes the steps of a lone reading while it meets no other. Returns whether those consumed
    /// the token. Most tokens end here, even while a choice is open.
    #[inline(always)]
    pub(super) fn advance_alone(&mut self, reading: &mut Reading, kind: Kind) -> bool {
        let mut pops = 0;
        loop {
            let step = self.table.step(reading.state, kind);
            match step.then() {
                Move::Goto(next) => reading.state = next,
                Move::Push { next, pushed } | Move::Call { next, pushed } => {
                    (reading.top, reading.state) =
                        (self.frames.push(reading.edge(pushed, step)), next);
                }
                Move::Return | Move::Pass => {
                    let frame = self.frames.get(reading.top);
                    if !frame.is_plain() || pops == POPS_BEFORE_SHORTCUT {
                        return false;
                    }
                    Edge { state: reading.state, below: reading.top, .. } = frame.first_edge();
                    pops += 1;
                }
                Move::Choose { .. } | Move::Accept | Move::Refuse => return false,
            }
            if step.consumes() {
                reading.ceiling = Ceiling::LIFTED;
                return true;
            }
        }
    }

    #[inline(always)]
    fn advance_pending(&mut self, look: &mut Look) -> Result<(), TooComplex> {
        let (frames, edges) = self.frames.len();
        if frames.max(edges).max(self.histories.len()) > MAX_RECORDS {
            return Err(TooComplex);
        }
        self.first_new = FrameId(frames as u32);
        self.seen.clear();
        self.exits.clear();
        self.returning.clear();
        while let Some(reading) = self.pending.pop() {
            self.follow(reading, look)?;
        }
        // Only now has each frame all its edges.
        for index in 0..self.returning.len() {
            self.pop_edges(self.returning[index])?;
            while let Some(reading) = self.pending.pop() {
                self.arrive(reading)?;
            }
        }
        if self.frames.len().1 > edges {
            self.frames.finish_edges(frames);
        }
        if self.next.len() > FEW_READINGS {
            self.drop_equal_readings()?;
        }
        Ok(())
    }

    /// Takes the steps of one reading, until it consumes the token, ends or splits.
    #[inline(always)]
    fn follow(&mut self, mut reading: Reading, look: &mut Look) -> Result<(), TooComplex> {
        let mut pops = 0;
        loop {
            self.budget.spend(1)?;
            let step = self.table.step(reading.state, look.kind);
            match step.then() {
                Move::Goto(state) => return self.arrive(Reading { state, ..reading }),
                Move::Push { next: state, pushed } => {
                    let key = Key::Pushed.with(state, 0, FrameId::BOTTOM);
                    if let Some(top) = self.enter(key, reading.edge(pushed, step))? {
                        self.next.push(Reading { state, top, ceiling: Ceiling::LIFTED, ..reading });
                    }
                    return Ok(());
                }
                Move::Call { next: state, pushed } => {
                    let key = Key::Called.with(state, 0, FrameId::BOTTOM);
                    let Some(top) = self.enter(key, reading.edge(pushed, step))? else {
                        return Ok(());
                    };
                    reading = Reading { state, top, ..reading };
                }
                Move::Choose { .. } | Move::Refuse => {
                    let Some((choice, pushed)) = step.choice() else { return Ok(()) };
                    let pushed = pushed.map(|it| reading.edge(it, step));
                    let Some(first) = self.split(reading, choice, pushed, look)? else {
                        return Ok(());
                    };
                    reading = first;
                }
                Move::Pass
                    if reading.top < self.first_new && self.frames.get(reading.top).is_plain() =>
                {
                    pops += 1;
                    if pops == POPS_BEFORE_SHORTCUT {
                        reading.top = self.shortcut(reading.top, look.kind);
                        continue;
                    }
                    let edge = self.frames.get(reading.top).first_edge();
                    (reading.state, reading.top) = (edge.state, edge.below);
                }
                Move::Pass => return self.pop(reading),
                Move::Return => return self.note_return(reading),
                Move::Accept => return self.arrive(Reading { state: 0, ..reading }),
            }
        }
    }

    /// Makes a reading for each way of a choice that passes its tests. Gives the first of those, and
    /// leaves the others pending.
    #[inline(always)]
    fn split(
        &mut self,
        mut reading: Reading,
        choice: Choice,
        pushed: Option<Edge>,
        look: &mut Look,
    ) -> Result<Option<Reading>, TooComplex> {
        let (ways, ceiling) = (self.choices.ways_of(choice), reading.ceiling);
        if let Some(edge) = pushed {
            let key = Key::PushedForChoice.with(choice, ceiling, FrameId::BOTTOM);
            let Some(top) = self.enter(key, edge)? else { return Ok(None) };
            reading.top = top;
        } else if ways.len() > 1
            && !self.is_best(Key::AtChoice.with(choice, ceiling, reading.top), reading)?
        {
            return Ok(None);
        }
        self.budget.spend(ways.len() * STEPS_PER_WAY)?;
        if self.choices.is_forced(choice) {
            return Ok(Some(Reading { state: self.choices.way(ways.start).next, ..reading }));
        }
        let mut first = None;
        for index in ways.rev() {
            let way = self.choices.way(index);
            if look.allows(self.choices, way, ceiling) {
                let history = self.histories.took(reading.history, index);
                let (state, ceiling) = (way.next, way.ceiling.after(ceiling));
                if let Some(later) = first.replace(Reading { state, ceiling, history, ..reading }) {
                    self.pending.push(later);
                }
            }
        }
        Ok(first)
    }

    /// Pops a frame that is new or shared, and leaves the token to the states below it.
    #[inline]
    fn pop(&mut self, reading: Reading) -> Result<(), TooComplex> {
        if !self.is_best(Key::Popped.with(0, reading.ceiling, reading.top), reading)? {
            return Ok(());
        }
        if reading.top >= self.first_new {
            self.exits.push(reading);
        }
        self.pop_edges(reading)
    }

    /// Adds a pending reading for each edge of a reading's top frame.
    #[inline]
    fn pop_edges(&mut self, reading: Reading) -> Result<(), TooComplex> {
        let (entry, first) = (self.frames.get(reading.top).entry, self.pending.len());
        for edge in self.frames.edges(reading.top) {
            self.pending.push(popped(&mut self.histories, reading, entry, edge));
        }
        // The first edge is most often the best, and its reading should go first.
        self.pending[first..].reverse();
        self.budget.spend((self.pending.len() - first) * STEPS_PER_WAY)
    }

    /// The first frame from `id` down that is not plain, or whose state does not pass a token on.
    ///
    /// In `list = "x" list | ()`, a reading that ends the list pops a frame for each `x` so far. If
    /// each `x` is a choice, doing that every time would take quadratic time.
    #[cold]
    #[inline]
    fn shortcut(&mut self, mut id: FrameId, kind: Kind) -> FrameId {
        self.shortcuts.forget_from(self.frames.summarised(Summary::Shortcuts));
        let key = |id: FrameId| [id.index(), kind.into(), 0];
        let mut passed = Vec::new();
        while let frame = self.frames.get(id)
            && frame.is_plain()
            && self.table.step(frame.first_edge().state, kind).passes()
        {
            if let Some(known) = self.shortcuts.get(key(id)) {
                id = FrameId(known as u32);
                break;
            }
            passed.push(id);
            id = frame.first_edge().below;
        }
        for passed in passed.into_iter().step_by(POPS_BEFORE_SHORTCUT) {
            self.shortcuts.insert(key(passed), id.index());
        }
        id
    }
}
