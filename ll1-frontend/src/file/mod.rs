//! Grammars in `.ll1` files. This needs the `file` feature, which makes spans carry byte offsets.
//!
//! [`GrammarFile::read`] never fails. It reads as much as it can, and gives:
//!
//! - [`diagnostics`](GrammarFile::diagnostics), the errors and warnings, which [`render`] draws;
//! - [`checked`](GrammarFile::checked), from which the back end builds a parser;
//! - [`grammar`](GrammarFile::grammar), the plain grammar, for sets, tables and traces;
//! - [`terminals`](GrammarFile::terminals) and [`skips`](GrammarFile::skips), which say what each
//!   token matches;
//! - [`comments`](GrammarFile::comments), which the syntax does not hold.
//!
//! For a grammar that is already plain, [`diagnose`](crate::diagnose) gives the same diagnostics.
//!
//! Reading a deeply nested type takes megabytes of stack, which `ll1-build` provides.

#![cfg(feature = "file")]

mod builder;
mod edits;
mod grammar_file;
mod read;
pub mod render;
mod scan;
mod texts;
mod validate;
pub mod written;

pub use self::builder::SyntaxBuilder;
pub use self::grammar_file::{GrammarFile, TokenInfo};
pub use self::texts::{FileText, Files};
pub use crate::lexer::TokenExtension;
