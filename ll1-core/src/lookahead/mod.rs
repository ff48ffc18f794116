//! What can be found out, before any input, about the choices that one token cannot make.
//!
//! | File | Question |
//! |---|---|
//! | `simulate.rs` | Which reading of this input wins, and is there another? |
//! | `bound.rs` | How many tokens decide this choice, at most? |
//! | `examples.rs` | Is there an input with two readings? Is there one that `#[greedy]` would lose? |
//! | `contexts.rs`, `stacks.rs` | They supply the others with places and stacks to start from. |
//!
//! No algorithm can answer the last three for every grammar. So each search has a budget, and may
//! find nothing. Only messages depend on them: the parser itself never does.

mod bound;
mod contexts;
mod examples;
mod simulate;
mod stacks;

pub use bound::bound;
pub use examples::{Ambiguity, Examples};
pub use simulate::{End, Simulation, Whens, simulate};

use crate::analysis::{Sets, Table};
use crate::grammar::Grammar;

/// A plain grammar without left recursion, with its sets and its table.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Analysed<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub table: &'a Table,
}
