//! Lossless syntax trees, which `#![tree]` parsers build from any input.
//!
//! ```
//! ll1::grammar! {
//!     #![tree]
//!     skip r"\s+";
//!     token NUMBER = r"[0-9]+";
//!     pub rule sum = term ("+" term)*;
//!     rule term = NUMBER;
//! }
//!
//! let tree = tree::sum("1 + 2 3");
//! assert_eq!(tree.sexp().to_string(), r#"(sum (term "1") "+" (term "2") (term "3"))"#);
//! assert_eq!(tree.errors()[0].to_string(), "1:7: expected `+` or end of input, found `3`");
//! assert!(tree.root().children().all(|node| node.kind() == tree::Rule::Term));
//! ```
//!
//! The types here take the grammar's two generated enums: `R` is its `Rule`, and `T` its `Token`.
//! A tree is one flat array, with 16 bytes for each node or token.

pub(crate) mod builder;
mod display;
mod handles;
pub(crate) mod parse;
pub(crate) mod replay;
mod storage;

pub use handles::{Element, Node, Token, WalkEvent};
pub(crate) use storage::KindTable;
pub use storage::Tree;
