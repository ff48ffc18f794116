//! Makes names that no symbol has yet. Beside `list` and `list2`, a new `list` is called `list3`.

use std::collections::{HashMap, HashSet};

use crate::Grammar;

pub(crate) struct FreshNames {
    taken: HashSet<String>,
    /// How many names of each series were tried. A search goes on from there, so that the total
    /// time is linear.
    tried: HashMap<String, usize>,
}

impl FreshNames {
    pub fn new<'a>(taken: impl Iterator<Item = &'a str>) -> Self {
        let distinct: HashSet<_> = taken.collect();
        Self { taken: distinct.into_iter().map(str::to_owned).collect(), tried: HashMap::new() }
    }

    /// Avoids the names of all the grammar's symbols.
    pub fn beside(grammar: &Grammar) -> Self {
        let terminals = grammar.terminals().map(|id| grammar.name(id));
        Self::new(terminals.chain(grammar.nonterminals().map(|id| grammar.name(id))))
    }

    /// The first free name among `spell(1)`, `spell(2)` and so on. A later call for the same
    /// `series` starts after the last number that this one tried.
    pub fn next(&mut self, series: &str, spell: impl Fn(usize) -> String) -> String {
        let tried = self.tried.entry(series.to_owned()).or_default();
        loop {
            *tried += 1;
            let name = spell(*tried);
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    /// The stem itself if it is free. Otherwise the stem, the separator and a number from 2 on.
    pub fn numbered(&mut self, stem: &str, separator: &str) -> String {
        self.next(stem, |n| if n == 1 { stem.to_owned() } else { format!("{stem}{separator}{n}") })
    }
}
