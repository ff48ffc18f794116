//! Finds how many tokens always suffice to decide a conflict.
//!
//! It follows the conflict's productions side by side, over every input that more than one of them
//! can take. For `s → ID ":" ID ";" | ID ":" ID "=" ID | ID "(" ")"`:
//!
//! ```text
//! after        productions left
//! ID           1 2 3
//! ID ":"       1 2
//! ID ":" ID    1 2              no token continues both, so the fourth one decides
//! ```
//!
//! Where a production ends, every use of its nonterminal is assumed to be possible. So the bound is
//! never too low.

use std::collections::HashSet;

use super::Analysed;
use super::stacks::{Stack, Stacks};
use crate::analysis::Conflict;
use crate::grammar::Symbol;
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

/// A choice that needs more tokens than this counts as having no bound.
const MAX_TOKENS: usize = 16;

/// What is left of one production of the conflict.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Reading {
    stack: Stack,
    /// The nonterminal that ends when the stack is used up.
    within: NonterminalId,
    production: ProductionId,
}

/// The most tokens that the parser reads to decide a conflict, counting the first. `None` if there
/// is no such number, or if the `budget` ran out.
pub fn bound(analysed: Analysed<'_>, conflict: &Conflict, budget: &mut usize) -> Option<usize> {
    let grammar = analysed.grammar;
    let mut uses = IdVec::filled(Vec::new(), grammar.nonterminals.len());
    for production in grammar.productions.iter() {
        for (position, &symbol) in production.right.iter().enumerate() {
            if let Symbol::Nonterminal(used) = symbol {
                uses[used].push((production.left, &production.right[position + 1..]));
            }
        }
    }
    *budget = budget.checked_sub(grammar.productions.len() / 16)?;
    let mut search = Search { analysed, uses, stacks: Stacks::default(), budget };
    let readings = conflict.productions.iter().map(|&production| Reading {
        stack: search.stacks.push(grammar.production(production).right(), None),
        within: conflict.nonterminal,
        production,
    });
    let mut undecided = vec![(Vec::from_iter(readings), conflict.terminals.clone())];
    for read in 1..MAX_TOKENS {
        let (mut seen, mut longer) = (HashSet::new(), Vec::new());
        for (readings, tokens) in &undecided {
            for token in tokens.iter() {
                let next = search.advance(readings, token)?;
                let shared = search.shared_tokens(&next);
                if !shared.is_empty() && seen.insert(next.clone()) {
                    longer.push((next, shared));
                }
            }
        }
        if longer.is_empty() {
            return Some(read + 1);
        }
        undecided = longer;
    }
    None
}

struct Search<'a> {
    analysed: Analysed<'a>,
    /// For each use of a nonterminal: the left side of its production, and the symbols after it.
    uses: IdVec<NonterminalId, Vec<(NonterminalId, &'a [Symbol])>>,
    stacks: Stacks,
    budget: &'a mut usize,
}

impl Search<'_> {
    /// The readings after a token, sorted. `None` if two productions may never be told apart.
    fn advance(&mut self, readings: &[Reading], token: TerminalId) -> Option<Vec<Reading>> {
        let Analysed { grammar, sets, table } = self.analysed;
        if token == TerminalId::END {
            return None;
        }
        let (mut pending, mut seen, mut next) = (readings.to_vec(), HashSet::new(), Vec::new());
        while let Some(reading) = pending.pop() {
            *self.budget = self.budget.checked_sub(1)?;
            match self.stacks.pop(reading.stack) {
                _ if !seen.insert(reading) => {}
                Some((Symbol::Terminal(wanted), stack)) => {
                    next.extend((wanted == token).then_some(Reading { stack, ..reading }));
                }
                Some((Symbol::Nonterminal(left), below)) => {
                    for id in table.cell(left, token) {
                        let stack = self.stacks.push(grammar.production(id).right(), below);
                        pending.push(Reading { stack, ..reading });
                    }
                }
                None if !sets.follow(reading.within).contains(token) => {}
                None => {
                    for &(within, after) in &self.uses[reading.within] {
                        let stack = self.stacks.push(after, None);
                        pending.push(Reading { stack, within, ..reading });
                    }
                }
            }
        }
        next.sort_unstable();
        let meet =
            |pair: &[Reading]| (pair[0].stack, pair[0].within) == (pair[1].stack, pair[1].within);
        (!next.windows(2).any(meet)).then_some(next)
    }

    /// The tokens that can come next for more than one production.
    fn shared_tokens(&self, readings: &[Reading]) -> TerminalSet {
        let sets = self.analysed.sets;
        let mut by_production = Vec::<(ProductionId, TerminalSet)>::new();
        for reading in readings {
            let symbols = Vec::from_iter(self.stacks.symbols(reading.stack));
            let mut tokens = sets.first_of(&symbols);
            if sets.all_nullable(&symbols) {
                tokens.insert_all(sets.follow(reading.within));
            }
            match by_production.iter_mut().find(|(id, _)| *id == reading.production) {
                Some((_, known)) => known.insert_all(&tokens),
                None => by_production.push((reading.production, tokens)),
            }
        }
        let (mut seen, mut shared) = (TerminalSet::new(), TerminalSet::new());
        for (_, tokens) in by_production {
            shared.insert_all(&tokens.intersection(&seen));
            seen.insert_all(&tokens);
        }
        shared
    }
}
