//! Finds where greed leaves nothing for what must follow, as in `#[greedy] "x"* "x"`.

use super::{Occurrence, Sets, Table};
use crate::grammar::{Grammar, Symbol};
use crate::graph::{Edges, propagate};
use crate::id::{IdVec, NonterminalId};
use crate::terminal_set::TerminalSet;

/// The uses that never end before a token with which the rest of their production can start.
pub fn starving_uses(grammar: &Grammar, sets: &Sets, table: &Table) -> Vec<Occurrence> {
    let is_greedy = grammar.nonterminals.iter().any(|it| it.greedy)
        || grammar.productions.iter().any(|it| !it.greedy_at.is_empty());
    if !is_greedy {
        return Vec::new();
    }
    let ends_before = ends_before(grammar, sets, table);
    let mut found = Vec::new();
    for (id, production) in grammar.productions.entries() {
        for (position, &symbol) in production.right.iter().enumerate() {
            let rest = &production.right[position + 1..];
            if let Symbol::Nonterminal(used) = symbol
                && !sets.all_nullable(rest)
                && !sets.first_of(rest).intersects(&ends_before[used])
            {
                found.push(Occurrence { production: id, position });
            }
        }
    }
    found
}

/// The tokens before which each nonterminal may end. It errs towards too many.
fn ends_before(grammar: &Grammar, sets: &Sets, table: &Table) -> IdVec<NonterminalId, TerminalSet> {
    let mut tokens = IdVec::filled(TerminalSet::new(), grammar.nonterminals.len());
    let mut ends_with = Edges::filled(Vec::new(), grammar.nonterminals.len());
    for (id, production) in grammar.productions.entries() {
        let left = production.left;
        match production.right.last() {
            None => tokens[left].insert_all(table.predict(id)),
            Some(Symbol::Terminal(_)) => tokens[left].insert_all(sets.follow(left)),
            Some(&Symbol::Nonterminal(last)) => ends_with[left].push(last),
        }
    }
    propagate(&mut tokens, &ends_with);
    tokens
}
