//! Builds the tree of a broken input, by replaying the moves that recovery chose.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

use ll1_format::tree::{Entry, TAKE_TOKEN};

use super::builder::{Ahead, Builder};
use crate::engine::{END, Kind, Lexeme, Outcome, Run, Runner, State, Stepper, take_step};
use crate::error::{Error, Vocabulary};
use crate::recovery::{Move, Stream, recover};

/// The builder, the kind of the root, and the errors.
#[inline(never)]
pub(crate) fn build(
    entry: &Entry,
    vocabulary: Vocabulary,
    input: &str,
    mut stream: Stream<'_>,
) -> (Builder, Kind, Vec<Error>) {
    let (moves, errors) = recover(vocabulary, entry.escapes, entry.start, input, &mut stream);
    let mut builder = Builder::for_input(input);
    let (mut taken, mut skipped) = add_tokens(&mut builder, input, stream, &moves);
    // Work can be deferred, so the builder meets the moves later than the table does.
    let mut unbuilt = moves.iter();
    let mut perform = |builder: &mut Builder, run, ahead| {
        if run == TAKE_TOKEN {
            let mut is_after_error = false;
            let token = unbuilt.find(|it| {
                is_after_error |= matches!(it, Move::Skip(_));
                matches!(it, Move::Take(_) | Move::Suppose(_))
            });
            if is_after_error && let Some(tokens) = skipped.pop_front() {
                builder.wrap_error(tokens);
            }
            if let Some(Move::Suppose(_)) = token {
                return builder.suppose();
            }
        }
        builder.perform(run, ahead);
    };

    let (mut runner, mut root) = (Runner::default(), entry.root);
    let (mut state, mut stack) = (entry.start, Vec::new());
    for &next in &moves {
        let ahead = taken.front().map_or(Ahead(builder.place()), |it| it.0);
        let kind = match next {
            Move::Take(_) => taken.pop_front().map_or(END, |it| it.1),
            Move::Suppose(kind) => kind,
            Move::Leave => END,
            Move::Skip(_) | Move::GiveUp(_) => continue,
        };
        // Recovery has tried this move on the same table, so it is not refused.
        let outcome = loop {
            let perform = |run| {
                let build = |run, at| perform(&mut builder, run, at);
                runner.perform_surely(entry.program, run, ahead, build);
            };
            let mut replayer = Replayer { stack: &mut stack, perform };
            let Ok(outcome) = take_step(entry.table, &mut replayer, &mut state, kind);
            if !matches!(outcome, Outcome::Called | Outcome::Passed) || matches!(next, Move::Leave)
            {
                break outcome;
            }
        };
        if outcome == Outcome::Accepted {
            root = builder.take_root(entry);
        }
    }
    for tokens in skipped {
        builder.wrap_error(tokens);
    }
    (builder, root, errors)
}

/// A simple stack, with a function that performs the runs.
struct Replayer<'a, P> {
    stack: &'a mut Vec<State>,
    perform: P,
}

impl<P: FnMut(Run)> Stepper for Replayer<'_, P> {
    type Error = Infallible;

    fn perform(&mut self, run: Run) -> Result<(), Infallible> {
        (self.perform)(run);
        Ok(())
    }

    fn push(&mut self, state: State, open_rules: u8) -> Result<(), Infallible> {
        Stepper::push(self.stack, state, open_rules)
    }

    fn pop(&mut self, finished: State) -> State {
        Stepper::pop(self.stack, finished)
    }
}

/// Gives the places and kinds of the tokens that are taken, and the places of those skipped before
/// each other token. It uses up the stream, which frees its memory before the nodes need theirs.
fn add_tokens(
    builder: &mut Builder,
    input: &str,
    stream: Stream<'_>,
    moves: &[Move],
) -> (VecDeque<(Ahead, Kind)>, VecDeque<Range<u32>>) {
    let mut taken = VecDeque::new();
    let mut skipped = VecDeque::new();
    let mut error = None::<Range<u32>>;
    // The spans from a user's lexer may overlap, or lie past the input. A tree holds each byte once.
    let mut covered = 0;
    let mut fitted = |token: Lexeme| {
        let start = token.start.clamp(covered, input.len());
        covered = token.end.clamp(start, input.len());
        Lexeme { start, end: covered, ..token }
    };
    for &next in moves {
        if let Move::Take(_) | Move::Suppose(_) | Move::GiveUp(_) = next {
            skipped.extend(error.take());
        }
        let (Move::Take(lookahead) | Move::Skip(lookahead) | Move::GiveUp(lookahead)) = next else {
            continue;
        };
        for &it in stream.skipped_before(lookahead) {
            builder.add(fitted(it));
        }
        let (place, token) = (builder.place(), stream.token(lookahead));
        if token.kind != END {
            builder.add(fitted(token));
            match next {
                Move::Skip(_) => error.get_or_insert(place..place).end = builder.place(),
                _ => taken.push_back((Ahead(place), token.kind)),
            }
        }
    }
    (taken, skipped)
}
