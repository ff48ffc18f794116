//! What a step means to a parser with one stack.
//!
//! A step is a run and then a move. [`take_step`] does both, and [`make_move`] only the move. Each
//! loop over the table brings its own [`StateStack`], and sees only the [`Outcome`] of a step:
//!
//! | Loop | Stack | Runs |
//! |---|---|---|
//! | the parser, in `driver.rs` | an array | calls the generated code |
//! | the recogniser, in `recovery/recogniser.rs` | frames that many stacks share | ignores them |
//! | the replay, in `tree/replay.rs` | a `Vec` | builds the tree |
//!
//! `recovery/sets.rs` also makes moves, to find out what a state would do with a token. A grammar
//! with choices has its own loop in `lookahead/`, which can also follow several stacks at once.
//!
//! One token can take several steps. Say that state 4 stands for an optional part, and that state 7
//! waits below it for a `)`:
//!
//! ```text
//! stack   state   token   move      outcome
//! 2 7     4       )       Pass      Passed, so the loop takes another step
//! 2       7       )       Goto(8)   Consumed
//! 2       8
//! ```

use alloc::vec::Vec;

use ll1_format::{Move, Run, State, Step};

use crate::error::Error;

/// The states that wait for the current state to end.
pub(crate) trait StateStack {
    /// Pushes a state to come back to, in which `open_rules` rules are open.
    fn push_frame(&mut self, state: State, open_rules: u8);

    /// Pops the state to come back to, now that the state `finished` has ended.
    fn pop_frame(&mut self, finished: State) -> State;
}

/// What became of the token in one step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// The parser needs the next token.
    Consumed,
    /// A state was pushed. The token needs another step, and will be consumed.
    Called,
    /// A state was popped. The token needs another step, and may yet be refused.
    Passed,
    /// The token is the end of input, and the parse is complete.
    Accepted,
    /// The token cannot come here, or the step is a choice that the caller must make. The state and
    /// the stack are unchanged.
    Refused,
}

/// Performs the run of a step, and then makes its move. `step` is from the row of `state`.
#[inline(always)]
pub(crate) fn take_step(
    step: Step,
    stack: &mut impl StateStack,
    state: &mut State,
    perform: impl FnOnce(Run) -> Result<(), Error>,
) -> Result<Outcome, Error> {
    perform(step.run())?;
    Ok(make_move(step, stack, state))
}

/// Makes the move of a step, and ignores its run.
#[inline(always)]
pub(crate) fn make_move(step: Step, stack: &mut impl StateStack, state: &mut State) -> Outcome {
    let unless_consumed = match step.then() {
        Move::Goto(next) => {
            *state = next;
            return Outcome::Consumed;
        }
        Move::Return | Move::Pass => {
            *state = stack.pop_frame(*state);
            Outcome::Passed
        }
        Move::Push { next, pushed } | Move::Call { next, pushed } => {
            stack.push_frame(pushed, step.open_rules());
            *state = next;
            Outcome::Called
        }
        Move::Accept => return Outcome::Accepted,
        Move::Refuse | Move::Choose { .. } => return Outcome::Refused,
    };
    if step.consumes() { Outcome::Consumed } else { unless_consumed }
}

/// The simplest stack. A state that ends with nothing below it stays the current state.
impl StateStack for Vec<State> {
    fn push_frame(&mut self, state: State, _open_rules: u8) {
        self.push(state);
    }

    fn pop_frame(&mut self, finished: State) -> State {
        self.pop().unwrap_or(finished)
    }
}
