//! Makes one choice: by its tests if those leave one way, and otherwise by reading ahead.
//!
//! Reading ahead normally goes on until one reading is left. That also makes all the choices on the
//! way, and their ways wait in a list until the parser comes to them.
//!
//! It stops sooner before a token that has a `#[when]`, if all readings agree on the first choice.
//! The parser then performs what they agree on, so that the `#[when]` sees those actions:
//!
//! ```text
//! tokens     typedef t ;   a   b
//! choice 1   └─────────────┘            open until the `a`
//! choice 2                 └────…       open from the `a` on
//! ```
//!
//! A `#[when]` on `b` must know of `t`. So look-ahead ends before `b`, and starts again at `a`.

use alloc::vec::Vec;

use ll1_format::choices::{Ceiling, Choice, Choices, Rank};
use ll1_format::{State, Step, Table};

use super::frames::{FrameId, Summary};
use super::graph::{Graph, Look, Reading};
use super::history::History;
use crate::engine::StateStack;

/// The tokens from that of the choice on, which has the index 0.
pub(super) trait Upcoming {
    /// Reads the token with this index, unless that is done already. The indexes come in order.
    /// Returns whether look-ahead should stop before it, as soon as the first choice is made.
    fn read(&mut self, index: usize, graph: &mut Graph, readings: &[Reading]) -> bool;

    /// Lends a token that has been read.
    fn with_look<T>(&mut self, index: usize, read: impl FnOnce(&mut Look) -> T) -> T;
}

/// Why no way could be chosen. Each has the index of the token at fault.
pub(super) enum Failure {
    Refused(usize),
    TooComplex(usize),
}

pub(super) struct Chooser<'a> {
    pub(super) graph: Graph<'a>,
    /// The ceiling of the parser itself, which it lifts after each token.
    pub(super) ceiling: Rank,
    /// The ways of the next choices, last first.
    pub(super) decided: Vec<u32>,
    /// After a failure, the readings before the token at fault.
    pub(super) readings: Vec<Reading>,
    /// How many tokens the latest look-ahead went over.
    pub(super) tokens_read: usize,
    /// For each forked frame, what the histories of all the paths below it start with.
    common_below: Vec<Option<History>>,
}

impl<'a> Chooser<'a> {
    #[inline]
    pub(super) fn new(table: &'a Table<'a>, choices: &'a Choices<'a>) -> Self {
        let (decided, readings, tokens_read, common_below) = Default::default();
        let (graph, ceiling) = (Graph::new(table, choices), Ceiling::LIFTED);
        Self { graph, ceiling, decided, readings, tokens_read, common_below }
    }

    /// Makes the move of a `step` of `state` that is a choice or a refusal. Returns the state to go to.
    #[inline(always)]
    pub(super) fn choose(
        &mut self,
        state: State,
        step: Step,
        tokens: &mut impl Upcoming,
    ) -> Result<State, Failure> {
        let (choice, pushed) = step.choice().ok_or(Failure::Refused(0))?;
        let choices = self.graph.choices;
        let index = match choices.is_forced(choice) {
            true => choices.ways_of(choice).start,
            false => self.decided.pop().map_or_else(|| self.decide(state, choice, tokens), Ok)?,
        };
        if let Some(pushed) = pushed {
            self.graph.frames.push_frame(pushed, step.open_rules());
        }
        let way = choices.way(index);
        self.ceiling = way.ceiling.after(self.ceiling);
        Ok(way.next)
    }

    #[inline(never)]
    fn decide(
        &mut self,
        state: State,
        choice: Choice,
        tokens: &mut impl Upcoming,
    ) -> Result<u32, Failure> {
        let (choices, ceiling) = (self.graph.choices, self.ceiling);
        let open_ways = tokens.with_look(0, |look| {
            let ways = choices.ways_of(choice);
            let mut open = ways.filter(|&index| look.allows(choices, choices.way(index), ceiling));
            (open.next(), open.next())
        });
        if let (only, None) = open_ways {
            return only.ok_or(Failure::Refused(0));
        }
        let (mark, base) = (self.graph.mark(), self.graph.frames.newest());
        let outcome = self.read_ahead(Reading { ceiling, ..Reading::new(state, base) }, tokens);
        // An error at a later token needs the readings, and ends the parse.
        if matches!(outcome, Ok(()) | Err(Failure::Refused(0))) {
            self.graph.rewind(mark);
        }
        outcome?;
        self.decided.pop().ok_or(Failure::Refused(0))
    }

    /// Fills `decided` with the ways of at least one choice.
    #[inline(always)]
    fn read_ahead(&mut self, first: Reading, tokens: &mut impl Upcoming) -> Result<(), Failure> {
        self.readings.clear();
        self.readings.push(first);
        for index in 0.. {
            self.tokens_read = index;
            if index > 0 && tokens.read(index, &mut self.graph, &self.readings) {
                let common = self.common_history(first.top);
                if common != History::EMPTY {
                    self.graph.histories.write(common, &mut self.decided);
                    break;
                }
            }
            tokens.with_look(index, |look| self.advance(look, index))?;
            if let [only] = self.readings[..]
                && !self.graph.frames.get(only.top).is_forked
            {
                self.graph.write_ways(only, first.top, &mut self.decided);
                self.tokens_read = index + 1;
                break;
            }
        }
        Ok(())
    }

    /// Moves the readings past the token with this index. If that fails, they stay as they were.
    #[inline(always)]
    fn advance(&mut self, look: &mut Look, index: usize) -> Result<(), Failure> {
        let outcome = if let [mut only] = self.readings[..] {
            if self.graph.advance_alone(&mut only, look.kind) {
                self.readings[0] = only;
                return Ok(());
            }
            self.graph.advance(&[only], look)
        } else {
            self.graph.advance(&self.readings, look)
        };
        outcome.map_err(|_| Failure::TooComplex(index))?;
        if self.graph.next.is_empty() {
            return Err(Failure::Refused(index));
        }
        core::mem::swap(&mut self.readings, &mut self.graph.next);
        Ok(())
    }

    /// What the histories of all readings start with. The frames up to `base` have one path.
    #[inline]
    fn common_history(&mut self, base: FrameId) -> History {
        let Graph { frames, histories, .. } = &mut self.graph;
        let known = frames.summarised(Summary::CommonHistory).max(base.index() + 1);
        // The list starts above `base`, so that a deep stack does not make each look-ahead slow.
        let place = |id: FrameId| id.index().wrapping_sub(base.index() + 1);
        let below = &mut self.common_below;
        below.truncate(known - base.index() - 1);
        below.resize(frames.len().0 - base.index() - 1, None);
        let join = |first: Option<History>, second: Option<History>| match (first, second) {
            (Some(first), Some(second)) => Some(histories.common(first, second)),
            _ => first.or(second),
        };
        frames.summarise(known, |id, edge| {
            let frame = frames.get(id);
            let own = (!frame.is_plain()).then(|| histories.common(frame.entry, edge.history));
            let before = below[place(id)];
            below[place(id)] =
                join(join(before, own), below.get(place(edge.below)).copied().flatten());
            below[place(id)] != before
        });
        let parts = self.readings.iter().flat_map(|reading| {
            [Some(reading.history), below.get(place(reading.top)).copied().flatten()]
        });
        parts.fold(None, join).unwrap_or(History::EMPTY)
    }
}
