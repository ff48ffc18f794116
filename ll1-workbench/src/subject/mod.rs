//! The grammar that a subcommand is asked about, in either notation.

mod advice;
mod findings;
pub mod rust;
mod textbook;

use anyhow::Result;
pub use findings::Findings;
use ll1_core::textbook::Reading;
use ll1_frontend::file::GrammarFile;

use crate::analysis::Analysis;
use crate::args::GrammarArgs;
use crate::notes::Note;
use crate::rust_notation;
use crate::source::Source;

pub struct Subject {
    /// The text that diagnostics point into.
    pub source: Source,
    pub analysis: Analysis,
    pub origin: Origin,
    /// How the text was read, where that is not plain to see.
    pub notes: Vec<Note>,
}

pub enum Origin {
    Textbook(Box<Reading>),
    Rust(Box<GrammarFile>),
}

impl Subject {
    /// Reads the grammar, and tells the user of any doubtful reading.
    pub fn read(args: &GrammarArgs) -> Result<Self> {
        if args.is_rust() {
            rust::RustFile::read(args)?.into_subject(args)
        } else {
            textbook::read(args)
        }
    }

    pub fn findings(&self) -> Findings<'_> {
        let diagnostics = match &self.origin {
            Origin::Textbook(reading) => advice::diagnostics(&self.analysis, reading),
            Origin::Rust(file) => file.diagnostics(),
        };
        Findings { source: &self.source, diagnostics }
    }

    pub fn in_rust_notation(&self) -> String {
        match self.origin {
            Origin::Textbook(_) => rust_notation::write(&self.analysis),
            Origin::Rust(_) => self.source.text.clone(),
        }
    }
}
