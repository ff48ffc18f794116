//! The *tail* of a nonterminal: the tokens on which it goes on at a point where it could also end.
//!
//! A use of a nonterminal is safe to parse whole if what follows cannot start with a token of its
//! tail. Otherwise factoring must look inside it.

use crate::Sets;
use crate::grammar::{Grammar, Symbol};
use crate::graph::{Edges, propagate};
use crate::id::{IdVec, NonterminalId};
use crate::marked::{MarkedGrammar, Role};
use crate::terminal_set::TerminalSet;

type Tail = IdVec<NonterminalId, TerminalSet>;

pub(super) struct Tails {
    /// Without the choices that `#[greedy]` settles.
    pub(super) settled: Tail,
    /// For helpers, with the choices that only their own rule's `#[greedy]` settles. That rule's
    /// own rewriting comes first, and its `#[greedy]` takes what is left.
    pub(super) within_rule: Tail,
}

impl Tails {
    pub(super) fn new(grammar: &MarkedGrammar, plain: &Grammar, sets: &Sets) -> Self {
        let (mut own, mut ends_with) = (Tail::default(), Edges::default());
        for left in plain.nonterminals() {
            let (mut choice, mut last) = (TerminalSet::new(), Vec::new());
            let productions = || plain.productions_of(left).iter().map(|&id| plain.production(id));
            if let Some(empty) = productions().position(|it| sets.all_nullable(&it.right)) {
                let mut banned = &TerminalSet::new();
                for (index, production) in productions().enumerate() {
                    if index == empty {
                        banned = &production.banned
                    } else {
                        choice.insert_all(&sets.first_of(&production.right))
                    }
                }
                choice = choice.difference(banned);
            }
            for production in productions() {
                for (position, &symbol) in production.right.iter().enumerate().rev() {
                    let Symbol::Nonterminal(used) = symbol else { break };
                    if !production.greedy_at.contains(&position) {
                        last.push(used);
                    }
                    if !sets.nullable(used) {
                        break;
                    }
                }
            }
            own.push(choice);
            ends_with.push(last);
        }

        let unless_greedy = |(id, tail): (_, &TerminalSet)| {
            if grammar.nonterminals[id].greedy { TerminalSet::new() } else { tail.clone() }
        };
        let mut settled: Tail = own.entries().map(unless_greedy).collect();
        propagate(&mut settled, &ends_with);

        let mut within_rule = own;
        for (id, _) in grammar.nonterminals.entries().filter(|(_, it)| it.role == Role::Rule) {
            within_rule[id].clone_from(&settled[id]);
            ends_with[id].clear();
        }
        propagate(&mut within_rule, &ends_with);
        Self { settled, within_rule }
    }

    /// Adds what factoring has brought to light, as when `a | a b` can now go on with `b`. Tells
    /// whether there was anything.
    pub(super) fn learn(&mut self, factored: &Self) -> bool {
        let mut learned = false;
        for id in self.settled.ids() {
            learned |= !factored.settled[id].difference(&self.settled[id]).is_empty();
            self.settled[id].insert_all(&factored.settled[id]);
            self.within_rule[id].insert_all(&factored.settled[id]);
        }
        learned
    }
}
