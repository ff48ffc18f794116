//! An LL(1) parser generator: declare a grammar, call a typed function.
//!
//! ```
//! ll1::grammar! {
//!     skip r"\s+";
//!     token NUMBER = r"[0-9]+";
//!
//!     pub rule expr -> i64 =
//!         | #[left(1)] a:expr "+" b:expr => { a + b }
//!         | #[left(2)] a:expr "*" b:expr => { a * b }
//!         | n:NUMBER =>? { Ok(n.parse()?) }
//!         | "(" expr ")";
//! }
//!
//! assert_eq!(expr("1 + 2 * 3"), Ok(7));
//! let error = expr("(1 2").unwrap_err();
//! assert_eq!(error.to_string(), "1:4: expected `)`, `*` or `+`, found `2`");
//! ```
//!
//! The page of [`grammar!`] describes the notation. A grammar can also live in a `.ll1` file: see
//! [`include_grammar!`]. With `#![tree]` it also gives lossless [trees](tree) of broken input.
//!
//! This crate is what generated parsers need at run time. It is `no_std`, and needs `alloc`.
//! Nothing in it recurses.
//!
//! # Features
//!
//! `macro`, on by default, provides [`grammar!`]. A crate that only uses `ll1-build` or committed
//! parsers builds faster without it.

#![no_std]

extern crate alloc;

// The main modules depend on each other in one direction only:
//
//     token ← error ← engine ← lexer ← lookahead ← recovery ← tree ← generated, interpreter
mod engine;
mod error;
mod generated;
mod interpreter;
mod lexer;
mod lookahead;
mod memo;
mod portable;
mod recovery;
mod spanned;
mod token;
pub mod tree;

pub use error::{Error, ErrorKind, error_at};
/// Declares a grammar, and expands to a function for each of its `pub` rules.
#[cfg(feature = "macro")]
#[doc = include_str!("../docs/notation.md")]
pub use ll1_macro::grammar;
pub use spanned::Spanned;

/// Includes the parser that `ll1-build` made from a `.ll1` file.
///
/// The name is the file's path below `src/`, without the extension.
///
/// ```ignore
/// // For src/lang/sql.ll1, with `ll1_build::build()` in build.rs:
/// mod sql {
///     ll1::include_grammar!("lang/sql");
/// }
/// ```
#[macro_export]
macro_rules! include_grammar {
    ($name:literal $(,)?) => {
        ::core::include!(::core::concat!(
            ::core::env!("OUT_DIR", "`include_grammar!` needs `ll1_build::build()` in build.rs"),
            "/ll1/",
            $name,
            ".rs"
        ));
    };
}

#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "macro")]
    pub use ll1_macro::replace_with;

    pub use crate::generated::{v1, v2};
    // The rest is for the `ll1` command and this project's tests, which pin this crate's version.
    pub use crate::interpreter::{InterpretedTree, Interpreter, NodeKind, TokenKind, lex};
    pub use crate::lookahead::{ChoiceProfile, Profile};
    #[cfg(feature = "__count-work")]
    pub use ll1_format::work::limit_work;
}
