//! The subcommands `show` and `rewrite`: the grammar as it was read, or after rewriting.

use anyhow::Result;
use ll1_core::textbook;

use super::print::print;
use crate::analysis::Analysis;
use crate::console::Console;
use crate::document::{Atom, Block, Phrase, Table};
use crate::format::{Format, GrammarFormat};
use crate::load::{GrammarInput, LoadedGrammar, Notation, ReaderOutput, read_back, rust};
use crate::phrases::number;

impl LoadedGrammar {
    /// Prints the grammar as it was read.
    pub fn show(&self, format: GrammarFormat, console: &mut Console<'_>) -> Result<()> {
        let GrammarFormat::Productions(format) = format else {
            return console.print(&self.in_rust_notation());
        };
        let document = || document(&self.analysis);
        print(Some(self), format, console, document, |json| json.grammar(&self.analysis))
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
            let reading = read_back(&text, &Default::default())?;
            grammar.analysis = Analysis::new(reading.grammar, Default::default());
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
            let remark = if analysis.has_parser() { "" } else { "conflicts remain. " };
            console.note(format!("{remark}{verdict}"));
        }
        Ok(())
    }
}

fn document(analysis: &Analysis) -> Vec<Block> {
    let grammar = &analysis.grammar;
    let lines = [
        Phrase::from("Start symbol:")
            .and(Phrase::join(grammar.starts().iter().copied(), Atom::Space)),
        Phrase::from("Nonterminals:").and(Phrase::join(analysis.rules(), Atom::Space)),
        Phrase::from("Terminals:").and(Phrase::join(grammar.terminals().skip(1), Atom::Space)),
    ];
    vec![productions(analysis), Block::Paragraph(Phrase::join(lines, Atom::LineBreak))]
}

/// The productions with their numbers. Those of a helper name the written rule that it is from.
pub fn productions(analysis @ Analysis { grammar, helpers, .. }: &Analysis) -> Block {
    if helpers.is_empty() {
        let rows = grammar.productions().map(|id| [number(id), analysis.production(id)]);
        return Block::Table(Table::list(["No.", "Production"], rows));
    }
    let rows = grammar.productions().map(|id| {
        let owner = helpers.get(grammar.production(id).left()).map(|helper| helper.owner.into());
        [number(id), analysis.production(id), owner.unwrap_or_default()]
    });
    Block::Table(Table::list(["No.", "Production", "Part of"], rows))
}
