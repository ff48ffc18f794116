//! The front end of ll1: it reads a grammar, resolves its names, and checks it.
//!
//! ```text
//! tokens → syntax → definition → checked grammar
//! ```
//!
//! [`CheckedGrammar::new`] takes that path for the tokens of a macro, and [`file`](mod@file) for
//! the text of a `.ll1` file. Nothing here builds tables or writes Rust: `ll1-backend` does that.
//!
//! This crate is an implementation detail of ll1, and its API may change in any release.

#![allow(missing_docs, reason = "items are public only so that the back end can use them")]

pub mod bug;
mod check;
mod checked;
pub mod definition;
pub mod diagnostic;
pub mod file;
pub mod kind;
pub mod lexer;
pub mod location;
pub mod lower;
mod resolve;
pub mod syntax;
pub mod tree_kinds;
mod warnings;

pub use check::{Choice, Lookahead, PlainHelper, PlainPlace, diagnose};
pub use checked::CheckedGrammar;
pub use diagnostic::{Code, Diagnostic, Edit, FileDiagnostic, Fix, Label, Severity};
pub use location::{FileId, FileRange};
