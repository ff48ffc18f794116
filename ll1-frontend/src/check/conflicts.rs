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
use ll1_core::marked::{MarkedGrammar, Obstacle};
use ll1_core::{Conflict, ConflictKind, Grammar, NonterminalId, Symbol, Table, TerminalSet};

use super::cause::ConflictGroup;

/// With more ambiguous nonterminals than this, none is checked for starting with another. Each
/// check may walk the whole grammar.
const MAX_AMBIGUOUS_COMPARED: usize = 100;

/// Conflicts on `placeholders` are left out, since they come from a cause that is already reported.
pub(super) fn group(
    grammar: &MarkedGrammar,
    plain: &Grammar,
    table: &Table,
    placeholders: &TerminalSet,
) -> Vec<ConflictGroup> {
    let mut groups = merge(table.conflicts(), placeholders);
    groups.retain(|group| !grammar.nonterminals[group.shown.nonterminal].lookahead);
    let mut ambiguous: HashSet<_> = groups.iter().map(|group| group.shown.nonterminal).collect();
    ambiguous.retain(|&id| grammar.nonterminals[id].obstacle == Some(Obstacle::Ambiguous));
    // Factoring looks into the rules that a rule starts with. If one of those is ambiguous, then
    // factoring the outer rule may have failed only for that reason, so report just the inner one.
    if ambiguous.len() <= MAX_AMBIGUOUS_COMPARED {
        groups.retain(|group| {
            let id = group.shown.nonterminal;
            !(ambiguous.contains(&id) && starts_with_another(plain, id, &ambiguous))
        });
    }
    groups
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

/// Whether the first symbols of productions lead from `outer` to one of the `others`.
fn starts_with_another(
    plain: &Grammar,
    outer: NonterminalId,
    others: &HashSet<NonterminalId>,
) -> bool {
    let (mut work, mut seen) = (vec![outer], HashSet::from([outer]));
    while let Some(nonterminal) = work.pop() {
        for &production in plain.productions_of(nonterminal) {
            if let Some(&Symbol::Nonterminal(first)) = plain.production(production).right().first()
                && seen.insert(first)
            {
                work.push(first);
            }
        }
    }
    seen.iter().any(|id| *id != outer && others.contains(id))
}
