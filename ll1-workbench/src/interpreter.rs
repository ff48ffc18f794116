//! Runs a grammar's lexer and parser without generating any Rust.
//!
//! The back end compiles the grammar to the tables of its tree parser, and the runtime steps through
//! them as it would for generated code. So the trees and the errors are those of a real parser. Only
//! the user's own Rust cannot run: actions, `#[scan]` functions and `extern` lexers.

use std::collections::HashMap;

use anyhow::{Context, Result, anyhow, bail, ensure};
use ll1::__private::{InterpretedTree, Profile};
use ll1_backend::compile_for_trees;
use ll1_backend::file::tree_tables;
use ll1_format::{CompiledGrammar, LexerTables, TokenExtension};
use ll1_frontend::bug::BUG;
use ll1_frontend::{Code, Severity};

use crate::analysis::Analysis;
use crate::console::Console;
use crate::diagnostics::Diagnostics;
use crate::load::{LoadedGrammar, ReaderOutput};
use crate::rust_notation;

pub const NO_LEXER: &str =
    "the grammar needs Rust code to lex, or has a faulty token: there is no lexer to run";

/// The parser of a [`LoadedGrammar`], from its start symbol.
pub struct Interpreter {
    pub(crate) parser: ll1::__private::Interpreter,
    /// The index of the start symbol among the entry rules.
    entry: usize,
    /// The name of each kind of token from 1 on.
    pub(crate) token_names: Vec<String>,
}

impl Interpreter {
    /// Compiles the grammar. Fails if it has errors, or if its tokens come from the user's own lexer.
    pub fn new(loaded: &LoadedGrammar) -> Result<Self> {
        let diagnostics = loaded.diagnostics();
        ensure!(diagnostics.error_count() == 0, diagnostics);
        let (grammar, mut entry) = (&loaded.analysis.grammar, 0);
        let mut tables;
        if let ReaderOutput::Rust(file) = &loaded.reader_output {
            tables = tree_tables(file).map_err(|list| Diagnostics { list, ..diagnostics })?;
            let start = grammar.name(grammar.start());
            entry =
                (tables.entries.iter().position(|rule| rule.name == start)).with_context(|| {
                    format!("`{start}` is not a `pub` rule, so no parser starts there")
                })?;
            // The tables name a token by its variant, such as `Literal`. The user wrote `"+"`.
            for (name, id) in tables.tokens.iter_mut().zip(grammar.terminals().skip(1)) {
                grammar.name(id).clone_into(name);
            }
        } else {
            tables = compile_textbook(&loaded.analysis)?;
        }
        let token_names = tables.tokens.clone();
        let parser = ll1::__private::Interpreter::new(tables).context(NO_LEXER)?;
        Ok(Self { parser, entry, token_names })
    }

    /// Each `#[scan]` token comes out as invalid: see [`check_scan_tokens`].
    pub(crate) fn parse<'input>(&self, input: &'input str) -> InterpretedTree<'input> {
        self.parser.parse(self.entry, input)
    }

    /// What each choice of the tables cost in the input of a tree, and its place in the check's list.
    pub(crate) fn profile(
        &self,
        tree: &InterpretedTree<'_>,
    ) -> Option<(Profile, &[Option<usize>])> {
        self.parser.profile(self.entry, tree)
    }
}

/// Compiles a textbook grammar as the syntax that it would have in the Rust notation. That renames
/// its symbols, so the tables then get the textbook's names back.
fn compile_textbook(analysis: &Analysis) -> Result<CompiledGrammar> {
    let checked = rust_notation::syntax(analysis).check();
    // The plain grammar had no errors, so the only possible one is a limit, such as that on tokens.
    if let Some(error) = checked.diagnostics.iter().find(|it| it.severity() == Severity::Error) {
        ensure!(error.code == Code::Limit, "{BUG}: {}", error.message);
        bail!("{}", error.message);
    }
    let mut tables = compile_for_trees(&checked).map_err(|error| anyhow!("{}", error.message))?;
    let rules = rust_notation::rule_names(analysis);
    let written: HashMap<_, _> = rules.entries().map(|(id, rule)| (rule, id)).collect();
    for node in &mut tables.nodes[1..] {
        if let Some(&id) = written.get(node) {
            analysis.grammar.name(id).clone_into(node);
        }
    }
    // Every terminal is a literal, which the parser's errors name by its text in backticks.
    for (name, quoted) in tables.tokens.iter_mut().zip(&tables.parser.names[1..]) {
        quoted[1..quoted.len() - 1].clone_into(name);
    }
    Ok(tables)
}

/// The interpreter cannot call `#[scan]` functions, and takes their tokens to be invalid. If the
/// lexer has such a function, this fails for an input with an invalid token, and otherwise adds a note.
pub fn check_scan_tokens(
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
