//! Removes left recursion, direct and indirect, by the left-corner transform.
//!
//! It takes a marked grammar, and gives one in which the recursion has become a loop.
//!
//! ```text
//! sum → {SaveStart} sum "+" NUM {add}
//! sum → {SaveStart} NUM {number}
//!
//! becomes
//!
//! sum → {SaveStart} {SaveStart} NUM {number} sum'
//! sum' → {CopyStart} "+" NUM {add} sum'
//! sum' → {DropStart}
//! ```
//!
//! The helper `sum'` parses the rest of a `sum`, after a smaller `sum` at its start. On `1 + 2 + 3`
//! both grammars perform `{number} {add} {add}`, so the sum still groups to the left.
//!
//! Markers keep their order, except for a `SaveStart` before the recursive use. The written grammar
//! would perform that once for each `"+"`, before the first token, when the parser cannot yet know
//! how many there are. But all of those save the same position. So the new `sum` saves it once,
//! each turn of the loop takes a copy for its effect, and the end of the loop drops the original.
//! The second `SaveStart` in the new `sum` is the written one, which `{number}` uses.
//!
//! # The general case
//!
//! The *left corner* of a production is its first symbol. A *group* is a set of nonterminals that
//! can all start with each other. Each member A that the rest of the grammar calls is a *goal*. For
//! each member C it gets a helper A/C, which parses the rest of an A after a C at its start:
//!
//! ```text
//! B → β      gives   A   → β A/B      where β starts with no member
//! B → C γ    gives   A/C → γ A/B      where B and C are members
//!                    A/A → ε
//! ```
//!
//! In the first example the group is just `sum`, and `sum'` is its helper sum/sum. Here the group has
//! two members, and only `e` is a goal. `e'` is e/e, and `e''` is e/call.
//!
//! ```text
//! e → call {use}
//! e → ID {name}
//! call → e "(" ")" {call}
//!
//! becomes
//!
//! e → ID {name} e'
//! e' → ε
//! e' → "(" ")" {call} e''
//! e'' → {use} e'
//! ```
//!
//! Recursion behind a nullable symbol, as in `a → mods a "x"`, is not found here, and stays.

use super::greedy::{Loop, ban_early_ends};
use crate::grammar::{Symbol, nonterminals_in};
use crate::graph::{Edges, cyclic_components};
use crate::id::{IdVec, NonterminalId};
use crate::marked::{Item, MarkedGrammar, Marker, Production, Role, Use};
use crate::sort::sort_by_number;

/// A group that would need more productions than this is left as it is.
const MAX_PRODUCTIONS: usize = 50_000;

/// Removes the left recursion of each group in which some member allows rewriting.
pub(super) fn transform(written: &MarkedGrammar) -> MarkedGrammar {
    let corners = written.nonterminals.iter().map(|nonterminal| {
        nonterminal.productions.iter().filter_map(left_corner).map(|(_, first)| first).collect()
    });
    let mut groups = cyclic_components(&Edges::from_iter(corners));
    groups.retain(|group| group.iter().any(|&member| written.nonterminals[member].rewrite));
    // A rule with a prefix or an infix operator is left alone. A recursive alternative without a
    // level, such as `e "!"`, would not say whether the `!` of `a + b !` applies to `b` or the sum.
    groups.retain(|group| group.iter().all(|&id| written.nonterminals[id].role != Role::Primary));

    let is_called = called_nonterminals(written, &groups);
    let mut grammar = written.clone();
    let mut loops = Vec::new();
    for group in &groups {
        let goals: Vec<_> = group.iter().copied().filter(|&member| is_called[member]).collect();
        let size: usize = group.iter().map(|&id| written.nonterminals[id].productions.len()).sum();
        if size * goals.len() <= MAX_PRODUCTIONS {
            for goal in goals {
                loops.push(transform_goal(&mut grammar, written, group, goal));
            }
        }
    }
    // Bans need the FIRST sets of the new helpers, so they are added last.
    ban_early_ends(&mut grammar, &loops);
    grammar
}

