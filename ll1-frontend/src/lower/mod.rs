//! Lowers rules to plain productions with markers.
//!
//! Groups, options and repeats become helpers. The symbols are the same for every [`Purpose`], and
//! only the markers differ, so types and bindings never change whether a grammar is accepted.
//!
//! For values, each item that is *wanted* leaves one value on the stack of its type, and a marker
//! after it takes that value. No marker but `Open` comes before an item's first symbol, where it
//! would hide left recursion.

mod effect;
mod items;
mod operators;
mod types;

pub use effect::{Body, Call, CallId, Effect};
use ll1_core::internal::{Id, IdVec, Interner};
use ll1_core::marked::{
    self, EffectId, MarkedGrammar, Marker, Nonterminal, OriginId, Production, Role, RuleId, Use,
};
use ll1_core::{NonterminalId, Symbol};
pub use types::{TypeId, Types};

use crate::definition::{Alternative, Definition, Item};
use crate::location::Loc;
use crate::syntax::Syntax;
use crate::tree_kinds::NodeKinds;

/// What the markers are for.
pub enum Purpose<'a> {
    /// There are none: the grammar is only analysed.
    Check,
    Values(&'a mut Types),
    Tree(&'a NodeKinds),
}

/// What a production or a use stands for, in the user's terms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OriginKind {
    Alternative,
    Item,
    /// The choice to match an option, or to go on with a repeat.
    Enter,
    /// The choice not to.
    Leave,
    /// A rule; as a choice, to end it.
    Rule,
}

#[derive(Clone, Copy)]
pub struct Origin {
    pub loc: Loc,
    pub kind: OriginKind,
}

/// An option or a repeat whose body must not be empty.
pub struct NonEmptyBody {
    pub loc: Loc,
    pub symbols: Vec<Symbol>,
    /// The helpers whose first production would then be at fault.
    pub helpers: Vec<NonterminalId>,
    pub is_option: bool,
}

#[derive(Default)]
pub struct Lowered {
    /// Rule `n` is nonterminal `n`. Those that no entry reaches have no productions.
    pub grammar: MarkedGrammar,
    pub origins: IdVec<OriginId, Origin>,
    pub non_empty_bodies: Vec<NonEmptyBody>,
    pub effects: Interner<EffectId, Effect>,
    pub calls: IdVec<CallId, Call>,
}

pub fn lower(syntax: &Syntax, definition: &Definition, purpose: Purpose<'_>) -> Lowered {
    let mut lowerer = Lowerer {
        syntax,
        definition,
        purpose,
        out: Lowered::default(),
        rule: RuleId::from_index(0),
        guards: Vec::new(),
    };
    lowerer.out.grammar.terminals = definition.tokens.iter().map(|it| it.written()).collect();
    lowerer.out.grammar.starts = definition.entries.iter().map(|&it| nonterminal_of(it)).collect();
    for (id, rule) in definition.rules.entries() {
        lowerer.rule = id;
        let nonterminal = lowerer.nonterminal(rule.name.clone(), rule.loc, OriginKind::Rule);
        lowerer.out.grammar.nonterminals[nonterminal].role = Role::Rule;
        lowerer.mark_start_of_rule(nonterminal);
    }
    for (id, rule) in definition.rules.entries() {
        lowerer.rule = id;
        if rule.alternatives.iter().any(|it| it.operator.is_some()) {
            lowerer.operator_rule();
        } else {
            for alternative in &rule.alternatives {
                let production = lowerer.alternative(alternative, Operands::default());
                lowerer.add(nonterminal_of(id), production);
            }
        }
    }
    lowerer.fill_guards();
    lowerer.out.grammar.spread_names();
    lowerer.out
}

pub fn nonterminal_of(rule: RuleId) -> NonterminalId {
    NonterminalId::from_index(rule.index())
}

/// How the ends of an operator's alternative are parsed.
#[derive(Clone, Copy, Default)]
struct Operands {
    /// The first item is parsed already, and where it started is the latest note.
    has_left: bool,
    /// What stands for the last item.
    right: Option<NonterminalId>,
}

/// What a rule's own name stands for in one item.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    NoOperand,
    LeftOperand,
    RightOperand(NonterminalId),
}

struct Lowerer<'a, 'p> {
    syntax: &'a Syntax,
    definition: &'a Definition,
    purpose: Purpose<'p>,
    out: Lowered,
    /// The rule that is being lowered.
    rule: RuleId,
    guards: Vec<operators::Guard>,
}

impl Lowerer<'_, '_> {
    fn origin(&mut self, loc: Loc, kind: OriginKind) -> OriginId {
        self.out.origins.push(Origin { loc, kind })
    }

    fn nonterminal(&mut self, name: String, loc: Loc, kind: OriginKind) -> NonterminalId {
        let origin = self.origin(loc, kind);
        let rule = &self.definition.rules[self.rule];
        self.out.grammar.nonterminals.push(Nonterminal {
            name,
            owner: self.rule,
            role: Role::Helper,
            origin,
            greedy: rule.greedy,
            rewrite: rule.rewrite,
            obstacle: None,
            named_starts: Vec::new(),
            productions: Vec::new(),
        })
    }

