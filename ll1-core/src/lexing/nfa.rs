//! Thompson's construction, over sets of characters.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::{AutomatonTooLarge, Pattern, PatternId};
use crate::define_id;
use crate::id::{Id, IdVec, Interner};

const MAX_NODES: usize = 200_000;

define_id!(pub(super) NodeId);
define_id!(pub(super) CharSetId);

/// Sorted, inclusive ranges of scalar values.
pub(super) type CharSet = Vec<(u32, u32)>;

pub(super) enum Node {
    Chars(CharSetId, NodeId),
    Split(Vec<NodeId>),
    Match,
}

#[derive(Default)]
pub(super) struct Nfa {
    /// Each node, with the pattern that it belongs to.
    pub(super) nodes: IdVec<NodeId, (Node, PatternId)>,
    pub(super) starts: Vec<NodeId>,
    pub(super) char_sets: Interner<CharSetId, CharSet>,
}

impl Nfa {
    pub(super) fn new(patterns: &[&Pattern]) -> Result<Self, AutomatonTooLarge> {
        let mut nfa = Self::default();
        for (index, pattern) in patterns.iter().enumerate() {
            let mut compiler = Compiler {
                nfa: &mut nfa,
                pattern: PatternId::from_index(index),
                known: Vec::new(),
            };
            let end = compiler.add(Node::Match)?;
            let start = compiler.compile(&pattern.0, end)?;
            nfa.starts.push(start);
        }
        Ok(nfa)
    }
}

struct Compiler<'a> {
    nfa: &'a mut Nfa,
    pattern: PatternId,
    /// Large classes that are already interned, since a counted repeat meets each many times.
    known: Vec<(&'a Class, CharSetId)>,
}

impl<'a> Compiler<'a> {
    fn add(&mut self, node: Node) -> Result<NodeId, AutomatonTooLarge> {
        if self.nfa.nodes.len() == MAX_NODES {
            let what = "steps once their repeats are written out";
            return Err(AutomatonTooLarge { limit: MAX_NODES, what, culprit: self.pattern });
        }
        Ok(self.nfa.nodes.push((node, self.pattern)))
    }

    /// The node that matches `hir` and then goes to `next`. The pattern's nesting is bounded.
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
                parts.iter().rev().try_fold(next, |next, it| self.compile(it, next))
            }
            HirKind::Alternation(choices) => {
                let starts = choices.iter().map(|choice| self.compile(choice, next));
                let split = Node::Split(starts.collect::<Result<_, _>>()?);
                self.add(split)
            }
            HirKind::Repetition(repeat) => {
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
        if let Some(&(_, id)) =
            self.known.iter().rev().take(16).find(|it| std::ptr::eq(it.0, class))
        {
            return id;
        }
        let ranges: CharSet = match class {
            Class::Unicode(it) => {
                it.iter().map(|it| (it.start().into(), it.end().into())).collect()
            }
            Class::Bytes(it) => it.iter().map(|it| (it.start().into(), it.end().into())).collect(),
        };
        let is_large = ranges.len() > 16;
        let id = self.nfa.char_sets.intern(ranges);
        if is_large {
            self.known.push((class, id));
        }
        id
    }
}
