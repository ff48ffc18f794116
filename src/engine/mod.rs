//! The table-driven parser: the table's encoding, the loop that runs it, and its stacks.

mod driver;
mod runner;
mod stack;
mod table;
mod token_set;

use core::ops::Range;

pub use driver::{At, Place, Source, parse};
pub(crate) use runner::Surroundings;
pub use runner::{Program, Runner};
pub use stack::{Buffer, Stack};
pub use table::Table;
pub(crate) use token_set::{TokenSet, has_bit};

// Generated code writes these as plain numbers, so they are aliases and not new types.

/// A kind of token. [`END`] comes first, then the grammar's tokens, then the invalid kind, then
/// the kinds of skipped text.
pub(crate) type Kind = u16;
/// A row of the [`Table`].
pub(crate) type State = u16;
/// The work that a step does, such as actions. 0 is none.
pub(crate) type Run = u16;

/// The end of input.
pub(crate) const END: Kind = 0;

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
    pub const UNSURE: Kind = Kind::MAX;

    pub(crate) fn end_of(input: &str) -> Self {
        Self { kind: END, start: input.len(), end: input.len() }
    }

    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.end
    }
}
