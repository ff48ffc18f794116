//! Finds the productions that need factoring, and has [`subsets`] factor them within a budget.
//!
//! It takes a grammar without left recursion, and gives the factored grammar.
//!
//! The productions of a nonterminal are divided into *conflict sets*. Two productions are in one
//! set if they can start with the same token, or if both are nullable. Each set is factored or left
//! alone as a whole, so a failure in one set does not affect the others.
//!
//! ```text
//! s → "a" "b" {ab}
//! s → "c" {c}
//! s → "a" "d" {ad}
//! s → "e" {first}
//! s → "e" {second}
//!
//! becomes
//!
//! s → "a" s'
//! s → "c" {c}
//! s → "e" {first}
//! s → "e" {second}
//! s' → "b" {ab}
//! s' → "d" {ad}
//! ```
//!
//! There are three sets here. The one for `"a"` is factored, and the one for `"c"` needs nothing.
//! The one for `"e"` is ambiguous, so it stays, and `s` records [`Obstacle::Ambiguous`].
//!
//! # Rounds
//!
//! Factoring one nonterminal can cause a conflict in another that uses it:
//!
//! ```text
//! s → short "1" "2"
//! short → "0" {one}
//! short → "0" "1" "1" {three}
//!
//! becomes
//!
//! s → "0" s'
//! s' → {Fork(0)} "1" s''
//! s'' → {Resolve(0)} "1" {three} "1" "2"
//! s'' → {Resolve(1)} "2"
//!
//! Fork(0), arm 0: nothing
//! Fork(0), arm 1: {one}
//! ```
//!
//! The first round factors `short` into `"0"` and an optional `"1" "1"`. Now a `"1"` could continue
//! `short` or follow it, which shows in the [continuation set](super::continuations) of `short`.
//! The second round starts again from the written grammar, knows that set, and so expands `short`
//! inside `s`. The rounds end when no continuation set grows. [`subsets`] explains the fork.

use std::collections::{HashMap, HashSet};

use super::continuations::Continuations;
use super::greedy::{self, Greedy, Waits};
use super::readings::{Expander, Expansion};
use super::subsets;
use crate::analysis::Sets;
use crate::grammar::{Grammar, nonterminals_in};
use crate::graph::components;
use crate::id::{IdVec, NonterminalId};
use crate::marked::{MarkedGrammar, Obstacle, Production, first};
use crate::sort::sort_by_number;

/// How many symbols one attempt to factor one conflict set may handle.
const CONFLICT_SET_BUDGET: usize = 400_000;
/// The same where the parser may look ahead instead. Factoring is then only a way to be faster, and
/// is not worth a long search or a large table.
const OPTIONAL_SET_BUDGET: usize = 10_000;
/// How many symbols all the rounds may handle together.
const TOTAL_BUDGET: usize = 4_000_000;

/// How large the rewriter's budgets are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// The documented limits. They decide whether a grammar is accepted.
    Normal,
    /// Sixteen times those limits, for a grammar that was already accepted without its actions.
    /// Markers cost no budget, but readings that differ only in their markers need separate
    /// helpers. The margin keeps actions from deciding whether a grammar fits.
    Extended,
}

/// Names a conflict set of the grammar before factoring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ConflictSet {
    pub(super) root: NonterminalId,
    /// The index of its first production among those of `root`.
    first: usize,
}

/// A conflict set that was factored.
pub(super) struct Factored {
    pub(super) set: ConflictSet,
    pub(super) helpers: Vec<NonterminalId>,
    /// Each nonterminal that several readings share, with the helper that comes after it.
    pub(super) shared: Vec<(NonterminalId, NonterminalId)>,
}

pub(super) struct Outcome {
    pub(super) grammar: MarkedGrammar,
    pub(super) factored: Vec<Factored>,
    pub(super) failed: HashSet<ConflictSet>,
}

