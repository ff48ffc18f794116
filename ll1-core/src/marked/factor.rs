//! Factors out common prefixes, also those hidden in other rules.
//!
//! It is a subset construction. A set of [threads](super::threads) becomes a nonterminal with one
//! production for each group: the shared first symbol, then the nonterminal for what is left of
//! those threads. A set that comes up again is the same nonterminal, so loops close.
//!
//! Markers never stand in the way. Where the threads of a group have different markers before
//! their shared symbol, a fork defers all work until one thread is left.

use std::collections::{HashMap, VecDeque};

use super::tails::Tails;
use super::threads::{Expander, Thread};
use super::{
    Effort, Item, MarkedGrammar, Marker, Obstacle, OriginId, Production, Prong, Role, Use,
};
use crate::Sets;
use crate::grammar::{Grammar, Symbol};
use crate::graph::components;
use crate::id::{IdVec, NonterminalId};
use crate::terminal_set::TerminalSet;

/// How many symbols the search may handle for one set of clashing productions, and in all.
const CLUSTER_FUEL: usize = 400_000;
const TOTAL_FUEL: usize = 4_000_000;

/// A fork numbers its threads in 16 bits.
const MOST_THREADS: usize = u16::MAX as usize;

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
    let scale = if effort == Effort::Proven { 16 } else { 1 };
    let mut search = Search {
        written,
        sets,
        heights,
        fuel: TOTAL_FUEL * scale,
        scale,
        failures: HashMap::new(),
    };
    let mut tails = Tails::new(written, plain, sets);
    // Tails only grow, and each round burns fuel, so this ends.
    loop {
        let factored = search.round(&tails);
        let plain = factored.plain();
        if !tails.learn(&Tails::new(&factored, &plain, &Sets::new(&plain))) || search.fuel == 0 {
            return MarkedGrammar { rewriting_cost: TOTAL_FUEL * scale - search.fuel, ..factored };
        }
    }
}

struct Search<'a> {
    written: &'a MarkedGrammar,
    sets: &'a Sets,
    heights: IdVec<NonterminalId, usize>,
    fuel: usize,
    scale: usize,
    /// Clusters that failed in an earlier round, by their nonterminal and first production.
    failures: HashMap<(NonterminalId, usize), Obstacle>,
}

