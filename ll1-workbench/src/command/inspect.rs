//! The subcommands that print a grammar or its analysis: `show`, `sets`, `table` and `rewrite`.

use anyhow::Result;
use ll1_core::textbook;

use super::print::print;
use crate::analysis::Analysis;
use crate::console::Console;
use crate::format::{Format, GrammarFormat};
use crate::load::{GrammarInput, LoadedGrammar, Notation, ReaderOutput, rust};
use crate::view;

impl LoadedGrammar {
    /// Prints the grammar as it was read.
    pub fn show(&self, format: GrammarFormat, console: &mut Console<'_>) -> Result<()> {
        let GrammarFormat::Productions(format) = format else {
            return console.print(&self.in_rust_notation());
        };
        let document = || view::grammar::document(&self.analysis);
        print(Some(self), format, console, document, |json| json.grammar(&self.analysis))
    }

    /// Prints nullable, FIRST, FOLLOW and the predict sets. `explain` adds why each member is there.
    pub fn sets(&self, explain: bool, format: Format, console: &mut Console<'_>) -> Result<()> {
        let analysis = &self.analysis;
        analysis.ensure_printable(format)?;
        let entries = explain.then(|| view::explain::entries(analysis)).transpose()?;
        let document = || {
            let reasons = entries.as_ref().map(|it| view::explain::document(analysis, it));
            match format {
                Format::Csv => vec![reasons.unwrap_or_else(|| view::sets::spreadsheet(analysis))],
                _ => view::sets::document(analysis).into_iter().chain(reasons).collect(),
            }
        };
        print(Some(self), format, console, document, |json| {
            json.grammar(analysis)?;
            json.sets(analysis)?;
            json.predict(analysis)?;
            entries.iter().try_for_each(|entries| json.reasons(analysis, entries))
        })
    }

    /// Prints the parsing table, and whether it has conflicts.
    pub fn table(&self, format: Format, console: &mut Console<'_>) -> Result<()> {
        let analysis = &self.analysis;
        analysis.ensure_printable(format)?;
        let document = || match format {
            Format::Csv => vec![view::table::spreadsheet(analysis)],
            _ => view::table::document(analysis),
        };
        print(Some(self), format, console, document, |json| {
            json.verdict(analysis, &analysis.verdict())?;
            json.grammar(analysis)?;
            json.table(analysis)
        })
    }
}

impl GrammarInput {
    /// Prints the grammar without left recursion and common prefixes, and notes any conflicts that
    /// remain.
    pub fn rewrite(mut self, format: GrammarFormat, console: &mut Console<'_>) -> Result<()> {
        // Loading rewrites a `.ll1` file by adding `#![rewrite]`, which only the Rust notation can
        // show. For the other formats, its plain grammar gets the textbook's rewriting below.
        self.rewrite = self.notation != Notation::Rust || format == GrammarFormat::RustNotation;
        let mut grammar = self.load(console)?;
        if let ReaderOutput::Rust(file) = &grammar.reader_output
            && !self.rewrite
        {
            let plain = rust::with_bare_literals(&grammar.analysis.grammar, file)?;
            // `write` renames the helpers. Reading its text again gives every format those names.
            let text = textbook::write(&textbook::rewrite(&plain)?);
            grammar.analysis = Analysis::new(textbook::read(&text, &Default::default())?.grammar);
            console.note(
                "this is the plain grammar, without patterns, actions or the choices that \
                 `#[greedy]` and operator levels settle; `--format ll1` keeps them",
            );
        }
        let analysis = &grammar.analysis;
        if format == GrammarFormat::Productions(Format::Text) {
            console.print(&textbook::write(&analysis.grammar))?;
        } else {
            grammar.show(format, console)?;
        }
        if let Some(verdict) = analysis.verdict_to_note() {
            let remark = if analysis.is_ll1() { "" } else { "conflicts remain. " };
            console.note(format!("{remark}{verdict}"));
        }
        Ok(())
    }
}
