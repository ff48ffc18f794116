//! The back end of ll1: it compiles a checked grammar to tables, and writes those as Rust.
//!
//! ```text
//! checked grammar → compiled grammar → Rust source
//! ```
//!
//! This crate is an implementation detail of ll1, and its API may change in any release.

mod compile;
mod emit;
pub mod file;
pub mod fuse;
mod tables;

pub use compile::compile_for_trees;
pub use emit::{ForMacro, Printer, items, stand_ins};
