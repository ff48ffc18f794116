//! Builds the deterministic automaton (DFA) for a list of patterns, by the subset construction. Each
//! state stands for the set of NFA nodes that the text so far can reach.
//!
//! For the patterns `"if"` and `[a-z]+` it is this. Every other character leads to state 0.
//!
//! ```text
//! state      on f   on i   on other letters   matches
//! 0, dead    0      0      0
//! 1, start   2      3      2
//! 2          2      2      2                  [a-z]+
//! 3          4      2      2                  [a-z]+
//! 4          2      2      2                  "if", [a-z]+
//! ```

use ll1_format::automaton::{self, MAX_CLASSES};

use super::nfa::{Nfa, Node, NodeId};
use super::{Alphabet, AutomatonTooLarge, ClassId, Pattern, PatternId};
use crate::define_id;
use crate::id::{Id, IdVec, Interner};

const MAX_STATES: usize = 30_000;
/// Bounds the time and memory of the construction. It counts filled cells and visited nodes.
const BUDGET: usize = 20_000_000;
const BUDGET_UNIT: &str = "steps to build their automaton";

define_id! {
    /// A state of a [`Dfa`].
    pub DfaState
}

impl DfaState {
    /// No pattern can match from here.
    pub const DEAD: Self = Self(automaton::DEAD as u32);
    /// Nothing is read yet.
    pub const START: Self = Self(automaton::START as u32);
}

/// A deterministic automaton for a list of patterns.
#[derive(Clone)]
pub struct Dfa {
    /// The classes of characters, which are the columns of `rows`.
    pub alphabet: Alphabet,
    /// The next state, for each state and class.
    pub rows: IdVec<DfaState, Vec<DfaState>>,
    /// The patterns that match in each state, in the order of the list.
    pub matches: IdVec<DfaState, Vec<PatternId>>,
}

impl Dfa {
    /// Builds the automaton. It is not yet minimal.
    ///
    /// # Errors
    ///
    /// Fails if it would pass a limit.
    pub fn new(patterns: &[&Pattern]) -> Result<Self, AutomatonTooLarge> {
        let nfa = Nfa::new(patterns)?;
        let Some((alphabet, classes_of)) = Alphabet::new(nfa.char_sets.values(), BUDGET) else {
            let culprit = PatternId::from_index(patterns.len() - 1);
            return Err(AutomatonTooLarge { limit: BUDGET, what: BUDGET_UNIT, culprit });
        };
        let seen = IdVec::filled(0, nfa.nodes.len());
        let mut subsets =
            Subsets { nfa: &nfa, known: Interner::default(), seen, visits: 0, spent: 0 };
        let start = subsets.closure(&nfa.starts);
        // The empty set is the dead state. The start must be a different state even if there are no
        // patterns, so its key is an id that no node has.
        subsets.known.intern(Vec::new());
        subsets.known.intern(vec![NodeId::from_index(nfa.nodes.len())]);

        let mut dfa = Self { alphabet, rows: IdVec::default(), matches: IdVec::default() };
        // For each class, the nodes that the current state reaches by reading it.
        let mut targets = vec![Vec::new(); dfa.alphabet.classes];
        while dfa.rows.len() < subsets.known.values().len() {
            let state = DfaState::from_index(dfa.rows.len());
            let members =
                if state == DfaState::START { start.clone() } else { subsets.known[state].clone() };
            if state != DfaState::DEAD {
                subsets.check_limits(&members, &dfa.alphabet)?;
            }
            let mut matches = Vec::new();
            for &member in &members {
                match nfa.nodes[member] {
                    (Node::Chars(set, next), _) => {
                        subsets.spent += classes_of[set].len();
                        for class in &classes_of[set] {
                            targets[class.index()].push(next);
                        }
                    }
                    (_, pattern) => matches.push(pattern),
                }
            }
            dfa.matches.push(matches);
            dfa.rows.push(subsets.row(&mut targets));
        }
        Ok(dfa)
    }

