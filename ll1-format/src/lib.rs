//! The format of a compiled grammar. The back end of ll1 writes it, and the runtime reads it.
//!
//! Each table has two forms:
//!
//! | Owned, as the back end builds it | Borrowed, as the runtime reads it |
//! |---|---|
//! | [`ParserTables`] | [`Table`], [`Program`], [`Wording`] and [`Entry`] |
//! | [`ChoiceTables`] | [`Choices`] |
//! | [`LexerTables`] | [`Automaton`] and [`Contexts`] |
//!
//! The emitter prints the owned form as constants of the borrowed form. The interpreter borrows
//! from a [`CompiledGrammar`] for the length of one parse. Where several values are packed into
//! one number, the function that packs them stands beside the one that unpacks them.
//!
//! Users commit generated parsers, which spell out the fields of the borrowed structs. So the
//! names and the encodings of those fields never change, even where the glossary has a better word.
//!
//! This crate is an implementation detail of ll1, and its API may change in any release.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod automaton;
pub mod bits;
pub mod choices;
mod compiled;
pub mod keywords;
pub mod kind;
mod program;
mod step;
mod table;
pub mod tree;
pub mod wording;
pub mod work;

pub use automaton::{Automaton, Closing, Contexts, Extension};
pub use choices::Choices;
pub use compiled::{
    ChoiceTables, CompiledGrammar, ContextTables, EntryRule, LexerTables, ParserTables,
    TokenExtension, WordingTables,
};
pub use keywords::{Keyword, Keywords};
pub use kind::{END, Kind, UNSURE};
pub use program::{Arm, Instruction, NO_RUN, Program, Run};
pub use step::{Move, State, Step};
pub use table::{Page, Table};
pub use tree::{Entry, Kinds};
pub use wording::{NamedRule, Wording};
