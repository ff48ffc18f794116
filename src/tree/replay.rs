//! Builds the tree of an input from the decisions that recovery made.
//!
//! The decisions spell a valid input, or the start of one if recovery gave up. So the replay is an
//! ordinary parse, which differs only in what goes into the tree. With the grammar of
//! `recovery/mod.rs`, for `a = (b = = ;`:
//!
//! ```text
//! decisions                 the parser reads   the tree gets
//! Take a, =, ( and b        a = ( b            those tokens
//! Delete = and =            nothing            an error node that holds both
//! InsertMissing , NAME )    , NAME )           nothing, and no `value` node for the NAME
//! Take ;                    ;                  that token
//!
//! (file (set "a" "=" (value "(" (value "b") (error "=" "=")) ";"))
//! ```

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use ll1_format::tree::TAKE_TOKEN;
use ll1_format::{Choices, END, Entry, Kind, Run, State, Step};

use super::builder::{Ahead, Builder};
use crate::engine::{Outcome, Runner, take_step};
use crate::error::{Error, Vocabulary};
use crate::recovery::{Decision, Recovered, Stream, recover, recover_with_choices};
use crate::token::Lexeme;

/// A finished builder, the kind of the root, and the errors.
pub(crate) type Built = (Builder, Kind, Vec<Error>);

/// Runs recovery on a stream, and replays its decisions.
#[inline(never)]
pub(crate) fn build(entry: &Entry, vocabulary: Vocabulary, stream: Stream) -> Built {
    replay(entry, recover(entry, vocabulary, stream), Builder::perform, |_, _| None)
}

/// The same for a grammar with choices.
#[inline]
pub(crate) fn build_with_choices(
    entry: &Entry,
    choices: &Choices,
    vocabulary: Vocabulary,
    stream: Stream,
) -> Built {
    let (recovered, mut ways) = recover_with_choices(entry, choices, vocabulary, stream);
    let build =
        |builder: &mut Builder, run, ahead| builder.perform_or_repeat(entry.program, run, ahead);
    replay(entry, recovered, build, |step, stack| {
        let (choice, pushed) = step.choice()?;
        let way =
            if choices.is_forced(choice) { choices.ways_of(choice).start } else { ways.pop()? };
        stack.extend(pushed);
        Some(choices.way(way).next)
    })
}

/// `build` performs a run of code. `choose` makes the move of a choice, and gives the state to go to.
#[inline(always)]
fn replay(
    entry: &Entry,
    Recovered { decisions, errors, stream }: Recovered,
    build: impl Fn(&mut Builder, Run, Ahead),
    mut choose: impl FnMut(Step, &mut Vec<State>) -> Option<State>,
) -> Built {
    let mut builder = Builder::for_input(stream.input);
    let (mut taken, mut deleted) = add_tokens(&mut builder, stream, &decisions);
    // Effects can be deferred, so the builder meets the decisions later than the table does.
    let mut unbuilt = decisions.iter();
    let mut perform = |builder: &mut Builder, run, ahead| {
        if run == TAKE_TOKEN {
            let mut is_after_error = false;
            let token = unbuilt.find(|decision| {
                is_after_error |= matches!(decision, Decision::Delete(_));
                matches!(decision, Decision::Take(_) | Decision::InsertMissing(_))
            });
            if is_after_error && let Some(tokens) = deleted.pop_front() {
                builder.wrap_error(tokens);
            }
            if let Some(Decision::InsertMissing(_)) = token {
                builder.count_inserted();
                return Ok(());
            }
        }
        build(builder, run, ahead);
        Ok(())
    };

    let (mut runner, mut root) = (Runner::default(), entry.root);
    let (mut state, mut stack) = (entry.start, Vec::new());
    for &decision in &decisions {
        let ahead = taken.front().map_or(Ahead(builder.next_index()), |&(ahead, _)| ahead);
        let kind = match decision {
            Decision::Take(_) => taken.pop_front().map_or(END, |(_, kind)| kind),
            Decision::InsertMissing(kind) => kind,
            Decision::Leave => END,
            Decision::Delete(_) | Decision::GiveUp(_) => continue,
        };
        loop {
            let step = entry.table.step(state, kind);
            let outcome = take_step(step, &mut stack, &mut state, |run| {
                runner.perform(entry.program, run, ahead, |run, at| perform(&mut builder, run, at))
            });
            // The recogniser has taken the same steps, so none of them refuses the token.
            match outcome.expect("a bug in ll1: an operation of the tree builder failed") {
                Outcome::Called | Outcome::Passed if !matches!(decision, Decision::Leave) => {
                    continue;
                }
                Outcome::Refused => {
                    if let Some(next) = choose(step, &mut stack) {
                        state = next;
                        continue;
                    }
                }
                Outcome::Accepted => root = builder.take_root(entry),
                _ => {}
            }
            break;
        }
    }
    for tokens in deleted {
        builder.wrap_error(tokens);
    }
    (builder, root, errors)
}

/// Gives the builder all the real tokens and skipped texts. Returns the index and the kind of each
/// token that is taken, and the indexes of each series of deleted tokens.
///
/// It uses up the stream, which frees its memory before the nodes need theirs.
fn add_tokens(
    builder: &mut Builder,
    stream: Stream,
    decisions: &[Decision],
) -> (VecDeque<(Ahead, Kind)>, VecDeque<Range<u32>>) {
    let (mut taken, mut deleted) = (VecDeque::new(), VecDeque::new());
    let mut error = None::<Range<u32>>;
    // The spans from a user's lexer may overlap, or lie past the input. A tree holds each byte once.
    let mut covered = 0;
    let mut fitted = |token: Lexeme| {
        let start = token.start.clamp(covered, stream.input.len());
        covered = token.end.clamp(start, stream.input.len());
        Lexeme { start, end: covered, ..token }
    };
    for &decision in decisions {
        if !matches!(decision, Decision::Delete(_) | Decision::Leave) {
            deleted.extend(error.take());
        }
        let (Decision::Take(id) | Decision::Delete(id) | Decision::GiveUp(id)) = decision else {
            continue;
        };
        for &skipped in stream.skipped_before(id) {
            builder.add(fitted(skipped));
        }
        let (index, token) = (builder.next_index(), stream.token(id));
        if token.kind != END {
            builder.add(fitted(token));
            match decision {
                Decision::Delete(_) => error.get_or_insert(index..index).end = builder.next_index(),
                _ => taken.push_back((Ahead(index), token.kind)),
            }
        }
    }
    (taken, deleted)
}
