//! Looks for the one-token repair that lets the parse go furthest.
//!
//! Every candidate runs a few tokens past the error. Those that fail drop out, those that have
//! come to the same stack are merged, and the rest run twice as far, until one is left. The parse
//! then covers that distance without an error, so the search costs a constant factor.
//!
//! That factor grows with the number of tokens in the grammar, so the search has a budget. A file
//! with an error in every few tokens uses it up. The search then tries only a few tokens, those
//! that mended the latest errors first, until more input has earned it a new budget.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::recogniser::{Config, Fed};
use super::sets::Property;
use super::stream::Cursor;
use super::{Recovery, Snapshot};
use crate::engine::{END, Kind};

/// A repair must let this many tokens be taken from the error on, unless the input is accepted.
const LEAST_PROGRESS: usize = 2;

/// How many tokens past the error the first round runs.
const FIRST_ROUND: usize = 4;

/// How many candidates go on from one round to the next.
const MAX_SURVIVORS: usize = 24;

/// The budget: how many edits may be tried in any input, and how many more for each token.
const FREE_TRIALS: usize = 1 << 20;
const TRIALS_PER_TOKEN: usize = 16;

/// Past the budget, this many of the latest repairs' tokens are tried, and as many others.
const FEW_TOKENS: usize = 4;

/// What the search has spent, and what has worked.
#[derive(Default)]
pub(super) struct Effort {
    trials: usize,
    /// The tokens that the latest repairs supposed, newest first.
    recent: VecDeque<Kind>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Breadth {
    AllTokens,
    FewTokens,
}

#[derive(Clone, Copy)]
pub(super) enum Edit {
    Insert(Kind),
    Delete,
    Replace(Kind),
}

struct Trial {
    at: Snapshot,
    edit: Edit,
    config: Config,
    cursor: Cursor,
    /// The tokens that it has passed from the error on.
    progress: usize,
    running: bool,
}

/// The best repair for the token that the newest snapshot refuses. Among equals it is the nearest
/// to the error, and then the one that keeps most of the user's text.
pub(super) fn search(parse: &mut Recovery<'_, '_>, look_back: bool) -> Option<(Snapshot, Edit)> {
    if parse.stream.is_overworked() {
        return None;
    }
    let free_frames = parse.recogniser.mark();
    let error = parse.cursor;
    let mut trials = Vec::new();
    let budget = FREE_TRIALS.saturating_add(TRIALS_PER_TOKEN.saturating_mul(parse.moves.len()));
    let breadth =
        if parse.effort.trials < budget { Breadth::AllTokens } else { Breadth::FewTokens };
    let reach = if look_back { parse.history.len() } else { 1 };
    for index in (0..parse.history.len()).rev().take(reach) {
        add_trials(parse, parse.history[index], error, breadth, &mut trials);
    }
    let mut horizon = FIRST_ROUND;
    let accepts = |trial: &Trial| trial.cursor == Cursor::BEYOND_THE_END;
    while trials.iter().any(|trial| trial.running) && !trials.iter().any(accepts) {
        let mut seen = Vec::new();
        trials.retain(|trial| {
            let place = (trial.cursor, parse.recogniser.fingerprint(trial.config));
            let keep = trial.running && seen.len() < MAX_SURVIVORS && !seen.contains(&place);
            if keep {
                seen.push(place);
            }
            keep
        });
        if trials.len() == 1 {
            break;
        }
        horizon *= 2;
        for trial in &mut trials {
            trial.run(parse, error, horizon);
        }
    }
    free_frames(&mut parse.recogniser);
    parse.stream.end_trials();
    // `max_by_key` gives the last of equals.
    let best = trials.iter().rev().max_by_key(|trial| trial.cursor)?;
    if let Edit::Insert(kind) | Edit::Replace(kind) = best.edit {
        let recent = &mut parse.effort.recent;
        recent.retain(|&it| it != kind);
        recent.truncate(FEW_TOKENS - 1);
        recent.push_front(kind);
    }
    Some((best.at, best.edit))
}

/// The tokens to try in one place.
fn candidates(parse: &mut Recovery<'_, '_>, config: Config, breadth: Breadth) -> Vec<Kind> {
    let distinct = parse.recogniser.set(config, Property::Distinct).1;
    let all = distinct.iter().filter(|&kind| kind != END);
    if breadth == Breadth::AllTokens {
        return all.collect();
    }
    let recent = &parse.effort.recent;
    let others = all.filter(|kind| !recent.contains(kind)).take(FEW_TOKENS);
    recent.iter().copied().filter(|&kind| distinct.contains(kind)).chain(others).collect()
}

/// Adds the edits of one place that get past the error.
fn add_trials(
    parse: &mut Recovery<'_, '_>,
    at: Snapshot,
    error: Cursor,
    breadth: Breadth,
    trials: &mut Vec<Trial>,
) {
    let lookahead = parse.peek(at.config, at.cursor);
    let found = parse.stream.token(lookahead).kind;
    let candidates = candidates(parse, at.config, breadth);
    if breadth == Breadth::AllTokens {
        parse.effort.trials += 2 * candidates.len();
    }
    let supposed: Vec<_> = (candidates.into_iter())
        .filter_map(|kind| match parse.recogniser.try_feed(at.config, kind) {
            Fed::Taken(config) => Some((kind, config)),
            Fed::Accepted | Fed::Refused => None,
        })
        .collect();
    let after = (found != END).then(|| parse.stream.after(lookahead));
    let inserts = supposed.iter().map(|&(kind, config)| (Edit::Insert(kind), config, at.cursor));
    let delete = after.map(|after| (Edit::Delete, at.config, after));
    let replaces =
        supposed.iter().filter_map(|&(kind, config)| Some((Edit::Replace(kind), config, after?)));
    for (edit, config, cursor) in inserts.chain(delete).chain(replaces) {
        let dropped = usize::from(cursor > error);
        let mut trial = Trial { at, edit, config, cursor, progress: dropped, running: true };
        trial.run(parse, error, FIRST_ROUND);
        if trial.progress >= dropped + LEAST_PROGRESS || trial.cursor == Cursor::BEYOND_THE_END {
            trials.push(trial);
        }
    }
}

impl Trial {
    fn run(&mut self, parse: &mut Recovery<'_, '_>, error: Cursor, horizon: usize) {
        while self.running && self.progress < horizon {
            let lookahead = parse.peek(self.config, self.cursor);
            match parse.recogniser.try_feed(self.config, parse.stream.token(lookahead).kind) {
                Fed::Taken(config) => {
                    self.progress += usize::from(self.cursor >= error);
                    (self.config, self.cursor) = (config, parse.stream.after(lookahead));
                }
                Fed::Accepted => (self.cursor, self.running) = (Cursor::BEYOND_THE_END, false),
                Fed::Refused => self.running = false,
            }
        }
    }
}
