//! Stacks of symbols that share their lower parts. Equal stacks have equal ids.

use crate::define_id;
use crate::grammar::Symbol;
use crate::id::Interner;

define_id!(pub(super) CellId);

/// A stack, by its top cell. `None` is the empty stack.
pub(super) type Stack = Option<CellId>;

#[derive(Default)]
pub(super) struct Stacks(Interner<CellId, (Symbol, Stack)>);

impl Stacks {
    /// The stack with `symbols` on top of `below`. The first symbol is the new top.
    pub(super) fn push(&mut self, symbols: &[Symbol], below: Stack) -> Stack {
        symbols.iter().rev().fold(below, |below, &symbol| Some(self.0.intern((symbol, below))))
    }

    /// The top symbol, and the stack below it.
    pub(super) fn pop(&self, stack: Stack) -> Option<(Symbol, Stack)> {
        Some(self.0[stack?])
    }

    /// The symbols from the top down.
    pub(super) fn symbols(&self, stack: Stack) -> impl Iterator<Item = Symbol> {
        std::iter::successors(self.pop(stack), |&(_, below)| self.pop(below)).map(|(top, _)| top)
    }
}
