//! Tracks where the rules with a `#[name]` can start, so that errors can use those names.
//!
//! ```text
//! #[name("an expression")] expr = NUMBER | "(" expr ")"
//!                          args = expr ("," expr)*
//!                          call = NAME "(" args ")"
//! ```
//!
//! `expr` starts where `args` does, so `args` lists it, and `call` lists nothing. Rewriting may
//! later put the productions of `expr` in its place. The lists are therefore made before that, and
//! rewriting makes those of its own nonterminals from them.

use super::{MarkedGrammar, RuleId};
use crate::Sets;
use crate::grammar::Symbol;
use crate::graph::components;
use crate::id::NonterminalId;
use crate::sort::sorted_set;

impl MarkedGrammar {
    /// Fills in each empty list of named rules from the nonterminals that can stand first. A named
    /// rule has its own list already, which keeps the names inside it from showing.
    pub fn spread_names(&mut self) {
        if self.nonterminals.iter().all(|it| it.named_starts.is_empty()) {
            return;
        }
        let plain = self.plain();
        let mut corners = Sets::new(&plain).left_corners(&plain);
        for (id, _) in self.nonterminals.entries().filter(|(_, it)| !it.named_starts.is_empty()) {
            corners[id].clear();
        }
        for component in components(&corners) {
            let sources = component.iter().flat_map(|&it| corners[it].iter().copied().chain([it]));
            let names = self.names_of(sources);
            for member in component {
                self.nonterminals[member].named_starts.clone_from(&names);
            }
        }
    }

    /// The named rules that can start where any of these sequences does.
    pub fn names_at_start(
        &self,
        sets: &Sets,
        sequences: impl Iterator<Item = impl Iterator<Item = Symbol>>,
    ) -> Vec<RuleId> {
        let mut leading = Vec::new();
        for sequence in sequences {
            for symbol in sequence {
                let Symbol::Nonterminal(id) = symbol else { break };
                leading.push(id);
                if !sets.nullable(id) {
                    break;
                }
            }
        }
        self.names_of(leading.into_iter())
    }

    fn names_of(&self, nonterminals: impl Iterator<Item = NonterminalId>) -> Vec<RuleId> {
        let names = nonterminals.flat_map(|id| &self.nonterminals[id].named_starts);
        sorted_set(names.copied().collect(), |rule| rule.index())
    }
}
