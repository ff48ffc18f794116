//! Parses into a tree.
//!
//! Valid text takes one pass, with no thought of errors. At the first error that pass is thrown
//! away: recovery mends the stream of tokens, and the tree is built from the mended stream.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::builder::{Ahead, Builder};
use super::{Shape, Slot, Tree, mended};
use crate::engine::{
    END, Kind, Lexeme, Place, Program, Run, Runner, Source, State, Table, TokenSet, parse,
};
use crate::error::{BoxError, Diagnosis, Error, Fault, Reporter, Wording};
use crate::lexer::{Automaton, Classify, External, Lexer, Scanner, Text};
use crate::recovery::Stream;

/// The kinds of a grammar's nodes and tokens, by number.
pub struct Kinds<R: 'static, T: 'static> {
    /// Each kind of node, with its name as written. The first is the error node.
    pub rules: &'static [(R, &'static str)],
    /// Each kind of token from 1 on: the end of input is never in a tree.
    pub tokens: &'static [T],
    /// The kind of text that is no token. Greater kinds are skipped.
    pub invalid: Kind,
}

/// An entry rule of a grammar with trees.
pub struct Entry {
    /// The table.
    pub table: &'static Table,
    /// Its runs. Those of code are the builder's operations.
    pub program: &'static Program,
    /// What [`Text::new`] takes.
    pub expectations: &'static [u64],
    /// For each state that cannot be empty, the token that finishes it soonest; otherwise 0.
    pub escapes: &'static [Kind],
    /// The first state.
    pub start: State,
    /// The kind of the rule's nodes.
    pub root: Kind,
    /// Whether the rule has `#[flatten]`, so that no node of its own closes last.
    pub flattened: bool,
}

impl Entry {
    /// The kind of the root, after the whole entry rule.
    pub(super) fn take_root(&self, builder: &mut Builder) -> Kind {
        if self.flattened { self.root } else { builder.take_root().unwrap_or(self.root) }
    }
}

/// The tree of a text, by a generated lexer. `unrolled` may have code for a run, and tells whether
/// it had.
#[inline(always)]
pub fn parse_text<'input, L: Lexer, R, T>(
    entry: &Entry,
    wording: &Wording,
    kinds: &'static Kinds<R, T>,
    input: &'input str,
    unrolled: impl Fn(Run, &mut Builder, Ahead) -> bool,
) -> Tree<'input, R, T> {
    tree(
        entry,
        kinds,
        input,
        #[inline(always)]
        || {
            let text = &mut Text::<L>::new(entry.expectations);
            let mut source = Keeping { text, builder: Builder::for_input(input), ahead: Ahead(0) };
            let mut runner = Runner::default();
            let outcome = parse(
                entry.table,
                wording,
                entry.start,
                input,
                &mut source,
                #[inline(always)]
                |run, _, source| {
                    if !unrolled(run, &mut source.builder, source.ahead) {
                        runner.perform_surely(entry.program, run, source.ahead, |run, at| {
                            source.builder.perform(run, at);
                        });
                    }
                    Ok(())
                },
            );
            let mut builder = source.builder;
            if outcome.is_ok() {
                let root = entry.take_root(&mut builder);
                return (builder, root, Vec::new());
            }
            drop(builder);
            mended::build(
                entry,
                wording,
                input,
                Stream::of_text(input, Scanner::new(L::AUTOMATON, L::scan)),
            )
        },
    )
}

/// The tree of a text, with nothing compiled. `#[scan]` tokens are invalid.
pub fn parse_interpreted<'input, R, T>(
    entry: &Entry,
    wording: &Wording,
    kinds: &'static Kinds<R, T>,
    automaton: &'static Automaton,
    input: &'input str,
) -> Tree<'input, R, T> {
    let scanner = Scanner::interpreted(automaton);
    tree(entry, kinds, input, || {
        mended::build(entry, wording, input, Stream::of_text(input, scanner))
    })
}

/// The tree of the user's own tokens. The text between them is skipped text.
pub fn parse_external<'input, G: Classify<U>, U, E: Into<BoxError>, R, T>(
    entry: &Entry,
    wording: &Wording,
    kinds: &'static Kinds<R, T>,
    input: &'input str,
    tokens: impl IntoIterator<Item = (Result<U, E>, Range<usize>)>,
) -> Tree<'input, R, T> {
    tree(entry, kinds, input, || {
        let mut source = External::<G, _, _>::new(tokens);
        let stream = Stream::of_tokens(input, G::INVALID, &mut |from| {
            source.payloads().clear();
            let token = source.lexeme(input, from);
            (token, source.fault(token))
        });
        mended::build(entry, wording, input, stream)
    })
}

#[inline(always)]
fn tree<'input, R, T>(
    entry: &Entry,
    kinds: &'static Kinds<R, T>,
    input: &'input str,
    build: impl FnOnce() -> (Builder, Kind, Vec<Error>),
) -> Tree<'input, R, T> {
    let built = u32::try_from(input.len()).ok().and_then(|len| {
        let (builder, root, errors) = build();
        Some((builder.finish(root, len)?, errors))
    });
    let (slots, errors) = built.unwrap_or_else(|| {
        let root =
            Slot { shape: Shape::Node, kind: entry.root, start: 0, parent: 0, descendants: 1 };
        let slots =
            vec![Slot { shape: Shape::Token, kind: kinds.invalid, descendants: 0, ..root }, root];
        (slots, vec![Reporter::new(input).too_large()])
    });
    Tree { input, slots, errors, kinds }
}

/// A source that hands every token and skipped text to a builder.
struct Keeping<'a, L> {
    text: &'a mut Text<L>,
    builder: Builder,
    ahead: Ahead,
}

impl<L: Lexer> Source for Keeping<'_, L> {
    #[inline(always)]
    fn next(&mut self, input: &str, from: usize, place: Place<'_>) -> Lexeme {
        let found =
            self.text.token::<true>(input, from, place, |skipped| self.builder.add(skipped));
        self.ahead = Ahead(self.builder.place());
        if found.kind != END {
            self.builder.add(found);
        }
        found
    }

    #[inline(always)]
    fn popped(&mut self, len: usize) {
        self.text.popped(len);
    }

    #[inline(always)]
    fn diagnose(&mut self, _input: &str, _found: Lexeme, _expected: &TokenSet) -> Diagnosis {
        // The error of this pass is thrown away, and recovery finds it again.
        Diagnosis { fault: Some(Fault::NoMatch), is_open: false }
    }
}
