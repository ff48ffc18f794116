//! A grammar with all that the views need to know about it.

use std::collections::BTreeMap;

use ll1_core::{Grammar, NonterminalId, ProductionId, Sets, Table, TerminalId, TerminalSet};

use crate::document::Labels;

pub struct Analysis {
    pub grammar: Grammar,
    pub sets: Sets,
    pub table: Table,
    pub labels: Labels,
}

impl Analysis {
    pub fn new(grammar: Grammar) -> Self {
        let sets = Sets::new(&grammar);
        let table = Table::new(&grammar, &sets);
        let labels = Labels::new(&grammar);
        Self { grammar, sets, table, labels }
    }

    pub fn is_ll1(&self) -> bool {
        self.table.conflicts().is_empty()
    }

    /// The cells of a row of the table that are not empty, in the order of [`book_order`].
    pub fn row(&self, nonterminal: NonterminalId) -> Vec<(TerminalId, Vec<ProductionId>)> {
        let mut cells = BTreeMap::<_, Vec<_>>::new();
        for &production in self.grammar.productions_of(nonterminal) {
            for terminal in self.table.predict(production).iter() {
                cells.entry(terminal).or_default().push(production);
            }
        }
        let end = cells.remove_entry(&TerminalId::END);
        cells.into_iter().chain(end).collect()
    }
}

/// The members of a set with the end of input last, as books list them.
pub fn book_order(set: &TerminalSet) -> impl Iterator<Item = TerminalId> {
    let end = set.contains(TerminalId::END).then_some(TerminalId::END);
    set.iter().filter(|&terminal| terminal != TerminalId::END).chain(end)
}
