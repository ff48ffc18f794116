//! One cell of the parse table, packed into 64 bits.
//!
//! This step performs run 3, consumes the token, pushes state 5, in which one rule is open, and
//! goes to state 2:
//!
//! ```text
//! 0x0002_0005_0003_01_03
//!   next │    run  │  flags: CONSUME | PUSH
//!        pushed    open rules
//! ```
//!
//! ```
//! use ll1_format::{Move, Step};
//!
//! let step = Step::new(3, Move::Push { next: 2, pushed: 5 }, |state| state, |_| 1);
//! assert_eq!(step.0, 0x0002_0005_0003_01_03);
//! assert_eq!((step.run(), step.then()), (3, Move::Push { next: 2, pushed: 5 }));
//! ```
//!
//! To add a kind of move, give it a variant and a flag here, and a meaning in the runtime's
//! `engine/step.rs`. The sets of expected tokens only ask [`Step::takes`] and [`Step::passes`].

use crate::program::Run;

/// The number of a state of the parser, which is a row of its [`Table`](crate::Table).
pub type State = u16;

/// The number of a [choice](crate::choices).
pub type Choice = u16;

/// What a step does with the token and the stack. `S` names a state.
///
/// A step pushes only if it consumes the token, or leads to a step that does. So a token that is
/// refused has only popped frames, and the runtime can still read those for the error message.
/// The exception is a choice, and a parser that has those keeps track of what it pops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move<S = State> {
    /// Consumes the token, and goes to a state.
    Goto(S),
    /// Consumes the token, pushes a state, and goes to another.
    Push {
        /// The state to go to.
        next: S,
        /// The state to come back to.
        pushed: S,
    },
    /// Pushes a state, and leaves the token to `next`, which is sure to consume it.
    Call {
        /// The state to go to.
        next: S,
        /// The state to come back to.
        pushed: S,
    },
    /// Consumes the token, and pops a state to go to.
    Return,
    /// Pops a state, and leaves the token to it.
    Pass,
    /// May push a state, and leaves the token to one way of a [choice](crate::choices).
    Choose {
        /// The number of the choice.
        choice: Choice,
        /// The state to come back to, unless the choice ends the current state.
        pushed: Option<S>,
    },
    /// The whole input is parsed.
    Accept,
    /// The token cannot come here.
    Refuse,
}

/// All that happens to one state on one token: a run, and then a move.
#[derive(Clone, Copy)]
pub struct Step(pub u64);

const CONSUME: u64 = 1;
const PUSH: u64 = 2;
const POP: u64 = 4;
const STOP: u64 = 8;
// These come with `STOP` alone, so a parser without choices never has to test for them.
const CHOOSE: u64 = 16;
const PUSH_FIRST: u64 = 32;

const OPEN_RULES_SHIFT: u32 = 8;
const RUN_SHIFT: u32 = 16;
const PUSHED_SHIFT: u32 = 32;
const NEXT_SHIFT: u32 = 48;

impl Step {
    /// Packs a step. `number` gives the number of a state, and `open_rules` how many rules are open
    /// in it. More than 255 count as 255.
    pub fn new<S: Copy>(
        run: Run,
        then: Move<S>,
        number: impl Fn(S) -> State,
        open_rules: impl Fn(S) -> usize,
    ) -> Self {
        let go_to = |next: S| u64::from(number(next)) << NEXT_SHIFT;
        let push = |pushed: S| {
            let open_rules = open_rules(pushed).min(u8::MAX.into()) as u64;
            open_rules << OPEN_RULES_SHIFT | u64::from(number(pushed)) << PUSHED_SHIFT
        };
        let then = match then {
            Move::Goto(next) => CONSUME | go_to(next),
            Move::Push { next, pushed } => CONSUME | PUSH | go_to(next) | push(pushed),
            Move::Call { next, pushed } => PUSH | go_to(next) | push(pushed),
            Move::Choose { choice, pushed } => {
                let pushed = pushed.map_or(0, |pushed| PUSH_FIRST | push(pushed));
                STOP | CHOOSE | u64::from(choice) << NEXT_SHIFT | pushed
            }
            Move::Return => CONSUME | POP,
            Move::Pass => POP,
            Move::Accept => CONSUME | STOP,
            Move::Refuse => STOP,
        };
        Self(u64::from(run) << RUN_SHIFT | then)
    }

    /// Unpacks the move. The most frequent moves are tested first.
    ///
    /// A choice comes out as [`Move::Refuse`], and [`choice`](Self::choice) tells the two apart.
    /// Unpacking it here would make the loop of every parser several percent slower.
    #[inline(always)]
    pub fn then(self) -> Move {
        let (next, pushed) = ((self.0 >> NEXT_SHIFT) as State, (self.0 >> PUSHED_SHIFT) as State);
        if self.0 as u8 == CONSUME as u8 {
            Move::Goto(next)
        } else if self.0 & POP != 0 {
            if self.consumes() { Move::Return } else { Move::Pass }
        } else if self.0 & PUSH != 0 {
            if self.consumes() { Move::Push { next, pushed } } else { Move::Call { next, pushed } }
        } else if self.consumes() {
            Move::Accept
        } else {
            Move::Refuse
        }
    }

    /// The fields of a [`Move::Choose`], if that is its move.
    #[inline(always)]
    pub fn choice(self) -> Option<(Choice, Option<State>)> {
        let pushed = (self.0 & PUSH_FIRST != 0).then_some((self.0 >> PUSHED_SHIFT) as State);
        self.chooses().then_some(((self.0 >> NEXT_SHIFT) as Choice, pushed))
    }

    /// The run, which is performed before the move.
    #[inline(always)]
    pub fn run(self) -> Run {
        (self.0 >> RUN_SHIFT) as Run
    }

    /// How many rules are open in the pushed state. `#![max_depth]` limits the sum of these.
    #[inline(always)]
    pub fn open_rules(self) -> u8 {
        (self.0 >> OPEN_RULES_SHIFT) as u8
    }

    /// Whether this very step consumes the token.
    #[inline(always)]
    pub fn consumes(self) -> bool {
        self.0 & CONSUME != 0
    }

    /// Whether the token is consumed, by this step or by the steps that it calls.
    #[inline]
    pub fn takes(self) -> bool {
        self.0 & (CONSUME | PUSH) != 0
    }

    /// Whether it is a choice, which counts as neither taking its token nor passing it on.
    #[inline(always)]
    pub fn chooses(self) -> bool {
        self.0 & CHOOSE != 0
    }

    /// Whether the token cannot come here.
    #[inline(always)]
    pub fn refuses(self) -> bool {
        self.0 as u8 == STOP as u8
    }

    /// Whether the token is left to the state below.
    #[inline]
    pub fn passes(self) -> bool {
        self.0 & (CONSUME | POP) == POP
    }

    /// The bits of the move alone. Two steps with equal moves leave the parser in the same place.
    #[inline]
    pub fn without_run(self) -> u64 {
        self.0 & !(u64::from(Run::MAX) << RUN_SHIFT)
    }
}
