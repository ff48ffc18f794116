//! What a step means. Every loop that runs the parse table does so through [`take_step`].
//!
//! The loops differ in how they keep their stack and in what they do with runs, and they say that
//! by implementing [`Stepper`]:
//!
//! | Loop | Stack | Runs |
//! |---|---|---|
//! | the parser, in `driver.rs` | an array, with a limit on depth | performs them |
//! | recovery's recogniser | frames that many stacks share | ignores them |
//! | the replay, in `tree/replay.rs` | a `Vec` | builds the tree |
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
use core::convert::Infallible;

use ll1_format::{Kind, Move, Run, State, Table};

/// The stack that steps move, and the performer of their runs.
pub(crate) trait Stepper {
    /// Why a run or a push can fail.
    type Error;

    /// Performs a step's run, which comes before its move.
    #[inline(always)]
    fn perform(&mut self, _run: Run) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Pushes a state to come back to, in which `open_rules` rules are open.
    fn push(&mut self, state: State, open_rules: u8) -> Result<(), Self::Error>;

    /// Pops the state to come back to, now that the state `finished` has ended.
    fn pop(&mut self, finished: State) -> State;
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
    /// The token cannot come here. The state and the stack are unchanged.
    Refused,
}

/// Takes the step of `state` on a token of this kind.
#[inline(always)]
pub(crate) fn take_step<S: Stepper>(
    table: &Table,
    stepper: &mut S,
    state: &mut State,
    kind: Kind,
) -> Result<Outcome, S::Error> {
    let step = table.step(*state, kind);
    stepper.perform(step.run())?;
    let unless_consumed = match step.then() {
        Move::Goto(next) => {
            *state = next;
            return Ok(Outcome::Consumed);
        }
        Move::Return | Move::Pass => {
            *state = stepper.pop(*state);
            Outcome::Passed
        }
        Move::Push { next, pushed } | Move::Call { next, pushed } => {
            stepper.push(pushed, step.open_rules())?;
            *state = next;
            Outcome::Called
        }
        Move::Accept => return Ok(Outcome::Accepted),
        Move::Refuse => return Ok(Outcome::Refused),
    };
    Ok(if step.consumes() { Outcome::Consumed } else { unless_consumed })
}

/// The simplest stack. A state that ends with nothing below it stays the current state.
impl Stepper for Vec<State> {
    type Error = Infallible;

    fn push(&mut self, state: State, _open_rules: u8) -> Result<(), Infallible> {
        Vec::push(self, state);
        Ok(())
    }

    fn pop(&mut self, finished: State) -> State {
        Vec::pop(self).unwrap_or(finished)
    }
}
