//! Runs a grammar's lexer and parser on the runtime's own code, with nothing compiled.

mod tokenizer;

use std::collections::HashMap;

use anyhow::{Context, Result, anyhow, ensure};
pub use ll1::__private::InterpretedTree as Tree;
use ll1::__private::{NodeKind, TokenKind};
use ll1_backend::file::tree_tables;
use ll1_format::{CompiledGrammar, LexerTables, TokenExtension};
use ll1_frontend::file::GrammarFile;
pub use tokenizer::Tokenizer;

use crate::analysis::Analysis;
use crate::console::Console;
use crate::diagnostics::Diagnostics;
use crate::load::{LoadedGrammar, ReaderOutput};
use crate::rust_notation;

const NO_LEXER: &str =
    "the grammar needs Rust code to lex, or has a faulty token: there is no lexer to run";

/// A subject's parser, from its start symbol.
pub struct Interpreter {
    parser: ll1::__private::Interpreter,
    entry: usize,
    /// The name of each kind of token from 1 on.
    token_names: Vec<String>,
}

impl Interpreter {
    /// Compiles the grammar. Fails if it has errors, or if its tokens come from the user's own lexer.
    pub fn new(subject: &LoadedGrammar) -> Result<Self> {
        let diagnostics = subject.diagnostics();
        ensure!(diagnostics.error_count() == 0, diagnostics);
        let grammar = &subject.analysis.grammar;
        let ReaderOutput::Rust(file) = &subject.reader_output else {
            return Self::of_textbook(&subject.analysis);
        };
        let tables = tree_tables(file).map_err(|list| Diagnostics { list, ..diagnostics })?;
        let start = grammar.name(grammar.start());
        let entry = (tables.entries.iter().position(|entry| entry.name == start))
            .with_context(|| format!("`{start}` is not a `pub` rule, so no parser starts there"))?;
        let terminals = grammar.terminals().skip(1).map(|id| grammar.name(id).to_owned());
        Self::load(tables, entry, terminals)
    }

    /// Goes by way of the Rust notation, and then gives the symbols their own names back.
    fn of_textbook(analysis @ Analysis { grammar, .. }: &Analysis) -> Result<Self> {
        // The grammar has no errors, so only a limit can stand in the way.
        let mut tables = tree_tables(&GrammarFile::read(&rust_notation::write(analysis)))
            .map_err(|diagnostics| anyhow!("{}", diagnostics[0].message))?;
        let rules = rust_notation::rule_names(analysis);
        let written: HashMap<_, _> =
            rules.entries().map(|(id, rule)| (rule, grammar.name(id))).collect();
        for node in &mut tables.nodes[1..] {
            if let Some(&name) = written.get(node) {
                name.clone_into(node);
            }
        }
        // Errors name a literal by its text in backticks.
        let literals = tables.parser.names[1..].iter().map(|it| it[1..it.len() - 1].to_owned());
        let literals: Vec<_> = literals.collect();
        Self::load(tables, 0, literals)
    }

    /// Invalid and skipped text, which come after the `terminals`, keep the tree's names.
    fn load(
        tables: CompiledGrammar,
        entry: usize,
        terminals: impl IntoIterator<Item = String>,
    ) -> Result<Self> {
        let mut token_names: Vec<_> = terminals.into_iter().collect();
        token_names.extend_from_slice(&tables.tokens[token_names.len()..]);
        Ok(Self {
            parser: ll1::__private::Interpreter::new(tables).context(NO_LEXER)?,
            entry,
            token_names,
        })
    }

    /// Fails if the input may need a `#[scan]` function.
    pub(crate) fn parse<'input>(
        &self,
        input: &'input str,
        console: &mut Console<'_>,
    ) -> Result<Tree<'input>> {
        let lexer = &self.parser.lexer;
        let tree = self.parser.parse(self.entry, input);
        let has_invalid = tree.tokens().any(|token| token.kind() == TokenKind(lexer.invalid));
        mind_scan_functions(lexer, has_invalid, console)?;
        Ok(tree)
    }

    pub(crate) fn node_name(&self, kind: NodeKind) -> &str {
        self.parser.node_name(kind)
    }

    /// The names of the tokens that an error of this parser expects.
    pub(crate) fn expected(&self, error: &ll1::Error) -> Vec<&str> {
        self.parser.expected(error)
    }

    pub(crate) fn token_name(&self, kind: TokenKind) -> &str {
        &self.token_names[usize::from(kind.0) - 1]
    }
}

/// Says that `#[scan]` functions are not run, and fails if that may be why a token is invalid.
fn mind_scan_functions(
    lexer: &LexerTables,
    has_invalid_token: bool,
    console: &mut Console<'_>,
) -> Result<()> {
    if lexer.extensions.iter().any(|(_, it)| matches!(it, TokenExtension::Scan)) {
        let cause = "the grammar needs Rust code to lex its `#[scan]` tokens";
        ensure!(
            !has_invalid_token,
            "{cause}, and this input may hold one; only the compiled parser can tell"
        );
        console.note(format!("{cause}, but this input holds none"));
    }
    Ok(())
}