/// If a production starts with a nonterminal, after any number of `SaveStart`s, gives that number
/// and the nonterminal.
fn left_corner(production: &Production) -> Option<(usize, NonterminalId)> {
    let saves =
        production.items.iter().position(|&item| item != Item::Marker(Marker::SaveStart))?;
    match production.items[saves] {
        Item::Use(Use { symbol: Symbol::Nonterminal(first), .. }) => Some((saves, first)),
        _ => None,
    }
}

/// For each member of a group, whether it is a start symbol or has a use other than as a left corner
/// in its own group. Any other member is unused after the transform, and need not be a goal.
fn called_nonterminals(
    written: &MarkedGrammar,
    groups: &[Vec<NonterminalId>],
) -> IdVec<NonterminalId, bool> {
    let mut group_of = IdVec::<NonterminalId, _>::filled(None, written.nonterminals.len());
    for (index, group) in groups.iter().enumerate() {
        group.iter().for_each(|&member| group_of[member] = Some(index));
    }
    let mut is_called = IdVec::filled(false, written.nonterminals.len());
    written.starts.iter().for_each(|&start| is_called[start] = true);
    for (left, nonterminal) in written.nonterminals.entries() {
        for production in &nonterminal.productions {
            let recurses =
                left_corner(production).is_some_and(|(_, first)| group_of[first] == group_of[left]);
            for called in nonterminals_in(&production.symbols()[recurses.into()..]) {
                is_called[called] = true;
            }
        }
    }
    is_called
}

/// Replaces the productions of `goal` in `grammar`, and adds its helper for each member of `group`.
fn transform_goal(
    grammar: &mut MarkedGrammar,
    written: &MarkedGrammar,
    group: &[NonterminalId],
    goal: NonterminalId,
) -> Loop {
    let members = || group.iter().map(|&member| &written.nonterminals[member]);
    // The `SaveStart`s before a production's left corner, and the corner's index in the group.
    let recursion = |production| {
        let (saves, first) = left_corner(production)?;
        Some((saves, group.binary_search(&first).ok()?))
    };
    let mut productions = members().flat_map(|member| &member.productions);
    let needs_start = productions.any(|it| matches!(recursion(it), Some((1.., _))));
    let if_needed = |marker| Vec::from_iter(needs_start.then_some(Item::Marker(marker)));

    let target = &mut grammar.nonterminals[goal];
    // The new productions may share prefixes, so the goal is factored even if it did not ask.
    (target.rewrite, target.productions) = (true, Vec::new());
    target.lookahead = members().any(|member| member.lookahead);
    let blank = target.new_helper(Role::Helper);
    let helpers: Vec<_> = group.iter().map(|_| grammar.nonterminals.push(blank.clone())).collect();
    let mut greedy_turns = Vec::new();

    for ((&id, member), &helper) in group.iter().zip(members()).zip(&helpers) {
        for production in &member.productions {
            let (left, mut items) = match recursion(production) {
                Some((saves, first)) => {
                    let copies = vec![Item::Marker(Marker::CopyStart); saves];
                    (helpers[first], [&copies, &production.items[saves + 1..]].concat())
                }
                None => (goal, [&if_needed(Marker::SaveStart), &production.items[..]].concat()),
            };
            items.push(blank.use_as(helper));
            let production = Production { items, ..production.clone() };
            if left != goal && member.greedy && !blank.greedy {
                greedy_turns.push(production.symbols());
            }
            grammar.nonterminals[left].productions.push(production);
        }
        if id == goal {
            let end = Production::new(if_needed(Marker::DropStart), member.origin);
            grammar.nonterminals[helper].productions.push(end);
        }
    }
    // A parser that looks ahead tries productions in order, and must go on before it stops.
    if written.looks_ahead() {
        for &helper in &helpers {
            let productions = &mut grammar.nonterminals[helper].productions;
            sort_by_number(productions, |it| it.uses().next().is_none().into());
        }
    }
    Loop { helpers, greedy_turns }
}
