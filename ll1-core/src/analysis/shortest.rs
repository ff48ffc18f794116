//! Finds a shortest sentence for each nonterminal that matches any finite input.
//!
//! ```text
//!                     shortest sentence
//! S → A A | ( S )     a a
//! A → a | b b         a
//! L → x L             none
//! ```
//!
//! The method is Knuth's extension of Dijkstra's algorithm. A production enters a priority queue
//! once all its nonterminals have a length. The first production of a nonterminal to leave the
//! queue is its best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::sets::uses;
use crate::grammar::{Grammar, Symbol, nonterminals_in};
use crate::graph::{Edges, cyclic_components};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};

/// The shortest sentences of a grammar. A length can be exponential in the size of the grammar, so
/// lengths stop at `usize::MAX`.
#[derive(Clone, Debug)]
pub struct Shortest {
    /// The length of each shortest sentence, and the production that gives it.
    best: IdVec<NonterminalId, Option<(usize, ProductionId)>>,
}

impl Shortest {
    /// Finds the shortest sentences.
    pub fn new(grammar: &Grammar) -> Self {
        let uses = uses(grammar);
        let mut this = Self { best: IdVec::filled(None, grammar.nonterminals.len()) };
        // For each production, how many of its nonterminals have no length yet.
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

    /// The length of the sequence's shortest sentence, if it matches any finite input.
    pub fn len_of(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0_usize, |sum, &symbol| Some(sum.saturating_add(self.len(symbol)?)))
    }

    /// The first production of the shortest derivation. Expanding every nonterminal by this
    /// production never loops.
    pub fn production(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        Some(self.best[nonterminal]?.1)
    }

    /// Appends the sequence's shortest sentence. It can be huge, so call [`Self::len_of`] first.
    pub fn write(&self, grammar: &Grammar, symbols: &[Symbol], sentence: &mut Vec<TerminalId>) {
        let mut pending: Vec<_> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    // An empty sentence is not expanded: even its derivation can be exponential.
                    if let Some((1.., production)) = self.best[nonterminal] {
                        pending.extend(grammar.productions[production].right.iter().rev());
                    }
                }
            }
        }
    }

    /// The groups of nonterminals that are the reason why some rules match no finite input. In such
    /// a group, each production of each member needs a member, as in `L → x L`. A nonterminal that
    /// only uses such a group is left out, because fixing the group fixes it too.
    pub fn endless_groups(&self, grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
        let mut needs = Edges::filled(Vec::new(), grammar.nonterminals.len());
        for production in grammar.productions.iter().filter(|it| self.best[it.left].is_none()) {
            let endless = nonterminals_in(&production.right).filter(|&id| self.best[id].is_none());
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
