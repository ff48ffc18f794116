//! Factors one cluster of clashing productions.
//!
//! It is a subset construction. A set of [threads](super::readings) becomes a nonterminal with one
//! production for each group: the shared first symbol, then the nonterminal for what is left of
//! those threads. A set that comes up again is the same nonterminal, so loops close.
//!
//! Markers never stand in the way. Where the threads of a group have different markers before
//! their shared symbol, a fork defers all work until one thread is left.

use std::collections::{HashMap, VecDeque};

use super::readings::{Expander, Thread};
use crate::id::NonterminalId;
use crate::marked::{
    Arm, Item, MarkedGrammar, Marker, Obstacle, OriginId, Production, Role, Use, uses,
};
use crate::terminal_set::TerminalSet;

/// A fork numbers its threads in 16 bits.
const MAX_THREADS: usize = u16::MAX as usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Work {
    Immediate,
    Deferred,
}

/// What is left of some threads, in the order by which forks number them.
type Remainders = Vec<(Vec<Item>, OriginId)>;

/// Builds the nonterminals for one cluster.
pub(super) struct Builder<'a> {
    grammar: &'a mut MarkedGrammar,
    root: NonterminalId,
    expander: Expander<'a>,
    known: HashMap<(Remainders, Work), NonterminalId>,
    unbuilt: VecDeque<(NonterminalId, Remainders, Work)>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        grammar: &'a mut MarkedGrammar,
        root: NonterminalId,
        expander: Expander<'a>,
    ) -> Self {
        Self { grammar, root, expander, known: HashMap::new(), unbuilt: VecDeque::new() }
    }

    pub(super) fn budget_left(&self) -> usize {
        self.expander.budget
    }

    /// Productions to replace a cluster's. After a failure the grammar is as it was.
    pub(super) fn factor(&mut self, cluster: &[&Production]) -> Result<Vec<Production>, Obstacle> {
        if cluster.iter().any(|it| it.level != cluster[0].level) {
            return Err(Obstacle::Precedence);
        }
        let nonterminals = self.grammar.nonterminals.len();
        let forks = self.grammar.forks.len();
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
        if groups.iter().any(|group| group.len() >= MAX_THREADS) {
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
        for thread in &group {
            banned = banned.intersection(&thread.banned);
        }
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
        let (mut arms, mut remainders) = (Vec::new(), Vec::new());
        let split = |thread: &Thread| thread.head().map_or(0, |(position, _)| position);
        group.sort_by(|a, b| a.items[split(a) + 1..].cmp(&b.items[split(b) + 1..]));
        for thread in group {
            let (lead, rest) = thread.items.split_at(split(thread));
            let markers = lead.iter().filter_map(|item| match item {
                Item::Marker(Marker::Exit(_)) | Item::Use(_) => None,
                Item::Marker(marker) => Some(*marker),
            });
            let from = (work == Work::Deferred).then_some(thread.source);
            arms.push(Arm { from, markers: markers.collect() });
            head.greedy &= matches!(rest[0], Item::Use(Use { greedy: true, .. }));
            remainders.push((rest[1..].to_vec(), thread.origin));
        }
        let mut items: Vec<_> = if work == Work::Immediate && arms.iter().all(|it| *it == arms[0]) {
            arms[0].markers.iter().copied().map(Item::Marker).collect()
        } else {
            work = Work::Deferred;
            vec![Item::Marker(Marker::Fork(self.grammar.forks.push(arms)))]
        };
        items.extend([Item::Use(head), self.nonterminal_for(remainders, work)]);
        items
    }

    fn nonterminal_for(&mut self, remainders: Remainders, work: Work) -> Item {
        let id = *self.known.entry((remainders, work)).or_insert_with_key(|(remainders, _)| {
            let is_exit = |item: &&Item| matches!(item, Item::Marker(Marker::Exit(_)));
            let exits = remainders.iter().map(|(items, _)| items.iter().filter(is_exit).count());
            let mut blank = self.grammar.nonterminals[self.root]
                .new_helper(Role::Factored(exits.min().unwrap_or(0)));
            let sequences = remainders.iter().map(|(items, _)| uses(items).map(|it| it.symbol));
            blank.named_starts =
                self.expander.grammar.names_at_start(self.expander.sets, sequences);
            let id = self.grammar.nonterminals.push(blank);
            self.unbuilt.push_back((id, remainders.clone(), work));
            id
        });
        self.grammar.nonterminals[id].use_as(id)
    }
}
