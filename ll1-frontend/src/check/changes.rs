//! The changes that a fix can make to a copy of the grammar.

use ll1_core::internal::sort_by_number;
use ll1_core::marked::RuleId;

use super::by_hand;
use crate::definition::{Alternative, Definition, Item, recursive_ends};
use crate::location::Loc;
use crate::syntax::{Fixity, ItemKind, Operator};

/// A change to the grammar's text. Rules are named by their place, so that it reaches every
/// instance of a template.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Change {
    Rewrite(Loc),
    RewriteAll,
    GreedyRule(Loc),
    GreedyItem(Loc),
    TrailingSeparator(Loc),
    /// Marks every alternative that starts or ends with the rule itself as an operator.
    Operators(Loc),
    ByHand(Loc),
}

/// Tells whether it changed anything.
pub(super) fn apply(written: &Definition, changed: &mut Definition, change: &Change) -> bool {
    let mut applied = false;
    for id in changed.rules.ids() {
        let rule = &mut changed.rules[id];
        applied |= match *change {
            Change::RewriteAll => !std::mem::replace(&mut rule.rewrite, true),
            Change::GreedyItem(loc) => {
                let mut found = false;
                by_hand::edit_sequences(&mut rule.alternatives, &mut |items| {
                    for item in items.iter_mut() {
                        found |= make_greedy(item, loc);
                    }
                });
                found
            }
            Change::Rewrite(loc) if loc == rule.loc => !std::mem::replace(&mut rule.rewrite, true),
            Change::GreedyRule(loc) if loc == rule.loc => {
                !std::mem::replace(&mut rule.greedy, true)
            }
            Change::TrailingSeparator(loc) if loc == rule.loc => {
                by_hand::allow_trailing(written, &mut rule.alternatives).is_some()
            }
            Change::Operators(loc) if loc == rule.loc => {
                !mark_operators(id, &mut rule.alternatives).is_empty()
            }
            Change::ByHand(loc) if loc == rule.loc => {
                by_hand::rewritten(written, id).map(|it| rule.alternatives = it).is_some()
            }
            _ => false,
        };
    }
    applied
}

/// The attribute goes before a whole item of a sequence, `@` and all.
fn make_greedy(item: &mut Item, loc: Loc) -> bool {
    let found = item.core().loc == loc;
    if found {
        item.kind = ItemKind::Greedy(Box::new(item.clone()));
    }
    found
}

/// Gives attributes to the alternatives that look like operators, and returns their indexes. A
/// rule without an infix operator is better served by other fixes.
pub(super) fn mark_operators(rule: RuleId, alternatives: &mut [Alternative]) -> Vec<usize> {
    if !alternatives
        .iter()
        .any(|it| it.operator.is_some() || recursive_ends(rule, it) == (true, true))
    {
        return Vec::new();
    }
    let mut level =
        alternatives.iter().filter_map(|it| Some(it.operator?.level)).max().unwrap_or(0);
    let mut marked = Vec::new();
    for fixity in [Fixity::Left, Fixity::Prefix, Fixity::Postfix] {
        for (index, alternative) in alternatives.iter_mut().enumerate() {
            if alternative.operator.is_none()
                && recursive_ends(rule, alternative) == fixity.operands()
            {
                // `"if" e "then" e` reaches as far as it can, where `"-" e` binds tightly.
                let is_loose = fixity == Fixity::Prefix && alternative.items.len() > 2;
                level = level.saturating_add((!is_loose).into());
                alternative.operator = Some(Operator {
                    fixity,
                    level: if is_loose { 0 } else { level.min(64) },
                    loc: alternative.loc,
                });
                marked.push(index);
            }
        }
    }
    sort_by_number(&mut marked, |&index| index);
    marked
}
