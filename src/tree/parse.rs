//! Parses into a tree.
//!
//! With a generated lexer, valid input takes one pass of the ordinary parser. At the first error
//! that pass is thrown away. Recovery then starts again from the first token, and the replay builds
//! the tree.
//!
//! The tokens of the user's own lexer can be read only once. So they are all stored, and even a
//! valid input goes through recovery and the replay.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use ll1_format::{Choices, END, Entry, Kinds, Run, Wording};

use super::builder::{Ahead, Builder};
use super::replay::{self, Built};
use super::storage::{KindTable, Shape, Slot, Tree};
use crate::engine::{Runner, StackView, TokenSource, parse};
use crate::error::{BoxError, ErrorMaker, LexError, TokenDetails, Vocabulary};
use crate::lexer::{Classify, Expects, External, Lexer, Scanner, Text};
use crate::lookahead::{Expecting, Parser, ReadAhead, parse_ahead};
use crate::recovery::Stream;
use crate::token::{Lexeme, TokenSet};

/// The tree of a text, by a generated lexer. `unrolled` performs a run if the generated parser has
/// code for it, and returns whether it had.
#[inline(always)]
pub fn parse_text<'input, L: Lexer, R, T>(
    entry: &Entry<'static>,
    wording: &Wording,
    kinds: &'static Kinds<R, T>,
    input: &'input str,
    unrolled: impl Fn(Run, &mut Builder, Ahead) -> bool,
) -> Tree<'input, R, T> {
    tree(
        entry,
        KindTable::Generated(kinds),
        input,
        #[inline(always)]
        || {
            let text = &mut Text::<L>::new(entry.expectations);
            let mut source =
                Recording { text, builder: Builder::for_input(input), ahead: Ahead(0) };
            let mut runner = Runner::default();
            let outcome = parse(
                entry.table,
                wording,
                entry.start,
                input,
                &mut source,
                #[inline(always)]
                |run, _, Recording { builder, ahead, .. }| {
                    if unrolled(run, builder, *ahead) {
                        return Ok(());
                    }
                    runner.perform(
                        entry.program,
                        run,
                        *ahead,
                        #[inline(always)]
                        |run, ahead| {
                            builder.perform(run, ahead);
                            Ok(())
                        },
                    )
                },
            );
            let mut builder = source.builder;
            if outcome.is_ok() {
                let root = builder.take_root(entry);
                return (builder, root, Vec::new());
            }
            drop(builder);
            let stream = Stream::of_text(input, Scanner::new(L::AUTOMATON, L::scan));
            replay::build(entry, Vocabulary::generated(entry.table, wording), stream)
        },
    )
}

/// The same for a grammar with choices.
#[inline(always)]
pub fn parse_text_ahead<'input, L: Lexer, R, T>(
    entry: &Entry<'static>,
    choices: &Choices<'static>,
    wording: &Wording<'static>,
    kinds: &'static Kinds<R, T>,
    input: &'input str,
    unrolled: impl Fn(Run, &mut Builder, Ahead) -> bool,
) -> Tree<'input, R, T> {
    tree(
        entry,
        KindTable::Generated(kinds),
        input,
        #[inline(always)]
        || {
            let text = &mut Text::<L>::new(entry.expectations);
            let mut source =
                Recording { text, builder: Builder::for_input(input), ahead: Ahead(0) };
            let outcome = parse_ahead(
                Parser { table: entry.table, choices, wording },
                entry.start,
                input,
                &mut source,
                &mut Runner::default(),
                #[inline(always)]
                |run, _, ahead, Recording { builder, .. }, runner| {
                    if unrolled(run, builder, Ahead(ahead)) {
                        return Ok(());
                    }
                    runner.perform(
                        entry.program,
                        run,
                        Ahead(ahead),
                        #[inline(always)]
                        |run, ahead| {
                            builder.perform_or_repeat(entry.program, run, ahead);
                            Ok(())
                        },
                    )
                },
                |_, _, _| true,
            );
            let mut builder = source.builder;
            if outcome.is_ok() {
                let root = builder.take_root(entry);
                return (builder, root, Vec::new());
            }
            drop(builder);
            let stream = Stream::of_text(input, Scanner::new(L::AUTOMATON, L::scan));
            replay::build_with_choices(
                entry,
                choices,
                Vocabulary::generated(entry.table, wording),
                stream,
            )
        },
    )
}

