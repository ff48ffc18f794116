//! The state of lowering, and the steps that add one nonterminal, production or marker to it.

use std::collections::HashMap;

use ll1_core::NonterminalId;
use ll1_core::guard::Guard;
use ll1_core::marked::{Item, Marker, Nonterminal, Production, Role, RuleId};

use super::{Effect, Lowered, Origin, Types};
use crate::definition::{Definition, Rule};
use crate::syntax::Syntax;
use crate::tree_kinds::NodeKinds;

/// What the markers are for.
pub enum Purpose<'a> {
    /// The grammar is only analysed, so it has no effects.
    Check,
    /// The effects build values and run actions.
    Values(&'a mut Types),
    /// The effects build a tree.
    Tree(&'a NodeKinds),
}

pub(super) struct Lowerer<'a, 'p> {
    pub(super) syntax: &'a Syntax,
    pub(super) definition: &'a Definition,
    pub(super) purpose: Purpose<'p>,
    pub(super) out: Lowered,
    /// The rule that is being lowered.
    pub(super) rule: RuleId,
    /// The nonterminal of each condition so far.
    pub(super) guards: HashMap<Guard, NonterminalId>,
}

impl Lowerer<'_, '_> {
    /// Adds a helper of the current rule, with no productions yet. It has that rule's attributes,
    /// which is how `#[greedy]` on a rule reaches each option and repeat in it.
    pub(super) fn nonterminal(&mut self, name: String, origin: Origin) -> NonterminalId {
        let rule = &self.definition.rules[self.rule];
        let origin = self.out.origins.push(origin);
        let blank = Nonterminal::new(name, self.rule, Role::Helper, origin);
        let Rule { greedy, rewrite, lookahead, .. } = *rule;
        self.out.grammar.nonterminals.push(Nonterminal { greedy, rewrite, lookahead, ..blank })
    }

    /// Lets syntax errors use the current rule's `#[name]`, if it has one, for this nonterminal.
    pub(super) fn name_after_rule(&mut self, nonterminal: NonterminalId) {
        if self.definition.rules[self.rule].display.is_some() {
            self.out.grammar.nonterminals[nonterminal].named_starts = vec![self.rule];
        }
    }

    pub(super) fn add(&mut self, left: NonterminalId, production: Production) {
        self.out.grammar.nonterminals[left].productions.push(production);
    }

    /// Adds `left → items`, with a new origin.
    pub(super) fn define(&mut self, left: NonterminalId, items: Vec<Item>, origin: Origin) {
        let origin = self.out.origins.push(origin);
        self.add(left, Production::new(items, origin));
    }

    /// A use of a helper.
    pub(super) fn use_of(&self, helper: NonterminalId) -> Item {
        self.out.grammar.nonterminals[helper].use_as(helper)
    }

    /// The marker for an effect, if there is one.
    pub(super) fn marker(&mut self, effect: Option<Effect>) -> Option<Item> {
        Some(Item::Marker(Marker::Effect(self.out.effects.intern(effect?))))
    }
}
