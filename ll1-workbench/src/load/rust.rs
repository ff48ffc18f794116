//! Loads a grammar in the Rust notation.

use std::collections::HashSet;

use anyhow::{Context, Result, bail};
use ll1_core::{Grammar, Symbol};
use ll1_frontend::bug::BUG;
use ll1_frontend::file::GrammarFile;

use super::{GrammarInput, LoadedGrammar, ReaderOutput};
use crate::analysis::Analysis;
use crate::choices::Choice;
use crate::diagnostics::Diagnostics;
use crate::named_text::NamedText;

/// What `--rewrite` adds to the file. Unlike the textbook's rewriting, this attribute keeps the
/// actions, the trees and the tokens.
const REWRITE: &str = "#![rewrite]";

/// Reads a `.ll1` file. It never fails: the errors are in the result, beside the text that they
/// point into.
pub fn read(input: &GrammarInput) -> (NamedText, GrammarFile) {
    let NamedText { name, mut text } = input.text.clone();
    if input.rewrite && !text.lines().any(|line| line.trim_start().starts_with(REWRITE)) {
        // The attribute goes last, so that the user's lines keep their numbers.
        text = format!("{}\n{REWRITE}\n", text.trim_end());
    }
    let file = GrammarFile::read(&text);
    (NamedText { name, text: file.text().to_owned() }, file)
}

/// Analyses what [`read`] gave. Fails if the file's errors leave no grammar, as an unknown name does.
pub fn load(input: &GrammarInput, (text, file): (NamedText, GrammarFile)) -> Result<LoadedGrammar> {
    let Some(mut grammar) = file.grammar() else {
        bail!(Diagnostics { text, list: file.diagnostics() })
    };
    if let Some(name) = &input.start {
        let start = grammar.nonterminal_named(name).with_context(|| {
            format!("{}: `{name}` is not a rule that a `pub` rule leads to", text.name)
        })?;
        grammar = grammar.with_start(start);
    }
    let nonterminals = file.checked().rewritten.iter().flat_map(|it| it.nonterminals.entries());
    let guards = nonterminals.filter(|(_, it)| it.guard.is_some()).map(|(id, _)| id).collect();
    let analysis = Analysis {
        choices: Choice::all(&file),
        may_look_ahead: file.checked().definition.rules.iter().any(|rule| rule.lookahead),
        guards,
        ..Analysis::new(grammar, Default::default())
    };
    let reader_output = ReaderOutput::Rust(file.into());
    Ok(LoadedGrammar { text, analysis, reader_output, notes: Vec::new() })
}

/// The grammar with each literal named as a textbook would name it: `"+"` becomes `+`. A literal
/// keeps its quotes if another terminal already has that name.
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
    // `#[rewrite]` leaves `r = r "c"` with no production, since it matches no finite input. The
    // builder needs a production for each nonterminal, so it gets `r → r`, which matches none either.
    for id in grammar.nonterminals().filter(|&id| grammar.productions_of(id).is_empty()) {
        builder.production(id, [id.into()]);
    }
    for &start in grammar.starts() {
        builder.start(start);
    }
    builder.build().context(BUG)
}
