//! Our contestants, written plainly, as a user would write them.
//!
//! Like the peers they are a library of their own, so neither side is inlined into the timing loop.

pub mod expr;
pub mod json_check;
pub mod json_tree;
pub mod json_values;
pub mod nested;

/// The parsers of the examples.
pub use example_parsers::{c, lua};

// The `build` suite compiles `json_values` alone, under a root that gives it the same two names.
use peers::json::{Value, unquote};
