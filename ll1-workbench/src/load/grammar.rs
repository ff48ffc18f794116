//! A grammar that has been read and analysed, in either notation.

use ll1_core::textbook::Reading;
use ll1_frontend::file::GrammarFile;

use super::fixes;
use crate::analysis::Analysis;
use crate::diagnostics::Diagnostics;
use crate::named_text::NamedText;
use crate::notes::Note;
use crate::rust_notation;

/// A grammar with its sets and its table. One value serves any number of subcommands.
pub struct LoadedGrammar {
    /// The text that diagnostics point into.
    pub(crate) text: NamedText,
    pub(crate) analysis: Analysis,
    pub(crate) reader_output: ReaderOutput,
    /// The choices that were made in reading a textbook grammar.
    pub(crate) notes: Vec<Note>,
}

/// What the reader of the grammar's notation gave.
pub enum ReaderOutput {
    Textbook(Box<Reading>),
    Rust(Box<GrammarFile>),
}

impl LoadedGrammar {
    /// The front end's diagnostics. They lack the errors that show only when a parser is built.
    pub(crate) fn diagnostics(&self) -> Diagnostics {
        let list = match &self.reader_output {
            ReaderOutput::Textbook(reading) => fixes::diagnostics(&self.analysis, reading),
            ReaderOutput::Rust(file) => file.diagnostics(),
        };
        Diagnostics { text: self.text.clone(), list }
    }

    pub(crate) fn in_rust_notation(&self) -> String {
        match self.reader_output {
            ReaderOutput::Textbook(_) => rust_notation::write(&self.analysis),
            ReaderOutput::Rust(_) => self.text.text.clone(),
        }
    }
}
