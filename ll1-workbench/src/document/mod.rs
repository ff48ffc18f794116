//! What a subcommand has to show, apart from any format, and a writer for each format.
//!
//! A document is a list of [`Block`]s. Text from the user's grammar or input is only ever inside an
//! [`Atom`] or a [`Block::Verbatim`]. Each writer escapes both, so no subcommand can forget to escape.

mod block;
pub mod csv;
pub mod html;
pub mod latex;
mod layout;
pub mod markdown;
mod names;
mod phrase;
pub mod text;
mod tree;

pub use block::{Block, Table, TableKind};
pub use names::{SymbolNames, visible};
pub use phrase::{Atom, Phrase};
