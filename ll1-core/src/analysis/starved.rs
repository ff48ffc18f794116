//! Finds the greedy items that leave no token for what must follow them.
//!
//! ```text
//! s → #[greedy] xs "x"
//! xs → "x" xs | ε
//! ```
//!
//! `xs` takes every `"x"`, so it ends only before some other token, and the `"x"` after it can never
//! match. The result here is the use of `xs` in `s`.

use super::{Sets, Table, greedy};
use crate::grammar::{Grammar, Occurrence, Symbol};
use crate::graph::{Edges, propagate};
use crate::id::{IdVec, NonterminalId};
use crate::terminal_set::TerminalSet;

/// The uses of a nonterminal that never ends before a token that can start the rest of the
/// production, although that rest is not nullable.
pub fn starving_uses(grammar: &Grammar, sets: &Sets, table: &Table) -> Vec<Occurrence> {
    if !greedy::has_greedy_use(grammar) && !grammar.nonterminals.iter().any(|it| it.greedy) {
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

/// The tokens before which each nonterminal may end. A set may hold too many tokens, which can hide
/// a warning but never causes a false one.
fn ends_before(grammar: &Grammar, sets: &Sets, table: &Table) -> IdVec<NonterminalId, TerminalSet> {
    let mut tokens = IdVec::filled(TerminalSet::new(), grammar.nonterminals.len());
    let mut ends_with = Edges::filled(Vec::new(), grammar.nonterminals.len());
    for (id, production) in grammar.productions.entries() {
        let left = production.left;
        match production.right.last() {
            // What a guard refuses is no fault of `#[greedy]`.
            None if grammar.nonterminals[left].guard.is_some() => {
                tokens[left].insert_all(sets.follow(left));
            }
            None => tokens[left].insert_all(table.predict(id)),
            Some(Symbol::Terminal(_)) => tokens[left].insert_all(sets.follow(left)),
            Some(&Symbol::Nonterminal(last)) => ends_with[left].push(last),
        }
    }
    propagate(&mut tokens, &ends_with);
    tokens
}
