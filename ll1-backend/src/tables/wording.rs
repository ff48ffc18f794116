//! Encodes what error messages need beside the names of tokens.

use std::collections::HashMap;

use ll1_core::marked::{MarkedGrammar, Production};
use ll1_core::{Sets, Symbol, TerminalSet};
use ll1_format::WordingTables;
use ll1_format::bits::bits;
use ll1_format::wording::MAX_LIST_LEN;
use ll1_frontend::definition::Definition;
use ll1_frontend::lower::nonterminal_of;

use crate::fuse::Machine;

/// `written` is the grammar before rewriting. `None` if the named rules are too many to number.
pub(super) fn encode_wording(
    definition: &Definition,
    written: &MarkedGrammar,
    machine: &Machine,
) -> Option<WordingTables> {
    let blocks = definition.tokens.len().div_ceil(64);
    let as_bits = |set: &TerminalSet| bits(blocks, set.iter().map(|it| it.index()));
    let mut tables = WordingTables::default();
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

/// The tokens that stand anywhere but first in a production, such as the `)` of `"(" expr ")"`. The
/// parser may do without a production, but once it has begun one, it needs these tokens.
fn required_tokens(grammar: &MarkedGrammar) -> TerminalSet {
    let productions = grammar.nonterminals.iter().flat_map(|it| &it.productions);
    let later = productions.map(Production::uses).flat_map(|uses| uses.skip(1));
    let tokens = later.filter_map(|used| match used.symbol {
        Symbol::Terminal(token) => Some(token),
        Symbol::Nonterminal(_) => None,
    });
    tokens.collect()
}
