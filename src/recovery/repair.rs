//! Finds the repair of one token after which the parse goes furthest, and makes it.
//!
//! A repair inserts, deletes or replaces a token, at the error or a few tokens before it. A *trial*
//! runs the recogniser on from one repair. In `a b; c = d;` the parser refuses `b`, and only `=`
//! could come there. Each token that could come is tried:
//!
//! ```text
//! repair               the parser then reads   result
//! insert = before b    a = b ; c = d ;         it goes on to the end
//! delete b             a ;                     it refuses `;`
//! replace b by =       a = ;                   it refuses `;`
//! ```
//!
//! The same is tried before `a`, where nothing helps. So recovery inserts the `=`.
//!
//! If several trials get a few tokens past the error, they run on in rounds. Those that fail drop
//! out, those that have come to the same stack are merged, and the rest run twice as far, until one
//! is left. The real parse then reads as far as the winning trial did, without an error. So all the
//! trials together cost at most a constant times as much as the parse.
//!
//! That constant grows with the number of tokens in the grammar, so the search has a budget. A file
//! with an error in every few tokens uses it up. The search then tries only a few tokens, first
//! those that the latest repairs inserted, until more input has earned it a new budget.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use ll1_format::{END, Kind};

use super::progress::Progress;
use super::recognise::{Fed, Purpose, Recognise};
use super::stream::Cursor;

/// A repair may be this many tokens before the one at which the error shows.
const HISTORY: usize = 12;

/// A repair must let this many tokens be taken from the error on, unless the input is accepted.
const MIN_DISTANCE: usize = 2;

/// How many tokens past the error the first round runs.
const FIRST_ROUND: usize = 4;

/// How many candidates go on from one round to the next.
const MAX_SURVIVORS: usize = 24;

/// The budget: how many repairs may be tried in any input, and how many more for each token.
const FREE_TRIALS: usize = 1 << 20;
const TRIALS_PER_TOKEN: usize = 16;

/// Past the budget, this many of the latest repairs' tokens are tried, and as many others.
const FEW_TOKENS: usize = 4;

#[derive(Clone, Copy)]
enum Repair {
    Insert(Kind),
    Delete,
    Replace(Kind),
}

/// A moment of the parse that it can go back to.
#[derive(Clone, Copy)]
pub(super) struct Snapshot<C> {
    config: C,
    cursor: Cursor,
    decisions: usize,
}

/// What the search keeps from one error to the next.
pub(super) struct Repairs<R: Recognise> {
    /// The places where a repair may be, oldest first. The last is before the current token.
    pub(super) history: VecDeque<Snapshot<R::Config>>,
    /// How much of the budget is spent.
    spent: usize,
    /// The tokens that the latest repairs inserted, newest first.
    recent: VecDeque<Kind>,
}

impl<R: Recognise> Repairs<R> {
    pub(super) fn new() -> Self {
        Self { history: VecDeque::new(), spent: 0, recent: VecDeque::new() }
    }

    /// Notes the place before the next token as one where a repair may be.
    pub(super) fn note_place(&mut self, parse: &Progress<R>) {
        if self.history.len() > HISTORY {
            self.history.pop_front();
        }
        let Progress { config, cursor, .. } = *parse;
        self.history.push_back(Snapshot { config, cursor, decisions: parse.decisions.len() });
    }

    /// Makes the best repair for the token that the parser has refused, and takes the tokens up to
    /// and including that one. Returns `false` if no repair helps.
    pub(super) fn repair(&mut self, parse: &mut Progress<R>) -> bool {
        let error = parse.cursor;
        let Some(Trial { at, repair, .. }) = self.search(parse) else { return false };
        parse.decisions.truncate(at.decisions);
        (parse.config, parse.cursor) = (at.config, at.cursor);
        if let Repair::Delete | Repair::Replace(_) = repair {
            let (id, _) = parse.peek(at.config, at.cursor);
            parse.delete(id);
        }
        if let Repair::Insert(kind) | Repair::Replace(kind) = repair {
            parse.insert(kind);
            self.recent.retain(|&other| other != kind);
            self.recent.truncate(FEW_TOKENS - 1);
            self.recent.push_front(kind);
        }
        while parse.cursor <= error
            && let (id, _) = parse.peek(parse.config, parse.cursor)
            && let Fed::Taken(next) = parse.feed(parse.config, id, Purpose::Parse)
        {
            parse.take(id, next);
        }
        true
    }

