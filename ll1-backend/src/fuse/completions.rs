//! Finds the shortest way to finish each state, so that recovery can close the rules that are open.
//!
//! With the grammar of the [parent module](super), the state `sum ")"` is finished soonest by `1 )`.
//! Only the first token of that is kept: `1` leads to the state `more ")"`, whose own first token
//! is `)`.
//!
//! Each state starts with a length of 0 if it can end at once, and otherwise with "too long". Then
//! each step is tried as a shorter way, again and again until no length changes.

use ll1_core::TerminalId;
use ll1_core::internal::IdVec;

use super::machine::{Machine, Move, Row, StateId, Step};

const TOO_LONG: usize = ll1_format::tree::MAX_COMPLETION as usize;

impl Machine {
    /// The first token of each state's completion. A state has none if it can end at once, or if
    /// its completion is too long.
    pub fn completions(&self) -> IdVec<StateId, Option<TerminalId>> {
        let can_end =
            |row: &Row| matches!(row.step(TerminalId::END).then, Move::Pass | Move::Accept);
        let mut lengths: IdVec<StateId, usize> =
            self.rows.iter().map(|row| if can_end(row) { 0 } else { TOO_LONG }).collect();
        let mut firsts = IdVec::filled(None, self.rows.len());
        let mut changed = true;
        while std::mem::take(&mut changed) {
            // Most steps lead to a state with a greater number, so going backwards needs few rounds.
            for (state, row) in self.rows.entries().rev() {
                for &(terminal, step) in &row.steps {
                    let length = self.length(&lengths, step, terminal);
                    if length < lengths[state] {
                        (lengths[state], firsts[state], changed) = (length, Some(terminal), true);
                    }
                }
            }
        }
        firsts
    }

    /// How many tokens it takes to finish a state by way of this step.
    fn length(&self, lengths: &IdVec<StateId, usize>, mut step: Step, token: TerminalId) -> usize {
        let mut waiting = 0;
        while let Move::Call { next, pushed } = step.then {
            (step, waiting) = (self.rows[next].step(token), waiting + lengths[pushed]);
        }
        match step.then {
            Move::Goto(next) => waiting + 1 + lengths[next],
            Move::Push { next, pushed } => waiting + 1 + lengths[next] + lengths[pushed],
            Move::Return => waiting + 1,
            _ => TOO_LONG,
        }
    }
}