    /// Lets errors use the current rule's `#[name]`, if it has one, where this nonterminal starts.
    fn mark_start_of_rule(&mut self, nonterminal: NonterminalId) {
        if self.definition.rules[self.rule].display.is_some() {
            self.out.grammar.nonterminals[nonterminal].named_starts = vec![self.rule];
        }
    }

    fn add(&mut self, left: NonterminalId, production: Production) {
        self.out.grammar.nonterminals[left].productions.push(production);
    }

    fn production(&mut self, items: Vec<marked::Item>, loc: Loc, kind: OriginKind) -> Production {
        Production::new(items, self.origin(loc, kind))
    }

    /// A use of a helper, which has the helper's origin.
    fn use_of(&self, helper: NonterminalId) -> marked::Item {
        let origin = self.out.grammar.nonterminals[helper].origin;
        marked::Item::Use(Use { symbol: helper.into(), greedy: false, origin })
    }

    fn effect(&mut self, effect: Effect) -> marked::Item {
        marked::Item::Marker(Marker::Effect(self.out.effects.intern(effect)))
    }

    /// Whether the work at the end of an alternative needs to know where it started.
    fn needs_start(&self, alternative: &Alternative) -> bool {
        match &self.purpose {
            Purpose::Check => false,
            Purpose::Values(_) => {
                alternative.action.as_ref().is_some_and(|it| it.fallible || it.span.is_some())
            }
            Purpose::Tree(kinds) => {
                kinds.of(self.syntax, &self.definition.rules[self.rule], alternative).is_some()
            }
        }
    }

    /// An alternative of the current rule.
    fn alternative(&mut self, alternative: &Alternative, operands: Operands) -> Production {
        let needs_start = self.needs_start(alternative);
        let mut items = Vec::from_iter(
            (needs_start && !operands.has_left).then_some(marked::Item::Marker(Marker::SaveStart)),
        );
        let wanted = self.wanted_items(alternative);
        for (index, item) in alternative.items.iter().enumerate() {
            let position = match operands.right {
                _ if index == 0 && operands.has_left => Position::LeftOperand,
                Some(right) if index + 1 == alternative.items.len() => {
                    Position::RightOperand(right)
                }
                _ => Position::NoOperand,
            };
            self.item(item, wanted[index], position, &mut items);
        }
        items.extend(
            (needs_start && operands.has_left).then_some(marked::Item::Marker(Marker::CopyStart)),
        );
        let values = alternative
            .items
            .iter()
            .zip(wanted)
            .filter(|(_, wanted)| *wanted)
            .map(|(item, _)| item);
        if let Some(effect) = self.closing_effect(alternative, values.collect()) {
            items.push(self.effect(effect));
        }
        items.push(marked::Item::Marker(Marker::Exit(self.rule)));
        self.production(items, alternative.loc, OriginKind::Alternative)
    }

    /// For each item of a rule's alternative, whether its value is used.
    fn wanted_items(&self, alternative: &Alternative) -> Vec<bool> {
        let items = &alternative.items;
        match &self.purpose {
            Purpose::Values(_) if alternative.action.is_some() => {
                items.iter().map(|it| it.binding.is_some()).collect()
            }
            Purpose::Values(types)
                if types.of_rule(self.rule).is_some_and(|it| !types.is_unit(it)) =>
            {
                types.kept(items)
            }
            _ => vec![false; items.len()],
        }
    }

    fn closing_effect(&mut self, alternative: &Alternative, values: Vec<&Item>) -> Option<Effect> {
        let types = match &mut self.purpose {
            Purpose::Check => return None,
            Purpose::Tree(kinds) => {
                return kinds
                    .of(self.syntax, &self.definition.rules[self.rule], alternative)
                    .map(Effect::Node);
            }
            Purpose::Values(types) => types,
        };
        let inputs = Vec::from_iter(values.iter().map(|it| types.of_item(it)));
        let output = types.of_rule(self.rule);
        let Some(action) = alternative.action.clone() else {
            return self.conversion(inputs, output?, alternative.loc);
        };
        let bindings = values.iter().filter_map(|it| it.binding.clone()).collect();
        let call = Call { rule: self.rule, inputs, output, body: Body::Action(action, bindings) };
        Some(Effect::Call(self.out.calls.push(call)))
    }

    /// Work that makes one value of `output` from those of a sequence, unless it has that already.
    /// Only rustc knows whether two spellings are one type, so that takes a function.
    fn conversion(&mut self, inputs: Vec<TypeId>, output: TypeId, loc: Loc) -> Option<Effect> {
        (inputs != [output]).then(|| {
            let call =
                Call { rule: self.rule, inputs, output: Some(output), body: Body::Sequence(loc) };
            Effect::Call(self.out.calls.push(call))
        })
    }
}
