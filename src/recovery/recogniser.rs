//! The parser without its runs: it only says whether tokens fit.
//!
//! Its stacks share their frames. Each frame points to the one below it, and a pop only moves the
//! pointer to the top. Here one trial has pushed frame 3, and another has popped frame 2 and pushed
//! frame 4. The stack at the error, whose top is frame 2, is still there for the next trial:
//!
//! ```text
//! bottom ← 1 ← 2 ← 3
//!            ↖ 4
//! ```
//!
//! So a whole stack is two numbers, a [`Config`], and going back to one costs nothing. What depends
//! on a whole stack, such as its expected tokens, is kept with its top frame.

use alloc::vec;
use alloc::vec::Vec;

use ll1_format::{Entry, Kind, State, Table, Wording};

use super::recognise::{Expected, Fed, Purpose, Recognise};
use super::sets::{Property, SetId, Sets};
use super::stream::{HasChoices, Stream, TokenId};
use crate::engine::{Outcome, StateStack, make_move};
use crate::memo::Memo;
use crate::token::TokenSet;

/// After this many pops for one token, it pays to ask whether the token is expected at all.
const UNCHECKED_POPS: usize = 16;

/// A trial gives up on a token that pops more than this. The real parse remembers where a long
/// series of pops ends, but a trial cannot, because its frames are freed afterwards. Without this
/// limit, trials could pop the same deep stack again at every error.
const TRIAL_POPS: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq)]
struct FrameId(u32);

impl FrameId {
    fn new(index: usize) -> Self {
        Self(u32::try_from(index).expect("a bug in ll1: recovery has too many frames"))
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// Lies below every stack.
const BOTTOM: FrameId = FrameId(0);

struct Frame {
    state: State,
    /// The rules that are open in this frame and all below it.
    depth: u32,
    below: FrameId,
    /// A hash of the states from here down.
    fingerprint: u32,
    /// The sets of the stack from here down, by [`Property`], once they are known.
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

impl StateStack for SharedStack<'_> {
    #[inline(always)]
    fn push_frame(&mut self, state: State, open_rules: u8) {
        let (below, frame) = (*self.top, &self.frames[self.top.index()]);
        let depth = frame.depth.saturating_add(open_rules.into());
        let fingerprint = frame.fingerprint_under(state);
        *self.top = FrameId::new(self.frames.len());
        self.frames.push(Frame { state, depth, below, fingerprint, sets: [None; Property::COUNT] });
    }

    fn pop_frame(&mut self, _finished: State) -> State {
        let frame = &self.frames[self.top.index()];
        *self.top = frame.below;
        frame.state
    }
}

/// A configuration of the parser: its current state and its stack.
#[derive(Clone, Copy)]
pub(super) struct Config {
    pub(super) state: State,
    top: FrameId,
}

pub(super) struct Recogniser<'a> {
    table: &'a Table<'a>,
    /// The frames of all stacks. Those that trials push are cut off again.
    frames: Vec<Frame>,
    pub(super) sets: Sets<'a>,
    /// For some frames and tokens, the first frame from there down that does not pass the token on.
    shortcuts: Memo,
}

impl<'a> Recogniser<'a> {
    /// A recogniser, and its configuration before the first token.
    pub(super) fn start(entry: &'a Entry, wording: &'a Wording) -> (Self, Config) {
        let sets = [Some(SetId::EMPTY); Property::COUNT];
        let frames = vec![Frame { state: 0, depth: 0, below: BOTTOM, fingerprint: 0, sets }];
        let this = Self {
            table: entry.table,
            frames,
            sets: Sets::new(entry, wording),
            shortcuts: Memo::default(),
        };
        (this, Config { state: entry.start, top: BOTTOM })
    }

    /// Takes one step.
    #[inline(always)]
    pub(super) fn step(&mut self, Config { state, top }: &mut Config, kind: Kind) -> Outcome {
        let mut stack = SharedStack { frames: &mut self.frames, top };
        make_move(self.table.step(*state, kind), &mut stack, state)
    }

    /// Takes all the steps for one token.
    pub(super) fn feed(&mut self, mut config: Config, kind: Kind, purpose: Purpose) -> Fed<Config> {
        let mut pops = 0;
        loop {
            match self.step(&mut config, kind) {
                Outcome::Consumed => return Fed::Taken(config),
                Outcome::Accepted => return Fed::Accepted,
                Outcome::Refused => return Fed::Refused,
                Outcome::Called => continue,
                Outcome::Passed => pops += 1,
            }
            if pops == UNCHECKED_POPS {
                if !self.expected(config).contains(kind) {
                    return Fed::Refused;
                }
                if purpose == Purpose::Parse && self.table.step(config.state, kind).passes() {
                    config.top = self.first_taker(config.top, kind);
                }
            } else if pops > TRIAL_POPS {
                return Fed::Refused;
            }
        }
    }

    /// The first frame from `frame` down that does not pass an expected token on. A repair may
    /// bring back the frames that the token popped, so the answer is remembered.
    fn first_taker(&mut self, mut frame: FrameId, kind: Kind) -> FrameId {
        let key = |frame: FrameId| [frame.index(), kind.into(), 0];
        let mut passed = Vec::new();
        while self.table.step(self.frames[frame.index()].state, kind).passes() {
            if let Some(known) = self.shortcuts.get(key(frame)) {
                frame = FrameId::new(known);
                break;
            }
            passed.push(frame);
            frame = self.frames[frame.index()].below;
        }
        for passed in passed.into_iter().step_by(UNCHECKED_POPS) {
            self.shortcuts.insert(key(passed), frame.index());
        }
        frame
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

impl HasChoices for Recogniser<'_> {
    const HAS_CHOICES: bool = false;
}

impl Recognise for Recogniser<'_> {
    type Config = Config;
    type Mark = usize;

    #[inline(always)]
    fn feed_token(
        &mut self,
        config: Config,
        stream: &Stream,
        id: TokenId,
        purpose: Purpose,
    ) -> Fed<Config> {
        self.feed(config, stream.token(id).kind, purpose)
    }

    #[inline(always)]
    fn feed_missing(&mut self, config: Config, kind: Kind, purpose: Purpose) -> Fed<Config> {
        self.feed(config, kind, purpose)
    }

    fn lexer_set(&mut self, config: Config) -> (usize, &[u64]) {
        let (id, set) = self.set(config, Property::Expected);
        (id.index(), set.blocks())
    }

    fn candidates(&mut self, config: Config) -> &TokenSet {
        self.set(config, Property::Distinct).1
    }

    fn expected_for(&mut self, config: Config, _: &Stream, _: TokenId) -> Expected<'_> {
        let tokens = self.set(config, Property::Expected).0;
        let rules = self.set(config, Property::NamedRules).0;
        let numbers = [tokens.index(), rules.index()];
        Expected { tokens: self.sets.get(tokens), rules: self.sets.get(rules), numbers }
    }

    fn depth(&self, config: Config) -> u32 {
        self.frames[config.top.index()].depth
    }

    fn fingerprint(&self, config: Config) -> u32 {
        self.frames[config.top.index()].fingerprint_under(config.state)
    }

    fn mark(&self) -> usize {
        self.frames.len()
    }

    fn rewind(&mut self, frames: usize) {
        self.frames.truncate(frames);
    }
}
