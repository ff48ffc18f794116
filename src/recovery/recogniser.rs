//! Runs the table without doing any work, on stacks that share their frames.
//!
//! So a moment of the parse is two numbers, and any number of repairs can be tried from it. What
//! depends on a whole stack is kept with its top frame, and is worked out once.

use alloc::vec;
use alloc::vec::Vec;

use super::Move;
use crate::engine::{END, Kind, State, Table, TokenSet};
use crate::memo::{Memo, SetNumbers};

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
struct FrameId(usize);

/// Lies below every stack.
const BOTTOM: FrameId = FrameId(0);

/// A set of tokens that the recogniser has met.
#[derive(Clone, Copy)]
pub(super) struct SetId(u32);

impl SetId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

const NO_TOKENS: SetId = SetId(0);

/// The sets that are kept for a stack.
#[derive(Clone, Copy)]
enum Property {
    /// The tokens that it would consume next.
    Expected,
    /// Those that it would consume at some point of the shortest way to finish it.
    Anchors,
}

struct Frame {
    state: State,
    depth: u32,
    below: FrameId,
    /// A hash of the states from here down.
    fingerprint: u64,
    sets: [Option<SetId>; 2],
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
    table: &'a Table,
    escapes: &'a [Kind],
    frames: Vec<Frame>,
    sets: Vec<TokenSet>,
    set_numbers: SetNumbers,
    /// For some frames and tokens, the first frame from there down that does not let it pass.
    landings: Memo,
    /// The set of a stack, by its top state and the set of the rest.
    stacked: Memo,
}

impl<'a> Recogniser<'a> {
    pub(super) fn new(table: &'a Table, escapes: &'a [Kind]) -> Self {
        let sets = [Some(NO_TOKENS); 2];
        let frames = vec![Frame { state: 0, depth: 0, below: BOTTOM, fingerprint: 0, sets }];
        Self {
            table,
            escapes,
            frames,
            sets: vec![TokenSet::default()],
            set_numbers: SetNumbers::default(),
            landings: Memo::default(),
            stacked: Memo::default(),
        }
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
            let step = self.table.step(config.state, kind);
            if step.stops() {
                return if step.consumes() { Fed::Accepted } else { Fed::Refused };
            }
            if step.pops() {
                (config, pops) = (self.popped(config), pops + 1);
            } else if step.pushes() {
                config = Config {
                    state: step.next(),
                    top: self.push(config.top, step.pushed(), step.weight()),
                };
            } else {
                config.state = step.next();
            }
            if step.consumes() {
                return Fed::Taken(config);
            }
            if step.pops() && pops == BLIND_POPS {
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
        let key = |frame: FrameId| [frame.0, kind.into(), 0];
        let mut passed = Vec::new();
        while self.table.step(self.frames[frame.0].state, kind).passes() {
            if let Some(known) = self.landings.get(key(frame)) {
                frame = FrameId(known);
                break;
            }
            passed.push(frame);
            frame = self.frames[frame.0].below;
        }
        for passed in passed.into_iter().step_by(BLIND_POPS) {
            self.landings.insert(key(passed), frame.0);
        }
        frame
    }

    fn popped(&self, config: Config) -> Config {
        let frame = &self.frames[config.top.0];
        Config { state: frame.state, top: frame.below }
    }

    fn push(&mut self, below: FrameId, state: State, weight: u32) -> FrameId {
        let depth = self.frames[below.0].depth.saturating_add(weight);
        let fingerprint = self.fingerprint(Config { state, top: below });
        self.frames.push(Frame { state, depth, below, fingerprint, sets: [None; 2] });
        FrameId(self.frames.len() - 1)
    }

    /// Gives a function that frees the frames pushed from now on, for use after trials.
    pub(super) fn mark(&self) -> impl FnOnce(&mut Self) + use<'a> {
        let len = self.frames.len();
        move |this| this.frames.truncate(len)
    }

    pub(super) fn depth(&self, config: Config) -> u32 {
        self.frames[config.top.0].depth
    }

    /// Equal for equal stacks. A collision only costs one candidate repair.
    pub(super) fn fingerprint(&self, config: Config) -> u64 {
        let below = self.frames[config.top.0].fingerprint;
        (below.rotate_left(23) ^ (u64::from(config.state) + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    /// The first move of the shortest way to finish the parse, if that is known and short.
    pub(super) fn escape(&mut self, config: Config) -> Option<(Move, Config)> {
        match self.escapes[usize::from(config.state)] {
            END => self
                .table
                .step(config.state, END)
                .passes()
                .then(|| (Move::Leave, self.popped(config))),
            kind => match self.feed(config, kind) {
                Fed::Taken(config) => Some((Move::Suppose(kind), config)),
                Fed::Accepted | Fed::Refused => None,
            },
        }
    }

    pub(super) fn expected(&mut self, config: Config) -> &TokenSet {
        self.context(config).1
    }

    pub(super) fn context(&mut self, config: Config) -> (SetId, &TokenSet) {
        let id = self.set_of(config, Property::Expected);
        (id, &self.sets[id.index()])
    }

    pub(super) fn is_anchor(&mut self, config: Config, kind: Kind) -> bool {
        let id = self.set_of(config, Property::Anchors);
        self.sets[id.index()].contains(kind)
    }

    fn set_of(&mut self, config: Config, property: Property) -> SetId {
        let (mut unknown, mut frame) = (Vec::new(), config.top);
        let mut set = loop {
            match self.frames[frame.0].sets[property as usize] {
                Some(set) => break set,
                None => unknown.push(frame),
            }
            frame = self.frames[frame.0].below;
        };
        for frame in unknown.into_iter().rev() {
            set = self.stacked(property, self.frames[frame.0].state, set);
            self.frames[frame.0].sets[property as usize] = Some(set);
        }
        self.stacked(property, config.state, set)
    }

    fn stacked(&mut self, property: Property, state: State, below: SetId) -> SetId {
        let key = [property as usize, state.into(), below.index()];
        if let Some(known) = self.stacked.get(key) {
            return SetId(known as u32);
        }
        let (table, mut set) = (self.table, TokenSet::default());
        let inherited = self.sets[below.index()].iter();
        let taken =
            |state| (0..table.invalid()).filter(move |&kind| table.step(state, kind).takes());
        match property {
            Property::Expected => {
                set.extend(
                    taken(state).chain(inherited.filter(|&it| table.step(state, it).passes())),
                );
            }
            Property::Anchors => {
                set.extend(self.escape_route(state).iter().flat_map(taken).chain(inherited));
            }
        }
        let index = self.set_numbers.of(set.words().iter().copied());
        self.sets.resize(self.sets.len().max(index + 1), TokenSet::default());
        self.sets[index] = set;
        self.stacked.insert(key, index);
        SetId(index as u32)
    }

    /// The states in which the parser waits for a token on the shortest way to finish `state`.
    fn escape_route(&self, state: State) -> TokenSet {
        let (mut route, mut work) = (TokenSet::default(), vec![state]);
        while let Some(state) = work.pop() {
            let kind = self.escapes[usize::from(state)];
            let is_new = !route.contains(state);
            route.insert(state);
            let mut step = (is_new && kind != END).then(|| self.table.step(state, kind));
            while let Some(taken) = step {
                if taken.pushes() {
                    work.push(taken.pushed());
                }
                if taken.consumes() && !taken.pops() {
                    work.push(taken.next());
                }
                step = (!taken.consumes()).then(|| self.table.step(taken.next(), kind));
            }
        }
        route
    }
}
