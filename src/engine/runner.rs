//! Runs that are held as data, and work that must wait.
//!
//! A small parser has code for every run. A large one has code for single operations, and lists
//! of those for the rest, which keeps rustc's work in proportion to the grammar.
//!
//! Under `#[rewrite]` the parser may follow several alternatives through the same tokens, each
//! with different work to do on the way. It then *forks*: from there on it logs all work, with a
//! gap wherever the alternatives differ. Once one alternative is left, it *resolves*: it fills the
//! gaps from the last to the first, and performs the log. So actions run in the written order.

use alloc::vec::Vec;

use ll1_format::{Arm, Instruction, NO_RUN, Program, Run};

use super::At;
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

struct Gap {
    log_index: usize,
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

    /// The same where `code` cannot fail.
    #[inline(always)]
    pub(crate) fn perform_surely(
        &mut self,
        program: &Program,
        run: Run,
        at: A,
        mut code: impl FnMut(Run, A),
    ) {
        let _ = self.perform(program, run, at, |run, at| {
            code(run, at);
            Ok(())
        });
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
        self.log.drain(..).try_for_each(|(run, at)| match run {
            NO_RUN => Ok(()),
            _ if run < program.first_listed => code(run, at),
            _ => program
                .listed(run)
                .iter()
                .try_for_each(|&it| code(Instruction::decode_code(it), at)),
        })
    }
}