/// The tree of the user's own tokens. The text between them is skipped text.
pub fn parse_external<'input, G: Classify<U>, U, E: Into<BoxError>, R, T>(
    entry: &Entry<'static>,
    wording: &Wording,
    kinds: &'static Kinds<R, T>,
    input: &'input str,
    tokens: impl IntoIterator<Item = (Result<U, E>, Range<usize>)>,
) -> Tree<'input, R, T> {
    tree(entry, KindTable::Generated(kinds), input, || {
        let stream = stream_of(input, External::<G, _, _>::new(tokens));
        replay::build(entry, Vocabulary::generated(entry.table, wording), stream)
    })
}

/// The same for a grammar with choices.
pub fn parse_external_ahead<'input, G: Classify<U>, U, E: Into<BoxError>, R, T>(
    entry: &Entry<'static>,
    choices: &Choices<'static>,
    wording: &Wording,
    kinds: &'static Kinds<R, T>,
    input: &'input str,
    tokens: impl IntoIterator<Item = (Result<U, E>, Range<usize>)>,
) -> Tree<'input, R, T> {
    tree(entry, KindTable::Generated(kinds), input, || {
        let stream = stream_of(input, External::<G, _, _>::new(tokens));
        replay::build_with_choices(
            entry,
            choices,
            Vocabulary::generated(entry.table, wording),
            stream,
        )
    })
}

#[inline(always)]
fn stream_of<G: Classify<U>, U, E: Into<BoxError>>(
    input: &str,
    mut source: External<G, impl Iterator<Item = (Result<U, E>, Range<usize>)>, U>,
) -> Stream<'_> {
    Stream::of_tokens(input, G::INVALID, &mut |from| {
        source.payloads().clear();
        let token = source.lexeme(input, from);
        (token, source.take_error(token))
    })
}

/// The tree that `build` gives. An input that is too large for a tree becomes one invalid token.
#[inline(always)]
pub(crate) fn tree<'input, R, T>(
    entry: &Entry,
    kinds: KindTable<R, T>,
    input: &'input str,
    build: impl FnOnce() -> Built,
) -> Tree<'input, R, T> {
    let invalid = entry.table.invalid();
    let built = u32::try_from(input.len()).ok().and_then(|len| {
        let (builder, root, errors) = build();
        Some((builder.finish(root, len)?, errors))
    });
    let (slots, errors) = built.unwrap_or_else(|| {
        let root =
            Slot { shape: Shape::Node, kind: entry.root, start: 0, parent: 0, descendants: 1 };
        let slots = vec![Slot { shape: Shape::Token, kind: invalid, descendants: 0, ..root }, root];
        (slots, vec![ErrorMaker::new(input).too_large()])
    });
    Tree { input, slots, errors, kinds, invalid }
}

/// A source that hands every token and skipped text to a builder.
struct Recording<'a, L> {
    text: &'a mut Text<L>,
    builder: Builder,
    ahead: Ahead,
}

impl<L: Lexer> Recording<'_, L> {
    #[inline(always)]
    fn record(&mut self, input: &str, from: usize, parser: impl Expects) -> Lexeme {
        let found =
            self.text.token::<true>(input, from, parser, |skipped| self.builder.add(skipped));
        self.ahead = Ahead(self.builder.next_index());
        if found.kind != END {
            self.builder.add(found);
        }
        found
    }
}

impl<L: Lexer> ReadAhead for Recording<'_, L> {
    #[inline(always)]
    fn read(&mut self, input: &str, from: usize, mut expecting: Expecting) -> (Lexeme, u32) {
        (self.record(input, from, &mut expecting), self.ahead.0)
    }
}

impl<L: Lexer> TokenSource for Recording<'_, L> {
    #[inline(always)]
    fn next(&mut self, input: &str, from: usize, view: StackView<'_>) -> Lexeme {
        self.record(input, from, view)
    }

    #[inline(always)]
    fn explain(&mut self, _input: &str, _found: Lexeme, _expected: &TokenSet) -> TokenDetails {
        // The error of this pass is thrown away, and recovery finds it again.
        TokenDetails { error: Some(LexError::NoMatch), is_open: false }
    }
}
