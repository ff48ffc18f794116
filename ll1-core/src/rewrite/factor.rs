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

use std::collections::HashMap;

use super::continuations::Continuations;
use super::greedy::{self, Greedy, Waits};
use super::readings::Expander;
use super::subsets;
use crate::analysis::Sets;
use crate::grammar::{Grammar, nonterminals_in};
use crate::graph::components;
use crate::id::{IdVec, NonterminalId};
use crate::marked::{MarkedGrammar, Obstacle, Production, first};

/// How many symbols one attempt to factor one conflict set may handle.
const CONFLICT_SET_BUDGET: usize = 400_000;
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

/// Factors each nonterminal that allows rewriting. `plain` and `sets` are those of `written`.
pub(super) fn factor(
    written: &MarkedGrammar,
    plain: &Grammar,
    sets: &Sets,
    effort: Effort,
) -> MarkedGrammar {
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
        set_budget: CONFLICT_SET_BUDGET * scale,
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
            return factored;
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
    /// The budget for one attempt on one conflict set.
    set_budget: usize,
    /// For each nonterminal, the ways to try on its conflict sets. The first that works is kept.
    attempts: IdVec<NonterminalId, &'static [Waits]>,
    /// The conflict sets that failed in an earlier round, and are not tried again. The key is the
    /// nonterminal, and the index of the set's first production.
    failures: HashMap<(NonterminalId, usize), Obstacle>,
}

impl Search<'_> {
    /// Makes a factored copy of the written grammar.
    ///
    /// It walks down from the start symbols, and factors a nonterminal before it looks at what that
    /// one uses. So no budget goes to a nonterminal whose every use has been expanded.
    fn round(&mut self) -> MarkedGrammar {
        let mut grammar = self.written.clone();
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
        let Self { written, sets, ref continuations, ref heights, .. } = *self;
        let greedy = |waits| Greedy { grammar: written, sets, continuations, root, waits };
        let (attempts, all) = (self.attempts[root], &written.nonterminals[root].productions);
        let mut productions = Vec::new();
        for set in conflict_sets(sets, all) {
            let members: Vec<_> = set.iter().map(|&index| &all[index]).collect();
            // A production that conflicts with no other may still have a conflict inside it.
            if let [only] = members[..]
                && greedy(attempts[0]).first_overlap(&only.items).is_none()
            {
                productions.push(only.clone());
                continue;
            }
            let known_failure = self.failures.get(&(root, set[0])).copied();
            let mut outcome = Err(known_failure.unwrap_or(Obstacle::Budget));
            for &waits in attempts.iter().filter(|_| known_failure.is_none()) {
                let (greedy, budget) = (greedy(waits), self.budget.min(self.set_budget));
                let mut expander =
                    Expander { grammar: written, sets, heights, root, greedy, budget };
                outcome = subsets::factor(grammar, &mut expander, &members);
                self.budget -= budget - expander.budget;
                if outcome.is_ok() {
                    break;
                }
            }
            match outcome {
                Ok(factored) => productions.extend(factored),
                Err(obstacle) => {
                    self.failures.insert((root, set[0]), obstacle);
                    grammar.nonterminals[root].obstacle = Some(obstacle);
                    productions.extend(members.into_iter().cloned());
                }
            }
        }
        grammar.nonterminals[root].productions = productions;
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
