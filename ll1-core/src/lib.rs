//! Context-free grammars and their LL(1) analysis.
//!
//! ```
//! use ll1_core::{Grammar, Sets, Table, TerminalId};
//!
//! // S → a S | ε
//! let mut builder = Grammar::builder();
//! let (s, a) = (builder.nonterminal("S"), builder.terminal("a"));
//! let more = builder.production(s, [a.into(), s.into()]);
//! let done = builder.production(s, []);
//! let grammar = builder.build()?;
//!
//! let sets = Sets::new(&grammar);
//! assert!(sets.nullable(s) && sets.first(s).contains(a));
//!
//! let table = Table::new(&grammar, &sets);
//! assert!(table.conflicts().is_empty());
//! assert!(table.cell(s, a).eq([more]));
//! assert!(table.cell(s, TerminalId::END).eq([done]));
//! # Ok::<(), ll1_core::GrammarError>(())
//! ```
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | terminal | A token's symbol in a grammar. The end of input is one too: [`TerminalId::END`]. |
//! | nonterminal | A symbol that has productions. |
//! | production | A nonterminal with one sequence of symbols, such as `list → x list`. |
//! | nullable | Able to match no tokens. |
//! | FIRST | The terminals that can start something. It never holds ε: ask whether the thing is nullable. |
//! | FOLLOW | The terminals that can come straight after a nonterminal. |
//! | predict set | The terminals on which the parser takes a production. |
//! | conflict | Productions of one nonterminal whose predict sets overlap. |
//!
//! No function here recurses deeper on a larger grammar, so a grammar cannot overflow the stack.
//!
//! # Features
//!
//! `textbook`, on by default, provides [`GrammarBuilder`] and the [`textbook`] module. The macro
//! `grammar!` needs neither, and builds faster without them.

mod analysis;
#[cfg(feature = "textbook")]
mod builder;
mod decode;
mod grammar;
mod graph;
#[doc(hidden)]
pub mod guard;
mod id;
#[doc(hidden)]
pub mod lexing;
#[doc(hidden)]
pub mod lookahead;
#[doc(hidden)]
pub mod marked;
#[doc(hidden)]
pub mod rewrite;
mod sort;
mod terminal_set;
#[cfg(feature = "textbook")]
pub mod textbook;

pub use analysis::{Conflict, ConflictKind, Sets, Table};
#[cfg(feature = "textbook")]
pub use builder::{GrammarBuilder, GrammarError};
pub use grammar::{Grammar, Production, Symbol};
pub use id::{NonterminalId, ProductionId, TerminalId};
pub use terminal_set::TerminalSet;

/// What the other ll1 crates need. Like the other hidden modules, it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::analysis::{
        Branch, Expectations, Explanation, LeftRecursion, Reach, Shortest, Way, explain,
        irregular_tokens, reach, sees_gaps, starving_uses, ways,
    };
    pub use crate::decode::decode;
    pub use crate::grammar::Occurrence;
    pub use crate::id::{Id, IdVec, Interner};
    pub use crate::sort::{sort_by_number, sorted_set};
    #[cfg(feature = "textbook")]
    pub use crate::textbook::internal::*;
}
