//! A grammar while it is being rewritten, and the budget for the work.

use std::collections::HashSet;

use super::error::{BUDGET, RewriteError};
use crate::graph::Edges;
use crate::id::IdVec;
use crate::internal::Shortest;
use crate::{Grammar, NonterminalId, Sets, Symbol};

pub(super) type Right = Vec<Symbol>;

/// A nonterminal with its productions.
pub(super) struct Rule {
    pub rights: Vec<Right>,
    /// The nonterminal of the written grammar that this one is, or was made from.
    pub origin: NonterminalId,
    pub nullable: bool,
}

pub(super) struct Draft<'a> {
    pub written: &'a Grammar,
    /// The written nonterminals keep their ids, and new ones come after them.
    pub rules: IdVec<NonterminalId, Rule>,
    budget: usize,
}

impl<'a> Draft<'a> {
    /// Copies the productions that can match some finite input.
    pub fn new(written: &'a Grammar) -> Result<Self, RewriteError> {
        let (shortest, sets) = (Shortest::new(written), Sets::new(written));
        let mut draft = Self { written, rules: IdVec::default(), budget: BUDGET };
        for origin in written.nonterminals() {
            let rights = written.productions_of(origin).iter();
            let rights = rights.map(|&id| written.production(id).right());
            let finite = rights.filter(|right| shortest.len_of(right).is_some());
            let rights = distinct(finite.map(<[_]>::to_vec).collect());
            draft.budget += 10 * size(&rights);
            draft.rules.push(Rule { rights, origin, nullable: sets.nullable(origin) });
        }
        match written.starts().iter().find(|&&start| draft.rules[start].rights.is_empty()) {
            Some(&start) => Err(RewriteError::EmptyLanguage(written.name(start).to_owned())),
            None => Ok(draft),
        }
    }

    /// Adds a nonterminal with no productions yet.
    pub fn add(&mut self, parent: NonterminalId, nullable: bool) -> NonterminalId {
        self.rules.push(Rule { rights: Vec::new(), origin: self.rules[parent].origin, nullable })
    }

    /// Removes a nonterminal's productions and gives them to the caller, who puts changed ones
    /// back.
    pub fn take(&mut self, rule: NonterminalId) -> Vec<Right> {
        std::mem::take(&mut self.rules[rule].rights)
    }

    /// Concatenates `head` and `tail` into a right side for `rule`, and charges it to the budget.
    pub fn join(
        &mut self,
        rule: NonterminalId,
        head: &[Symbol],
        tail: &[Symbol],
    ) -> Result<Right, RewriteError> {
        self.spend(rule, head.len() + tail.len() + 1)?;
        Ok([head, tail].concat())
    }

    /// Charges the budget. If it runs out, the error names the origin of `rule`.
    pub fn spend(&mut self, rule: NonterminalId, symbols: usize) -> Result<(), RewriteError> {
        let refuse = || RewriteError::TooLarge(self.written.name(self.rules[rule].origin).into());
        self.budget = self.budget.checked_sub(symbols).ok_or_else(refuse)?;
        Ok(())
    }

    pub fn nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(rule) if self.rules[rule].nullable)
    }

    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.nullable(symbol))
    }

    /// The symbols that can match a sequence's first token: all up to the first that is not
    /// nullable.
    pub fn leading<'r>(&self, right: &'r [Symbol]) -> &'r [Symbol] {
        let solid = right.iter().position(|&symbol| !self.nullable(symbol));
        solid.map_or(right, |position| &right[..=position])
    }

    /// A graph with an edge from each nonterminal to those that it uses. Of each right side, only
    /// the slice that `part` gives counts.
    pub fn edges(&self, part: impl Fn(&[Symbol]) -> &[Symbol]) -> Edges {
        let targets = |rule: &Rule| {
            let parts = rule.rights.iter().map(|right| part(right));
            parts.flat_map(crate::grammar::nonterminals_in).collect()
        };
        self.rules.iter().map(targets).collect()
    }
}

/// If the symbols start with a member of the sorted `group`, that member's position in it.
pub(super) fn leader(group: &[NonterminalId], symbols: &[Symbol]) -> Option<usize> {
    let Symbol::Nonterminal(first) = symbols.first()? else { return None };
    group.binary_search(first).ok()
}

pub(super) fn distinct(mut rights: Vec<Right>) -> Vec<Right> {
    let mut seen = HashSet::new();
    rights.retain(|right| seen.insert(right.clone()));
    rights
}

pub(super) fn size(rights: &[Right]) -> usize {
    rights.iter().map(|right| right.len() + 1).sum()
}
