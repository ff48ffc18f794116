//! Finds left recursion: direct, indirect, or behind nullable symbols. It takes a grammar and its
//! sets, and gives each group of left-recursive nonterminals with one cycle to show to the user.
//!
//! ```text
//! A → N B x | a
//! B → A y
//! N → n | ε
//! ```
//!
//! Here `A` and `B` form a group. Its cycle is `A → N B x` at position 1, and then `B → A y` at
//! position 0.

use std::collections::{HashMap, VecDeque};

use super::Sets;
use crate::grammar::{Grammar, Symbol};
use crate::graph::cyclic_components;
use crate::id::{NonterminalId, ProductionId};

/// Nonterminals that can each start with all the others, and with themselves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LeftRecursion {
    /// The nonterminals, in order of id.
    pub nonterminals: Vec<NonterminalId>,
    /// A shortest cycle from the first nonterminal back to itself. Each entry is a production, and
    /// the position in it of the next entry's nonterminal. All before that position is nullable.
    pub cycle: Vec<(ProductionId, usize)>,
}

impl LeftRecursion {
    /// Every left-recursive group of a grammar.
    pub fn find(grammar: &Grammar, sets: &Sets) -> Vec<Self> {
        let groups = cyclic_components(&sets.left_corners(grammar)).into_iter();
        groups
            .map(|group| Self { cycle: shortest_cycle(grammar, sets, &group), nonterminals: group })
            .collect()
    }
}

/// Searches breadth first from the first member of `group`, and follows the edges back to it.
fn shortest_cycle(
    grammar: &Grammar,
    sets: &Sets,
    group: &[NonterminalId],
) -> Vec<(ProductionId, usize)> {
    let mut reached_by = HashMap::new();
    let mut queue = VecDeque::from([group[0]]);
    while let Some(nonterminal) = queue.pop_front() {
        for &production in grammar.productions_of(nonterminal) {
            let leading = sets.leading(&grammar.productions[production].right);
            for (position, &symbol) in leading.iter().enumerate() {
                if let Symbol::Nonterminal(next) = symbol
                    && group.binary_search(&next).is_ok()
                    && !reached_by.contains_key(&next)
                {
                    reached_by.insert(next, (production, position));
                    queue.push_back(next);
                }
            }
        }
    }
    let (mut cycle, mut at) = (Vec::new(), group[0]);
    while cycle.is_empty() || at != group[0] {
        let (production, position) = reached_by[&at];
        cycle.push((production, position));
        at = grammar.productions[production].left;
    }
    cycle.reverse();
    cycle
}
