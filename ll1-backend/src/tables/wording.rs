//! Encodes what error messages need beside the names of tokens.

use std::collections::HashMap;

use crate::fuse::Machine;
use ll1_core::marked::{MarkedGrammar, Production};
use ll1_core::{Sets, Symbol, TerminalSet};

use super::bits;
use ll1_frontend::definition::Definition;
use ll1_frontend::lower::nonterminal_of;

/// The runtime shortens no list of this many tokens, so a smaller grammar needs no `required`.
const MAX_LIST_LEN: usize = 16;

/// The fields of the runtime's `Wording`.
#[allow(missing_docs)]
#[derive(Clone, Debug, Default)]
pub struct WordingTables {
    /// The name and the FIRST set of each rule.
    pub rules: Vec<(String, Vec<u64>)>,
    pub starts: Vec<(u16, u16)>,
    pub required: Vec<u64>,
}

impl WordingTables {
    /// `written` is the grammar before rewriting. `None` if the named rules are too many to number.
    pub(super) fn new(
        definition: &Definition,
        written: &MarkedGrammar,
        machine: &Machine,
    ) -> Option<Self> {
        let words = definition.tokens.len().div_ceil(64);
        let as_bits = |set: &TerminalSet| bits(words, set.iter().map(|it| it.index()));
        let mut tables = Self::default();
        if definition.tokens.len() > MAX_LIST_LEN {
            tables.required = as_bits(&required_tokens(written));
        }
        let (mut sets, mut numbers) = (None, HashMap::new());
        for (state, row) in machine.rows.entries() {
            for &rule in &row.named_starts {
                let number = *numbers.entry(rule).or_insert_with(|| {
                    let sets = sets.get_or_insert_with(|| Sets::new(&written.plain()));
                    let name = definition.rules[rule].display.clone().unwrap_or_default();
                    tables.rules.push((name, as_bits(sets.first(nonterminal_of(rule)))));
                    tables.rules.len() - 1
                });
                tables.starts.push((state.index() as u16, u16::try_from(number).ok()?));
            }
        }
        Some(tables)
    }

    /// How many numbers it holds.
    pub(super) fn numbers(&self) -> usize {
        2 * self.starts.len() + self.rules.iter().map(|it| it.1.len()).sum::<usize>()
    }
}

/// The tokens that stand anywhere but first in a production. The parser can choose to do without
/// a production, but once it has begun one, it needs those.
fn required_tokens(grammar: &MarkedGrammar) -> TerminalSet {
    let productions = grammar.nonterminals.iter().flat_map(|it| &it.productions);
    let later = productions.map(Production::uses).flat_map(|uses| uses.skip(1));
    let tokens = later.filter_map(|used| match used.symbol {
        Symbol::Terminal(token) => Some(token),
        Symbol::Nonterminal(_) => None,
    });
    tokens.collect()
}