    /// Lists the texts that match and have no shorter match as a prefix. For `/\*+` that is only `/*`.
    /// Gives `None` if there are more than `max_texts`.
    ///
    /// The automaton must be minimal, so that every state but the dead one leads to a match.
    pub fn shortest_matches(&self, max_texts: usize) -> Option<Vec<String>> {
        let ranges = &self.alphabet.ranges;
        let mut found = Vec::new();
        let mut pending = vec![(DfaState::START, String::new())];
        while let Some((state, text)) = pending.pop() {
            if !self.matches[state].is_empty() {
                found.push(text);
                continue;
            }
            for (index, &(start, class)) in ranges.iter().enumerate() {
                let next = self.next(state, class);
                if next != DfaState::DEAD {
                    let end =
                        ranges.get(index + 1).map_or(u32::from(char::MAX) + 1, |range| range.0);
                    let chars = (start..end).filter_map(char::from_u32).take(max_texts + 1);
                    pending.extend(chars.map(|char| (next, format!("{text}{char}"))));
                }
                if found.len() + pending.len() > max_texts {
                    return None;
                }
            }
        }
        Some(found)
    }

    /// The state after a class of characters.
    pub fn next(&self, state: DfaState, class: ClassId) -> DfaState {
        self.rows[state][class.index()]
    }
}

/// The sets of NFA nodes that have become states.
struct Subsets<'a> {
    nfa: &'a Nfa,
    known: Interner<DfaState, Vec<NodeId>>,
    /// For each node, the value of `visits` when `closure` last saw it. This saves clearing a set.
    seen: IdVec<NodeId, usize>,
    /// How often `closure` has been called.
    visits: usize,
    /// How much of the budget is used.
    spent: usize,
}

impl Subsets<'_> {
    /// The `Chars` and `Match` nodes that `from` reaches without reading a character, sorted.
    fn closure(&mut self, from: &[NodeId]) -> Vec<NodeId> {
        self.visits += 1;
        let (mut pending, mut members) = (from.to_vec(), Vec::new());
        while let Some(node) = pending.pop() {
            self.spent += 4;
            if std::mem::replace(&mut self.seen[node], self.visits) != self.visits {
                match &self.nfa.nodes[node].0 {
                    Node::Split(targets) => pending.extend(targets),
                    _ => members.push(node),
                }
            }
        }
        members.sort_unstable();
        members
    }

    /// Turns the target nodes of each class into a state, and clears `targets` for the next row.
    fn row(&mut self, targets: &mut [Vec<NodeId>]) -> Vec<DfaState> {
        let mut row = vec![DfaState::DEAD; targets.len()];
        // Most classes of a state have the same targets, as most letters do after part of a keyword.
        // So the last two classes whose state was computed are tried first.
        let mut recent: [Option<usize>; 2] = [None; 2];
        for class in 0..targets.len() {
            if targets[class].is_empty() {
                continue;
            }
            row[class] = match recent {
                [Some(same), _] | [_, Some(same)] if targets[same] == targets[class] => row[same],
                _ => {
                    recent = [Some(class), recent[0]];
                    let members = self.closure(&targets[class]);
                    self.known.intern(members)
                }
            };
        }
        self.spent += targets.len();
        targets.iter_mut().for_each(Vec::clear);
        row
    }

    /// Fails if a limit is passed. It blames the pattern with the most nodes in the current state,
    /// whose nodes are `members`.
    fn check_limits(
        &self,
        members: &[NodeId],
        alphabet: &Alphabet,
    ) -> Result<(), AutomatonTooLarge> {
        let (limit, what) = if alphabet.classes > MAX_CLASSES {
            (MAX_CLASSES, "classes of characters")
        } else if self.known.values().len() > MAX_STATES {
            (MAX_STATES, "states of their automaton")
        } else if self.spent > BUDGET {
            (BUDGET, BUDGET_UNIT)
        } else {
            return Ok(());
        };
        let patterns: Vec<_> = members.iter().map(|&member| self.nfa.nodes[member].1).collect();
        let busiest = patterns.chunk_by(PartialEq::eq).max_by_key(|nodes| nodes.len());
        let culprit = busiest.map_or(PatternId::from_index(0), |nodes| nodes[0]);
        Err(AutomatonTooLarge { limit, what, culprit })
    }
}
