//! A context-free grammar: named symbols, productions in written order, and start symbols.

use crate::guard::Guard;
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

/// One element of the right side of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// One token.
    Terminal(TerminalId),
    /// Whatever one of its productions matches.
    Nonterminal(NonterminalId),
}

impl From<TerminalId> for Symbol {
    fn from(terminal: TerminalId) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<NonterminalId> for Symbol {
    fn from(nonterminal: NonterminalId) -> Self {
        Self::Nonterminal(nonterminal)
    }
}

/// A nonterminal with one sequence of symbols: `left → right`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    pub(crate) left: NonterminalId,
    pub(crate) right: Vec<Symbol>,
    /// The positions in `right` of the greedy uses. `analysis/greedy.rs` says what that means.
    pub(crate) greedy_at: Vec<usize>,
    /// The terminals on which it is never taken, although its predict set would hold them.
    pub(crate) banned: TerminalSet,
}

impl Production {
    /// The nonterminal that it defines.
    pub fn left(&self) -> NonterminalId {
        self.left
    }

    /// Its symbols. The slice is empty for ε.
    pub fn right(&self) -> &[Symbol] {
        &self.right
    }
}

/// The place of one symbol in a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    /// The production.
    pub production: ProductionId,
    /// The index into its right side.
    pub position: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Nonterminal {
    pub(crate) name: String,
    pub(crate) productions: Vec<ProductionId>,
    /// Whether it takes a token that could also belong to what follows it, at every use.
    pub(crate) greedy: bool,
    /// Present if it is a guard. It then has one production, which is empty.
    pub(crate) guard: Option<Guard>,
}

/// A context-free grammar. Its methods panic on an id from another grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub(crate) terminals: IdVec<TerminalId, String>,
    pub(crate) nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub(crate) productions: IdVec<ProductionId, Production>,
    pub(crate) starts: Vec<NonterminalId>,
}

impl Grammar {
    /// The first start symbol.
    pub fn start(&self) -> NonterminalId {
        self.starts[0]
    }

    /// Every start symbol. The end of input follows each.
    pub fn starts(&self) -> &[NonterminalId] {
        &self.starts
    }

    /// The same grammar with one start symbol.
    #[must_use]
    pub fn with_start(mut self, start: NonterminalId) -> Self {
        self.starts = vec![start];
        self
    }

    /// Every terminal, beginning with [`TerminalId::END`].
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = TerminalId> + use<> {
        self.terminals.ids()
    }

    /// Every nonterminal.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + use<> {
        self.nonterminals.ids()
    }

    /// Every production, in written order.
    pub fn productions(&self) -> impl ExactSizeIterator<Item = ProductionId> + use<> {
        self.productions.ids()
    }

    /// The production with this id.
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.productions[id]
    }

    /// The productions of one nonterminal, in written order.
    pub fn productions_of(&self, nonterminal: NonterminalId) -> &[ProductionId] {
        &self.nonterminals[nonterminal].productions
    }

    /// The name of a terminal or a nonterminal.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// The terminal with this name. The end of input is never found by its name.
    pub fn terminal_named(&self, name: &str) -> Option<TerminalId> {
        self.terminals().skip(1).find(|&terminal| self.name(terminal) == name)
    }

    /// The nonterminal with this name.
    pub fn nonterminal_named(&self, name: &str) -> Option<NonterminalId> {
        self.nonterminals().find(|&nonterminal| self.name(nonterminal) == name)
    }

    /// The nonterminals that no start symbol leads to.
    pub fn unreachable(&self) -> Vec<NonterminalId> {
        let mut reached = IdVec::<NonterminalId, _>::filled(false, self.nonterminals.len());
        let mut pending = self.starts.clone();
        while let Some(nonterminal) = pending.pop() {
            if !std::mem::replace(&mut reached[nonterminal], true) {
                for &production in self.productions_of(nonterminal) {
                    pending.extend(nonterminals_in(&self.productions[production].right));
                }
            }
        }
        self.nonterminals().filter(|&nonterminal| !reached[nonterminal]).collect()
    }
}

/// The nonterminals among some symbols, in order.
pub(crate) fn nonterminals_in(symbols: &[Symbol]) -> impl Iterator<Item = NonterminalId> {
    symbols.iter().filter_map(|symbol| match *symbol {
        Symbol::Terminal(_) => None,
        Symbol::Nonterminal(nonterminal) => Some(nonterminal),
    })
}
