//! The subset construction.

use ll1_format::automaton;

use super::nfa::{Nfa, Node, NodeId};
use super::{Alphabet, AutomatonTooLarge, ClassId, Pattern, PatternId};
use crate::define_id;
use crate::id::{Id, IdVec, Interner};

const MAX_STATES: usize = 30_000;
const MAX_CLASSES: usize = automaton::MAX_CLASSES;
/// Bounds the time and memory of the construction: cells filled, and nodes visited.
const MAX_WORK: usize = 20_000_000;
const WORK: &str = "steps to build their automaton";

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
#[derive(Clone, Debug)]
pub struct Dfa {
    /// What it reads.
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
        let (alphabet, classes_of) =
            Alphabet::new(nfa.char_sets.values(), MAX_WORK).ok_or_else(|| {
                let culprit = PatternId::from_index(patterns.len() - 1);
                AutomatonTooLarge { limit: MAX_WORK, what: WORK, culprit }
            })?;
        let seen = IdVec::filled(0, nfa.nodes.len());
        let mut subsets =
            Subsets { nfa: &nfa, known: Interner::default(), seen, visits: 0, work: 0 };
        subsets.known.intern(Vec::new());
        // A start of its own, even with no patterns: no node has this id.
        let start = subsets.closure(&nfa.starts);
        subsets.known.intern(vec![NodeId::from_index(nfa.nodes.len())]);

        let mut dfa = Self { alphabet, rows: IdVec::default(), matches: IdVec::default() };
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
                        subsets.work += classes_of[set].len();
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

    /// The texts that match, leaving out those that start with another, unless there are more than
    /// `most`. The automaton must be minimal, so that every way leads to a match.
    pub fn shortest_matches(&self, most: usize) -> Option<Vec<String>> {
        let ranges = &self.alphabet.ranges;
        let mut found = Vec::new();
        let mut work = vec![(DfaState::START, String::new())];
        while let Some((state, text)) = work.pop() {
            if !self.matches[state].is_empty() {
                found.push(text);
                continue;
            }
            for (index, &(start, class)) in ranges.iter().enumerate() {
                let next = self.next(state, class);
                if next != DfaState::DEAD {
                    let end = ranges.get(index + 1).map_or(u32::from(char::MAX) + 1, |it| it.0);
                    let chars = (start..end).filter_map(char::from_u32).take(most + 1);
                    work.extend(chars.map(|char| (next, format!("{text}{char}"))));
                }
                if found.len() + work.len() > most {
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

struct Subsets<'a> {
    nfa: &'a Nfa,
    known: Interner<DfaState, Vec<NodeId>>,
    /// The number of the visit that last saw each node.
    seen: IdVec<NodeId, usize>,
    visits: usize,
    work: usize,
}

impl Subsets<'_> {
    /// The nodes that read or match, among those that `from` reaches without reading.
    fn closure(&mut self, from: &[NodeId]) -> Vec<NodeId> {
        self.visits += 1;
        let (mut work, mut members) = (from.to_vec(), Vec::new());
        while let Some(node) = work.pop() {
            self.work += 4;
            if std::mem::replace(&mut self.seen[node], self.visits) != self.visits {
                match &self.nfa.nodes[node].0 {
                    Node::Split(targets) => work.extend(targets),
                    _ => members.push(node),
                }
            }
        }
        members.sort_unstable();
        members
    }

    /// The states for each class's target nodes, which it clears.
    fn row(&mut self, targets: &mut [Vec<NodeId>]) -> Vec<DfaState> {
        let mut row = vec![DfaState::DEAD; targets.len()];
        // Most classes of a state lead to one place, as the letters after part of a keyword do.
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
        self.work += targets.len();
        targets.iter_mut().for_each(Vec::clear);
        row
    }

    fn check_limits(
        &self,
        members: &[NodeId],
        alphabet: &Alphabet,
    ) -> Result<(), AutomatonTooLarge> {
        let (limit, what) = if alphabet.classes > MAX_CLASSES {
            (MAX_CLASSES, "classes of characters")
        } else if self.known.values().len() > MAX_STATES {
            (MAX_STATES, "states of their automaton")
        } else if self.work > MAX_WORK {
            (MAX_WORK, WORK)
        } else {
            return Ok(());
        };
        let patterns: Vec<_> = members.iter().map(|&member| self.nfa.nodes[member].1).collect();
        let busiest = patterns.chunk_by(PartialEq::eq).max_by_key(|nodes| nodes.len());
        let culprit = busiest.map_or(PatternId::from_index(0), |nodes| nodes[0]);
        Err(AutomatonTooLarge { limit, what, culprit })
    }
}
