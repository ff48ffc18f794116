//! A context-free grammar: named symbols, productions in written order, and start symbols.

use std::collections::HashMap;

use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

/// What a right side is made of.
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

/// `left → right`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    pub(crate) left: NonterminalId,
    pub(crate) right: Vec<Symbol>,
    /// Positions in `right` whose symbol continues on a token that could also follow it.
    pub(crate) greedy_at: Vec<usize>,
    /// Terminals on which this production is never taken.
    pub(crate) banned: TerminalSet,
}

impl Production {
    /// The nonterminal that it defines.
    pub fn left(&self) -> NonterminalId {
        self.left
    }

    /// Its symbols; none for ε.
    pub fn right(&self) -> &[Symbol] {
        &self.right
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Nonterminal {
    pub(crate) name: String,
    pub(crate) productions: Vec<ProductionId>,
    /// Whether it continues on any token that could also follow it.
    pub(crate) greedy: bool,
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
    /// Starts an empty grammar, whose end of input is named `$`.
    pub fn builder() -> GrammarBuilder {
        GrammarBuilder::default()
    }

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

    /// The terminal with this name, the end of input aside.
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
        let mut work = self.starts.clone();
        while let Some(nonterminal) = work.pop() {
            if !std::mem::replace(&mut reached[nonterminal], true) {
                for &production in self.productions_of(nonterminal) {
                    work.extend(nonterminals_in(&self.productions[production].right));
                }
            }
        }
        self.nonterminals().filter(|&nonterminal| !reached[nonterminal]).collect()
    }
}

pub(crate) fn nonterminals_in(symbols: &[Symbol]) -> impl Iterator<Item = NonterminalId> {
    symbols.iter().filter_map(|symbol| match *symbol {
        Symbol::Terminal(_) => None,
        Symbol::Nonterminal(nonterminal) => Some(nonterminal),
    })
}

/// Why a [`GrammarBuilder`] holds no grammar.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GrammarError {
    /// There is not one production.
    #[error("the grammar has no productions")]
    Empty,
    /// The nonterminal of this name has no production.
    #[error("the nonterminal `{0}` has no production")]
    Undefined(String),
}

/// Builds a [`Grammar`]. The [crate's page](crate) has an example.
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    grammar: Grammar,
    terminals: HashMap<String, TerminalId>,
    nonterminals: HashMap<String, NonterminalId>,
}

impl Default for GrammarBuilder {
    fn default() -> Self {
        let grammar = Grammar {
            terminals: vec!["$".to_owned()].into(),
            nonterminals: IdVec::default(),
            productions: IdVec::default(),
            starts: Vec::new(),
        };
        Self { grammar, terminals: HashMap::new(), nonterminals: HashMap::new() }
    }
}

impl GrammarBuilder {
    /// The terminal with this name, new or known. It is never the end of input.
    pub fn terminal(&mut self, name: &str) -> TerminalId {
        let entry = self.terminals.entry(name.to_owned());
        *entry.or_insert_with(|| self.grammar.terminals.push(name.to_owned()))
    }

    /// The nonterminal with this name, new or known.
    pub fn nonterminal(&mut self, name: &str) -> NonterminalId {
        *self.nonterminals.entry(name.to_owned()).or_insert_with(|| {
            let name = name.to_owned();
            self.grammar.nonterminals.push(Nonterminal { name, productions: vec![], greedy: false })
        })
    }

    /// Adds `left → right`.
    pub fn production(
        &mut self,
        left: NonterminalId,
        right: impl IntoIterator<Item = Symbol>,
    ) -> ProductionId {
        let right = right.into_iter().collect();
        let production = Production { left, right, greedy_at: vec![], banned: TerminalSet::new() };
        let id = self.grammar.productions.push(production);
        self.grammar.nonterminals[left].productions.push(id);
        id
    }

    /// Adds a start symbol. Without one, the first production's left side is the start.
    pub fn start(&mut self, start: NonterminalId) {
        if !self.grammar.starts.contains(&start) {
            self.grammar.starts.push(start);
        }
    }

    /// Names the end of input.
    pub fn end_marker(&mut self, name: &str) {
        name.clone_into(&mut self.grammar.terminals[TerminalId::END]);
    }

    /// Finishes the grammar.
    ///
    /// # Errors
    ///
    /// Fails if there are no productions, or some nonterminal has none.
    pub fn build(self) -> Result<Grammar, GrammarError> {
        let mut grammar = self.grammar;
        let first = grammar.productions.iter().next().ok_or(GrammarError::Empty)?.left;
        if let Some(bare) = grammar.nonterminals.iter().find(|it| it.productions.is_empty()) {
            return Err(GrammarError::Undefined(bare.name.clone()));
        }
        if grammar.starts.is_empty() {
            grammar.starts.push(first);
        }
        Ok(grammar)
    }
}
