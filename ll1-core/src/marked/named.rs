//! Tracks where the rules with a `#[name]` can start, so that a syntax error can say "expected an
//! expression" in place of listing tokens.
//!
//! ```text
//! #[name("an expression")] expr = NUMBER | "(" expr ")"
//!                          args = expr ("," expr)*
//!                          call = NAME "(" args ")"
//! ```
//!
//! `expr` starts where `args` does, so the `named_starts` of `args` hold `expr`. Those of `call`
//! are empty. The rewriter may later replace a use of `expr` by its productions, after which this
//! could no longer be seen. So the lists are made before rewriting, and the rewriter derives the
//! lists of its own helpers from them.

use super::{MarkedGrammar, RuleId};
use crate::analysis::Sets;
use crate::grammar::Symbol;
use crate::graph::components;
use crate::id::NonterminalId;
use crate::sort::sorted_set;

impl MarkedGrammar {
    /// Fills in each empty `named_starts` from the nonterminals that can start that nonterminal. A
    /// named rule already lists itself, and so hides the named rules inside it.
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
            let leading = component.iter().flat_map(|&it| corners[it].iter().copied().chain([it]));
            let names = self.names_of(leading);
            for member in component {
                self.nonterminals[member].named_starts.clone_from(&names);
            }
        }
    }

    /// The outermost named rules that can start where one of these sequences of symbols starts.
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

    /// The union of the `named_starts` of some nonterminals.
    fn names_of(&self, nonterminals: impl Iterator<Item = NonterminalId>) -> Vec<RuleId> {
        let names = nonterminals.flat_map(|id| &self.nonterminals[id].named_starts);
        sorted_set(names.copied().collect(), |rule| rule.index())
    }
}
