//! Tries changes on a copy of the grammar, so that a fix is never a guess.
//!
//! A *trial* makes the [changes](Change), and analyses the copy. The changes do harm if a new cause
//! has appeared, or an item is newly [starved](super::cause::Starved). Several errors often have the
//! same candidate, so each trial is made once.

use std::collections::{HashMap, HashSet};

use ll1_core::TerminalId;
use ll1_core::lookahead::Examples;

use super::analysis::Analysis;
use super::cause::{Cause, Fingerprint};
use super::changes::{self, Change};
use crate::definition::Definition;
use crate::diagnostic::Edit;
use crate::lower::{Purpose, lower};
use crate::syntax::Syntax;

/// How many symbols the trials of one kind of change may handle together. It keeps a macro's answer
/// within seconds. Each kind has its own budget, so that a long attempt to rewrite still leaves time
/// to try the other fixes.
const TRIAL_BUDGET: usize = 1_500_000;

/// How much of the budget it takes to analyse one production.
const COST_OF_PRODUCTION: usize = 16;

pub(super) struct Trials<'a> {
    syntax: &'a Syntax,
    /// The grammar before any change.
    written: &'a Definition,
    analysis: &'a Analysis,
    /// The causes in the grammar as it is written.
    known: HashSet<Fingerprint>,
    /// Every trial so far. It is `None` for changes that do nothing, or that do harm.
    outcomes: HashMap<Vec<Change>, Option<Trial>>,
    /// What each kind of change has spent.
    spent: HashMap<Kind, usize>,
    examples: Option<Examples<'a>>,
}

/// The outcome of some changes that do no harm.
pub(super) struct Trial {
    /// The causes that are left.
    remaining: HashSet<Fingerprint>,
    pub(super) edits: Vec<Edit>,
    pub(super) loss: Loss,
}

/// What some changes take away from the inputs that a grammar accepts.
#[derive(Clone)]
pub(super) enum Loss {
    /// Nothing, by their nature.
    Impossible,
    /// A search found nothing.
    NotFound,
    /// This input, at least.
    Input(Vec<TerminalId>),
    /// The search ran out of budget.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Rewrite,
    Greedy,
    Lookahead,
    Other,
}

impl Kind {
    fn of(changes: &[Change]) -> Self {
        match changes.last() {
            Some(Change::Rewrite(_) | Change::RewriteAll) => Self::Rewrite,
            Some(Change::GreedyItem(_) | Change::GreedyRule(_)) => Self::Greedy,
            Some(Change::Lookahead(_) | Change::LookaheadAll) => Self::Lookahead,
            _ => Self::Other,
        }
    }
}

impl<'a> Trials<'a> {
    pub(super) fn new(syntax: &'a Syntax, written: &'a Definition, analysis: &'a Analysis) -> Self {
        let (known, (outcomes, spent, examples)) = (fingerprints(analysis), Default::default());
        Self { syntax, written, analysis, known, outcomes, spent, examples }
    }

    /// The trial of some changes, if they remove the `target` and do no harm. Once the budget is
    /// spent, only earlier trials are consulted.
    pub(super) fn removing(&mut self, target: &Fingerprint, changes: &[Change]) -> Option<&Trial> {
        let has_budget = self.spent.get(&Kind::of(changes)).is_none_or(|&it| it < TRIAL_BUDGET);
        if !self.outcomes.contains_key(changes) && has_budget {
            let trial = self.trial(changes);
            self.outcomes.insert(changes.to_vec(), trial);
        }
        self.outcomes.get(changes)?.as_ref().filter(|trial| !trial.remaining.contains(target))
    }

    fn trial(&mut self, changes: &[Change]) -> Option<Trial> {
        let mut changed = self.written.clone();
        let mut edits = None;
        for &change in changes {
            if let Some(more) = changes::apply(self.syntax, self.written, &mut changed, change) {
                edits.get_or_insert_with(Vec::new).extend(more);
            }
        }
        let edits = edits?;
        let after = Analysis::new(lower(self.syntax, &changed, Purpose::Check));
        let cost = COST_OF_PRODUCTION * after.plain.productions().len();
        *self.spent.entry(Kind::of(changes)).or_default() += cost + after.grammar.rewriting_cost;
        let remaining = fingerprints(&after);
        // If `#[greedy]` starves an item, the conflict is gone only because a whole alternative can
        // no longer match. That is no fix.
        let starves_more = after.starved.iter().any(|it| !self.analysis.starved.contains(it));
        if starves_more || !remaining.is_subset(&self.known) {
            return None;
        }
        let loss = match Kind::of(changes) {
            Kind::Greedy => self.loss(&after, &remaining),
            _ => Loss::Impossible,
        };
        Some(Trial { remaining, edits, loss })
    }

    /// Looks for a lost input at each conflict that the changed grammar no longer has.
    fn loss(&mut self, after: &Analysis, remaining: &HashSet<Fingerprint>) -> Loss {
        let before = self.analysis;
        let examples = self.examples.get_or_insert_with(|| Examples::new(before.analysed()));
        for cause in before.causes.iter().filter(|it| !remaining.contains(&before.fingerprint(it)))
        {
            let Cause::Conflict(group) = cause else { continue };
            let mut conflicts = before.table.conflicts().iter();
            let lost = conflicts.find_map(|conflict| {
                group.productions.contains(&conflict.productions[0]).then_some(())?;
                examples.lost_input(conflict, after.analysed())
            });
            if let Some(input) = lost {
                return Loss::Input(input);
            }
        }
        if examples.is_exhausted() { Loss::Unknown } else { Loss::NotFound }
    }
}

fn fingerprints(analysis: &Analysis) -> HashSet<Fingerprint> {
    analysis.causes.iter().map(|cause| analysis.fingerprint(cause)).collect()
}
