//! The benchmark's instruments: seeded inputs and grammars, the race, scratch crates and tables.
//!
//! This crate knows no contestant, so a change to ll1 does not rebuild it.

mod agreement;
pub mod clock;
mod contestant;
pub mod grammars;
pub mod inputs;
mod race;
pub mod scratch;
pub mod table;

pub use contestant::{Contestant, Role};
pub use race::Race;
