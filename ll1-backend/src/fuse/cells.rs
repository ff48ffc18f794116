//! Looks up the textbook's table for the fuser: what a nonterminal does on a token.

use std::collections::HashMap;

use ll1_core::guard::{Guard, Tests};
use ll1_core::internal::{Id, IdVec, Interner, irregular_tokens, ways};
use ll1_core::lookahead::Analysed;
use ll1_core::marked::{Item, MarkedGrammar};
use ll1_core::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};

use super::machine::{Element, ElementId};

/// A nonterminal with more productions than this gets an [`Index`].
const MAX_SEARCHED: usize = 32;

/// Finds the production for a token without going over all of them.
struct Index {
    by_token: HashMap<TerminalId, usize>,
    nullable: Vec<usize>,
}

impl Index {
    fn new(expansions: &[Expansion<'_>]) -> Self {
        let (mut by_token, mut nullable) = (HashMap::new(), Vec::new());
        for (index, expansion) in expansions.iter().enumerate() {
            by_token.extend(expansion.predict.iter().map(|token| (token, index)));
            nullable.extend(expansion.nullable.then_some(index));
        }
        Self { by_token, nullable }
    }
}

/// A production, ready to go on the stack.
struct Expansion<'a> {
    /// The last is first.
    elements: Vec<ElementId>,
    predict: &'a TerminalSet,
    banned: &'a TerminalSet,
    nullable: bool,
}

/// What becomes of a nonterminal on one token.
pub(super) enum Cell<'a> {
    Refuse,
    /// It is replaced by these elements, of which the last is first.
    Expand(&'a [ElementId]),
    /// It is a guard, which makes these tests at run time.
    Test(Tests),
    /// It is a choice. Each way has its elements from the first on, and its tests.
    Choose(Vec<(Vec<ElementId>, Tests)>),
}

pub(super) struct Cells<'a> {
    grammar: &'a MarkedGrammar,
    analysed: Analysed<'a>,
    expansions: IdVec<NonterminalId, Vec<Expansion<'a>>>,
    indexes: IdVec<NonterminalId, Option<Index>>,
    /// For each nonterminal, the tokens whose cell holds several productions.
    shared: IdVec<NonterminalId, TerminalSet>,
    /// The tokens that any production bans. A state may refuse these although it passes all others.
    banned: TerminalSet,
    /// The same for what guards and choices do, by nonterminal. It is empty without those.
    irregular: IdVec<NonterminalId, TerminalSet>,
}

impl<'a> Cells<'a> {
    pub(super) fn new(
        grammar: &'a MarkedGrammar,
        analysed: Analysed<'a>,
        elements: &mut Interner<ElementId, Element>,
    ) -> Self {
        let Analysed { sets, table, .. } = analysed;
        let is_strict = !grammar.has_guards() && table.conflicts().is_empty();
        let (mut expansions, mut shared) = (IdVec::<_, Vec<_>>::default(), IdVec::default());
        let (mut banned, mut next_id) = (TerminalSet::new(), 0);
        for nonterminal in grammar.nonterminals.iter() {
            let (mut own, mut predicted, mut twice) =
                (Vec::new(), TerminalSet::new(), TerminalSet::new());
            for production in &nonterminal.productions {
                let items = production.items.iter().rev().map(|item| match *item {
                    Item::Use(used) => elements.intern(Element::Symbol(used.symbol)),
                    Item::Marker(marker) => elements.intern(Element::Marker(marker)),
                });
                // The table numbers the productions in this same order.
                let predict = table.predict(ProductionId::from_index(next_id));
                let nullable = production.uses().all(|used| sets.nullable(used.symbol));
                own.push(Expansion {
                    elements: items.collect(),
                    predict,
                    banned: &production.banned,
                    nullable,
                });
                banned.insert_all(&production.banned);
                if !is_strict {
                    twice.insert_all(&predict.intersection(&predicted));
                    predicted.insert_all(predict);
                }
                next_id += 1;
            }
            expansions.push(own);
            shared.push(twice);
        }
        let irregular = if is_strict {
            IdVec::default()
        } else {
            irregular_tokens(analysed.grammar, sets, table)
        };
        let indexes = expansions
            .iter()
            .map(|own| (own.len() > MAX_SEARCHED).then(|| Index::new(own)))
            .collect();
        Self { grammar, analysed, expansions, indexes, shared, banned, irregular }
    }

