//! Lowers a rule with operators to productions that work as a Pratt parser does.
//!
//! ```text
//! pub rule e = "n" | #[nonassoc(1)] e "<" e | #[right(2)] e "^" e | #[prefix(3)] "-" e;
//!
//! becomes
//!
//! e → e:primary e:operators(1)
//! e:primary → "n"
//! e:primary → "-" e:primary
//! e:operators(1) → "<" e:operand(2) e:nonassoc(1) e:operators(1)
//! e:operators(1) → "^" e:operand(2) e:operators(1)
//! e:operators(1) → ε
//! e:operators(2) → "^" e:operand(2) e:operators(2)
//! e:operators(2) → ε
//! e:operand(2) → e:primary e:operators(2)
//! e:nonassoc(1) → ε
//! ```
//!
//! - `primary` has the alternatives that do not start with an operand.
//! - `operators(k)` is a loop over the infix and postfix operators of level `k` or higher.
//! - `operand(k)` is an expression with only those operators. The lowest is the rule itself, and
//!   above the highest level it is just `primary`.
//!
//! The right operand of an operator has the next higher level, or the operator's own level if that
//! is right-associative. The use of that operand is greedy. So in `n < n ^ n` the operand after `<`
//! takes the `^`, and the only conflicts left are with what follows the whole expression.
//!
//! `nonassoc(1)` is a *guard*: it matches nothing, and bans `"<"`. That makes `n < n < n` an error.

use std::collections::HashMap;

use ll1_core::internal::sorted_set;
use ll1_core::marked::{Item, MarkedGrammar, Marker, Production, Role, RuleId};
use ll1_core::{NonterminalId, Sets, Symbol, TerminalSet};

use super::items::Operands;
use super::lowerer::Lowerer;
use super::{OriginKind, nonterminal_of};
use crate::syntax::{Fixity, Operator};

/// The helper that follows the right operand of a non-associative operator.
pub(super) struct Guard {
    helper: NonterminalId,
    /// The operator's rule and level.
    level: (RuleId, u32),
    /// The operator's turn of the loop, which starts with the operator.
    turn: Vec<Symbol>,
}

impl Lowerer<'_, '_> {
    /// Lowers the current rule. Its `guards` ban nothing until [`add_bans`] is called.
    pub(super) fn operator_rule(&mut self, guards: &mut Vec<Guard>) {
        let rule = &self.definition.rules[self.rule];
        let origin = OriginKind::Rule.at(rule.loc);
        let helper =
            |this: &mut Self, part: &str| this.nonterminal(format!("{}:{part}", rule.name), origin);
        let operators = rule.alternatives.iter().filter_map(|alternative| alternative.operator);
        let levels = operators.filter(|it| it.fixity != Fixity::Prefix).map(|it| it.level);
        let levels = sorted_set(levels.collect(), |&level| level as usize);

        // `loops[i]` and `operands[i]` are for `levels[i]`. The last operand is `primary`.
        let primary = helper(self, "primary");
        let (mut loops, mut operands) = (Vec::new(), vec![nonterminal_of(self.rule)]);
        loops.extend(levels.iter().map(|level| helper(self, &format!("operators({level})"))));
        operands
            .extend(levels.iter().skip(1).map(|level| helper(self, &format!("operand({level})"))));
        operands.push(primary);
        for &operand in &operands {
            self.name_after_rule(operand);
        }

        // What each infix or postfix operator adds to its left operand.
        let mut turns = Vec::new();
        for alternative in &rule.alternatives {
            let Some(Operator { fixity, level, .. }) = alternative.operator else {
                let production = self.alternative(alternative, Operands::default());
                self.add(primary, production);
                continue;
            };
            let is_excluded =
                |&other: &u32| other < level || (other == level && fixity != Fixity::Right);
            let (has_left, has_right) = fixity.operands();
            let right = has_right.then(|| operands[levels.partition_point(is_excluded)]);
            if has_right {
                self.out.grammar.nonterminals[primary].role = Role::Primary;
            }
            let mut production = self.alternative(alternative, Operands { has_left, right });
            if fixity == Fixity::Nonassoc {
                let helper = helper(self, &format!("nonassoc({level})"));
                self.define(helper, Vec::new(), origin);
                let turn = [production.symbols(), vec![loops[0].into()]].concat();
                guards.push(Guard { helper, level: (self.rule, level), turn });
                production.items.push(self.use_of(helper));
            }
            if has_left {
                turns.push(Production { level: Some(level), ..production });
            } else {
                self.add(primary, production);
            }
        }

        // A turn's span starts with its left operand. So that start is saved before `primary`, and
        // each turn takes a copy.
        let needs_start =
            turns.iter().any(|turn| turn.items.contains(&Item::Marker(Marker::CopyStart)));
        let if_needed = |marker| needs_start.then_some(Item::Marker(marker));
        for (index, &operand) in operands[..operands.len() - 1].iter().enumerate() {
            let mut items = Vec::from_iter(if_needed(Marker::SaveStart));
            items.push(self.use_of(primary));
            items.extend(loops.get(index).map(|&operators| self.use_of(operators)));
            items.extend(if_needed(Marker::DropStart));
            self.define(operand, items, origin);
        }
        for (&level, &operators) in levels.iter().zip(&loops) {
            for mut turn in turns.iter().filter(|turn| turn.level >= Some(level)).cloned() {
                turn.items.push(self.use_of(operators));
                self.add(operators, turn);
            }
            self.define(operators, Vec::new(), origin);
        }
    }
}

/// Makes each guard ban the tokens that start a non-associative operator of its level. An operator
/// may be a rule, so those tokens are known only when all rules are lowered.
pub(super) fn add_bans(grammar: &mut MarkedGrammar, guards: &[Guard]) {
    if guards.is_empty() {
        return;
    }
    let sets = Sets::new(&grammar.plain());
    let mut banned = HashMap::<_, TerminalSet>::new();
    for guard in guards {
        banned.entry(guard.level).or_default().insert_all(&sets.first_of(&guard.turn));
    }
    for guard in guards {
        grammar.nonterminals[guard.helper].productions[0].banned = banned[&guard.level].clone();
    }
}
