//! Performs the runs that are lists, and defers effects between a fork and its resolve.
//!
//! A run that forks or resolves is always a list, and so are most runs of a large parser. See
//! [`Program`].
//!
//! Under `#[rewrite]`, several readings can share the same tokens and need different effects on
//! the way. The parser then *forks*: it logs each effect, and leaves a gap in the log wherever the
//! readings differ. Once one reading is left, it *resolves*. Say that two readings differ twice:
//!
//! ```text
//! instruction   log              what happens
//! Fork          _
//! Code(5)       _ 5              run 5 is deferred
//! Fork          _ 5 _
//! Resolve(1)    _ 5 7            arm 1 of the second fork is run 7, and continues arm 0
//!               6 5 7            arm 0 of the first fork is run 6
//!                                no gap is left, so runs 6, 5 and 7 are performed
//! ```
//!
//! So actions run in the written order. Each entry of the log keeps the tokens that were around it.

use alloc::vec::Vec;

use ll1_format::{Arm, Instruction, NO_RUN, Program, Run};

use super::driver::At;
use crate::error::Error;

/// What runs are told about the tokens around them.
pub trait Surroundings: Copy {
    /// The same once the next token is consumed.
    fn past_token(self) -> Self;
}

impl Surroundings for At {
    #[inline(always)]
    fn past_token(self) -> Self {
        self.shifted()
    }
}

/// Turns any run into runs of code, now or later.
pub struct Runner<A> {
    log: Vec<(Run, A)>,
    gaps: Vec<Gap>,
}

/// An entry of the log that waits for an arm.
struct Gap {
    log_index: usize,
    /// Where the arms start in [`Program::forks`].
    fork: usize,
}

impl<A> Default for Runner<A> {
    fn default() -> Self {
        Self { log: Vec::new(), gaps: Vec::new() }
    }
}

impl<A: Surroundings> Runner<A> {
    /// Performs a run through `code`.
    ///
    /// # Errors
    ///
    /// Gives the first error of `code`.
    #[inline(always)]
    pub fn perform(
        &mut self,
        program: &Program,
        run: Run,
        mut at: A,
        mut code: impl FnMut(Run, A) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if run == NO_RUN {
            return Ok(());
        }
        let single = [Instruction::Code(run).encode()];
        let instructions = if run < program.first_listed { &single } else { program.listed(run) };
        let never_forks = program.forks.is_empty();
        for &packed in instructions {
            match Instruction::decode(packed) {
                Instruction::Code(run) if never_forks || self.gaps.is_empty() => code(run, at)?,
                Instruction::Code(run) => self.log.push((run, at)),
                Instruction::Shift => at = at.past_token(),
                _ if never_forks => {}
                Instruction::Fork(fork) => {
                    self.gaps.push(Gap { log_index: self.log.len(), fork: fork as usize });
                    self.log.push((NO_RUN, at));
                }
                Instruction::Resolve(arm) => self.resolve(program, arm, &mut code)?,
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn resolve(
        &mut self,
        program: &Program,
        arm: u16,
        code: &mut impl FnMut(Run, A) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut chosen = Some(arm);
        while let Some(index) = chosen
            && let Some(gap) = self.gaps.pop()
        {
            let arm = Arm::decode(program.forks[gap.fork + usize::from(index)]);
            (self.log[gap.log_index].0, chosen) = (arm.run, arm.previous);
        }
        if !self.gaps.is_empty() {
            return Ok(());
        }
        for (run, at) in self.log.drain(..) {
            if run >= program.first_listed {
                for &packed in program.listed(run) {
                    code(Instruction::decode_code(packed), at)?;
                }
            } else if run != NO_RUN {
                code(run, at)?;
            }
        }
        Ok(())
    }
}