    /// The tokens on which a segment with these symbols may have a step of its own. All the other
    /// tokens share one.
    pub(super) fn special_tokens(&self, symbols: impl Iterator<Item = Symbol>) -> TerminalSet {
        let (mut special, sets) = (self.banned.clone(), self.analysed.sets);
        for symbol in symbols {
            sets.add_first(&mut special, symbol);
            match symbol {
                _ if !sets.nullable(symbol) => break,
                Symbol::Nonterminal(id) if !self.irregular.is_empty() => {
                    special.insert_all(&self.irregular[id])
                }
                _ => {}
            }
        }
        special
    }

    /// `token` is `None` for all the tokens that are not special. The table has already applied
    /// `#[greedy]`.
    ///
    /// For an empty cell this takes the nullable production, unless that bans the token. The token
    /// is then refused a little later, and all such tokens can share one step.
    pub(super) fn get(&self, id: NonterminalId, token: Option<TerminalId>) -> Cell<'_> {
        if let Some(guard) = &self.grammar.nonterminals[id].guard {
            let is_condition = matches!(guard, Guard::Next { .. } | Guard::When(..));
            return match token.map_or((!is_condition).then_some(Tests::NONE), |it| guard.tests(it))
            {
                None => Cell::Refuse,
                Some(tests) if tests == Tests::NONE => Cell::Expand(&[]),
                Some(tests) => Cell::Test(tests),
            };
        }
        if let Some(token) = token.filter(|&token| self.shared[id].contains(token)) {
            return Cell::Choose(self.ways(id, token));
        }
        let holds_token = |set: &TerminalSet| token.is_some_and(|token| set.contains(token));
        let expansions = &self.expansions[id];
        let may_be_empty = |it: &&Expansion| it.nullable && !holds_token(it.banned);
        let found = match &self.indexes[id] {
            Some(Index { by_token, nullable }) => token
                .and_then(|token| Some(&expansions[*by_token.get(&token)?]))
                .or_else(|| nullable.iter().map(|&index| &expansions[index]).find(may_be_empty)),
            None => (expansions.iter().find(|it| holds_token(it.predict)))
                .or_else(|| expansions.iter().find(may_be_empty)),
        };
        found.map_or(Cell::Refuse, |expansion| Cell::Expand(&expansion.elements))
    }

    fn ways(&self, id: NonterminalId, token: TerminalId) -> Vec<(Vec<ElementId>, Tests)> {
        let Analysed { grammar: plain, table, .. } = self.analysed;
        let first = plain.productions_of(id)[0].index();
        let ways = ways(plain, table, id, token).into_iter().map(|mut way| {
            let index = way.production.index() - first;
            let mut elements =
                Vec::from_iter(self.expansions[id][index].elements.iter().rev().copied());
            // The way makes the tests of the guards that it starts with, which saves a step for each.
            let items = self.grammar.nonterminals[id].productions[index].items.iter();
            let mut position = 0;
            for item in items {
                let Item::Use(used) = item else {
                    position += 1;
                    continue;
                };
                let Symbol::Nonterminal(inner) = used.symbol else { break };
                let tests =
                    self.grammar.nonterminals[inner].guard.as_ref().and_then(|it| it.tests(token));
                let Some(both) = tests.and_then(|tests| way.tests.and(&tests)) else { break };
                way.tests = both;
                elements.remove(position);
            }
            (elements, way.tests)
        });
        ways.collect()
    }
}
