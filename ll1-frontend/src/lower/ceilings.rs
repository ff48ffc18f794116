//! Makes the guards that group the operators of a rule that looks ahead. [`ll1_core::guard`] says
//! what they do.
//!
//! They act only on *contested* tokens: those that start operators of different ranks, or that start
//! an operator and can also follow the whole expression. On any other token the guard after an
//! operand simply bans the operators that the operand could have taken, and nothing looks ahead.
//!
//! ```text
//! e = #[left(1)] e "<" e | #[left(2)] e "<" "<" e | #[left(3)] e "*" e | ID
//!
//! contested                            "<"
//! banned after the operand of "<"      "*"
//! ```

use ll1_core::guard::{Guard, Rank};
use ll1_core::marked::{Item, MarkedGrammar};
use ll1_core::{NonterminalId, Sets, Symbol, TerminalSet};

use super::lowerer::Lowerer;
use super::{OriginKind, nonterminal_of};
use crate::syntax::Fixity;

/// What one of these guards is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    BeforeOperator(Rank),
    AfterOperand(Rank),
    EndOfExpression,
}

/// The guards of one rule. Their tokens are known only when all rules are lowered.
pub(super) struct Ceilings {
    rule: NonterminalId,
    guards: Vec<(Place, NonterminalId)>,
    /// The rank of each infix and postfix operator, and the symbols from the operator on.
    pub(super) turns: Vec<(Rank, Vec<Symbol>)>,
}

/// The rank of an operator whose level is the one with this index, from the loosest.
pub(super) fn rank(index: usize, fixity: Fixity) -> Rank {
    (2 * index + usize::from(fixity == Fixity::Nonassoc)) as Rank
}

impl Ceilings {
    pub(super) fn new(lowerer: &Lowerer<'_, '_>) -> Self {
        Self { rule: nonterminal_of(lowerer.rule), guards: Vec::new(), turns: Vec::new() }
    }

    /// A use of the guard for a place.
    pub(super) fn guard(&mut self, lowerer: &mut Lowerer<'_, '_>, place: Place) -> Item {
        let known = self.guards.iter().find(|(other, _)| *other == place).map(|&(_, id)| id);
        let id = known.unwrap_or_else(|| {
            let rule = &lowerer.definition.rules[lowerer.rule];
            let name = match place {
                Place::BeforeOperator(rank) => format!("{}:rank({rank})", rule.name),
                Place::AfterOperand(rank) => format!("{}:ceiling({rank})", rule.name),
                Place::EndOfExpression => format!("{}:end", rule.name),
            };
            let id = lowerer.new_guard(name, None, OriginKind::Rule.at(rule.loc));
            self.guards.push((place, id));
            id
        });
        lowerer.use_of(id)
    }
}

/// Gives the guards of all `rules` their tokens.
pub(super) fn fill_in(grammar: &mut MarkedGrammar, rules: &[Ceilings]) {
    if rules.is_empty() {
        return;
    }
    let sets = Sets::new(&grammar.plain());
    for Ceilings { rule, guards, turns } in rules {
        let turns = Vec::from_iter(turns.iter().map(|(rank, turn)| (*rank, sets.first_of(turn))));
        let tokens_of = |is_chosen: &dyn Fn(Rank) -> bool| {
            let mut tokens = TerminalSet::new();
            turns
                .iter()
                .filter(|turn| is_chosen(turn.0))
                .for_each(|turn| tokens.insert_all(&turn.1));
            tokens
        };
        let mut contested = tokens_of(&|_| true).intersection(sets.follow(*rule));
        for &(place, _) in guards {
            if let Place::BeforeOperator(own) = place {
                let others = tokens_of(&|rank| rank != own);
                contested.insert_all(&tokens_of(&|rank| rank == own).intersection(&others));
            }
        }
        for &(place, id) in guards {
            let contested = contested.clone();
            grammar.nonterminals[id].guard = Some(match place {
                Place::BeforeOperator(rank) => Guard::Operator { rank, contested },
                Place::AfterOperand(rank) => {
                    let banned = tokens_of(&|other| other >= rank).difference(&contested);
                    Guard::AfterOperand { rank, contested, banned }
                }
                Place::EndOfExpression => Guard::EndOfExpression { contested },
            });
        }
    }
}
