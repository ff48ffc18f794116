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
//!
//! In a rule that looks ahead, operands are not greedy. The guards of [`ceilings`] do that work, and
//! that of `nonassoc(1)` too.

use std::collections::HashMap;

use ll1_core::internal::sorted_set;
use ll1_core::marked::{Item, MarkedGrammar, Marker, Production, Role, RuleId};
use ll1_core::{NonterminalId, Sets, Symbol, TerminalSet};

use super::ceilings::{self, Ceilings, Place, rank};
use super::items::Operands;
use super::lowerer::Lowerer;
use super::{OriginKind, nonterminal_of};
use crate::syntax::{Fixity, Operator};

/// The helper that follows the right operand of a non-associative operator.
struct Guard {
    helper: NonterminalId,
    /// The operator's rule and level.
    level: (RuleId, u32),
    /// The operator's turn of the loop, which starts with the operator.
    turn: Vec<Symbol>,
}

/// The guards that still need their tokens. An operator may be a rule, so those tokens are known
/// only when all rules are lowered.
#[derive(Default)]
pub(super) struct Pending {
    guards: Vec<Guard>,
    ceilings: Vec<Ceilings>,
}

impl Pending {
    pub(super) fn fill_in(self, grammar: &mut MarkedGrammar) {
        add_bans(grammar, &self.guards);
        ceilings::fill_in(grammar, &self.ceilings);
    }
}

impl Lowerer<'_, '_> {
    /// Lowers the current rule, and adds its guards to `pending`.
    pub(super) fn operator_rule(&mut self, pending: &mut Pending) {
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
        let mut ceilings = (rule.lookahead && !levels.is_empty()).then(|| Ceilings::new(self));
        if let Some(ceilings) = &mut ceilings {
            // The loosest operand is then not the rule itself, since only the rule lifts the ceiling.
            operands[0] = helper(self, &format!("operand({})", levels[0]));
            let whole =
                vec![self.use_of(operands[0]), ceilings.guard(self, Place::EndOfExpression)];
            self.define(nonterminal_of(self.rule), whole, origin);
        }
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
            let operand = levels.partition_point(is_excluded);
            let right = has_right.then(|| operands[operand]);
            if has_right {
                self.out.grammar.nonterminals[primary].role = Role::Primary;
            }
            let mut production = self.alternative(alternative, Operands { has_left, right });
            if let Some(ceilings) = &mut ceilings {
                let own = rank(levels.partition_point(|&other| other < level), fixity);
                if has_left {
                    ceilings
                        .turns
                        .push((own, [production.symbols(), vec![loops[0].into()]].concat()));
                    production.items.insert(0, ceilings.guard(self, Place::BeforeOperator(own)));
                }
                let ceiling = if fixity == Fixity::Nonassoc { own } else { rank(operand, fixity) };
                if has_right {
                    production.items.push(ceilings.guard(self, Place::AfterOperand(ceiling)));
                }
            } else if fixity == Fixity::Nonassoc {
                let helper = helper(self, &format!("nonassoc({level})"));
                self.define(helper, Vec::new(), origin);
                let turn = [production.symbols(), vec![loops[0].into()]].concat();
                pending.guards.push(Guard { helper, level: (self.rule, level), turn });
                production.items.push(self.use_of(helper));
            }
            if has_left {
                turns.push((fixity, Production { level: Some(level), ..production }));
            } else {
                self.add(primary, production);
            }
        }

        // A turn's span starts with its left operand. So that start is saved before `primary`, and
        // each turn takes a copy.
        let needs_start =
            turns.iter().any(|(_, turn)| turn.items.contains(&Item::Marker(Marker::CopyStart)));
        let if_needed = |marker| needs_start.then_some(Item::Marker(marker));
        for (index, &operand) in operands[..operands.len() - 1].iter().enumerate() {
            let mut items = Vec::from_iter(if_needed(Marker::SaveStart));
            items.push(self.use_of(primary));
            items.extend(loops.get(index).map(|&operators| self.use_of(operators)));
            items.extend(if_needed(Marker::DropStart));
            self.define(operand, items, origin);
        }
        for (&level, &operators) in levels.iter().zip(&loops) {
            for (fixity, turn) in turns.iter().filter(|(_, turn)| turn.level >= Some(level)) {
                let mut turn = turn.clone();
                if ceilings.is_some() && *fixity == Fixity::Right && turn.level == Some(level) {
                    // The operand has taken all that this loop could, so the loop ends with it. A
                    // long chain then leaves no choices on the stack for each look-ahead to go over.
                    turn.items.pop();
                } else {
                    turn.items.push(self.use_of(operators));
                }
                self.add(operators, turn);
            }
            self.define(operators, Vec::new(), origin);
        }
        pending.ceilings.extend(ceilings);
    }
}

/// Makes each guard ban the tokens that start a non-associative operator of its level.
fn add_bans(grammar: &mut MarkedGrammar, guards: &[Guard]) {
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
