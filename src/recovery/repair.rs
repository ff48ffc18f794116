//! Looks for the one-token repair that lets the parse go furthest.
//!
//! Every candidate runs a few tokens past the error. Those that fail drop out, those that have
//! come to the same stack are merged, and the rest run twice as far, until one is left. The parse
//! then covers that distance without an error, so the search costs a constant factor.

use alloc::vec::Vec;

use super::recogniser::{Config, Fed};
use super::stream::Cursor;
use super::{Recovery, Snapshot};
use crate::engine::{END, Kind};

/// A repair must let this many tokens be taken from the error on, unless the input is accepted.
const LEAST_PROGRESS: usize = 2;

/// How many tokens past the error the first round runs.
const FIRST_ROUND: usize = 4;

/// How many candidates go on from one round to the next.
const MOST_SURVIVORS: usize = 24;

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
    let reach = if look_back { parse.history.len() } else { 1 };
    for index in (0..parse.history.len()).rev().take(reach) {
        add_trials(parse, parse.history[index], error, &mut trials);
    }
    let mut horizon = FIRST_ROUND;
    let accepts = |trial: &Trial| trial.cursor == Cursor::BEYOND_THE_END;
    while trials.iter().any(|trial| trial.running) && !trials.iter().any(accepts) {
        let mut seen = Vec::new();
        trials.retain(|trial| {
            let place = (trial.cursor, parse.recogniser.fingerprint(trial.config));
            let keep = trial.running && seen.len() < MOST_SURVIVORS && !seen.contains(&place);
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
    // `max_by_key` gives the last of equals.
    trials.iter().rev().max_by_key(|trial| trial.cursor).map(|trial| (trial.at, trial.edit))
}

/// Adds the edits of one place that get past the error.
fn add_trials(parse: &mut Recovery<'_, '_>, at: Snapshot, error: Cursor, trials: &mut Vec<Trial>) {
    let lookahead = parse.peek(at.config, at.cursor);
    let found = parse.stream.token(lookahead).kind;
    let expected: Vec<_> =
        parse.recogniser.expected(at.config).iter().filter(|&it| it != END).collect();
    let supposed: Vec<_> = (expected.into_iter())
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
