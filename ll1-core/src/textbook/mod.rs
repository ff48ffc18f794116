//! Grammars as books and students write them, and the working that a course asks for.
//!
//! | To | Use |
//! |---|---|
//! | read a file | [`decode`], then [`read`] |
//! | print a grammar that reads back | [`write()`] |
//! | learn why a terminal is in FIRST or FOLLOW | [`Reasons`] |
//! | follow a parse step by step | [`tokenize`], then [`Trace`] |
//! | remove left recursion and common prefixes | [`rewrite`] |
//!
//! ```
//! use ll1_core::textbook::{self, Options};
//! use ll1_core::{Sets, Table};
//!
//! let grammar = textbook::read("E→E+T|T\nT→(E)|id", &Options::default())?.grammar;
//! assert!(!Table::new(&grammar, &Sets::new(&grammar)).conflicts().is_empty());
//!
//! let grammar = textbook::rewrite(&grammar)?;
//! assert!(Table::new(&grammar, &Sets::new(&grammar)).conflicts().is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod notation;
mod reasons;
mod rewrite;
mod tokenize;
mod trace;
mod trie;

pub use crate::decode::{DecodeError, decode};
pub use notation::{Notice, Options, ReadError, Reading, Spacing, read, write};
pub use reasons::{Reason, Reasons};
pub use rewrite::{RewriteError, rewrite};
pub use tokenize::{Token, tokenize};
pub use trace::{Step, Trace};
