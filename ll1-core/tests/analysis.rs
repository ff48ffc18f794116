//! The sets, the table and the conflicts agree with the textbook's fixed point on random grammars.

use std::collections::{BTreeMap, BTreeSet};

use core_test_support::{grammars, names, seeded};
use ll1_core::internal::LeftRecursion;
use ll1_core::{ConflictKind, Grammar, Sets, Symbol, Table, TerminalId};
use proptest::prelude::*;

/// `None` is ε.
type Set = BTreeSet<Option<TerminalId>>;

struct FixedPoint {
    first: Vec<Set>,
    follow: Vec<Set>,
}

impl FixedPoint {
    fn new(grammar: &Grammar) -> Self {
        let empty = vec![Set::new(); grammar.nonterminals().len()];
        let mut this = Self { first: empty.clone(), follow: empty };
        this.follow[grammar.start().index()].insert(Some(TerminalId::END));
        loop {
            let before = (this.first.clone(), this.follow.clone());
            for production in grammar.productions().map(|id| grammar.production(id)) {
                let left = production.left().index();
                let right = production.right();
                let first = this.first_of(right);
                this.first[left].extend(first);
                for (at, symbol) in right.iter().enumerate() {
                    if let Symbol::Nonterminal(inner) = symbol {
                        let next = this.lookahead(&right[at + 1..], left);
                        this.follow[inner.index()].extend(next);
                    }
                }
            }
            if before == (this.first.clone(), this.follow.clone()) {
                return this;
            }
        }
    }

    fn first_of(&self, symbols: &[Symbol]) -> Set {
        let mut set = Set::from([None]);
        for &symbol in symbols {
            if set.remove(&None) {
                match symbol {
                    Symbol::Terminal(terminal) => set.extend([Some(terminal)]),
                    Symbol::Nonterminal(inner) => set.extend(&self.first[inner.index()]),
                }
            }
        }
        set
    }

    /// What can come first where these symbols end a production of `left`.
    fn lookahead(&self, symbols: &[Symbol], left: usize) -> Set {
        let mut set = self.first_of(symbols);
        if set.remove(&None) {
            set.extend(&self.follow[left]);
        }
        set
    }
}

/// Few terminals make conflicts; many make sets of several words.
fn any_grammar() -> impl Strategy<Value = Grammar> {
    let many = (0..150).map(|number| format!("t{number}")).collect();
    prop_oneof![grammars(names("A B C D E F"), names("a b c")), grammars(names("A B C D"), many)]
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn sets_are_the_least_fixed_point(grammar in any_grammar()) {
        let sets = Sets::new(&grammar);
        let plain = FixedPoint::new(&grammar);
        for id in grammar.nonterminals() {
            let mut first: Set = sets.first(id).iter().map(Some).collect();
            if sets.nullable(id) {
                first.insert(None);
            }
            prop_assert_eq!(&first, &plain.first[id.index()]);
            let follow: Set = sets.follow(id).iter().map(Some).collect();
            prop_assert_eq!(&follow, &plain.follow[id.index()]);
        }
    }

    #[test]
    fn each_crowded_cell_is_in_one_conflict_of_the_right_kind(grammar in any_grammar()) {
        let table = Table::new(&grammar, &Sets::new(&grammar));
        let plain = FixedPoint::new(&grammar);
        let right = |id| grammar.production(id).right();
        let mut crowded = Vec::new();
        for row in grammar.nonterminals() {
            let mut cells = BTreeMap::<_, Vec<_>>::new();
            for &id in grammar.productions_of(row) {
                let predict = plain.lookahead(right(id), row.index());
                prop_assert!(table.predict(id).iter().map(Some).eq(predict.iter().copied()));
                for column in predict.into_iter().flatten() {
                    cells.entry(column).or_default().push(id);
                }
            }
            for column in grammar.terminals() {
                let cell = cells.remove(&column).unwrap_or_default();
                prop_assert_eq!(&table.cell(row, column).collect::<Vec<_>>(), &cell);
                let starts = |&&id: &&_| plain.first_of(right(id)).contains(&Some(column));
                let kind = match cell.iter().filter(starts).count() {
                    0 => ConflictKind::EmptyEmpty,
                    1 => ConflictKind::FirstFollow,
                    _ => ConflictKind::FirstFirst,
                };
                if cell.len() > 1 {
                    crowded.push((row, column, cell, kind));
                }
            }
        }
        let mut reported = Vec::new();
        for conflict in table.conflicts() {
            for column in conflict.terminals.iter() {
                let cell = conflict.productions.clone();
                reported.push((conflict.nonterminal, column, cell, conflict.kind));
            }
        }
        reported.sort();
        prop_assert_eq!(reported, crowded);
    }

    #[test]
    fn left_recursion_is_what_starts_with_itself(grammar in any_grammar()) {
        let plain = FixedPoint::new(&grammar);
        let mut starts_with = BTreeSet::new();
        for production in grammar.productions().map(|id| grammar.production(id)) {
            for (at, symbol) in production.right().iter().enumerate() {
                if let &Symbol::Nonterminal(inner) = symbol
                    && plain.first_of(&production.right()[..at]).contains(&None)
                {
                    starts_with.insert((production.left(), inner));
                }
            }
        }
        // The transitive closure, by Warshall's algorithm.
        for via in grammar.nonterminals() {
            for (from, _) in starts_with.clone().into_iter().filter(|&(_, to)| to == via) {
                let onward = starts_with.clone().into_iter().filter(|&(it, _)| it == via);
                starts_with.extend(onward.map(|(_, to)| (from, to)));
            }
        }
        let groups = LeftRecursion::find(&grammar, &Sets::new(&grammar));
        let found: BTreeSet<_> = groups.into_iter().flat_map(|group| group.nonterminals).collect();
        let recursive = grammar.nonterminals().filter(|&id| starts_with.contains(&(id, id)));
        prop_assert_eq!(found, recursive.collect::<BTreeSet<_>>());
    }
}
