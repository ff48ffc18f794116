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

use super::{At, Run};
use crate::error::Error;

/// The runs of a parser that are data.
pub struct Program {
    /// The first run that is data. Those below it are code.
    pub first_listed: Run,
    /// Where each listed run starts in `operations`, and where the last one ends.
    pub offsets: &'static [u32],
    /// The low two bits say what to do with the rest: 0 performs that run of code, 1 moves past
    /// the token, 2 forks with that offset into `forks`, and 3 resolves to that alternative.
    pub operations: &'static [u32],
    /// For each alternative that a fork keeps: in the low half the run that fills the gap, and in
    /// the high half its number at the fork before, or all ones if there is none.
    pub forks: &'static [u32],
}

impl Program {
    #[inline(always)]
    fn listed(&self, run: Run) -> &'static [u32] {
        let index = usize::from(run - self.first_listed);
        &self.operations[self.offsets[index] as usize..self.offsets[index + 1] as usize]
    }
}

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
        if run == 0 {
            return Ok(());
        }
        let single = [u32::from(run) << 2];
        let operations = if run < program.first_listed { &single } else { program.listed(run) };
        for &operation in operations {
            let operand = operation >> 2;
            match operation & 3 {
                0 if program.forks.is_empty() || self.gaps.is_empty() => code(operand as Run, at)?,
                0 => self.log.push((operand as Run, at)),
                1 => at = at.past_token(),
                _ if program.forks.is_empty() => {}
                2 => {
                    self.gaps.push(Gap { log_index: self.log.len(), fork: operand as usize });
                    self.log.push((0, at));
                }
                _ => self.resolve(program, operand as usize, &mut code)?,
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
        mut alternative: usize,
        code: &mut impl FnMut(Run, A) -> Result<(), Error>,
    ) -> Result<(), Error> {
        while alternative != usize::from(u16::MAX)
            && let Some(gap) = self.gaps.pop()
        {
            let entry = program.forks[gap.fork + alternative];
            self.log[gap.log_index].0 = entry as Run;
            alternative = (entry >> 16) as usize;
        }
        if !self.gaps.is_empty() {
            return Ok(());
        }
        self.log.drain(..).try_for_each(|(run, at)| match run {
            0 => Ok(()),
            _ if run < program.first_listed => code(run, at),
            _ => program.listed(run).iter().try_for_each(|&it| code((it >> 2) as Run, at)),
        })
    }
}
