//! The subcommand `generate`: the Rust source of a grammar's parser.

use anyhow::Result;
use ll1_frontend::file::GrammarFile;

use crate::console::Console;
use crate::diagnostics::Diagnostics;
use crate::load::{GrammarInput, Notation, rust};
use crate::named_text::NamedText;

impl GrammarInput {
    /// Gives the parser's source, unless a diagnostic is an error, and the diagnostics. The source's
    /// comments call the grammar `file_name`.
    ///
    /// In the Rust notation each `pub` rule gets a function, and [`start`](Self::start) is ignored.
    pub fn generate(
        &self,
        file_name: &str,
        console: &mut Console<'_>,
    ) -> Result<(Option<String>, Diagnostics)> {
        let (text, file) = if self.notation == Notation::Rust {
            rust::read(self)
        } else {
            let grammar = self.load(console)?;
            let diagnostics = grammar.diagnostics();
            if diagnostics.error_count() > 0 {
                return Ok((None, diagnostics));
            }
            // Any further diagnostic is about the converted grammar, and points into its text.
            let text = grammar.in_rust_notation();
            let file = GrammarFile::read(&text);
            (NamedText { name: format!("{} (converted)", grammar.text.name), text }, file)
        };
        Ok(match ll1_backend::file::generate(&file, file_name) {
            Ok(source) => (Some(source), Diagnostics { text, list: file.diagnostics() }),
            Err(list) => (None, Diagnostics { text, list }),
        })
    }
}
