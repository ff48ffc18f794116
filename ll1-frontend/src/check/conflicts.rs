//! Takes the table's conflicts, and groups those that the user would see as one mistake.
//!
//! The table has one conflict for each set of productions that share a cell. Conflicts of one
//! nonterminal belong together if they share a production.
//!
//! ```text
//! rule s = ("a" | "b") "x"     1
//!        | "a" "y"             2
//!        | "b" "z"             3
//!        | "c" | "c" "c";      4, 5
//!
//! conflicts:  1 2 on "a"     1 3 on "b"     4 5 on "c"
//! groups:     1 2 3 on "a" and "b"          4 5 on "c"
//! ```

use std::collections::{HashMap, HashSet};

use ll1_core::internal::sorted_set;
use ll1_core::lookahead::{Analysed, bound};
use ll1_core::marked::{MarkedGrammar, Obstacle};
use ll1_core::{Conflict, ConflictKind, Grammar, NonterminalId, Symbol, TerminalSet};

use super::cause::{BOUND_BUDGET, ConflictGroup};

/// With more conflicts than this left by rewriting, none is traced to another. Each takes a search.
const MAX_TRACED: usize = 100;

/// The groups that are errors. Conflicts on `placeholders` are left out, since they come from a
/// cause that is already reported.
pub(super) fn group(
    grammar: &MarkedGrammar,
    analysed: Analysed<'_>,
    placeholders: &TerminalSet,
) -> Vec<ConflictGroup> {
    let groups = merge(analysed.table.conflicts(), placeholders);
    let nonterminal = |group: &ConflictGroup| &grammar.nonterminals[group.shown.nonterminal];
    let is_suspect = |group: &ConflictGroup| {
        nonterminal(group).obstacle.is_some() && !nonterminal(group).lookahead
    };
    let mut is_error = Vec::from_iter(groups.iter().map(|group| !nonterminal(group).lookahead));
    if groups.len() > 1 && groups.iter().filter(|group| is_suspect(group)).count() <= MAX_TRACED {
        // Factoring looks into the rules that a rule uses, and fails if one of those has a conflict.
        // With `stmt = ID ":" stmt | e ";"`, two tokens decide `stmt` whatever `e` is. So it is no
        // error of its own: either `e` is mended, or `e` looks ahead and `stmt` then does too.
        let is_bounded = |group: &ConflictGroup| {
            let conflicts = analysed.table.conflicts().iter();
            let mut own = conflicts.filter(|it| group.productions.contains(&it.productions[0]));
            own.all(|conflict| bound(analysed, conflict, &mut { BOUND_BUDGET }).is_some())
        };
        let bounded = Vec::from_iter(groups.iter().map(|it| is_suspect(it) && is_bounded(it)));
        let nonterminals = |is_chosen: &dyn Fn(usize) -> bool| -> HashSet<_> {
            (0..groups.len())
                .filter(|&it| is_chosen(it))
                .map(|it| groups[it].shown.nonterminal)
                .collect()
        };
        let others = nonterminals(&|index| !bounded[index]);
        let ambiguous = nonterminals(&|it| {
            is_error[it] && nonterminal(&groups[it]).obstacle == Some(Obstacle::Ambiguous)
        });
        for (index, group) in groups.iter().enumerate().filter(|(_, group)| is_suspect(group)) {
            let (plain, id) = (analysed.grammar, group.shown.nonterminal);
            is_error[index] = if bounded[index] {
                !leads_to_another(plain, id, usize::MAX, &others)
            } else {
                // A rule that starts with an ambiguous one seems ambiguous too.
                !(ambiguous.contains(&id) && leads_to_another(plain, id, 1, &ambiguous))
            };
        }
        // If two ambiguous rules start with each other, each was excused above because of the other.
        // The grammar would then pass with no error, so report them after all.
        if !is_error.contains(&true) {
            is_error = groups
                .iter()
                .zip(bounded)
                .map(|(it, bounded)| is_suspect(it) && !bounded)
                .collect();
        }
    }
    let groups = groups.into_iter().zip(is_error);
    groups.filter_map(|(group, is_error)| is_error.then_some(group)).collect()
}

/// Merges the conflicts that share a production.
fn merge(conflicts: &[Conflict], placeholders: &TerminalSet) -> Vec<ConflictGroup> {
    let mut groups = Vec::new();
    let mut group_of = HashMap::new();
    for mut conflict in conflicts.iter().cloned() {
        conflict.terminals = conflict.terminals.difference(placeholders);
        if conflict.terminals.is_empty() {
            continue;
        }
        let known = conflict.productions.iter().find_map(|id| group_of.get(id).copied());
        let index = known.unwrap_or(groups.len());
        if known.is_none() {
            groups.push(ConflictGroup {
                shown: conflict.clone(),
                productions: Vec::new(),
                terminals: TerminalSet::new(),
                example: None,
                ambiguity: None,
            });
        }
        let group = &mut groups[index];
        for &id in &conflict.productions {
            group_of.insert(id, index);
            group.productions.push(id);
        }
        group.terminals.insert_all(&conflict.terminals);
        // Two nullable alternatives conflict on every token that follows. That is the real mistake,
        // so show it in preference to the other conflicts.
        if conflict.kind == ConflictKind::EmptyEmpty && group.shown.kind != conflict.kind {
            group.shown = conflict;
        }
    }
    for group in &mut groups {
        group.productions = sorted_set(std::mem::take(&mut group.productions), |id| id.index());
    }
    groups
}

/// Whether the first `count` symbols of productions lead from `outer` to one of the `others`.
fn leads_to_another(
    plain: &Grammar,
    outer: NonterminalId,
    count: usize,
    others: &HashSet<NonterminalId>,
) -> bool {
    let (mut work, mut seen) = (vec![outer], HashSet::from([outer]));
    while let Some(nonterminal) = work.pop() {
        for &production in plain.productions_of(nonterminal) {
            for &symbol in plain.production(production).right().iter().take(count) {
                if let Symbol::Nonterminal(inner) = symbol
                    && seen.insert(inner)
                {
                    work.push(inner);
                }
            }
        }
    }
    seen.iter().any(|id| *id != outer && others.contains(id))
}
