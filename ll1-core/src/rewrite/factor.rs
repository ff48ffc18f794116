//! Factors out common prefixes, also those hidden in other rules.
//!
//! This is the search: it finds the productions that clash, gives each cluster of them a budget,
//! and goes round again while that brings new clashes to light. [`subsets`](super::subsets) does
//! the factoring.

use std::collections::HashMap;

use super::continuations::Tails;
use super::readings::{Expander, Patience};
use super::subsets::Builder;
use crate::Sets;
use crate::grammar::{Grammar, Symbol};
use crate::graph::components;
use crate::id::{IdVec, NonterminalId};
use crate::marked::{MarkedGrammar, Obstacle, Production};

/// How many symbols the search may handle for one set of clashing productions, and in all.
const CLUSTER_BUDGET: usize = 400_000;
const TOTAL_BUDGET: usize = 4_000_000;

/// How long the search may go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Within the documented limits. This decides whether a grammar is accepted.
    Normal,
    /// Far beyond them, for a grammar that was already accepted without its markers.
    Extended,
}

pub(super) fn factor(
    written: &MarkedGrammar,
    plain: &Grammar,
    sets: &Sets,
    effort: Effort,
) -> MarkedGrammar {
    let corners = sets.left_corners(plain);
    let mut heights = IdVec::filled(1, corners.len());
    for id in components(&corners).into_iter().flatten() {
        heights[id] = 1 + corners[id].iter().map(|&corner| heights[corner]).max().unwrap_or(0);
    }
    let scale = if effort == Effort::Extended { 16 } else { 1 };
    let mut search = Search {
        written,
        sets,
        heights,
        budget: TOTAL_BUDGET * scale,
        scale,
        has_greedy_rewrite: written.nonterminals.iter().any(|it| it.greedy && it.rewrite),
        failures: HashMap::new(),
    };
    let mut tails = Tails::new(written, plain, sets);
    // Tails only grow, and each round burns budget, so this ends.
    loop {
        let factored = search.round(&tails);
        let plain = factored.plain();
        if !tails.learn(&Tails::new(&factored, &plain, &Sets::new(&plain))) || search.budget == 0 {
            return MarkedGrammar {
                rewriting_cost: TOTAL_BUDGET * scale - search.budget,
                ..factored
            };
        }
    }
}

struct Search<'a> {
    written: &'a MarkedGrammar,
    sets: &'a Sets,
    heights: IdVec<NonterminalId, usize>,
    budget: usize,
    scale: usize,
    has_greedy_rewrite: bool,
    /// Clusters that failed in an earlier round, by their nonterminal and first production.
    failures: HashMap<(NonterminalId, usize), Obstacle>,
}

impl Search<'_> {
    /// Factors every nonterminal that allows it and is still used.
    fn round(&mut self, tails: &Tails) -> MarkedGrammar {
        let mut grammar = self.written.clone();
        self.budget = self.budget.saturating_sub(grammar.nonterminals.len());
        let mut is_seen = Vec::new();
        let mut work = grammar.starts.clone();
        while let Some(id) = work.pop() {
            is_seen.resize(grammar.nonterminals.len(), false);
            if std::mem::replace(&mut is_seen[id.index()], true) {
                continue;
            }
            if id.index() < self.heights.len() && grammar.nonterminals[id].rewrite {
                self.factor_nonterminal(&mut grammar, id, tails);
            }
            for used in grammar.nonterminals[id].productions.iter().flat_map(Production::uses) {
                if let Symbol::Nonterminal(used) = used.symbol {
                    work.push(used);
                }
            }
        }
        grammar
    }

    fn factor_nonterminal(
        &mut self,
        grammar: &mut MarkedGrammar,
        id: NonterminalId,
        tails: &Tails,
    ) {
        let written = &self.written.nonterminals[id];
        let expander = |patience, budget| Expander {
            grammar: self.written,
            sets: self.sets,
            tails,
            heights: &self.heights,
            root: id,
            patience,
            budget,
        };
        let mut attempts = Vec::new();
        if self.has_greedy_rewrite {
            attempts.push(Patience::Everywhere);
        }
        if written.greedy {
            attempts.push(Patience::OwnRule);
        }
        attempts.push(Patience::Nowhere);
        let probe = expander(attempts[0], 0);
        let mut productions = Vec::new();
        for cluster in clusters(&probe, &written.productions) {
            let members: Vec<_> =
                cluster.iter().map(|&index| &written.productions[index]).collect();
            if matches!(members[..], [only] if probe.first_unsafe(&only.items).is_none()) {
                productions.push(members[0].clone());
                continue;
            }
            let known_failure = self.failures.get(&(id, cluster[0])).copied();
            let mut outcome = Err(known_failure.unwrap_or(Obstacle::Budget));
            for &patience in attempts.iter().filter(|_| known_failure.is_none()) {
                let budget = self.budget.min(CLUSTER_BUDGET * self.scale);
                let mut builder = Builder::new(grammar, id, expander(patience, budget));
                outcome = builder.factor(&members);
                self.budget -= budget - builder.budget_left();
                if outcome.is_ok() {
                    break;
                }
            }
            match outcome {
                Ok(factored) => productions.extend(factored),
                Err(obstacle) => {
                    self.failures.insert((id, cluster[0]), obstacle);
                    grammar.nonterminals[id].obstacle = Some(obstacle);
                    productions.extend(members.into_iter().cloned());
                }
            }
        }
        grammar.nonterminals[id].productions = productions;
    }
}

/// Groups the indexes of productions that clash with each other, directly or through a third.
/// Each cluster is factored or left alone as a whole, so one failure spoils no other.
fn clusters(expander: &Expander<'_>, productions: &[Production]) -> Vec<Vec<usize>> {
    let mut leader: Vec<usize> = (0..productions.len()).collect();
    let find = |leader: &mut [usize], mut index: usize| {
        while leader[index] != index {
            leader[index] = leader[leader[index]];
            index = leader[index];
        }
        index
    };
    let mut taken_by = HashMap::new();
    for (index, production) in productions.iter().enumerate() {
        let (first, nullable) = expander.first(&production.items);
        for start in first.iter().map(Some).chain(nullable.then_some(None)) {
            let other = find(&mut leader, *taken_by.entry(start).or_insert(index));
            let own = find(&mut leader, index);
            leader[own.max(other)] = own.min(other);
        }
    }
    let mut clusters = vec![Vec::new(); productions.len()];
    for index in 0..productions.len() {
        clusters[find(&mut leader, index)].push(index);
    }
    clusters.retain(|cluster| !cluster.is_empty());
    clusters
}
