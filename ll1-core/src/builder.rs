//! Builds a grammar from names and productions.

use std::collections::HashMap;

use crate::grammar::{Grammar, Nonterminal, Production, Symbol};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

impl Grammar {
    /// Starts an empty grammar, whose end of input is named `$`.
    pub fn builder() -> GrammarBuilder {
        GrammarBuilder::default()
    }
}

/// Why [`GrammarBuilder::build`] failed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GrammarError {
    /// No production was added.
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
    /// The terminal with this name, which is added if it is new. It is never the end of input, even
    /// if that has the same name.
    pub fn terminal(&mut self, name: &str) -> TerminalId {
        let entry = self.terminals.entry(name.to_owned());
        *entry.or_insert_with(|| self.grammar.terminals.push(name.to_owned()))
    }

    /// The nonterminal with this name, which is added if it is new.
    pub fn nonterminal(&mut self, name: &str) -> NonterminalId {
        *self.nonterminals.entry(name.to_owned()).or_insert_with(|| {
            let name = name.to_owned();
            let (productions, greedy, guard) = Default::default();
            self.grammar.nonterminals.push(Nonterminal { name, productions, greedy, guard })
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

    /// Adds a start symbol. If none is added, the first production's left side is the start.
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
