//! Gives each greedy use its own copy of a nonterminal, in a grammar that looks ahead.
//!
//! A nonterminal has one row in the table for all its uses. If only some of them are greedy, the
//! row keeps its conflict. A strict grammar gets an error for that. One that looks ahead would try
//! both ways at every use, but `#[greedy]` must decide for good.
//!
//! ```text
//! s → #[greedy] xs t         s → #[greedy] xs' t
//! s → "!" xs t               s → "!" xs t
//! xs → "x" xs | ε            xs → "x" xs | ε          looks ahead at an "x" that starts t
//!                            xs' → "x" xs' | ε        always takes it
//! ```
//!
//! The attribute reaches the nonterminals that can end `xs`, so those are copied too.

use std::collections::HashMap;

use crate::analysis::{ConflictKind, Sets, Table};
use crate::grammar::Symbol;
use crate::graph::propagate;
use crate::id::{IdVec, NonterminalId};
use crate::marked::{Item, MarkedGrammar};
use crate::terminal_set::TerminalSet;

pub(super) fn copy_for_greedy_uses(grammar: &mut MarkedGrammar) {
    let plain = grammar.plain();
    if !crate::analysis::greedy::has_greedy_use(&plain) {
        return;
    }
    let sets = Sets::new(&plain);
    // The tokens on which each nonterminal has a conflict about where it ends.
    let mut undecided = IdVec::filled(TerminalSet::new(), plain.nonterminals.len());
    for conflict in Table::new(&plain, &sets).conflicts() {
        let is_nullable = |&id: &_| sets.all_nullable(plain.production(id).right());
        if conflict.kind != ConflictKind::EmptyEmpty && conflict.productions.iter().any(is_nullable)
        {
            undecided[conflict.nonterminal].insert_all(&conflict.terminals);
        }
    }
    propagate(&mut undecided, &sets.right_corners(&plain, |_, _| true));

    let originals = grammar.nonterminals.clone();
    let mut copies = HashMap::<NonterminalId, NonterminalId>::new();
    let mut pending = Vec::from_iter(originals.ids());
    while let Some(id) = pending.pop() {
        let is_copy = id.index() >= originals.len();
        let mut productions = std::mem::take(&mut grammar.nonterminals[id].productions);
        for production in &mut productions {
            let mut can_end_copy = is_copy;
            for item in production.items.iter_mut().rev() {
                let Item::Use(used) = item else { continue };
                let is_nullable = sets.nullable(used.symbol);
                if let Symbol::Nonterminal(inner) = used.symbol
                    && (used.greedy || can_end_copy)
                    && !undecided[inner].is_empty()
                {
                    let copy = copies.entry(inner).or_insert_with(|| {
                        pending.push(grammar.nonterminals.push(originals[inner].clone()));
                        pending[pending.len() - 1]
                    });
                    used.symbol = (*copy).into();
                }
                can_end_copy &= is_nullable;
            }
        }
        grammar.nonterminals[id].productions = productions;
    }
}
