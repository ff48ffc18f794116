//! Loads a grammar's tables into the runtime's types. The property tests and the fuzzer share it.
//!
//! The runtime takes tables that last for ever, as generated ones do, so these are leaked.

use ll1::__private::parse_interpreted;
use ll1::__private::v2::{
    Automaton, Closing, Contexts, Entry, Extension, Kinds, NamedRule, Program, Table, Wording,
};
use ll1_backend::{LexerTables, TreeTables};
use ll1_frontend::file::TokenExtension;

/// A kind of token, as the runtime numbers it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenKind(pub u16);

/// A tree whose nodes have only names.
pub type Tree<'input> = ll1::tree::Tree<'input, (), TokenKind>;

/// A parser of trees, with nothing compiled.
pub struct Parser {
    /// The lexer.
    pub automaton: &'static Automaton,
    entries: Vec<Entry>,
    wording: Wording,
    kinds: &'static Kinds<(), TokenKind>,
}

impl Parser {
    /// Gives `None` if the tokens come from the user's own lexer.
    pub fn load(tables: TreeTables) -> Option<Self> {
        let TreeTables { parser, lexer, entries, nodes, tokens } = tables;
        let automaton = automaton(lexer?);
        let table = leak(Table {
            names: leak_all(parser.names.into_iter().map(|name| &*name.leak())),
            steps: parser.steps.leak(),
            rows: parser.rows.leak(),
            choices: parser.choices.leak(),
            max_depth: parser.max_depth,
        });
        let program = leak(Program {
            first_listed: parser.first_listed,
            offsets: parser.offsets.leak(),
            operations: parser.operations.leak(),
            forks: parser.forks.leak(),
        });
        let kinds = leak(Kinds {
            rules: leak_all(nodes.into_iter().map(|name| ((), &*name.leak()))),
            tokens: leak_all((1..).take(tokens.len()).map(TokenKind)),
            invalid: automaton.invalid,
        });
        let expectations = &*parser.expectations.leak();
        let escapes = &*parser.escapes.leak();
        let entries = entries.iter().zip(parser.starts).map(|(rule, start)| {
            let (root, flattened) = (rule.root, rule.flattened);
            Entry { table, program, expectations, escapes, start, root, flattened }
        });
        let rules = parser.wording.rules.into_iter();
        let wording = Wording {
            rules: leak_all(rules.map(|it| NamedRule { name: it.0.leak(), first: it.1.leak() })),
            starts: parser.wording.starts.leak(),
            required: parser.wording.required.leak(),
        };
        Some(Self { automaton, entries: entries.collect(), wording, kinds })
    }

    /// The tree of an input, as the entry rule with this index.
    pub fn parse<'input>(&self, entry: usize, input: &'input str) -> Tree<'input> {
        parse_interpreted(&self.entries[entry], &self.wording, self.kinds, self.automaton, input)
    }
}

/// Loads a lexer alone.
pub fn automaton(lexer: LexerTables) -> &'static Automaton {
    let extensions = lexer.extensions.into_iter().map(|(kind, extension)| match extension {
        TokenExtension::Closed { closer, openers, ignores_case } => {
            let openers = leak_all(openers.into_iter().map(|opener| &*opener.leak()));
            (kind, Extension::Closed(Closing { closer: closer.leak(), openers, ignores_case }))
        }
        TokenExtension::Scan => (kind, Extension::Scan),
    });
    leak(Automaton {
        ascii: leak(lexer.ascii),
        stretches: lexer.stretches.leak(),
        classes: lexer.classes,
        transitions: lexer.transitions.leak(),
        winners: lexer.winners.leak(),
        extensions: leak_all(extensions),
        invalid: lexer.invalid,
        contexts: lexer.contexts.map(|contexts| Contexts {
            words: contexts.words,
            ordinary: contexts.ordinary.leak(),
            verbatim: contexts.verbatim.leak(),
            reachable: contexts.reachable.leak(),
            offsets: contexts.offsets.leak(),
            matches: contexts.matches.leak(),
        }),
    })
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn leak_all<T>(values: impl Iterator<Item = T>) -> &'static [T] {
    values.collect::<Vec<_>>().leak()
}
