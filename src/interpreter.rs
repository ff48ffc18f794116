//! Runs a [`CompiledGrammar`] with no generated code, for the `ll1` command, the property tests and
//! the fuzzer.
//!
//! It runs the same automaton, recovery and tree builder as a generated parser does. It cannot call
//! `#[scan]` functions, so their tokens are invalid.
//!
//! [`Node::name`](crate::tree::Node::name) and [`Error::expected`] return `&'static str`, which a
//! grammar that will be dropped cannot supply. Both are empty here: ask the [`Interpreter`] for those
//! names. Its functions are `#[inline]`, so that only a crate which calls them compiles them.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use ll1_format::choices::Gap;
use ll1_format::{CompiledGrammar, END, Entry, Kind, LexerTables, Wording};

use crate::error::{Error, Vocabulary, token_names};
use crate::lexer::Scanner;
use crate::lookahead::{Profile, profile};
use crate::recovery::Stream;
use crate::token::Lexeme;
use crate::tree::parse::tree;
use crate::tree::{KindTable, Tree, replay};

/// The number of a kind of node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeKind(pub Kind);

/// The number of a kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenKind(pub Kind);

/// A tree whose kinds are numbers.
pub type InterpretedTree<'input> = Tree<'input, NodeKind, TokenKind>;

/// A parser of trees that owns its tables.
#[derive(Clone, Debug)]
pub struct Interpreter {
    /// The grammar, whose lexer has moved to `lexer`.
    grammar: CompiledGrammar,
    /// The lexer.
    pub lexer: LexerTables,
}

impl Interpreter {
    /// Returns `None` if the tokens come from the user's own lexer.
    #[inline]
    pub fn new(mut grammar: CompiledGrammar) -> Option<Self> {
        Some(Self { lexer: grammar.lexer.take()?, grammar })
    }

    /// The tree of an input, as the entry rule with this index.
    #[inline]
    pub fn parse<'input>(&self, entry: usize, input: &'input str) -> InterpretedTree<'input> {
        self.grammar.with_entry(entry, |entry, wording| {
            let vocabulary = Vocabulary { table: entry.table, wording, static_names: None };
            tree(entry, KindTable::Numbers(NodeKind, TokenKind), input, || {
                self.lexer.with_automaton(|automaton| {
                    let stream = Stream::of_text(input, Scanner::new(automaton, no_scan));
                    match &self.grammar.parser.lookahead {
                        Some(tables) => replay::build_with_choices(
                            entry,
                            &tables.borrowed(),
                            vocabulary,
                            stream,
                        ),
                        None => replay::build(entry, vocabulary, stream),
                    }
                })
            })
        })
    }

    /// What the choices cost in the input of `tree`, which is from the entry rule with this index.
    /// It also gives the place of each choice in the check's list. `None` if there are no choices.
    #[inline]
    pub fn profile(
        &self,
        entry: usize,
        tree: &InterpretedTree<'_>,
    ) -> Option<(Profile, &[Option<usize>])> {
        let (tables, input) = (self.grammar.parser.lookahead.as_ref()?, tree.root().text());
        let tokens = tree.tokens().filter(|token| !token.is_skipped());
        let tokens = tokens.map(|token| (token.kind().0, token.span()));
        let mut last_end = 0;
        let tokens = tokens.chain([(END, input.len()..input.len())]).map(|(kind, span)| {
            (
                kind,
                Gap::of(input.as_bytes(), core::mem::replace(&mut last_end, span.end)..span.start),
            )
        });
        let tokens = Vec::from_iter(tokens);
        let measure = |entry: &Entry, _: &Wording| profile(entry, &tables.borrowed(), &tokens);
        Some((self.grammar.with_entry(entry, measure), &tables.listed_as))
    }

    /// What [`Node::name`](crate::tree::Node::name) is for a generated parser.
    #[inline]
    pub fn node_name(&self, kind: NodeKind) -> &str {
        &self.grammar.nodes[usize::from(kind.0)]
    }

    /// What [`Tree::sexp`] is for a generated parser.
    #[inline]
    pub fn sexp(&self, tree: &InterpretedTree<'_>) -> impl Display {
        tree.root().sexp_with(|node| self.node_name(node.kind()))
    }

    /// What [`Error::expected`] is for a generated parser.
    #[inline]
    pub fn expected(&self, error: &Error) -> Vec<&str> {
        let names: Vec<_> = self.grammar.parser.names.iter().map(String::as_str).collect();
        error.expectation().map_or(Vec::new(), |expected| token_names(&names, &expected.tokens))
    }
}

/// Calls `visit` for each token and skipped text. No parser says which tokens are expected.
pub fn lex(lexer: &LexerTables, input: &str, mut visit: impl FnMut(Lexeme)) {
    lexer.with_automaton(|automaton| {
        let (mut scanner, mut offset) = (Scanner::new(automaton, no_scan), 0);
        while let found = scanner.lexeme(input, offset, &[])
            && found.kind != END
        {
            visit(found);
            offset = found.end;
        }
    });
}

/// Stands in for every `#[scan]` function, and refuses its token.
fn no_scan(_kind: Kind, _matched: &str, _rest: &str) -> Option<usize> {
    None
}
