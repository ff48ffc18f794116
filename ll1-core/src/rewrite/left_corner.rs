//! Removes left recursion, direct and indirect, by the left-corner transform.
//!
//! For members A, B and C of a left-recursive group, the new nonterminal A/C means "the rest of an
//! A, once a C at its start is parsed":
//!
//! ```text
//! B → β      gives   A   → β A/B      where β starts with no member
//! B → C γ    gives   A/C → γ A/B
//!                    A/A → ε
//! ```
//!
//! Markers stay in order, but for an `Open` before C. All those note the same place, so A notes it
//! once, and each is replaced by a copy of that note.

use crate::grammar::{Symbol, nonterminals_in};
use crate::graph::{Edges, cyclic_components};
use crate::id::{IdVec, NonterminalId};
use crate::marked::{Item, MarkedGrammar, Marker, Nonterminal, Production, Role, Use, uses};
use crate::{Sets, TerminalSet};

/// The transform of one group may make this many productions.
const MAX_PRODUCTIONS: usize = 50_000;

/// The grammar without the left recursion of groups in which some member allows rewriting.
pub(super) fn transform(written: &MarkedGrammar) -> MarkedGrammar {
    let corners =
        |it: &Nonterminal| it.productions.iter().filter_map(corner).map(|it| it.1).collect();
    let edges: Edges = written.nonterminals.iter().map(corners).collect();
    let mut groups = cyclic_components(&edges);
    groups.retain(|group| group.iter().any(|&member| written.nonterminals[member].rewrite));
    // Recursion that is not an operator has no level, so `a + b !` could mean two things.
    groups.retain(|group| group.iter().all(|&it| written.nonterminals[it].role != Role::Primary));

    // A member that is only ever a left corner of its group needs no productions of its own.
    let mut group_of = IdVec::<NonterminalId, _>::filled(None, edges.len());
    for (index, group) in groups.iter().enumerate() {
        for &member in group {
            group_of[member] = Some(index);
        }
    }
    let mut is_called = IdVec::<NonterminalId, _>::filled(false, edges.len());
    for &start in &written.starts {
        is_called[start] = true;
    }
    for (left, nonterminal) in written.nonterminals.entries() {
        for production in &nonterminal.productions {
            let recurses = corner(production).is_some_and(|(_, it)| group_of[it] == group_of[left]);
            let symbols: Vec<_> =
                production.uses().skip(recurses.into()).map(|it| it.symbol).collect();
            for called in nonterminals_in(&symbols) {
                is_called[called] = true;
            }
        }
    }

    let mut grammar = written.clone();
    let mut greeds = Vec::new();
    for group in &groups {
        let goals: Vec<_> = group.iter().copied().filter(|&member| is_called[member]).collect();
        let size: usize = group.iter().map(|&it| written.nonterminals[it].productions.len()).sum();
        if size * goals.len() <= MAX_PRODUCTIONS {
            for goal in goals {
                greeds.push(transform_goal(&mut grammar, written, group, goal));
            }
        }
    }
    greeds.retain(|it| !it.ways_on.is_empty());
    if !greeds.is_empty() {
        let sets = Sets::new(&grammar.plain());
        for greed in greeds {
            greed.apply(&mut grammar, &sets);
        }
    }
    grammar
}

/// The number of `Open`s that a production starts with, and the nonterminal after them.
fn corner(production: &Production) -> Option<(usize, NonterminalId)> {
    let opens =
        production.items.iter().position(|&item| item != Item::Marker(Marker::SaveStart))?;
    match production.items[opens] {
        Item::Use(Use { symbol: Symbol::Nonterminal(first), .. }) => Some((opens, first)),
        _ => None,
    }
}

fn transform_goal(
    grammar: &mut MarkedGrammar,
    written: &MarkedGrammar,
    group: &[NonterminalId],
    goal: NonterminalId,
) -> BorrowedGreed {
    let members = || group.iter().map(|&member| &written.nonterminals[member]);
    let recursion = |production| {
        let (opens, first) = corner(production)?;
        Some((opens, group.binary_search(&first).ok()?))
    };
    let mut productions = members().flat_map(|member| &member.productions);
    let needs_note = productions.any(|it| matches!(recursion(it), Some((1.., _))));
    let note = |marker| Vec::from_iter(needs_note.then_some(Item::Marker(marker)));

    let target = &mut grammar.nonterminals[goal];
    (target.rewrite, target.productions) = (true, Vec::new());
    let blank = target.new_helper(Role::Helper);
    let rests: Vec<_> = group.iter().map(|_| grammar.nonterminals.push(blank.clone())).collect();
    let mut greed = BorrowedGreed { rests: rests.clone(), ways_on: Vec::new() };

    for ((&id, member), &rest) in group.iter().zip(members()).zip(&rests) {
        for production in &member.productions {
            let (left, mut items) = match recursion(production) {
                Some((opens, first)) => {
                    let copies = vec![Item::Marker(Marker::CopyStart); opens];
                    (rests[first], [&copies, &production.items[opens + 1..]].concat())
                }
                None => (goal, [&note(Marker::SaveStart), &production.items[..]].concat()),
            };
            items.push(blank.use_as(rest));
            if left != goal && member.greedy && !blank.greedy {
                greed.ways_on.push(uses(&items).map(|it| it.symbol).collect());
            }
            grammar.nonterminals[left].productions.push(Production { items, ..production.clone() });
        }
        if id == goal {
            let end = Production::new(note(Marker::DropStart), member.origin);
            grammar.nonterminals[rest].productions.push(end);
        }
    }
    greed
}

/// What greedy members settle for a goal that is not greedy: only their own ways to go on.
struct BorrowedGreed {
    rests: Vec<NonterminalId>,
    ways_on: Vec<Vec<Symbol>>,
}

impl BorrowedGreed {
    /// Keeps each rest from ending on a token with which it could take such a way.
    fn apply(&self, grammar: &mut MarkedGrammar, sets: &Sets) {
        let mut tokens = TerminalSet::new();
        for way in &self.ways_on {
            tokens.insert_all(&sets.first_of(way));
        }
        for &rest in &self.rests {
            let seized = tokens.intersection(sets.first(rest));
            for production in &mut grammar.nonterminals[rest].productions {
                let symbols: Vec<_> = production.uses().map(|it| it.symbol).collect();
                if sets.all_nullable(&symbols) {
                    production.banned.insert_all(&seized.difference(&sets.first_of(&symbols)));
                }
            }
        }
    }
}