/// Factors each nonterminal that allows rewriting, apart from the conflict sets that `is_skipped`
/// accepts. `plain` and `sets` are those of `written`.
pub(super) fn factor(
    written: &MarkedGrammar,
    plain: &Grammar,
    sets: &Sets,
    effort: Effort,
    is_skipped: &dyn Fn(ConflictSet) -> bool,
) -> Outcome {
    let corners = sets.left_corners(plain);
    // Without left recursion each component is one nonterminal, and comes after its left corners.
    let mut heights = IdVec::filled(1, corners.len());
    for id in components(&corners).into_iter().flatten() {
        heights[id] = 1 + corners[id].iter().map(|&corner| heights[corner]).max().unwrap_or(0);
    }
    let scale = if effort == Effort::Extended { 16 } else { 1 };
    let mut search = Search {
        written,
        sets,
        continuations: Continuations::new(written, plain, sets),
        heights,
        budget: TOTAL_BUDGET * scale,
        scale,
        is_skipped,
        keeps_order: written.looks_ahead(),
        factored: Vec::new(),
        attempts: greedy::attempts(written),
        failures: HashMap::new(),
    };
    // This loop ends, because continuation sets only grow and each round uses some budget.
    loop {
        let mut factored = search.round();
        let plain = factored.plain();
        let found = Continuations::new(&factored, &plain, &Sets::new(&plain));
        if !search.continuations.add(&found) || search.budget == 0 {
            factored.rewriting_cost = TOTAL_BUDGET * scale - search.budget;
            let failed = search.failures.into_keys().collect();
            return Outcome { grammar: factored, factored: search.factored, failed };
        }
    }
}

/// What lasts from one round to the next.
struct Search<'a> {
    written: &'a MarkedGrammar,
    sets: &'a Sets,
    continuations: Continuations,
    /// See [`Expander::heights`].
    heights: IdVec<NonterminalId, usize>,
    /// What is left of the total budget.
    budget: usize,
    /// What all the budgets are multiplied by.
    scale: usize,
    is_skipped: &'a dyn Fn(ConflictSet) -> bool,
    /// Whether the productions must stay in written order, because the parser may look ahead.
    keeps_order: bool,
    /// The conflict sets that the latest round has factored.
    factored: Vec<Factored>,
    /// For each nonterminal, the ways to try on its conflict sets. The first that works is kept.
    attempts: IdVec<NonterminalId, &'static [Waits]>,
    /// The conflict sets that failed in an earlier round, and are not tried again.
    failures: HashMap<ConflictSet, Obstacle>,
}

