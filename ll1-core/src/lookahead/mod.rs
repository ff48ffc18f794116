//! What can be found out, before any input, about the choices that one token cannot make.
//!
//! | File | Question |
//! |---|---|
//! | `simulate.rs` | Which reading of this input wins, and is there another? |
//! | `bound.rs` | How many tokens decide this choice, at most? |
//! | `examples.rs` | Is there an input with two readings? Is there one that `#[greedy]` would lose? |
//! | `analysed.rs`, `contexts.rs`, `stacks.rs` | They supply the others with a grammar, and with places and stacks to start from. |
//!
//! No algorithm can answer the last three for every grammar. So each search has a budget, and may
//! find nothing. Only messages depend on them: the parser itself never does.

mod analysed;
mod bound;
mod contexts;
mod examples;
mod simulate;
mod stacks;

pub use analysed::Analysed;
pub use bound::bound;
pub use examples::{Ambiguity, Examples};
pub use simulate::{End, Simulation, Whens, simulate};