    /// The trial that gets furthest. Among equals it is the nearest to the error, and then the one
    /// that keeps most of the user's text.
    fn search(&mut self, parse: &mut Progress<R>) -> Option<Trial<R>> {
        if parse.stream.is_over_budget() {
            return None;
        }
        let lasting = parse.recogniser.mark();
        let earned = TRIALS_PER_TOKEN.saturating_mul(parse.decisions.len());
        let is_within_budget = self.spent < FREE_TRIALS.saturating_add(earned);
        let mut trials = Vec::new();
        for &at in self.history.iter().rev() {
            let distinct = parse.recogniser.candidates(at.config);
            let all = distinct.iter().filter(|&kind| kind != END);
            let mut kinds = Vec::new();
            if is_within_budget {
                kinds.extend(all);
                self.spent += 2 * kinds.len();
            } else {
                kinds.extend(self.recent.iter().filter(|&&kind| distinct.contains(kind)));
                kinds.extend(all.filter(|kind| !self.recent.contains(kind)).take(FEW_TOKENS));
            }
            add_trials(parse, at, &kinds, &mut trials);
        }
        run_rounds(parse, &mut trials);
        parse.recogniser.rewind(lasting);
        parse.stream.end_trials();
        // `max_by_key` gives the last of equals.
        trials.into_iter().rev().max_by_key(|trial| trial.cursor)
    }
}

/// Adds the repairs of one place that get past the error. `kinds` are the tokens to insert.
fn add_trials<R: Recognise>(
    parse: &mut Progress<R>,
    at: Snapshot<R::Config>,
    kinds: &[Kind],
    trials: &mut Vec<Trial<R>>,
) {
    let (id, found) = parse.peek(at.config, at.cursor);
    let mut inserted = Vec::with_capacity(kinds.len());
    for &kind in kinds {
        if let Fed::Taken(config) = parse.recogniser.feed_missing(at.config, kind, Purpose::Trial) {
            inserted.push((kind, config));
        }
    }
    let after = parse.stream.after(id);
    let mut add = |repair, config, cursor| {
        let deleted = usize::from(cursor > parse.cursor);
        let mut trial = Trial { at, repair, config, cursor, distance: deleted, is_running: true };
        trial.run(parse, FIRST_ROUND);
        if trial.distance >= deleted + MIN_DISTANCE || trial.cursor == Cursor::BEYOND_THE_END {
            trials.push(trial);
        }
    };
    inserted.iter().for_each(|&(kind, config)| add(Repair::Insert(kind), config, at.cursor));
    if found.kind != END {
        add(Repair::Delete, at.config, after);
        inserted.iter().for_each(|&(kind, config)| add(Repair::Replace(kind), config, after));
    }
}

/// Runs trials further and further, until one is left, one is accepted or all have failed.
fn run_rounds<R: Recognise>(parse: &mut Progress<R>, trials: &mut Vec<Trial<R>>) {
    let mut horizon = FIRST_ROUND;
    let is_accepted = |trial: &Trial<R>| trial.cursor == Cursor::BEYOND_THE_END;
    while trials.iter().any(|trial| trial.is_running) && !trials.iter().any(is_accepted) {
        let mut seen = Vec::new();
        trials.retain(|trial| {
            let place = (trial.cursor, parse.recogniser.fingerprint(trial.config));
            let keep = trial.is_running && seen.len() < MAX_SURVIVORS && !seen.contains(&place);
            seen.extend(keep.then_some(place));
            keep
        });
        if trials.len() == 1 {
            break;
        }
        horizon *= 2;
        trials.iter_mut().for_each(|trial| trial.run(parse, horizon));
    }
}

/// One repair, and how far the recogniser has come after it.
struct Trial<R: Recognise> {
    at: Snapshot<R::Config>,
    repair: Repair,
    config: R::Config,
    cursor: Cursor,
    /// How many tokens it has passed from the error on.
    distance: usize,
    is_running: bool,
}

impl<R: Recognise> Trial<R> {
    /// Goes on until it is `horizon` tokens past the error, where `parse` still stands.
    fn run(&mut self, parse: &mut Progress<R>, horizon: usize) {
        while self.is_running && self.distance < horizon {
            let (id, _) = parse.peek(self.config, self.cursor);
            match parse.feed(self.config, id, Purpose::Trial) {
                Fed::Taken(config) => {
                    self.distance += usize::from(self.cursor >= parse.cursor);
                    (self.config, self.cursor) = (config, parse.stream.after(id));
                }
                Fed::Accepted => (self.cursor, self.is_running) = (Cursor::BEYOND_THE_END, false),
                Fed::Refused | Fed::TooComplex => self.is_running = false,
            }
        }
    }
}
