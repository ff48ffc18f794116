//! FIRST, FOLLOW and the predict sets of a grammar that has [guards](crate::guard).
//!
//! A guard lets only some tokens past, so "nullable" is no longer a yes or a no. Each nonterminal
//! *takes* some tokens as its first, and *passes* others on to what follows it:
//!
//! ```text
//!                           takes   passes
//! word → "if" | ID          if ID   nothing
//! guard → ε, not on "if"    nothing all but if
//! name → guard word         ID      nothing
//! ```
//!
//! So `name | "if" ID` has no conflict. The sets can also depend on the gap before the token. They
//! are then worked out once for each gap, and two productions conflict only after the same gap.

use super::sets::uses;
use crate::grammar::{Grammar, Symbol, nonterminals_in};
use crate::guard::{Gap, Guard};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

/// What some symbols can do with the next token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reach {
    /// The tokens that they can start with, if every `#[when]` is true.
    pub takes: TerminalSet,
    /// Those of them that need no `#[when]`.
    pub(super) surely_takes: TerminalSet,
    /// The tokens before which they can be empty.
    pub passes: TerminalSet,
    /// The tokens that a `!t` at their start refuses.
    pub unwanted: TerminalSet,
}

/// The sets after one kind of gap.
#[derive(Clone, Debug)]
pub(super) struct GuardedSets {
    all: TerminalSet,
    pub(super) of_nonterminal: IdVec<NonterminalId, Reach>,
    pub(super) of_production: IdVec<ProductionId, Reach>,
    pub(super) predict: IdVec<ProductionId, TerminalSet>,
    /// The part of each predict set that the production gives up to a `#[greedy]` item, but only if
    /// a `#[when]` of that item is true. That is decided at run time, and is no conflict.
    pub(super) yields: IdVec<ProductionId, TerminalSet>,
}

impl GuardedSets {
    pub(super) fn new(grammar: &Grammar, gap: Gap) -> Self {
        let mut sets = Self {
            all: grammar.terminals().collect(),
            of_nonterminal: IdVec::filled(Reach::default(), grammar.nonterminals.len()),
            of_production: IdVec::filled(Reach::default(), grammar.productions.len()),
            predict: IdVec::default(),
            yields: IdVec::default(),
        };
        sets.find_reach(grammar, gap);
        sets.find_predict_sets(grammar);
        sets
    }

    pub(super) fn of_symbols(&self, grammar: &Grammar, symbols: &[Symbol]) -> Reach {
        let mut reach = Reach { passes: self.all.clone(), ..Reach::default() };
        for &symbol in symbols {
            let Symbol::Nonterminal(id) = symbol else {
                if let Symbol::Terminal(token) = symbol
                    && reach.passes.contains(token)
                {
                    reach.takes.insert(token);
                    reach.surely_takes.insert(token);
                }
                reach.passes = TerminalSet::new();
                break;
            };
            let own = &self.of_nonterminal[id];
            reach.takes.insert_all(&own.takes.intersection(&reach.passes));
            reach.surely_takes.insert_all(&own.surely_takes.intersection(&reach.passes));
            // If only the end of input gets this far, a condition on the gap has ended the reading.
            if reach.passes.iter().any(|token| token != TerminalId::END) {
                reach.unwanted.insert_all(&own.unwanted);
            }
            // A `#[when]` stands directly before its token, so it can stand for that token here.
            if let Some(Guard::When(_, token)) = grammar.nonterminals[id].guard
                && reach.passes.contains(token)
            {
                reach.takes.insert(token);
                reach.passes = TerminalSet::new();
            }
            reach.passes = reach.passes.intersection(&own.passes);
            if reach.passes.is_empty() {
                break;
            }
        }
        reach
    }

    /// Works out each production again whenever a nonterminal in it has grown.
    fn find_reach(&mut self, grammar: &Grammar, gap: Gap) {
        let uses = uses(grammar);
        let mut is_pending = IdVec::<ProductionId, _>::filled(true, grammar.productions.len());
        let mut pending = Vec::from_iter(grammar.productions());
        while let Some(id) = pending.pop() {
            is_pending[id] = false;
            let production = &grammar.productions[id];
            let mut reach = self.of_symbols(grammar, &production.right);
            let guard = grammar.nonterminals[production.left].guard.as_ref();
            for banned in
                guard.and_then(|it| it.banned(gap)).into_iter().chain([&production.banned])
            {
                for set in [&mut reach.takes, &mut reach.surely_takes, &mut reach.passes] {
                    *set = set.difference(banned);
                }
            }
            if let Some(Guard::Next { unwanted, .. }) = guard {
                reach.unwanted.clone_from(unwanted);
            }
            let whole = &mut self.of_nonterminal[production.left];
            let before = whole.clone();
            whole.takes.insert_all(&reach.takes);
            whole.surely_takes.insert_all(&reach.surely_takes);
            whole.passes.insert_all(&reach.passes);
            whole.unwanted.insert_all(&reach.unwanted);
            if *whole != before {
                let users = uses[production.left].iter().copied();
                pending.extend(users.filter(|&it| !std::mem::replace(&mut is_pending[it], true)));
            }
            self.of_production[id] = reach;
        }
    }

    /// As [`Table`](super::Table) and [`greedy`](super::greedy) do without guards.
    fn find_predict_sets(&mut self, grammar: &Grammar) {
        let follow = self.follow(grammar, |_, _| true);
        let contested = self.follow(grammar, super::greedy::can_be_contested);
        for (id, production) in grammar.productions.entries() {
            let (own, left) = (&self.of_production[id], production.left);
            let claimed = |tokens: &TerminalSet| match grammar.nonterminals[left].greedy {
                true => tokens.difference(&own.takes),
                false => tokens.difference(&own.takes).difference(&contested[left]),
            };
            let whole = &self.of_nonterminal[left];
            let mut predict =
                own.passes.intersection(&follow[left]).difference(&claimed(&whole.surely_takes));
            self.yields.push(predict.intersection(&claimed(&whole.takes)));
            predict.insert_all(&own.takes);
            self.predict.push(predict);
        }
    }

    /// FOLLOW, as if a nonterminal were used only at the positions that `counts` accepts.
    fn follow(
        &self,
        grammar: &Grammar,
        counts: super::sets::UseFilter,
    ) -> IdVec<NonterminalId, TerminalSet> {
        let mut follow = IdVec::filled(TerminalSet::new(), grammar.nonterminals.len());
        grammar.starts.iter().for_each(|&start| follow[start].insert(TerminalId::END));
        let mut is_pending = IdVec::<NonterminalId, _>::filled(true, follow.len());
        let mut pending = Vec::from_iter(follow.ids().rev());
        while let Some(left) = pending.pop() {
            is_pending[left] = false;
            for production in grammar.productions_of(left).iter().map(|&id| grammar.production(id))
            {
                if nonterminals_in(&production.right).next().is_none() {
                    continue;
                }
                let mut after = follow[left].clone();
                for (position, &symbol) in production.right.iter().enumerate().rev() {
                    let id = match symbol {
                        Symbol::Nonterminal(id) => id,
                        Symbol::Terminal(token) => {
                            after = TerminalSet::from_iter([token]);
                            continue;
                        }
                    };
                    if counts(production, position) && !after.difference(&follow[id]).is_empty() {
                        follow[id].insert_all(&after);
                        pending.extend((!is_pending[id]).then_some(id));
                        is_pending[id] = true;
                    }
                    after = after.intersection(&self.of_nonterminal[id].passes);
                    after.insert_all(&self.of_nonterminal[id].takes);
                }
            }
        }
        follow
    }
}
