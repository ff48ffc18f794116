//! The fused parse table.
//!
//! The textbook parser keeps a stack of symbols, and pays for each expansion. Here the generator
//! has run that loop ahead of time. A *state* stands for a stretch of the symbol stack. A *step*
//! says all that happens to it on one token, until the token is consumed or the stretch is used
//! up: one run of work, at most one push or pop, and the next state.
//!
//! A stretch that can be empty is used up on any token that it cannot start with. So a row is not
//! the set of expected tokens; [`Table::expected`] finds that from the stack.

use alloc::vec::Vec;

use super::{Kind, Run, State, TokenSet};
use crate::work;

/// A generated parse table. It has a column for each token kind up to the invalid one.
pub struct Table {
    /// How errors name each kind below the invalid one.
    pub names: &'static [&'static str],
    /// The steps. Without `rows`, those of each column in turn, one for each state: a step must
    /// wait for the state that the last one gave, and this way that takes no multiplication.
    pub steps: &'static [u64],
    /// For a large table: one entry for each state and each page of 256 columns. The low half is
    /// an offset into `choices`, and the high half one into `steps`.
    pub rows: &'static [u64],
    /// For each column of a page, which of the page's distinct steps it takes. Pages of the same
    /// shape share these bytes.
    pub choices: &'static [u8],
    /// How many rules may be open at once.
    pub max_depth: u32,
}

impl Table {
    /// The kind of text that is no token. Greater kinds are skipped.
    #[inline(always)]
    pub(crate) fn invalid(&self) -> Kind {
        self.names.len() as Kind
    }

    pub(crate) fn name(&self, kind: Kind) -> &'static str {
        self.names[usize::from(kind)]
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: State, kind: Kind) -> Step {
        work::count(1);
        let state = state as usize;
        let kind = kind as usize;
        let columns = self.names.len() + 1;
        if self.rows.is_empty() {
            return Step(self.steps[kind * (self.steps.len() / columns) + state]);
        }
        let row = if columns <= 256 { state } else { state * columns.div_ceil(256) + kind / 256 };
        let row = self.rows[row];
        let choice = self.choices[row as u32 as usize + kind % 256];
        Step(self.steps[(row >> 32) as usize + choice as usize])
    }

    /// Whether the state can end without a token. No state takes the invalid kind, so exactly
    /// those that can end let it pass.
    pub(crate) fn can_be_empty(&self, state: State) -> bool {
        self.step(state, self.invalid()).passes()
    }

    /// Exactly the tokens that a stack of states, given top first, would go on to consume.
    pub(crate) fn expected(&self, stack: impl Iterator<Item = State>) -> TokenSet {
        let mut undecided: Vec<Kind> = (0..self.invalid()).collect();
        let mut expected = TokenSet::default();
        let mut seen_states = TokenSet::default();
        for state in stack {
            // What a state let pass once, it lets pass again.
            if seen_states.contains(state) {
                continue;
            }
            seen_states.insert(state);
            expected.extend(undecided.iter().copied().filter(|&it| self.step(state, it).takes()));
            undecided.retain(|&kind| self.step(state, kind).passes());
            if undecided.is_empty() {
                break;
            }
        }
        expected
    }
}

/// One cell of the table. From the low end: 8 bits of flags, 8 for the number of rules that are
/// open in the pushed state, then 16 each for the run, the pushed state and the next state.
#[derive(Clone, Copy)]
pub(crate) struct Step(u64);

impl Step {
    const CONSUME: u64 = 1;
    const PUSH: u64 = 2;
    const POP: u64 = 4;
    /// With `CONSUME` the input is accepted, and without it refused.
    const STOP: u64 = 8;

    /// Whether it only consumes the token and goes to the next state.
    #[inline(always)]
    pub(crate) fn is_plain(self) -> bool {
        self.0 as u8 == Self::CONSUME as u8
    }

    #[inline(always)]
    pub(crate) fn consumes(self) -> bool {
        self.0 & Self::CONSUME != 0
    }

    /// A step pushes only on a token that is then consumed. So when a token is refused, the stack
    /// as it stood before that token is still in memory.
    #[inline(always)]
    pub(crate) fn pushes(self) -> bool {
        self.0 & Self::PUSH != 0
    }

    #[inline(always)]
    pub(crate) fn pops(self) -> bool {
        self.0 & Self::POP != 0
    }

    #[inline(always)]
    pub(crate) fn stops(self) -> bool {
        self.0 & Self::STOP != 0
    }

    /// Whether the token is consumed, by this step or by those that it leads to.
    pub(crate) fn takes(self) -> bool {
        self.consumes() || self.pushes()
    }

    /// Whether the token is left to the state below.
    pub(crate) fn passes(self) -> bool {
        self.pops() && !self.consumes()
    }

    /// The step without its work. Two tokens with equal moves leave the parser in the same place.
    pub(crate) fn movement(self) -> u64 {
        self.0 & !(u64::from(Run::MAX) << 16)
    }

    #[inline(always)]
    pub(crate) fn weight(self) -> u32 {
        (self.0 >> 8) as u8 as u32
    }

    #[inline(always)]
    pub(crate) fn run(self) -> Run {
        (self.0 >> 16) as Run
    }

    #[inline(always)]
    pub(crate) fn next(self) -> State {
        (self.0 >> 48) as State
    }

    #[inline(always)]
    pub(crate) fn pushed(self) -> State {
        (self.0 >> 32) as State
    }
}
