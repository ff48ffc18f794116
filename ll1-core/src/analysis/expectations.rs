//! Finds out whether the parser can expect one token without expecting certain others.
//!
//! ```text
//! stmt = "let" NAME | NAME "=" NAME | "{" "do" NAME
//! ```
//!
//! Wherever the parser expects `"let"`, it also expects a `NAME`, as the start of the second
//! alternative. But it expects `"do"` alone. The warnings need to know this, because the lexer
//! looks for a contextual token only where the parser expects it.

use std::collections::HashSet;

use super::Sets;
use crate::grammar::{Grammar, Occurrence, Symbol};
use crate::graph::propagate;
use crate::id::{IdVec, NonterminalId, TerminalId};
use crate::terminal_set::TerminalSet;

/// An index of where each symbol of a grammar is used. The grammar must have no left recursion.
pub struct Expectations<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    terminal_uses: IdVec<TerminalId, Vec<Occurrence>>,
    nonterminal_uses: IdVec<NonterminalId, Vec<Occurrence>>,
    /// The continuation set of each nonterminal: the tokens with which it can go on at a point where
    /// it could also end. Unlike the rewriter's sets, these include what greedy items take.
    continuations: IdVec<NonterminalId, TerminalSet>,
}

impl<'a> Expectations<'a> {
    /// Indexes a grammar.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let count = grammar.nonterminals.len();
        let mut terminal_uses = IdVec::filled(Vec::new(), grammar.terminals.len());
        let mut nonterminal_uses = IdVec::filled(Vec::new(), count);
        let mut continuations = IdVec::filled(TerminalSet::new(), count);
        for (id, production) in grammar.productions.entries() {
            for (position, &symbol) in production.right.iter().enumerate().rev() {
                let at = Occurrence { production: id, position };
                match symbol {
                    Symbol::Terminal(terminal) => terminal_uses[terminal].push(at),
                    Symbol::Nonterminal(used) => nonterminal_uses[used].push(at),
                }
            }
        }
        for id in grammar.nonterminals().filter(|&id| sets.nullable(id)) {
            continuations[id].clone_from(sets.first(id));
        }
        propagate(&mut continuations, &sets.right_corners(grammar, |_, _| true));
        Self { grammar, sets, terminal_uses, nonterminal_uses, continuations }
    }

    /// Every place where a terminal is used.
    pub fn uses_of(&self, terminal: TerminalId) -> &[Occurrence] {
        &self.terminal_uses[terminal]
    }

    /// The tokens that can come straight after the symbol at a place.
    pub fn after(&self, at: Occurrence) -> TerminalSet {
        let production = &self.grammar.productions[at.production];
        let rest = &production.right[at.position + 1..];
        let mut tokens = self.sets.first_of(rest);
        if self.sets.all_nullable(rest) {
            tokens.insert_all(self.sets.follow(production.left));
        }
        tokens
    }

    /// Whether the parser can reach the place `at` while it expects none of the tokens `others`.
    ///
    /// Each production that is looked at costs its length in `budget`. The answer is `false` if the
    /// budget runs out, or if the search cannot be sure.
    pub fn is_ever_without(
        &self,
        at: Occurrence,
        others: &TerminalSet,
        budget: &mut usize,
    ) -> bool {
        let (mut pending, mut seen) = (vec![at], HashSet::new());
        while let Some(at) = pending.pop() {
            let production = &self.grammar.productions[at.production];
            let Some(spare) = budget.checked_sub(production.right.len()) else { return false };
            *budget = spare;
            let (before, rest) = production.right.split_at(at.position);
            // The parser still expects the tokens that could continue the last symbol that is not
            // nullable, and those of the nullable symbols after it.
            let last_read = before.iter().rposition(|&symbol| !self.sets.nullable(symbol));
            let goes_on = |symbol: &Symbol| match *symbol {
                Symbol::Nonterminal(id) => self.continuations[id].intersects(others),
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
            // The place can be at the start of its nonterminal, so look at each use of that.
            if !self.sets.first(production.left).intersects(others) && seen.insert(production.left)
            {
                if self.grammar.starts.contains(&production.left) {
                    return true;
                }
                pending.extend(&self.nonterminal_uses[production.left]);
            }
        }
        false
    }
}
