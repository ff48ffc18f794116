//! The textbook's parser, with every way of a choice followed side by side.
//!
//! The readings are kept in the order in which a backtracking parser would try them. If two come to
//! the same stack at the same token, nothing later can tell them apart, and the earlier one is kept.
//! For `s → "a" s | "a" "a" | "a"` and the input `a a`:
//!
//! ```text
//! after   stacks, best first
//! a       s $      "a" $      $
//! a a     s $      "a" $      $, and again $ from the second reading, which is dropped
//! ```
//!
//! So `a a` has two readings, and the one that starts with `s → "a" s` wins.
//!
//! This is for the short inputs of messages and traces. The runtime's parser follows the same
//! order, but shares far more work among its readings.

use std::collections::HashMap;

use super::Analysed;
use super::stacks::{Stack, Stacks};
use crate::analysis::ways;
use crate::define_id;
use crate::grammar::Symbol;
use crate::guard::{Ceiling, Gap, Rank};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

/// What every `#[when]` is taken to be.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Whens {
    True,
    False,
}

/// What became of an input.
pub struct Simulation {
    /// The leftmost derivation of the best reading, up to the token at which the parse ended.
    pub derivation: Vec<ProductionId>,
    /// How it ended.
    pub end: End,
}

/// How a [`Simulation`] ended.
pub enum End {
    /// The input is a sentence. If it has another reading, this has the productions at which the
    /// two part: that of the winner, and then the other one.
    Accepted(Option<(ProductionId, ProductionId)>),
    /// No reading takes the token at this index. The set holds those that some reading would.
    Refused(usize, TerminalSet),
    /// The budget ran out.
    TooLong,
}

define_id!(VisitId);

/// One stack that a reading has come to.
struct Visit {
    stack: Stack,
    previous: Option<VisitId>,
    /// The production that led here, unless a token did.
    production: Option<ProductionId>,
    /// The last visit of a later reading that came to the same stack.
    rival: Option<VisitId>,
}

/// Parses `input`, which ends with the end of input. A token that is `None` is no terminal.
pub fn simulate(
    analysed: Analysed<'_>,
    start: NonterminalId,
    input: &[(Option<TerminalId>, Gap)],
    whens: Whens,
    budget: &mut usize,
) -> Simulation {
    let (stacks, visits) = Default::default();
    let mut simulator = Simulator { analysed, whens, stacks, visits, budget };
    let stack = simulator.stacks.push(&[start.into(), TerminalId::END.into()], None);
    let mut readings = vec![simulator.visit(stack, None, None)];
    for (index, &(token, gap)) in input.iter().enumerate() {
        let next = token.map_or(Vec::new(), |token| simulator.advance(&readings, token, gap));
        if next.is_empty() {
            let terminals = analysed.grammar.terminals();
            let expected =
                terminals.filter(|&it| !simulator.advance(&readings, it, gap).is_empty());
            let refused = End::Refused(index, expected.collect());
            let end = if *simulator.budget == 0 { End::TooLong } else { refused };
            return Simulation { derivation: simulator.derivation(readings[0]), end };
        }
        readings = next;
    }
    let derivation = simulator.derivation(readings[0]);
    let rival = simulator.path(readings[0]).find_map(|visit| visit.rival);
    let fork = rival.and_then(|rival| {
        derivation
            .iter()
            .copied()
            .zip(simulator.derivation(rival))
            .find(|(own, other)| own != other)
    });
    Simulation { derivation, end: End::Accepted(fork) }
}

struct Simulator<'a> {
    analysed: Analysed<'a>,
    whens: Whens,
    stacks: Stacks,
    visits: IdVec<VisitId, Visit>,
    budget: &'a mut usize,
}

impl Simulator<'_> {
    fn visit(
        &mut self,
        stack: Stack,
        previous: Option<VisitId>,
        production: Option<ProductionId>,
    ) -> VisitId {
        self.visits.push(Visit { stack, previous, production, rival: None })
    }

    /// The readings after one more token, best first. There are none once the budget is spent.
    fn advance(&mut self, readings: &[VisitId], token: TerminalId, gap: Gap) -> Vec<VisitId> {
        let Analysed { grammar, table, .. } = self.analysed;
        let (mut next, mut seen) = (Vec::new(), HashMap::<(Stack, Rank), VisitId>::new());
        let mut pending = Vec::from_iter(readings.iter().rev().map(|&it| (it, Ceiling::LIFTED)));
        while let Some((id, mut ceiling)) = pending.pop() {
            let Some(spare) = self.budget.checked_sub(1) else { return Vec::new() };
            *self.budget = spare;
            let stack = self.visits[id].stack;
            let Some((top, below)) = self.stacks.pop(stack) else { continue };
            if let Symbol::Terminal(_) = top {
                ceiling = Ceiling::LIFTED;
            }
            let first = *seen.entry((stack, ceiling)).or_insert(id);
            match top {
                _ if first != id => self.visits[first].rival = Some(id),
                Symbol::Terminal(wanted) if wanted != token => {}
                Symbol::Terminal(_) => next.push(self.visit(below, Some(id), None)),
                Symbol::Nonterminal(left) => {
                    for way in ways(grammar, table, left, token).into_iter().rev() {
                        let is_refused_by_when = match self.whens {
                            Whens::True => !way.tests.unless.is_empty(),
                            Whens::False => way.tests.when.is_some(),
                        };
                        if way.tests.gaps[gap as usize]
                            && !is_refused_by_when
                            && let Some(ceiling) = way.tests.ceiling.apply(ceiling)
                        {
                            let right = grammar.production(way.production).right();
                            let stack = self.stacks.push(right, below);
                            pending
                                .push((self.visit(stack, Some(id), Some(way.production)), ceiling));
                        }
                    }
                }
            }
        }
        next
    }

    /// The visits that led to this one, last first.
    fn path(&self, last: VisitId) -> impl Iterator<Item = &Visit> {
        std::iter::successors(Some(&self.visits[last]), |visit| Some(&self.visits[visit.previous?]))
    }

    fn derivation(&self, last: VisitId) -> Vec<ProductionId> {
        let mut productions = Vec::from_iter(self.path(last).filter_map(|visit| visit.production));
        productions.reverse();
        productions
    }
}
