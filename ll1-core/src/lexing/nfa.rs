//! Builds one nondeterministic automaton (NFA) for all the patterns, by Thompson's construction.
//!
//! A pattern is compiled from its end to its start, so each node is made after the node that it
//! leads to. For `a[0-9]*` the nodes are these, and the start is node 3:
//!
//! ```text
//! 0: Match
//! 1: Split to 2 and 0
//! 2: Chars [0-9], then 1
//! 3: Chars [a], then 1
//! ```

use regex_syntax::hir::{Class, Hir, HirKind};

use super::{Pattern, PatternId};
use crate::define_id;
use crate::id::{Id, IdVec, Interner};

const MAX_NODES: usize = 200_000;

/// The patterns need more than one of the automaton's limits allows.
#[derive(Debug)]
pub struct AutomatonTooLarge {
    /// The limit.
    pub limit: usize,
    /// What the limit counts, worded to follow "the tokens need more than 100".
    pub what: &'static str,
    /// The pattern that most likely causes it, for the diagnostic to point at.
    pub culprit: PatternId,
}

define_id!(pub(super) NodeId);
define_id!(pub(super) CharSetId);

/// A set of characters, as sorted, inclusive ranges of their code points.
pub(super) type CharSet = Vec<(u32, u32)>;

pub(super) enum Node {
    /// Reads one character of the set, and goes to the node.
    Chars(CharSetId, NodeId),
    /// Goes to all these nodes without reading.
    Split(Vec<NodeId>),
    /// The pattern has matched.
    Match,
}

#[derive(Default)]
pub(super) struct Nfa {
    /// Each node, with the pattern that it belongs to.
    pub(super) nodes: IdVec<NodeId, (Node, PatternId)>,
    /// The first node of each pattern.
    pub(super) starts: Vec<NodeId>,
    pub(super) char_sets: Interner<CharSetId, CharSet>,
}

impl Nfa {
    pub(super) fn new(patterns: &[&Pattern]) -> Result<Self, AutomatonTooLarge> {
        let mut nfa = Self::default();
        for (index, pattern) in patterns.iter().enumerate() {
            let id = PatternId::from_index(index);
            let mut compiler = Compiler { nfa: &mut nfa, pattern: id, large_sets: Vec::new() };
            let end = compiler.add(Node::Match)?;
            let start = compiler.compile(&pattern.0, end)?;
            nfa.starts.push(start);
        }
        Ok(nfa)
    }
}

/// Adds the nodes of one pattern.
struct Compiler<'a> {
    nfa: &'a mut Nfa,
    pattern: PatternId,
    /// The large sets that are already interned. A counted repeat such as `\w{100}` compiles its
    /// set many times, and this saves hashing all its ranges each time.
    large_sets: Vec<(&'a Class, CharSetId)>,
}

impl<'a> Compiler<'a> {
    fn add(&mut self, node: Node) -> Result<NodeId, AutomatonTooLarge> {
        if self.nfa.nodes.len() == MAX_NODES {
            let what = "steps once their repeats are written out";
            return Err(AutomatonTooLarge { limit: MAX_NODES, what, culprit: self.pattern });
        }
        Ok(self.nfa.nodes.push((node, self.pattern)))
    }

    /// Adds nodes that match `hir` and then go to `next`, and gives the first of them. The recursion
    /// is bounded by the limit on how deeply a pattern nests.
    fn compile(&mut self, hir: &'a Hir, mut next: NodeId) -> Result<NodeId, AutomatonTooLarge> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.add(Node::Split(vec![next])),
            HirKind::Literal(literal) => {
                for char in String::from_utf8_lossy(&literal.0).chars().rev() {
                    let set = self.nfa.char_sets.intern(vec![(char.into(), char.into())]);
                    next = self.add(Node::Chars(set, next))?;
                }
                Ok(next)
            }
            HirKind::Class(class) => {
                let set = self.char_set(class);
                self.add(Node::Chars(set, next))
            }
            HirKind::Capture(group) => self.compile(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(choices) => {
                let starts = choices.iter().map(|choice| self.compile(choice, next));
                let split = Node::Split(starts.collect::<Result<_, _>>()?);
                self.add(split)
            }
            HirKind::Repetition(repeat) => {
                // `x{2,4}` is written out as `x x (x x?)?`, and `x{2,}` as `x x+`.
                let (exit, mut required) = (next, repeat.min);
                if let Some(max) = repeat.max {
                    for _ in repeat.min..max {
                        let once = self.compile(&repeat.sub, next)?;
                        next = self.add(Node::Split(vec![once, exit]))?;
                    }
                } else {
                    let again = self.add(Node::Split(Vec::new()))?;
                    let body = self.compile(&repeat.sub, again)?;
                    self.nfa.nodes[again].0 = Node::Split(vec![body, exit]);
                    next = if required == 0 { again } else { body };
                    required = required.saturating_sub(1);
                }
                (0..required).try_fold(next, |next, _| self.compile(&repeat.sub, next))
            }
        }
    }

    fn char_set(&mut self, class: &'a Class) -> CharSetId {
        let mut recent = self.large_sets.iter().rev().take(16);
        if let Some(&(_, id)) = recent.find(|(known, _)| std::ptr::eq(*known, class)) {
            return id;
        }
        let ranges: CharSet = match class {
            Class::Unicode(set) => set.iter().map(|r| (r.start().into(), r.end().into())).collect(),
            Class::Bytes(set) => set.iter().map(|r| (r.start().into(), r.end().into())).collect(),
        };
        let is_large = ranges.len() > 16;
        let id = self.nfa.char_sets.intern(ranges);
        if is_large {
            self.large_sets.push((class, id));
        }
        id
    }
}
