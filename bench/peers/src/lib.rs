//! The parsers that ll1 is measured against, and the types that every contestant builds.
//!
//! This crate does not depend on ll1, so a change to ll1 neither rebuilds it nor alters its code.

pub mod c;
pub mod expr;
pub mod json;
pub mod lua;
pub mod tree;

/// Where a parser gave up, as a byte offset.
pub type Offset = usize;
