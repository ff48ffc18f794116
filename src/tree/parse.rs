//! Parses into a tree.
//!
//! Valid text takes one pass, with no thought of errors. At the first error that pass is thrown
//! away: recovery mends the stream of tokens, and the tree is built from the mended stream.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::builder::Builder;
use super::{Kinds, Slot, Tree};
use crate::engine::{END, Kind, Lexeme, Place, Program, Run, Runner, Source, State, Table, parse};
use crate::error::{BoxError, Error, Fault, Reporter};
use crate::lexer::{Automaton, Classify, External, Lexer, Scanner, Text};
use crate::recovery::{Move, Stream, recover};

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

/// The tree of a text, by a generated lexer.
#[inline(always)]
pub fn parse_text<'input, L: Lexer, R, T>(
    entry: &Entry,
    kinds: &'static Kinds<R, T>,
    input: &'input str,
) -> Tree<'input, R, T> {
    tree(entry, kinds, input, || {
        let text = Text::<L>::new(entry.expectations);
        let mut source = Keeping { text, builder: Builder::default() };
        let mut runner = Runner::default();
        let outcome = parse(entry.table, entry.start, input, &mut source, |run, _, source| {
            source.builder.run(&mut runner, entry.program, run);
            Ok(())
        });
        if outcome.is_ok() {
            let root = source.builder.root(entry);
            return (source.builder, root, Vec::new());
        }
        drop(source);
        mend(entry, input, Stream::of_text(input, Scanner::new(L::AUTOMATON, L::scan)))
    })
}

/// The tree of a text, with nothing compiled. `#[scan]` tokens are invalid.
pub fn parse_interpreted<'input, R, T>(
    entry: &Entry,
    kinds: &'static Kinds<R, T>,
    automaton: &'static Automaton,
    input: &'input str,
) -> Tree<'input, R, T> {
    let scanner = Scanner::new(automaton, |_, _, _| None);
    tree(entry, kinds, input, || mend(entry, input, Stream::of_text(input, scanner)))
}

/// The tree of the user's own tokens. The text between them is skipped text.
pub fn parse_external<'input, G: Classify<U>, U, E: Into<BoxError>, R, T>(
    entry: &Entry,
    kinds: &'static Kinds<R, T>,
    input: &'input str,
    tokens: impl IntoIterator<Item = (Result<U, E>, Range<usize>)>,
) -> Tree<'input, R, T> {
    tree(entry, kinds, input, || {
        let mut source = External::<G, _, _>::new(tokens);
        let stream = Stream::of_tokens(input, G::INVALID, &mut || {
            source.payloads().clear();
            let token = source.lexeme(input);
            (token, (token.kind == G::INVALID).then(|| source.fault(input, token)))
        });
        mend(entry, input, stream)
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
        let everything = Lexeme { kind: kinds.invalid, start: 0, end: input.len() };
        let slots = vec![Slot::node(entry.root, 1), Slot::token(everything)];
        (slots, vec![Reporter::new(input).too_large()])
    });
    Tree { input, slots, errors, kinds }
}

/// A source that hands every lexeme to a builder.
struct Keeping<L> {
    text: Text<L>,
    builder: Builder,
}

impl<L: Lexer> Source for Keeping<L> {
    #[inline(always)]
    fn next(&mut self, input: &str, mut from: usize, place: Place<'_>) -> Lexeme {
        loop {
            let found = self.text.lexeme::<true>(input, from, place);
            if found.kind <= L::AUTOMATON.invalid {
                if found.kind != END {
                    self.builder.queue_token(found);
                }
                return found;
            }
            self.builder.queue_aside(found);
            from = found.end;
        }
    }

    #[inline(always)]
    fn popped(&mut self, len: usize) {
        self.text.popped(len);
    }

    fn fault(&mut self, input: &str, invalid: Lexeme) -> Fault {
        self.text.fault(input, invalid)
    }
}

impl Builder {
    #[inline(always)]
    fn run(&mut self, runner: &mut Runner<()>, program: &Program, run: Run) {
        // Building cannot fail.
        let _ = runner.perform(program, run, (), |run, ()| {
            self.perform(run);
            Ok(())
        });
    }

    /// The kind of the root, after the whole entry rule.
    fn root(&mut self, entry: &Entry) -> Kind {
        if entry.flattened { entry.root } else { self.take_root().unwrap_or(entry.root) }
    }
}

#[inline(never)]
fn mend(entry: &Entry, input: &str, mut stream: Stream<'_>) -> (Builder, Kind, Vec<Error>) {
    let (moves, errors) = recover(entry.table, entry.escapes, entry.start, input, &mut stream);
    let (mut builder, mut runner) = (Builder::default(), Runner::default());
    let (mut state, mut stack) = (entry.start, Vec::new());
    let mut root = entry.root;
    // Recovery has tried these moves on the same table, so none is refused.
    for moves in moves.chunk_by(|a, b| matches!((a, b), (Move::Skip(_), Move::Skip(_)))) {
        let kind = match moves[0] {
            Move::Skip(_) => {
                queue_error(&mut builder, &stream, moves);
                continue;
            }
            Move::Take(lookahead) => {
                stream.skipped_before(lookahead).iter().for_each(|&it| builder.queue_aside(it));
                let token = stream.token(lookahead);
                if token.kind != END {
                    builder.queue_token(token);
                }
                token.kind
            }
            Move::Suppose(kind) => {
                builder.queue_supposed();
                kind
            }
            Move::Leave => END,
            Move::GiveUp(lookahead) => {
                stream.skipped_before(lookahead).iter().for_each(|&it| builder.queue_aside(it));
                break;
            }
        };
        loop {
            let step = entry.table.step(state, kind);
            builder.run(&mut runner, entry.program, step.run());
            state = if step.pops() { stack.pop().unwrap_or(state) } else { step.next() };
            if step.pushes() {
                stack.push(step.pushed());
            }
            if step.stops() {
                root = builder.root(entry);
            }
            if step.consumes() || step.stops() || matches!(moves[0], Move::Leave) {
                break;
            }
        }
    }
    (builder, root, errors)
}

/// Queues tokens that recovery passed over, with the skipped text between them, as one node.
fn queue_error(builder: &mut Builder, stream: &Stream<'_>, skips: &[Move]) {
    let mut count = 0;
    for skip in skips {
        let Move::Skip(lookahead) = *skip else { continue };
        let before = stream.skipped_before(lookahead);
        count += if count == 0 { 1 } else { 1 + before.len() };
        before.iter().for_each(|&it| builder.queue_aside(it));
        builder.queue_aside(stream.token(lookahead));
    }
    builder.queue_error_node(count);
}
