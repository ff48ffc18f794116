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

// # How a text is read
//
// `read.rs` calls the stages in order. They are shown here on this text:
//
// ```text
// Exercise 3
// S→aSb|T
// T→c|e    // the base case
// ```
//
// | Stage | What it gives |
// |---|---|
// | 1. `scan/` | Three lines of *units*: characters in one standard spelling, and whole quotations. |
// | 2. `rules/` | An *outline* of two rules, `S` with `aSb\|T` and `T` with `c\|e`. The title and the comment are left out. |
// | 3. `asides/` | The parts of rules that may be comments or actions. Here there are none. |
// | 4. `symbols/` | The productions `S → a S b`, `S → T`, `T → c` and `T → e`. |
// | 5. `reading.rs` | A `Reading`: the grammar, and the place of each production in the text. |
//
// If the rules are EBNF, `ebnf/` splits them at their operators before stage 4, and adds a helper
// for each operator after it. For a yacc file, `yacc/` takes the place of stages 1 to 4.
//
// No standard defines how people type grammars, so every stage has to guess. It records each guess
// as a *notice*. Here there are three: the title was passed over, so was the comment, and `e` was
// read as a terminal. The third carries a *doubt*, which says how to get the other reading: take
// `e` as ε. The `ll1` command tries that reading, and tells the user if its verdict would change.
//
// Three words recur in all the stages. A *mark* is a punctuation character or a few of them, such
// as `;` or `//`. A *blank* is white space. A *bare* symbol has no quotes or angle brackets.

// What the stages share.
mod error;
mod fresh_names;
mod helpers;
mod input;
mod notice;
mod options;
mod production;
mod spelling;
mod trie;

// The stages.
mod asides;
mod ebnf;
mod read;
mod reading;
mod rules;
mod scan;
mod symbols;
mod yacc;

// What a course does with a grammar once it is read.
mod reasons;
mod rewrite;
mod tokenize;
mod trace;
mod write;

pub use crate::decode::{DecodeError, decode};
pub use error::ReadError;
pub use notice::Notice;
pub use options::{Dialect, Options, Spacing};
pub use read::read;
pub use reading::Reading;
pub use reasons::{Reason, Reasons};
pub use rewrite::{RewriteError, rewrite};
pub use tokenize::{Token, tokenize};
pub use trace::{Step, Trace};
pub use write::write;

use fresh_names::FreshNames;
use helpers::HelperKind;
use input::Input;
use notice::{Doubt, NoticeKind};
use options::Setting;
use production::{Bracket, BracketId, Brackets, Item, Production, Role};

/// What only the `ll1` command needs. It is exported from [`crate::internal`].
pub(crate) mod internal {
    pub use super::helpers::{Helper, HelperKind, Helpers};
    pub use super::notice::{Doubt, NoticeKind};
    pub use super::options::Setting;
    pub use super::rules::guess_arrow;
    pub use super::scan::LATEX_SYMBOLS;
}
