//! Gathers the table's conflicts into clashes, one for each cause.

use std::collections::{HashMap, HashSet};

use ll1_core::internal::{Id, sorted_set};
use ll1_core::marked::Obstacle;
use ll1_core::{Conflict, ConflictKind, NonterminalId, Symbol, Table, TerminalId, TerminalSet};

use super::Analysis;
use super::problems::{Clash, Key, Problem};
use crate::location::Loc;

/// Only up to this many ambiguous choices are searched for those that merely echo another.
const MAX_COMPARED: usize = 100;

/// A clash is remembered at this many of its places, since each holds a copy of them all.
const MAX_PLACES_REMEMBERED: usize = 8;

impl Analysis {
    pub(super) fn find_clashes(&mut self, table: &Table) {
        let cuts: TerminalSet =
            (self.first_cut..self.grammar.terminals.len()).map(TerminalId::from_index).collect();
        let rows = table.conflicts().chunk_by(|a, b| a.nonterminal == b.nonterminal);
        let mut clashes: Vec<_> = rows.flat_map(|row| clashes_of_row(row, &cuts)).collect();

        let choices = clashes.iter().map(|it| it.shown.nonterminal);
        let ambiguous: HashSet<_> = choices.filter(|&it| self.is_ambiguous(it)).collect();
        if ambiguous.len() <= MAX_COMPARED {
            clashes.retain(|it| !self.inherits_ambiguity(it.shown.nonterminal, &ambiguous));
        }
        // The tighter levels of operators repeat a part of the first level's clash.
        let mut seen = HashMap::<Loc, Key>::new();
        for problem in clashes.into_iter().map(Problem::Clash) {
            let key = self.key(&problem);
            if !key.places.iter().filter_map(|loc| seen.get(loc)).any(|it| it.includes(&key)) {
                let places = key.places.iter().take(MAX_PLACES_REMEMBERED);
                seen.extend(places.map(|&loc| (loc, key.clone())));
                self.problems.push(problem);
            }
        }
    }

    fn is_ambiguous(&self, nonterminal: NonterminalId) -> bool {
        self.grammar.nonterminals[nonterminal].obstacle == Some(Obstacle::Ambiguous)
    }

    /// Whether rewriting may have failed here only because it looked into an ambiguous rule.
    fn inherits_ambiguity(&self, outer: NonterminalId, ambiguous: &HashSet<NonterminalId>) -> bool {
        let mut work = Vec::from_iter(self.is_ambiguous(outer).then_some(outer));
        let mut seen = HashSet::from([outer]);
        while let Some(nonterminal) = work.pop() {
            for &production in self.plain.productions_of(nonterminal) {
                if let Some(&Symbol::Nonterminal(first)) =
                    self.plain.production(production).right().first()
                    && seen.insert(first)
                {
                    work.push(first);
                }
            }
        }
        seen.iter().any(|it| *it != outer && ambiguous.contains(it))
    }
}

/// Merges the conflicts of one row that share a production.
fn clashes_of_row(row: &[Conflict], cuts: &TerminalSet) -> Vec<Clash> {
    let mut clashes = Vec::<Clash>::new();
    let mut clash_of = HashMap::new();
    for conflict in row {
        let mut conflict = conflict.clone();
        conflict.terminals = conflict.terminals.difference(cuts);
        if conflict.terminals.is_empty() {
            continue;
        }
        let known = conflict.productions.iter().find_map(|it| clash_of.get(it).copied());
        let index = known.unwrap_or_else(|| {
            let shown = conflict.clone();
            clashes.push(Clash { shown, productions: Vec::new(), terminals: TerminalSet::new() });
            clashes.len() - 1
        });
        clash_of.extend(conflict.productions.iter().map(|&it| (it, index)));
        let clash = &mut clashes[index];
        clash.productions.extend(&conflict.productions);
        clash.terminals.insert_all(&conflict.terminals);
        // Alternatives that can both be empty clash on whatever follows: that is the cause.
        if conflict.kind == ConflictKind::EmptyEmpty && clash.shown.kind != conflict.kind {
            clash.shown = conflict;
        }
    }
    for clash in &mut clashes {
        clash.productions = sorted_set(std::mem::take(&mut clash.productions), |it| it.index());
    }
    clashes
}
