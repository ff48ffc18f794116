//! The books' removal of left recursion (Paull's algorithm), inside each left-recursive group.

use super::RewriteError;
use super::draft::{Draft, Right, distinct, leader};
use super::factor::factor;
use crate::NonterminalId;
use crate::graph::cyclic_components;

/// Substitution can double a rule at every step. Past this many productions it is factored on
/// the way, which leaves one for each first symbol. Below it, the answer is the book's.
const FACTOR_EARLY_AT: usize = 32;

/// Takes a draft without hidden left recursion or cycles, and leaves no left recursion.
pub(super) fn remove(draft: &mut Draft<'_>) -> Result<(), RewriteError> {
    for group in cyclic_components(&draft.edges(|right| &right[..right.len().min(1)])) {
        for (index, &rule) in group.iter().enumerate() {
            let earlier = &group[..index];
            while let Some(first) = earliest_leader(earlier, &draft.rules[rule].rights) {
                substitute(draft, rule, earlier[first])?;
                if draft.rules[rule].rights.len() > FACTOR_EARLY_AT {
                    factor(draft, rule);
                }
            }
            remove_direct(draft, rule)?;
        }
    }
    Ok(())
}

fn earliest_leader(group: &[NonterminalId], rights: &[Right]) -> Option<usize> {
    rights.iter().filter_map(|right| leader(group, right)).min()
}

/// Replaces `A → B γ` with `A → δ γ` for each `B → δ`.
fn substitute(
    draft: &mut Draft<'_>,
    rule: NonterminalId,
    first: NonterminalId,
) -> Result<(), RewriteError> {
    let heads = draft.rules[first].rights.clone();
    let mut rights = Vec::new();
    for right in draft.take(rule) {
        if right.first() == Some(&first.into()) {
            for head in &heads {
                rights.push(draft.join(rule, head, &right[1..])?);
            }
        } else {
            rights.push(draft.join(rule, &right, &[])?);
        }
    }
    draft.rules[rule].rights = distinct(rights);
    Ok(())
}

/// Replaces `A → A α | β` with `A → β A'` and `A' → α A' | ε`.
fn remove_direct(draft: &mut Draft<'_>, rule: NonterminalId) -> Result<(), RewriteError> {
    let is_recursive = |right: &Right| right.first() == Some(&rule.into());
    if !draft.rules[rule].rights.iter().any(is_recursive) {
        return Ok(());
    }
    let tail = draft.add(rule, true);
    for right in draft.take(rule) {
        let (owner, head) =
            if is_recursive(&right) { (tail, &right[1..]) } else { (rule, &right[..]) };
        let right = draft.join(rule, head, &[tail.into()])?;
        draft.rules[owner].rights.push(right);
    }
    draft.rules[tail].rights.push(Vec::new());
    Ok(())
}
