//! Parses into a tree.
//!
//! Valid text takes one pass, with no thought of errors. At the first error that pass is thrown
//! away: recovery mends the stream of tokens, and the tree is built from the mended stream.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::builder::{Ahead, Builder};
use super::{KindTable, Shape, Slot, Tree, mended};
use crate::engine::{END, Kind, Lexeme, Place, Run, Runner, Source, TokenSet, parse};
use crate::error::{BoxError, Diagnosis, Error, Fault, Reporter, Vocabulary, Wording};
use crate::lexer::{Classify, External, Lexer, Scanner, Text};
use crate::recovery::Stream;
use ll1_format::{Entry, Kinds};

/// The tree of a text, by a generated lexer. `unrolled` may have code for a run, and tells whether
/// it had.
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
                let root = builder.take_root(entry);
                return (builder, root, Vec::new());
            }
            drop(builder);
            mended::build(
                entry,
                Vocabulary::generated(entry.table, wording),
                input,
                Stream::of_text(input, Scanner::new(L::AUTOMATON, L::scan)),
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
        let mut source = External::<G, _, _>::new(tokens);
        let stream = Stream::of_tokens(input, G::INVALID, &mut |from| {
            source.payloads().clear();
            let token = source.lexeme(input, from);
            (token, source.fault(token))
        });
        mended::build(entry, Vocabulary::generated(entry.table, wording), input, stream)
    })
}

#[inline(always)]
pub(crate) fn tree<'input, R, T>(
    entry: &Entry,
    kinds: KindTable<R, T>,
    input: &'input str,
    build: impl FnOnce() -> (Builder, Kind, Vec<Error>),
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
        (slots, vec![Reporter::new(input).too_large()])
    });
    Tree { input, slots, errors, kinds, invalid }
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
