//! Moves a set of readings past one token.
//!
//! Each reading takes the steps of the table, and splits at a choice. A hash table finds the
//! readings that have met:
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

use ll1_format::choices::{Ceiling, Choice, Choices, Gaps, NO_WHEN, Rank, Way, When};
use ll1_format::{Kind, Move, State, Step, Table};

use super::budget::{Budget, STEPS_PER_WAY, TooComplex};
use super::equal_stacks::{self, Path};
use super::frames::{Edge, FrameId, Frames, Summary};
use super::history::{Histories, History};
use super::seen::Seen;
use crate::memo::Memo;

/// After a token has popped this many frames in a row, it looks for a shortcut past the others.
const POPS_BEFORE_SHORTCUT: usize = 16;

/// Looking for equal stacks takes time, so it starts only where more readings than this are live.
const FEW_READINGS: usize = 4;

/// An edge is compared with this many others of its frame that have the same state.
const MAX_RIVALS: usize = 4;

/// Frames and events have 32-bit numbers.
const MAX_RECORDS: usize = 1 << 30;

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
    fn edge(self, pushed: State, step: Step) -> Edge {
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

/// What a key of the hash table stands for. Beside it stand a number, a ceiling and a frame.
#[derive(Clone, Copy)]
enum Key {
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
    fn with(self, number: u16, ceiling: Rank, frame: FrameId) -> u64 {
        let low = (self as u32) << 24 | u32::from(ceiling) << 16 | u32::from(number);
        u64::from(frame.0) << 32 | u64::from(low)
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
    shortcuts: Memo,
    /// The rest is about the current token. This is the first frame that it pushed.
    first_new: FrameId,
    seen: Seen,
    /// The readings that still have steps to take.
    pending: Vec<Reading>,
    /// The readings that have popped a new frame. That frame may yet get more edges.
    exits: Vec<Reading>,
    returning: Vec<Reading>,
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
        // Most readings that end do so at their first step. If only one is left, it meets no other.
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

    /// Of the readings in `next` with the same state and equal stacks, keeps the first.
    #[cold]
    #[inline]
    fn drop_equal_readings(&mut self) -> Result<(), TooComplex> {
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

    /// Pushes the frame that `key` names, and returns it. If another reading has pushed it already,
    /// that frame gets the edge instead, and there is nothing more for this reading to do.
    #[inline(always)]
    fn enter(&mut self, key: u64, edge: Edge) -> Result<Option<FrameId>, TooComplex> {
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

    /// Whether no better reading has done what `key` names.
    #[inline]
    fn is_best(&mut self, key: u64, reading: Reading) -> Result<bool, TooComplex> {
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
    fn arrive(&mut self, reading: Reading) -> Result<(), TooComplex> {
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
    fn note_return(&mut self, reading: Reading) -> Result<(), TooComplex> {
        let key = Key::Returning.with(0, 0, reading.top);
        let Self { seen, histories, budget, returning, .. } = self;
        keep_best(returning, reading, key, seen, histories, budget)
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

/// What `reading` becomes below one edge of its top frame, whose readings all start with `entry`.
#[inline(always)]
fn popped(histories: &mut Histories, reading: Reading, entry: History, edge: Edge) -> Reading {
    let history = histories.borrowing(edge.history, entry, reading.history);
    Reading { state: edge.state, top: edge.below, history, ..reading }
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
