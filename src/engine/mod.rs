//! The table-driven parser: the table's encoding, the loop that runs it, and its stacks.

mod driver;
mod runner;
mod stack;
mod step;
mod token_set;

use core::ops::Range;

pub use driver::{At, Place, Source, parse};
pub use runner::Runner;
pub(crate) use runner::Surroundings;
pub use stack::{Buffer, Stack};
pub(crate) use step::{Outcome, Stepper, take_step};
pub(crate) use token_set::TokenSet;

pub(crate) use ll1_format::bits::has_bit;
pub(crate) use ll1_format::{END, Kind, Run, State, Table};

/// A token as a lexer hands it over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Its kind.
    pub kind: Kind,
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
}

impl Lexeme {
    /// The kind with which a generated lexer leaves the token at `start` to the automaton.
    pub const UNSURE: Kind = ll1_format::UNSURE;

    pub(crate) fn end_of(input: &str) -> Self {
        Self { kind: END, start: input.len(), end: input.len() }
    }

    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.end
    }
}
