//! The subcommand `check`: the diagnostics of a grammar, and whether it is LL(1).

use anyhow::{Result, ensure};
use ll1_frontend::Code;

use super::print::{Verdict, print};
use crate::console::Console;
use crate::diagnostics::Diagnostics;
use crate::format::Format;
use crate::load::{GrammarInput, LoadedGrammar, Notation, rust};
use crate::view;

/// What [`GrammarInput::check`] found.
pub struct Checked {
    /// Every error and warning.
    pub diagnostics: Diagnostics,
    /// `None` if the errors of a `.ll1` file leave no grammar to analyse.
    pub grammar: Option<LoadedGrammar>,
}

impl GrammarInput {
    /// Finds all that a build would say about the grammar. Unlike [`load`](Self::load), it also
    /// succeeds on a `.ll1` file with syntax errors or unknown names.
    pub fn check(&self, console: &mut Console<'_>) -> Result<Checked> {
        if self.notation != Notation::Rust {
            let grammar = self.load(console)?;
            return Ok(Checked { diagnostics: grammar.diagnostics(), grammar: Some(grammar) });
        }
        let (text, file) = rust::read(self);
        // Some errors show only when the parser is built, so it is built and thrown away.
        let diagnostics = Diagnostics { text: text.clone(), list: ll1_backend::file::check(&file) };
        let grammar = file.grammar().map(|_| rust::load(self, (text, file))).transpose()?;
        Ok(Checked { diagnostics, grammar })
    }
}

impl Checked {
    /// Prints the diagnostics and the verdict. After printing, it fails if one is a syntax error that
    /// leaves no grammar.
    pub fn print(&self, format: Format, console: &mut Console<'_>) -> Result<Verdict> {
        let Self { diagnostics, grammar } = self;
        let (analysis, style) = (grammar.as_ref().map(|it| &it.analysis), console.style);
        let document = || view::check::document(analysis, diagnostics, format, style);
        print(grammar.as_ref(), format, console, document, |json| {
            if let Some(analysis) = analysis {
                json.verdict(analysis, &view::check::verdict(Some(analysis), diagnostics))?;
                json.grammar(analysis)?;
                json.sets(analysis)?;
                json.table(analysis)?;
            } else {
                json.field("ll1", false)?;
            }
            json.diagnostics(diagnostics)
        })?;
        ensure!(
            grammar.is_some() || diagnostics.list.iter().all(|it| it.code != Code::Syntax),
            "{} cannot be read as a grammar",
            diagnostics.text.name
        );
        let is_ll1 = analysis.is_some_and(|analysis| analysis.is_ll1());
        Ok(Verdict::success_if(is_ll1 && diagnostics.error_count() == 0))
    }
}
