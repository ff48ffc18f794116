//! A shortest sentence for each nonterminal that has one (Knuth's extension of Dijkstra's method).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::sets::uses;
use crate::grammar::{Grammar, Symbol, nonterminals_in};
use crate::graph::{Edges, cyclic_components};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};

/// The shortest sentences of a grammar. Lengths saturate, since they can be exponential.
#[derive(Clone, Debug)]
pub struct Shortest {
    best: IdVec<NonterminalId, Option<(usize, ProductionId)>>,
}

impl Shortest {
    /// Finds them.
    pub fn new(grammar: &Grammar) -> Self {
        let uses = uses(grammar);
        let mut this = Self { best: IdVec::filled(None, grammar.nonterminals.len()) };
        let mut unknown: IdVec<ProductionId, usize> =
            grammar.productions.iter().map(|it| nonterminals_in(&it.right).count()).collect();
        let mut ready: BinaryHeap<_> = (grammar.productions.entries())
            .filter(|&(id, _)| unknown[id] == 0)
            .map(|(id, production)| Reverse((production.right.len(), id)))
            .collect();
        while let Some(Reverse((len, id))) = ready.pop() {
            let left = grammar.productions[id].left;
            if this.best[left].is_some() {
                continue;
            }
            this.best[left] = Some((len, id));
            for &user in &uses[left] {
                unknown[user] -= 1;
                if unknown[user] == 0 {
                    let len = this.len_of(&grammar.productions[user].right);
                    ready.extend(len.map(|len| Reverse((len, user))));
                }
            }
        }
        this
    }

    /// The length of the symbol's shortest sentence, if it matches any finite input.
    pub fn len(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(nonterminal) => Some(self.best[nonterminal]?.0),
        }
    }

    /// The same for a sequence.
    pub fn len_of(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0_usize, |sum, &symbol| Some(sum.saturating_add(self.len(symbol)?)))
    }

    /// The production that starts the shortest derivation. Following these always ends.
    pub fn production(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        Some(self.best[nonterminal]?.1)
    }

    /// Appends the sequence's shortest sentence. Check its length first.
    pub fn write(&self, grammar: &Grammar, symbols: &[Symbol], sentence: &mut Vec<TerminalId>) {
        let mut work: Vec<_> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = work.pop() {
            match symbol {
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    if let Some((1.., production)) = self.best[nonterminal] {
                        work.extend(grammar.productions[production].right.iter().rev());
                    }
                }
            }
        }
    }

    /// The groups of nonterminals that match no finite input through their own fault: each
    /// production of each member needs a member. Those that only use such a group are left out.
    pub fn endless_groups(&self, grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
        let mut needs = Edges::filled(Vec::new(), grammar.nonterminals.len());
        for production in grammar.productions.iter().filter(|it| self.best[it.left].is_none()) {
            let endless = nonterminals_in(&production.right).filter(|&it| self.best[it].is_none());
            needs[production.left].extend(endless);
        }
        let mut groups = cyclic_components(&needs);
        groups.retain(|group| {
            let mut productions = group.iter().flat_map(|&member| grammar.productions_of(member));
            productions.all(|&id| {
                nonterminals_in(&grammar.productions[id].right)
                    .any(|used| group.binary_search(&used).is_ok())
            })
        });
        groups
    }
}
