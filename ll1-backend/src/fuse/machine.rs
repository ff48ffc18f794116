//! The fused parser: states that stand for stretches of the symbol stack, and steps between them.

use ll1_core::internal::IdVec;
use ll1_core::marked::{Marker, RuleId};
use ll1_core::{TerminalId, define_id};

/// Recovery supposes at most this many tokens to finish one state.
const MAX_ESCAPE_LEN: usize = 4096;

define_id! {
    /// A state of a [`Machine`].
    pub StateId
}
define_id! {
    /// A list of operations that some step performs.
    pub RunId
}

/// A part of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// The token is consumed here.
    Shift,
    /// A marker fires. It is never an `Exit`.
    Marker(Marker),
}

/// What a step does with the token and the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    /// Consumes the token.
    Goto(StateId),
    /// Consumes the token, and leaves a state to come back to.
    Push {
        /// The state to go to.
        next: StateId,
        /// The state to come back to.
        pushed: StateId,
    },
    /// The same, but leaves the token to `next`, whose step consumes it.
    Call {
        /// The state to go to.
        next: StateId,
        /// The state to come back to.
        pushed: StateId,
    },
    /// Consumes the token, and goes back.
    Return,
    /// Goes back, and leaves the token to that state.
    Pass,
    /// The whole input is parsed.
    Accept,
    /// The token cannot come here.
    Refuse,
}

/// All that happens to one state on one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    /// The work.
    pub run: RunId,
    /// The move, after the work.
    pub then: Move,
}

/// The steps of one state.
#[derive(Clone, Debug)]
pub struct Row {
    /// The steps for some terminals, in order.
    pub steps: Vec<(TerminalId, Step)>,
    /// The step for all others: a `Pass` or a `Refuse`.
    pub otherwise: Step,
    /// How many rules the state ends, and so are open while it waits.
    pub open_rules: usize,
    /// The outermost rules with a `#[name]` that can start in it.
    pub named_starts: Vec<RuleId>,
}

impl Row {
    /// The step for a terminal.
    pub fn step(&self, terminal: TerminalId) -> Step {
        let found = self.steps.binary_search_by_key(&terminal, |&(terminal, _)| terminal);
        found.map_or(self.otherwise, |index| self.steps[index].1)
    }
}

/// A fused parser.
#[derive(Clone, Debug)]
pub struct Machine {
    /// Each state.
    pub rows: IdVec<StateId, Row>,
    /// Each run.
    pub runs: IdVec<RunId, Vec<Operation>>,
    /// The first state for each start symbol.
    pub starts: Vec<StateId>,
}

impl Machine {
    /// For each state that cannot end at once, the token that starts the shortest way to its end,
    /// if there is a short one.
    pub fn escapes(&self) -> IdVec<StateId, Option<TerminalId>> {
        let can_end =
            |row: &Row| matches!(row.step(TerminalId::END).then, Move::Pass | Move::Accept);
        let mut lengths: IdVec<StateId, usize> =
            self.rows.iter().map(|row| if can_end(row) { 0 } else { MAX_ESCAPE_LEN }).collect();
        let mut escapes = IdVec::filled(None, self.rows.len());
        let mut changed = true;
        while std::mem::take(&mut changed) {
            // States are numbered as they are found, so most steps lead to a later one.
            for (state, row) in self.rows.entries().rev() {
                for &(terminal, step) in &row.steps {
                    let length = self.length(&lengths, step, terminal);
                    if length < lengths[state] {
                        (lengths[state], escapes[state], changed) = (length, Some(terminal), true);
                    }
                }
            }
        }
        escapes
    }

    fn length(
        &self,
        lengths: &IdVec<StateId, usize>,
        mut step: Step,
        terminal: TerminalId,
    ) -> usize {
        let mut waiting = 0;
        while let Move::Call { next, pushed } = step.then {
            (step, waiting) = (self.rows[next].step(terminal), waiting + lengths[pushed]);
        }
        waiting
            + match step.then {
                Move::Goto(next) => 1 + lengths[next],
                Move::Push { next, pushed } => 1 + lengths[next] + lengths[pushed],
                Move::Return => 1,
                _ => MAX_ESCAPE_LEN,
            }
    }
}
