//! Grammars as books and students write them, and the working that a course asks for.
//!
//! | To | Use |
//! |---|---|
//! | read a file | [`decode`], then [`read()`] |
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

mod ebnf;
mod message;
mod notation;
mod options;
mod read;
mod reading;
mod reasons;
mod rewrite;
mod tokenize;
mod trace;
mod trie;
mod write;
mod yacc;

pub use crate::decode::{DecodeError, decode};
pub use message::{Notice, ReadError};
pub use options::{Dialect, Options, Spacing};
pub use read::read;
pub use reading::Reading;
pub use reasons::{Reason, Reasons};
pub use rewrite::{RewriteError, rewrite};
pub use tokenize::{Token, tokenize};
pub use trace::{Step, Trace};
pub use write::write;

/// What only the `ll1` command needs. It is exported from [`crate::internal`].
pub(crate) mod internal {
    pub use super::message::{Doubt, NoticeKind};
    pub use super::notation::{LATEX_SYMBOLS, guess_arrow};
    pub use super::options::Setting;
    pub use super::reading::{Helper, HelperKind, Helpers};
}