impl Search<'_> {
    /// Factors every nonterminal that allows it and is still used.
    fn round(&mut self, tails: &Tails) -> MarkedGrammar {
        let mut grammar = self.written.clone();
        self.fuel = self.fuel.saturating_sub(grammar.nonterminals.len());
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
        let expander = |patient_rule, fuel| Expander {
            grammar: self.written,
            sets: self.sets,
            tails,
            heights: &self.heights,
            root: id,
            patient_rule,
            fuel,
        };
        let attempts = if written.greedy { &[Some(written.owner), None][..] } else { &[None] };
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
            for &patient_rule in attempts.iter().filter(|_| known_failure.is_none()) {
                let fuel = self.fuel.min(CLUSTER_FUEL * self.scale);
                let mut builder = Builder::new(grammar, id, expander(patient_rule, fuel));
                outcome = builder.factor(&members);
                self.fuel -= fuel - builder.expander.fuel;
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

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Work {
    Immediate,
    Deferred,
}

/// What is left of some threads, in the order by which forks number them.
type Remainders = Vec<(Vec<Item>, OriginId)>;

/// Builds the nonterminals for one cluster.
struct Builder<'a> {
    grammar: &'a mut MarkedGrammar,
    root: NonterminalId,
    expander: Expander<'a>,
    known: HashMap<(Remainders, Work), NonterminalId>,
    unbuilt: VecDeque<(NonterminalId, Remainders, Work)>,
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a mut MarkedGrammar, root: NonterminalId, expander: Expander<'a>) -> Self {
        Self { grammar, root, expander, known: HashMap::new(), unbuilt: VecDeque::new() }
    }

    /// Productions to replace a cluster's. After a failure the grammar is as it was.
    fn factor(&mut self, cluster: &[&Production]) -> Result<Vec<Production>, Obstacle> {
        if cluster.iter().any(|it| it.level != cluster[0].level) {
            return Err(Obstacle::Precedence);
        }
        let (nonterminals, forks) = (self.grammar.nonterminals.len(), self.grammar.forks.len());
        let threads = cluster.iter().map(|it| Thread {
            source: 0,
            items: it.items.clone(),
            origin: it.origin,
            banned: it.banned.clone(),
        });
        self.build_all(threads.collect()).inspect_err(|_| {
            self.grammar.nonterminals.truncate(nonterminals);
            self.grammar.forks.truncate(forks);
        })
    }

    fn build_all(&mut self, threads: Vec<Thread>) -> Result<Vec<Production>, Obstacle> {
        let productions = self.productions(threads, Work::Immediate)?;
        while let Some((id, remainders, work)) = self.unbuilt.pop_front() {
            let threads = (remainders.into_iter().zip(0..)).map(|((items, origin), source)| {
                Thread { source, items, origin, banned: TerminalSet::new() }
            });
            self.grammar.nonterminals[id].productions =
                self.productions(threads.collect(), work)?;
        }
        Ok(productions)
    }

    fn productions(
        &mut self,
        threads: Vec<Thread>,
        work: Work,
    ) -> Result<Vec<Production>, Obstacle> {
        let groups = self.expander.settle(threads)?;
        if groups.iter().any(|group| group.len() >= MOST_THREADS) {
            return Err(Obstacle::Budget);
        }
        Ok(groups.into_iter().map(|group| self.production(group, work)).collect())
    }

    fn production(&mut self, mut group: Vec<Thread>, mut work: Work) -> Production {
        let mut items = Vec::new();
        if work == Work::Deferred && group.iter().all(|it| it.source == group[0].source) {
            items.push(Item::Marker(Marker::Resolve(group[0].source)));
            work = Work::Immediate;
        }
        let first = &group[0];
        let (origin, mut banned) = (first.origin, first.banned.clone());
        group.iter().for_each(|thread| banned = banned.intersection(&thread.banned));
        match first.head() {
            Some((_, head)) if group.len() > 1 => items.extend(self.share(&mut group, head, work)),
            _ => {
                let safe = self.expander.first_unsafe(&first.items).unwrap_or(first.items.len());
                let (whole, rest) = first.items.split_at(safe);
                items.extend(whole);
                if !rest.is_empty() {
                    items
                        .push(self.nonterminal_for(vec![(rest.to_vec(), origin)], Work::Immediate));
                }
            }
        }
        Production { items, origin, banned, level: None }
    }

    /// The items for several threads that start with the same symbol.
    fn share(&mut self, group: &mut [Thread], mut head: Use, mut work: Work) -> Vec<Item> {
        let (mut prongs, mut remainders) = (Vec::new(), Vec::new());
        let split = |thread: &Thread| thread.head().map_or(0, |(position, _)| position);
        group.sort_by(|a, b| a.items[split(a) + 1..].cmp(&b.items[split(b) + 1..]));
        for thread in group {
            let (lead, rest) = thread.items.split_at(split(thread));
            let markers = lead.iter().filter_map(|item| match item {
                Item::Marker(Marker::Exit(_)) | Item::Use(_) => None,
                Item::Marker(marker) => Some(*marker),
            });
            let from = (work == Work::Deferred).then_some(thread.source);
            prongs.push(Prong { from, markers: markers.collect() });
            head.greedy &= matches!(rest[0], Item::Use(Use { greedy: true, .. }));
            remainders.push((rest[1..].to_vec(), thread.origin));
        }
        let mut items: Vec<_> =
            if work == Work::Immediate && prongs.iter().all(|it| *it == prongs[0]) {
                prongs[0].markers.iter().copied().map(Item::Marker).collect()
            } else {
                work = Work::Deferred;
                vec![Item::Marker(Marker::Fork(self.grammar.forks.push(prongs)))]
            };
        items.extend([Item::Use(head), self.nonterminal_for(remainders, work)]);
        items
    }

    fn nonterminal_for(&mut self, remainders: Remainders, work: Work) -> Item {
        let id = *self.known.entry((remainders, work)).or_insert_with_key(|(remainders, _)| {
            let is_exit = |item: &&Item| matches!(item, Item::Marker(Marker::Exit(_)));
            let exits = remainders.iter().map(|(items, _)| items.iter().filter(is_exit).count());
            let blank = self.grammar.nonterminals[self.root]
                .offshoot(Role::Factored(exits.min().unwrap_or(0)));
            let id = self.grammar.nonterminals.push(blank);
            self.unbuilt.push_back((id, remainders.clone(), work));
            id
        });
        self.grammar.nonterminals[id].use_as(id)
    }
}
