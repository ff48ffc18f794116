//! Lowers a rule with operators, in the shape of a Pratt parser.
//!
//! ```text
//! operand(k)   → primary operators(k)               operand(0) is the rule itself
//! operators(k) → op operand(j) operators(k) | ε     for each operator of level k or tighter
//! primary      → op operand(j) | the alternatives that are no operators
//! ```
//!
//! `j` is the level above the operator's, or its own if it is right-associative. An `operand(j)` is
//! greedy, so the only conflicts left are with what follows the whole expression.

use std::collections::HashSet;

use ll1_core::internal::sorted_set;
use ll1_core::marked::{Item as Marked, Marker, Production, Role};
use ll1_core::{NonterminalId, Sets, Symbol, TerminalSet};

use super::{Lowerer, Operands, OriginKind, nonterminal_of};
use crate::syntax::{Fixity, Operator};

/// Follows a non-associative operator, and refuses another of the same level.
pub(super) struct Guard {
    nonterminal: NonterminalId,
    /// Where all the rule's operators are.
    operators: NonterminalId,
    level: u32,
}

impl Lowerer<'_, '_> {
    pub(super) fn operator_rule(&mut self) {
        let rule = &self.definition.rules[self.rule];
        let helper = |this: &mut Self, part: String| {
            this.nonterminal(format!("{}:{part}", rule.name), rule.loc, OriginKind::Rule)
        };
        let operators = rule.alternatives.iter().filter_map(|it| it.operator);
        let levels =
            operators.filter(|it| it.fixity != Fixity::Prefix).map(|it| it.level).collect();
        let levels = sorted_set(levels, |&level| level as usize);

        let primary = helper(self, "primary".to_owned());
        let loops: Vec<_> =
            levels.iter().map(|level| helper(self, format!("operators({level})"))).collect();
        let mut operands = vec![nonterminal_of(self.rule)];
        operands
            .extend(levels.iter().skip(1).map(|level| helper(self, format!("operand({level})"))));
        operands.push(primary);
        for &operand in &operands {
            self.mark_start_of_rule(operand);
        }

        let mut continuations = Vec::new();
        for alternative in &rule.alternatives {
            let Some(Operator { fixity, level, .. }) = alternative.operator else {
                let production = self.alternative(alternative, Operands::default());
                self.add(primary, production);
                continue;
            };
            let looser = levels
                .partition_point(|&it| it < level || (it == level && fixity != Fixity::Right));
            let (has_left, has_right) = fixity.operands();
            let right = has_right.then(|| operands[looser]);
            if has_right {
                self.out.grammar.nonterminals[primary].role = Role::Primary;
            }
            let mut production = self.alternative(alternative, Operands { has_left, right });
            if fixity == Fixity::Nonassoc {
                let nonterminal = helper(self, format!("nonassoc({level})"));
                let empty = self.production(Vec::new(), rule.loc, OriginKind::Rule);
                self.add(nonterminal, empty);
                self.guards.push(Guard { nonterminal, operators: loops[0], level });
                production.items.push(self.use_of(nonterminal));
            }
            if has_left {
                continuations.push(Production { level: Some(level), ..production })
            } else {
                self.add(primary, production)
            }
        }

        let needs_note =
            continuations.iter().any(|it| it.items.contains(&Marked::Marker(Marker::CopyStart)));
        let note = |marker| needs_note.then_some(Marked::Marker(marker));
        for (index, &operand) in operands.iter().enumerate().take(levels.len().max(1)) {
            let mut items = Vec::from_iter(note(Marker::SaveStart));
            items.push(self.use_of(primary));
            items.extend(loops.get(index).map(|&it| self.use_of(it)));
            items.extend(note(Marker::DropStart));
            let production = self.production(items, rule.loc, OriginKind::Rule);
            self.add(operand, production);
        }
        for (&level, &operators) in levels.iter().zip(&loops) {
            for mut production in continuations.iter().filter(|it| it.level >= Some(level)).cloned()
            {
                production.items.push(self.use_of(operators));
                self.add(operators, production);
            }
            let end = self.production(Vec::new(), rule.loc, OriginKind::Rule);
            self.add(operators, end);
        }
    }

    /// An operator may be a rule, so what a guard refuses is known only once all are lowered.
    pub(super) fn fill_guards(&mut self) {
        if self.guards.is_empty() {
            return;
        }
        let sets = Sets::new(&self.out.grammar.plain());
        let nonterminals = &mut self.out.grammar.nonterminals;
        let guards: HashSet<Symbol> = self.guards.iter().map(|it| it.nonterminal.into()).collect();
        for guard in &self.guards {
            let mut banned = TerminalSet::new();
            for operator in &nonterminals[guard.operators].productions {
                let symbols: Vec<_> = operator.uses().map(|it| it.symbol).collect();
                // A postfix operator of that level has no guard, and may follow.
                if operator.level == Some(guard.level)
                    && symbols.iter().any(|it| guards.contains(it))
                {
                    banned.insert_all(&sets.first_of(&symbols));
                }
            }
            nonterminals[guard.nonterminal].productions[0].banned = banned;
        }
    }
}
