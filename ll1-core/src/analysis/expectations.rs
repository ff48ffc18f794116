//! Finds out which tokens the parser expects at the same time as another.
//!
//! ```text
//! stmt = "let" NAME | NAME "=" NAME | "{" "do" NAME
//! ```
//!
//! Wherever the parser expects `let`, it expects a `NAME` too, as the start of the next
//! alternative. It expects `do` alone. That matters to a lexer that looks only for expected tokens.

use std::collections::HashSet;

use super::{Occurrence, Sets};
use crate::grammar::{Grammar, Symbol};
use crate::graph::{Edges, propagate};
use crate::id::{IdVec, NonterminalId, TerminalId};
use crate::terminal_set::TerminalSet;

/// Where each symbol of a grammar stands. The grammar must have no left recursion.
pub struct Expectations<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    terminal_uses: IdVec<TerminalId, Vec<Occurrence>>,
    nonterminal_uses: IdVec<NonterminalId, Vec<Occurrence>>,
    /// The tokens with which each nonterminal may go on, at a point where it could also end.
    tails: IdVec<NonterminalId, TerminalSet>,
}

impl<'a> Expectations<'a> {
    /// Indexes a grammar.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let count = grammar.nonterminals.len();
        let mut terminal_uses = IdVec::filled(Vec::new(), grammar.terminals.len());
        let mut nonterminal_uses = IdVec::filled(Vec::new(), count);
        let mut tails = IdVec::filled(TerminalSet::new(), count);
        let mut ends_with = Edges::filled(Vec::new(), count);
        for (id, production) in grammar.productions.entries() {
            let mut is_at_end = true;
            for (position, &symbol) in production.right.iter().enumerate().rev() {
                let at = Occurrence { production: id, position };
                match symbol {
                    Symbol::Terminal(terminal) => terminal_uses[terminal].push(at),
                    Symbol::Nonterminal(used) => {
                        nonterminal_uses[used].push(at);
                        ends_with[production.left].extend(is_at_end.then_some(used));
                    }
                }
                is_at_end &= sets.nullable(symbol);
            }
        }
        for id in grammar.nonterminals().filter(|&id| sets.nullable(id)) {
            tails[id].clone_from(sets.first(id));
        }
        propagate(&mut tails, &ends_with);
        Self { grammar, sets, terminal_uses, nonterminal_uses, tails }
    }

    /// Every place where a token stands.
    pub fn uses_of(&self, terminal: TerminalId) -> &[Occurrence] {
        &self.terminal_uses[terminal]
    }

    /// The tokens that can come straight after a place.
    pub fn after(&self, at: Occurrence) -> TerminalSet {
        let production = &self.grammar.productions[at.production];
        let rest = &production.right[at.position + 1..];
        let mut tokens = self.sets.first_of(rest);
        if self.sets.all_nullable(rest) {
            tokens.insert_all(self.sets.follow(production.left));
        }
        tokens
    }

    /// Whether the parser can come to a place while it expects none of the `others`. In doubt the
    /// answer is no. Each place that it looks at costs one unit of `budget`.
    pub fn is_ever_without(
        &self,
        at: Occurrence,
        others: &TerminalSet,
        budget: &mut usize,
    ) -> bool {
        let (mut work, mut seen) = (vec![at], HashSet::new());
        while let Some(at) = work.pop() {
            let production = &self.grammar.productions[at.production];
            let Some(left) = budget.checked_sub(production.right.len()) else { return false };
            *budget = left;
            let (before, rest) = production.right.split_at(at.position);
            // What was read last may go on, and so may all that was empty after it.
            let last_read = before.iter().rposition(|&symbol| !self.sets.nullable(symbol));
            let goes_on = |symbol: &Symbol| match *symbol {
                Symbol::Nonterminal(id) => self.tails[id].intersects(others),
                Symbol::Terminal(_) => false,
            };
            if before[last_read.unwrap_or(0)..].iter().any(goes_on)
                || self.sets.first_of(rest).intersects(others)
            {
                continue;
            }
            if last_read.is_some() {
                return true;
            }
            // The place is at the start of its nonterminal, so it depends on who uses that.
            if !self.sets.first(production.left).intersects(others) && seen.insert(production.left)
            {
                if self.grammar.starts.contains(&production.left) {
                    return true;
                }
                work.extend(&self.nonterminal_uses[production.left]);
            }
        }
        false
    }
}
