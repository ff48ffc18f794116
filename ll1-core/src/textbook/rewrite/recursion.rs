//! Removes left recursion by the textbook's method, Paull's algorithm.
//!
//! It takes each group of nonterminals that are left-recursive through each other, in order. Where
//! a member starts with an earlier member, that one's productions are substituted. Only direct left
//! recursion is then left, and it becomes right recursion:
//!
//! ```text
//! written           substituted             result
//! A -> B a | c      A -> B a | c            A  -> B a | c
//! B -> A b          B -> B a b | c b        B  -> c b B'
//!                                           B' -> a b B' | ε
//! ```

use super::RewriteError;
use super::draft::{Draft, Right, distinct, leader};
use super::factor::factor;
use crate::NonterminalId;
use crate::graph::cyclic_components;

/// Each substitution can double a rule's productions. A rule with more than this many is factored
/// at once, which leaves one production for each first symbol. Smaller rules are not, so that the
/// answer is the textbook's.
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
