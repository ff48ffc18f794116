//! Turns a [`GrammarInput`] into a [`LoadedGrammar`]: reads the text in its notation, and computes
//! the sets and the table.

mod fixes;
mod grammar;
mod input;
pub mod rust;
mod textbook;

pub use grammar::{LoadedGrammar, ReaderOutput};
pub use input::{GrammarInput, Notation};
pub use textbook::read_back;

use crate::console::Console;

impl GrammarInput {
    /// Reads and analyses the grammar, with a note for each doubt about its reading. Conflicts and
    /// left recursion do not make this fail.
    pub fn load(&self, console: &mut Console<'_>) -> anyhow::Result<LoadedGrammar> {
        match &self.notation {
            Notation::Rust => rust::load(self, rust::read(self)),
            Notation::Textbook(options) => textbook::load(self, options.clone(), console),
        }
    }
}
