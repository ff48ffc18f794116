//! A subject in the Rust notation.

use std::collections::HashSet;

use anyhow::{Context, Result, ensure};
use ll1_core::{Grammar, Symbol};
use ll1_frontend::file::GrammarFile;

use super::{Findings, Origin, Subject};
use crate::analysis::Analysis;
use crate::args::{GrammarArgs, Notation};
use crate::source::Source;

/// What `--rewrite` adds. Unlike the textbook's rewrite, it keeps actions, trees and tokens.
const REWRITE: &str = "#![rewrite]";

/// A `.ll1` file, which may be too faulty to hold a grammar.
pub struct RustFile {
    pub source: Source,
    pub file: GrammarFile,
}

impl RustFile {
    pub fn read(args: &GrammarArgs) -> Result<Self> {
        let Source { name, mut text } = Source::read_grammar(args)?;
        ensure!(
            args.notation == Notation::default(),
            "{name} is in the Rust notation, so the flags for the textbook notation do not apply"
        );
        if args.rewrite && !text.lines().any(|line| line.trim_start().starts_with(REWRITE)) {
            // At the end, it moves none of the user's lines.
            text = format!("{}\n{REWRITE}\n", text.trim_end());
        }
        let file = GrammarFile::read(&text);
        Ok(Self { source: Source { name, text: file.text().to_owned() }, file })
    }

    pub fn has_grammar(&self) -> bool {
        self.file.grammar().is_some()
    }

    fn findings(&self) -> Findings<'_> {
        Findings { source: &self.source, diagnostics: self.file.diagnostics() }
    }

    pub fn into_subject(self, args: &GrammarArgs) -> Result<Subject> {
        let mut grammar = self.file.grammar().ok_or_else(|| self.findings().refusal())?;
        if let Some(name) = &args.start {
            let start = grammar.nonterminal_named(name).with_context(|| {
                format!("{}: `{name}` is not a rule that a `pub` rule leads to", self.source.name)
            })?;
            grammar = grammar.with_start(start);
        }
        let analysis = Analysis::new(grammar);
        let origin = Origin::Rust(self.file.into());
        Ok(Subject { source: self.source, analysis, origin, notes: Vec::new() })
    }
}

/// The grammar with each literal named by its text, as a textbook grammar's terminals are.
pub fn with_bare_literals(grammar: &Grammar, file: &GrammarFile) -> Result<Grammar> {
    let names: HashSet<_> = grammar.terminals().map(|id| grammar.name(id)).collect();
    let tokens = file.terminals();
    let mut builder = Grammar::builder();
    for id in grammar.nonterminals() {
        builder.nonterminal(grammar.name(id));
    }
    for production in grammar.productions().map(|id| grammar.production(id)) {
        let right = production.right().iter().map(|&symbol| match symbol {
            Symbol::Nonterminal(_) => symbol,
            Symbol::Terminal(id) => {
                let literal =
                    tokens[id.index()].literal.as_deref().filter(|text| !names.contains(text));
                builder.terminal(literal.unwrap_or(grammar.name(id))).into()
            }
        });
        let right: Vec<_> = right.collect();
        builder.production(production.left(), right);
    }
    for &start in grammar.starts() {
        builder.start(start);
    }
    Ok(builder.build()?)
}