impl Search<'_> {
    /// Makes a factored copy of the written grammar.
    ///
    /// It walks down from the start symbols, and factors a nonterminal before it looks at what that
    /// one uses. So no budget goes to a nonterminal whose every use has been expanded.
    fn round(&mut self) -> MarkedGrammar {
        let mut grammar = self.written.clone();
        self.factored.clear();
        self.budget = self.budget.saturating_sub(grammar.nonterminals.len());
        let mut is_seen = Vec::new();
        let mut pending = grammar.starts.clone();
        while let Some(id) = pending.pop() {
            is_seen.resize(grammar.nonterminals.len(), false);
            if std::mem::replace(&mut is_seen[id.index()], true) {
                continue;
            }
            // The helpers that factoring adds are factored already.
            if id.index() < self.written.nonterminals.len() && grammar.nonterminals[id].rewrite {
                self.factor_nonterminal(&mut grammar, id);
            }
            for production in &grammar.nonterminals[id].productions {
                pending.extend(nonterminals_in(&production.symbols()));
            }
        }
        grammar
    }

    /// Replaces the productions of `root` in `grammar`, and adds the helpers that they need.
    fn factor_nonterminal(&mut self, grammar: &mut MarkedGrammar, root: NonterminalId) {
        let all = &self.written.nonterminals[root].productions;
        // Each new production, with the index of the written one whose place it takes.
        let mut productions = Vec::new();
        for indexes in conflict_sets(self.sets, all) {
            let members: Vec<_> = indexes.iter().map(|&index| &all[index]).collect();
            let set = ConflictSet { root, first: indexes[0] };
            match self.factor_set(grammar, set, &members) {
                Some(factored) => {
                    productions.extend(factored.into_iter().map(|it| (set.first, it)))
                }
                None => productions.extend(indexes.into_iter().zip(members.into_iter().cloned())),
            }
        }
        if self.keeps_order {
            sort_by_number(&mut productions, |&(index, _)| index);
        }
        grammar.nonterminals[root].productions = productions.into_iter().map(|it| it.1).collect();
    }

    /// The productions that replace the `members` of a set. `None` if those stay as they are.
    fn factor_set(
        &mut self,
        grammar: &mut MarkedGrammar,
        set: ConflictSet,
        members: &[&Production],
    ) -> Option<Vec<Production>> {
        let Self { written, sets, ref continuations, ref heights, .. } = *self;
        let root = set.root;
        let greedy = |waits| Greedy { grammar: written, sets, continuations, root, waits };
        let attempts = self.attempts[root];
        // A production that conflicts with no other may still have a conflict inside it.
        let is_fine = |only: &Production| greedy(attempts[0]).first_overlap(&only.items).is_none();
        if (self.is_skipped)(set) || matches!(members, [only] if is_fine(only)) {
            return None;
        }
        let is_optional =
            written.nonterminals[root].lookahead && !written.nonterminals[root].greedy;
        let set_budget =
            self.scale * if is_optional { OPTIONAL_SET_BUDGET } else { CONFLICT_SET_BUDGET };
        let known_failure = self.failures.get(&set).copied();
        let (mut obstacle, mut left) = (known_failure.unwrap_or(Obstacle::Budget), self.budget);
        for &waits in attempts.iter().filter(|_| known_failure.is_none()) {
            for expansion in [Expansion::Whole, Expansion::ByToken] {
                let (greedy, budget) = (greedy(waits), left.min(set_budget));
                let mut expander =
                    Expander { grammar: written, sets, heights, root, greedy, expansion, budget };
                let known_helpers = grammar.nonterminals.len();
                let outcome = subsets::factor(grammar, &mut expander, members);
                left -= budget - expander.budget;
                match outcome {
                    Ok((productions, shared)) => {
                        let helpers = grammar.nonterminals.ids().skip(known_helpers).collect();
                        self.factored.push(Factored { set, helpers, shared });
                        self.budget = left;
                        return Some(productions);
                    }
                    Err(found) => obstacle = found,
                }
                // Expanding less helps only where there was too much to expand.
                if !matches!(obstacle, Obstacle::Unbounded | Obstacle::Budget) {
                    break;
                }
            }
        }
        self.budget = left;
        self.failures.insert(set, obstacle);
        grammar.nonterminals[root].obstacle = Some(obstacle);
        None
    }
}

/// Divides the indexes of `productions` into conflict sets, by union-find. Two productions are in
/// one set if they conflict with each other, or are linked through other productions that do.
fn conflict_sets(sets: &Sets, productions: &[Production]) -> Vec<Vec<usize>> {
    // Following `leader` from any production ends at the first production of its set.
    let mut leader: Vec<usize> = (0..productions.len()).collect();
    let find = |leader: &mut [usize], mut index: usize| {
        while leader[index] != index {
            leader[index] = leader[leader[index]];
            index = leader[index];
        }
        index
    };
    // The first production that can start with each token. The key `None` stands for ε.
    let mut taken_by = HashMap::new();
    for (index, production) in productions.iter().enumerate() {
        let (tokens, nullable) = first(sets, &production.items);
        for start in tokens.iter().map(Some).chain(nullable.then_some(None)) {
            let other = find(&mut leader, *taken_by.entry(start).or_insert(index));
            let own = find(&mut leader, index);
            leader[own.max(other)] = own.min(other);
        }
    }
    let mut members = vec![Vec::new(); productions.len()];
    for index in 0..productions.len() {
        members[find(&mut leader, index)].push(index);
    }
    members.retain(|set| !set.is_empty());
    members
}
