//! Runs a grammar's lexer and parser on the runtime's own code, with nothing compiled.
//!
//! The runtime takes tables that last for ever, as generated ones do. A run of the command makes
//! one set, and leaks it.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use ll1::__private::v1::{
    Automaton, Contexts, Entry, Extension, Kinds, Program, Table, parse_interpreted,
};
use ll1_codegen::file::{GrammarFile, LexerTables, TokenExtension, TreeTables};
use ll1_core::internal::Id;
use ll1_core::{Grammar, TerminalId};

use crate::run::Token;
use crate::rust_notation;
use crate::subject::{Findings, Origin, Subject};

/// A kind of token, as the runtime numbers it.
#[derive(Clone, Copy)]
pub struct TokenKind(u16);

pub type Tree<'input> = ll1::tree::Tree<'input, (), TokenKind>;

pub struct Interpreter {
    entry: Entry,
    kinds: &'static Kinds<(), TokenKind>,
    automaton: &'static Automaton,
    /// The name of each kind of token.
    token_names: Vec<String>,
}

impl Interpreter {
    /// The subject's parser, from its start symbol.
    pub fn parser(subject: &Subject) -> Result<Self> {
        let (grammar, findings) = (&subject.analysis.grammar, subject.findings());
        if findings.error_count() > 0 {
            return Err(findings.refusal());
        }
        match &subject.origin {
            Origin::Textbook(_) => Self::of_textbook(grammar),
            Origin::Rust(file) => {
                let tables = file
                    .tree_tables()
                    .map_err(|diagnostics| Findings { diagnostics, ..findings }.refusal())?;
                let start = grammar.name(grammar.start());
                let entry = tables.entries.iter().position(|entry| entry.name == start);
                let entry = entry.with_context(|| {
                    format!("`{start}` is not a `pub` rule, so no parser starts there")
                })?;
                let mut this = Self::new(tables, entry, lexer_of(file)?);
                for id in grammar.terminals() {
                    grammar.name(id).clone_into(&mut this.token_names[id.index()]);
                }
                Ok(this)
            }
        }
    }

    /// The parser if there is one, or else the file's lexer under a rule that takes any tokens.
    pub fn parser_or_lexer(subject: &Subject, file: &GrammarFile) -> Result<Self> {
        let (grammar, lexer) = (&subject.analysis.grammar, lexer_of(file)?);
        let is_entry =
            file.grammar().is_some_and(|whole| whole.starts().contains(&grammar.start()));
        // Only the parser knows where a contextual token is expected.
        if lexer.contexts.is_some() || is_entry && subject.findings().error_count() == 0 {
            return Self::parser(subject);
        }
        let numbers = || 1..grammar.terminals().len();
        let tokens: String = numbers().map(|it| format!("token T{it} = \"{it}\";")).collect();
        let choices: String = numbers().map(|it| format!("T{it} any | ")).collect();
        let mut tables = tables_of(&format!("{tokens} pub rule any = {choices}();"))?;
        tables.tokens.extend(file.skips().iter().map(|_| String::new()));
        Ok(Self::new(tables, 0, lexer))
    }

    fn of_textbook(grammar: &Grammar) -> Result<Self> {
        let mut tables = tables_of(&rust_notation::write(grammar))?;
        let rules = rust_notation::rule_names(grammar);
        let written: HashMap<_, _> =
            rules.entries().map(|(id, rule)| (rule, grammar.name(id))).collect();
        for node in &mut tables.nodes[1..] {
            *node = written.get(node).map_or_else(|| node.clone(), |&name| name.to_owned());
        }
        let lexer = tables.lexer.take().context("the grammar has no lexer")?;
        let mut this = Self::new(tables, 0, lexer);
        // Errors name a literal by its text in backticks.
        for (name, shown) in this.token_names.iter_mut().zip(this.entry.table.names) {
            shown
                .strip_prefix('`')
                .and_then(|it| it.strip_suffix('`'))
                .unwrap_or(shown)
                .clone_into(name);
        }
        Ok(this)
    }

