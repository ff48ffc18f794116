//! Finds some places in which the parser meets a conflict, each with an input that leads there.
//!
//! ```text
//! s → "a" x "b" | "c" x "b" "d"        x has a conflict on "b"
//! x → "b" | ε
//!
//! tokens before x     symbols after x
//! a                   "b" $
//! c                   "b" "d" $
//! ```

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet, VecDeque};

use super::Analysed;
use crate::analysis::{Conflict, Shortest, greedy};
use crate::grammar::{Occurrence, Symbol};
use crate::id::{IdVec, NonterminalId, TerminalId};

/// How many contexts one conflict gets.
const MAX_CONTEXTS: usize = 6;

/// A context with more tokens than this would explain nothing.
const MAX_LEN: usize = 200;

/// A moment at which some nonterminal is on top of the parser's stack.
pub(super) struct Context {
    pub(super) start: NonterminalId,
    pub(super) before: Vec<TerminalId>,
    /// The rest of the stack from the top down, with the end of input.
    pub(super) after: Vec<Symbol>,
}

pub(super) struct Contexts<'a> {
    analysed: Analysed<'a>,
    pub(super) shortest: Shortest,
    uses: IdVec<NonterminalId, Vec<Occurrence>>,
    /// For each nonterminal that some input reaches, its use in the shortest such input. A start
    /// symbol has no use.
    nearest: IdVec<NonterminalId, Option<Option<Occurrence>>>,
}

impl<'a> Contexts<'a> {
    pub(super) fn new(analysed: Analysed<'a>) -> Self {
        let (grammar, shortest) = (analysed.grammar, Shortest::new(analysed.grammar));
        let mut uses = IdVec::filled(Vec::new(), grammar.nonterminals.len());
        let mut nearest = IdVec::filled(None, uses.len());
        // Dijkstra's algorithm, in which a use costs the tokens around it.
        let mut queue =
            BinaryHeap::from_iter(grammar.starts.iter().map(|&it| Reverse((0, it, None))));
        while let Some(Reverse((around, left, at))) = queue.pop() {
            if nearest[left].is_some() {
                continue;
            }
            nearest[left] = Some(at);
            for &production in grammar.productions_of(left) {
                let right = grammar.production(production).right();
                let Some(len @ ..=MAX_LEN) = shortest.len_of(right) else { continue };
                for (position, &symbol) in right.iter().enumerate() {
                    if let Symbol::Nonterminal(inner) = symbol {
                        let at = Occurrence { production, position };
                        uses[inner].push(at);
                        let around = around + len - shortest.len(symbol).unwrap_or(0);
                        queue.extend((around <= MAX_LEN).then_some(Reverse((
                            around,
                            inner,
                            Some(at),
                        ))));
                    }
                }
            }
        }
        Self { analysed, shortest, uses, nearest }
    }

    /// The contexts in which a token of the conflict can follow its nonterminal, and the shortest.
    pub(super) fn of(&self, conflict: &Conflict) -> Vec<Context> {
        let Analysed { grammar, sets, .. } = self.analysed;
        // A chain lists uses from the conflict's nonterminal outwards. Each one can end the next.
        let (mut chains, mut seen) = (Vec::new(), HashSet::from([conflict.nonterminal]));
        let mut pending = VecDeque::from([(conflict.nonterminal, Vec::new())]);
        while let Some((inner, chain)) = pending.pop_front() {
            for &at in &self.uses[inner] {
                let production = grammar.production(at.production);
                if chains.len() == MAX_CONTEXTS
                    || !greedy::can_be_contested(production, at.position)
                {
                    continue;
                }
                let (rest, longer) = (&production.right[at.position + 1..], [&chain[..], &[at]]);
                if sets.first_of(rest).intersects(&conflict.terminals) {
                    chains.push((production.left, longer.concat()));
                }
                if sets.all_nullable(rest) && chain.len() < MAX_LEN && seen.insert(production.left)
                {
                    pending.push_back((production.left, longer.concat()));
                }
            }
        }
        let is_nullable = |&id: &_| sets.all_nullable(grammar.production(id).right());
        let place = if conflict.productions.iter().any(is_nullable) { chains.len() } else { 0 };
        chains.insert(place, (conflict.nonterminal, Vec::new()));
        chains
            .into_iter()
            .filter_map(|(outermost, chain)| self.completed(outermost, chain))
            .collect()
    }

    /// Leads a chain of uses on from its `outermost` nonterminal to a start symbol.
    fn completed(
        &self,
        mut outermost: NonterminalId,
        mut chain: Vec<Occurrence>,
    ) -> Option<Context> {
        let grammar = self.analysed.grammar;
        while let Some(at) = self.nearest[outermost]? {
            chain.push(at);
            outermost = grammar.production(at.production).left;
        }
        let right = |at: &Occurrence| grammar.production(at.production).right();
        let mut before = Vec::new();
        for at in chain.iter().rev() {
            self.shortest.write(grammar, &right(at)[..at.position], &mut before);
        }
        let after = chain.iter().flat_map(|at| &right(at)[at.position + 1..]).copied();
        let after = after.chain([TerminalId::END.into()]).collect();
        (before.len() <= MAX_LEN).then_some(Context { start: outermost, before, after })
    }
}
