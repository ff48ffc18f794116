//! Runs the table without doing any work, on stacks that share their frames.
//!
//! So a moment of the parse is two numbers, and any number of repairs can be tried from it. What
//! depends on a whole stack is kept with its top frame, and is worked out once.

use alloc::vec;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::Move;
use super::sets::{Property, SetId, Sets};
use crate::engine::{END, Kind, Outcome, State, Stepper, Table, TokenSet, take_step};
use crate::error::Vocabulary;
use crate::memo::Memo;

/// After this many pops for one token, it pays to ask whether the token is expected at all.
const BLIND_POPS: usize = 16;

/// A trial gives up on a token that pops more than this. Its frames do not last, so no way down
/// from them is remembered, and trials could pay for the same ones at every error.
const TRIAL_POPS: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Parse,
    Trial,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct FrameId(u32);

impl FrameId {
    fn new(index: usize) -> Self {
        Self(u32::try_from(index).expect("memory runs out before ids do"))
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// Lies below every stack.
const BOTTOM: FrameId = FrameId(0);

struct Frame {
    state: State,
    depth: u32,
    below: FrameId,
    /// A hash of the states from here down.
    fingerprint: u32,
    /// By property, once it is known.
    sets: [Option<SetId>; Property::COUNT],
}

impl Frame {
    /// The fingerprint of the stack that has `state` on top of this frame.
    fn fingerprint_under(&self, state: State) -> u32 {
        (self.fingerprint.rotate_left(13) ^ (u32::from(state) + 1)).wrapping_mul(0x9e37_79b9)
    }
}

/// One of the stacks that share `frames`. A pop leaves the frame in place for the others.
struct SharedStack<'a> {
    frames: &'a mut Vec<Frame>,
    top: &'a mut FrameId,
}

impl Stepper for SharedStack<'_> {
    type Error = Infallible;

    fn push(&mut self, state: State, open_rules: u8) -> Result<(), Infallible> {
        let (below, frame) = (*self.top, &self.frames[self.top.index()]);
        let depth = frame.depth.saturating_add(open_rules.into());
        let fingerprint = frame.fingerprint_under(state);
        *self.top = FrameId::new(self.frames.len());
        self.frames.push(Frame { state, depth, below, fingerprint, sets: [None; Property::COUNT] });
        Ok(())
    }

    fn pop(&mut self, _finished: State) -> State {
        let frame = &self.frames[self.top.index()];
        *self.top = frame.below;
        frame.state
    }
}

/// A moment of the parse.
#[derive(Clone, Copy)]
pub(super) struct Config {
    state: State,
    top: FrameId,
}

impl Config {
    pub(super) fn start(state: State) -> Self {
        Self { state, top: BOTTOM }
    }
}

pub(super) enum Fed {
    Taken(Config),
    Accepted,
    Refused,
}

pub(super) struct Recogniser<'a> {
    table: &'a Table<'a>,
    escapes: &'a [Kind],
    frames: Vec<Frame>,
    sets: Sets<'a>,
    /// For some frames and tokens, the first frame from there down that does not let it pass.
    landings: Memo,
}

impl<'a> Recogniser<'a> {
    pub(super) fn new(vocabulary: Vocabulary<'a>, escapes: &'a [Kind]) -> Self {
        let Vocabulary { table, wording, .. } = vocabulary;
        let sets = [Some(SetId::EMPTY); Property::COUNT];
        let frames = vec![Frame { state: 0, depth: 0, below: BOTTOM, fingerprint: 0, sets }];
        let sets = Sets::new(table, wording, escapes);
        Self { table, escapes, frames, sets, landings: Memo::default() }
    }

    pub(super) fn feed(&mut self, config: Config, kind: Kind) -> Fed {
        self.feed_for(config, kind, Purpose::Parse)
    }

    pub(super) fn try_feed(&mut self, config: Config, kind: Kind) -> Fed {
        self.feed_for(config, kind, Purpose::Trial)
    }

    fn feed_for(&mut self, mut config: Config, kind: Kind, purpose: Purpose) -> Fed {
        let mut pops = 0;
        loop {
            let mut stack = SharedStack { frames: &mut self.frames, top: &mut config.top };
            let Ok(outcome) = take_step(self.table, &mut stack, &mut config.state, kind);
            match outcome {
                Outcome::Consumed => return Fed::Taken(config),
                Outcome::Accepted => return Fed::Accepted,
                Outcome::Refused => return Fed::Refused,
                Outcome::Called => continue,
                Outcome::Passed => pops += 1,
            }
            if pops == BLIND_POPS {
                if !self.expected(config).contains(kind) {
                    return Fed::Refused;
                }
                if purpose == Purpose::Parse && self.table.step(config.state, kind).passes() {
                    config.top = self.landing(config.top, kind);
                }
            } else if pops > TRIAL_POPS {
                return Fed::Refused;
            }
        }
    }

    /// The first frame from `frame` down that does not let an expected token pass. A repair may
    /// bring back the frames that a token popped, so the way is remembered.
    fn landing(&mut self, mut frame: FrameId, kind: Kind) -> FrameId {
        let key = |frame: FrameId| [frame.index(), kind.into(), 0];
        let mut passed = Vec::new();
        while self.table.step(self.frames[frame.index()].state, kind).passes() {
            if let Some(known) = self.landings.get(key(frame)) {
                frame = FrameId::new(known);
                break;
            }
            passed.push(frame);
            frame = self.frames[frame.index()].below;
        }
        for passed in passed.into_iter().step_by(BLIND_POPS) {
            self.landings.insert(key(passed), frame.index());
        }
        frame
    }

    /// Gives a function that frees the frames pushed from now on, for use after trials.
    pub(super) fn mark(&self) -> impl FnOnce(&mut Self) + use<'a> {
        let len = self.frames.len();
        move |this| this.frames.truncate(len)
    }

    pub(super) fn depth(&self, config: Config) -> u32 {
        self.frames[config.top.index()].depth
    }

    /// Equal for equal stacks. A collision only costs one candidate repair.
    pub(super) fn fingerprint(&self, config: Config) -> u32 {
        self.frames[config.top.index()].fingerprint_under(config.state)
    }

    /// The first move of the shortest way to finish the parse, if that is known and short.
    pub(super) fn escape(&mut self, mut config: Config) -> Option<(Move, Config)> {
        match self.escapes[usize::from(config.state)] {
            END => {
                let mut stack = SharedStack { frames: &mut self.frames, top: &mut config.top };
                let outcome = take_step(self.table, &mut stack, &mut config.state, END);
                (outcome == Ok(Outcome::Passed)).then_some((Move::Leave, config))
            }
            kind => match self.feed(config, kind) {
                Fed::Taken(config) => Some((Move::Suppose(kind), config)),
                Fed::Accepted | Fed::Refused => None,
            },
        }
    }

    pub(super) fn expected(&mut self, config: Config) -> &TokenSet {
        self.set(config, Property::Expected).1
    }

    /// A property of a whole stack.
    pub(super) fn set(&mut self, config: Config, property: Property) -> (SetId, &TokenSet) {
        let (mut unknown, mut frame) = (Vec::new(), config.top);
        let mut set = loop {
            match self.frames[frame.index()].sets[property as usize] {
                Some(set) => break set,
                None => unknown.push(frame),
            }
            frame = self.frames[frame.index()].below;
        };
        for frame in unknown.into_iter().rev() {
            set = self.sets.stacked(property, self.frames[frame.index()].state, set);
            self.frames[frame.index()].sets[property as usize] = Some(set);
        }
        let id = self.sets.stacked(property, config.state, set);
        (id, self.sets.get(id))
    }
}