    fn new(tables: TreeTables, entry: usize, lexer: LexerTables) -> Self {
        let TreeTables { parser, entries, nodes, tokens, .. } = tables;
        let table = Table {
            names: parser.names.into_iter().map(|name| &*name.leak()).collect::<Vec<_>>().leak(),
            steps: parser.steps.leak(),
            rows: parser.rows.leak(),
            choices: parser.choices.leak(),
            max_depth: parser.max_depth,
        };
        let program = Program {
            first_listed: parser.first_listed,
            offsets: parser.offsets.leak(),
            operations: parser.operations.leak(),
            forks: parser.forks.leak(),
        };
        let kinds = Kinds {
            rules: nodes.into_iter().map(|name| ((), &*name.leak())).collect::<Vec<_>>().leak(),
            tokens: (1..).zip(&tokens).map(|(kind, _)| TokenKind(kind)).collect::<Vec<_>>().leak(),
            invalid: lexer.invalid,
        };
        Self {
            entry: Entry {
                table: leak(table),
                program: leak(program),
                expectations: parser.expectations.leak(),
                escapes: parser.escapes.leak(),
                start: parser.starts[entry],
                root: entries[entry].root,
                flattened: entries[entry].flattened,
            },
            kinds: leak(kinds),
            automaton: leak(automaton(lexer)),
            token_names: std::iter::once(String::new()).chain(tokens).collect(),
        }
    }

    pub fn parse<'input>(&self, input: &'input str) -> Tree<'input> {
        parse_interpreted(&self.entry, self.kinds, self.automaton, input)
    }

    pub fn token_name(&self, kind: TokenKind) -> &str {
        &self.token_names[usize::from(kind.0)]
    }

    /// The tokens that are not skipped, and then the end of input.
    pub fn tokens(&self, tree: &Tree<'_>) -> Vec<Token> {
        let tokens = tree.tokens().filter(|token| !token.is_skipped()).map(|token| {
            let TokenKind(kind) = token.kind();
            let terminal = (kind < self.kinds.invalid).then(|| TerminalId::from_index(kind.into()));
            Token { terminal, span: token.span() }
        });
        let end = tree.root().span().end;
        tokens.chain([Token { terminal: Some(TerminalId::END), span: end..end }]).collect()
    }

    /// Says that `#[scan]` functions are not run, and fails if that may have spoilt this tree.
    pub fn mind_scan_functions(&self, tree: &Tree<'_>) -> Result<()> {
        if self.automaton.extensions.iter().any(|(_, it)| matches!(it, Extension::Scan)) {
            let cause = "the grammar needs Rust code to lex its `#[scan]` tokens";
            let invalid = tree.tokens().any(|token| token.kind().0 == self.kinds.invalid);
            ensure!(
                !invalid,
                "{cause}, and this input may hold one; only the compiled parser can tell"
            );
            crate::output::note(format_args!("{cause}, but this input holds none"));
        }
        Ok(())
    }
}

fn lexer_of(file: &GrammarFile) -> Result<LexerTables> {
    file.lexer_tables().context(
        "the grammar needs Rust code to lex, or has a faulty token: there is no lexer to run",
    )
}

/// The tables of a grammar that this program wrote, so that only a limit can stand in the way.
fn tables_of(text: &str) -> Result<TreeTables> {
    match GrammarFile::read(text).tree_tables() {
        Ok(tables) => Ok(tables),
        Err(diagnostics) => bail!("{}", diagnostics.first().map_or("", |it| &it.message)),
    }
}

fn automaton(lexer: LexerTables) -> Automaton {
    let extensions = lexer.extensions.into_iter().map(|(kind, extension)| match extension {
        TokenExtension::Until(closer) => (kind, Extension::Until(closer.leak())),
        TokenExtension::Nested(closer) => (kind, Extension::Nested(closer.leak())),
        TokenExtension::Scan => (kind, Extension::Scan),
    });
    Automaton {
        ascii: leak(lexer.ascii),
        stretches: lexer.stretches.leak(),
        classes: lexer.classes,
        transitions: lexer.transitions.leak(),
        winners: lexer.winners.leak(),
        extensions: extensions.collect::<Vec<_>>().leak(),
        invalid: lexer.invalid,
        contexts: lexer.contexts.map(|contexts| Contexts {
            words: contexts.words,
            ordinary: contexts.ordinary.leak(),
            verbatim: contexts.verbatim.leak(),
            reachable: contexts.reachable.leak(),
            offsets: contexts.offsets.leak(),
            matches: contexts.matches.leak(),
        }),
    }
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
