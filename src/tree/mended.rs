//! Builds the tree of a broken input, by replaying the moves that recovery chose.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use super::builder::{Ahead, Builder, TAKE_TOKEN};
use super::parse::Entry;
use crate::engine::{END, Kind, Lexeme, Runner};
use crate::error::{Error, Wording};
use crate::recovery::{Move, Stream, recover};

/// The builder, the kind of the root, and the errors.
#[inline(never)]
pub(super) fn build(
    entry: &Entry,
    wording: &Wording,
    input: &str,
    mut stream: Stream<'_>,
) -> (Builder, Kind, Vec<Error>) {
    let (moves, errors) =
        recover(entry.table, wording, entry.escapes, entry.start, input, &mut stream);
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
        loop {
            let step = entry.table.step(state, kind);
            runner.perform_surely(entry.program, step.run(), ahead, |run, at| {
                perform(&mut builder, run, at);
            });
            state = if step.pops() { stack.pop().unwrap_or(state) } else { step.next() };
            if step.pushes() {
                stack.push(step.pushed());
            }
            if step.stops() {
                root = entry.take_root(&mut builder);
            }
            if step.consumes() || step.stops() || matches!(next, Move::Leave) {
                break;
            }
        }
    }
    for tokens in skipped {
        builder.wrap_error(tokens);
    }
    (builder, root, errors)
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
