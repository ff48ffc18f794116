//! Which rules can start with which, and so which are left-recursive.

use std::collections::BTreeSet;

use super::{Alternative, Fixity, Grammar, Item, RuleId};

/// The left corners of a grammar's rules. The left operand of an operator is not one.
pub struct Corners<'a> {
    grammar: &'a Grammar,
    nullable: Vec<bool>,
    /// The rules that each rule can start with, at any depth.
    starts: Vec<BTreeSet<RuleId>>,
}

impl<'a> Corners<'a> {
    /// Works them out.
    pub fn new(grammar: &'a Grammar) -> Self {
        let count = grammar.rules.len();
        let mut this =
            Self { grammar, nullable: vec![false; count], starts: vec![BTreeSet::new(); count] };
        loop {
            let before = (this.nullable.clone(), this.starts.clone());
            for (id, rule) in grammar.rules.iter().enumerate() {
                for alternative in &rule.alternatives {
                    this.nullable[id] |= alternative.items.iter().all(|it| this.is_nullable(it));
                    let leader = alternative.leader().filter(|_| !alternative.has_left_operand());
                    for corner in this.hidden(alternative).into_iter().chain(leader) {
                        this.starts[id] = &this.starts[id] | &this.starts[corner];
                        this.starts[id].insert(corner);
                    }
                }
            }
            if before.0 == this.nullable && before.1 == this.starts {
                return this;
            }
        }
    }

    /// The rules that are left-recursive together with one, in written order. It is among them,
    /// unless there are none.
    pub fn group(&self, rule: RuleId) -> Vec<RuleId> {
        self.starts[rule].iter().copied().filter(|&it| self.starts[it].contains(&rule)).collect()
    }

    /// Whether all left recursion goes through the first items of alternatives, and through no
    /// rule with operators. Only then is it plain which loop it stands for.
    pub fn has_only_plain_recursion(&self) -> bool {
        self.grammar.rules.iter().enumerate().all(|(id, rule)| {
            let group = self.group(id);
            rule.alternatives.iter().all(|alternative| {
                (alternative.operator.is_none() || group.is_empty())
                    && !self.hidden(alternative).iter().any(|corner| group.contains(corner))
            })
        })
    }

    /// Whether an item can match no tokens, if its conditions hold.
    pub fn is_nullable(&self, item: &Item) -> bool {
        match item {
            Item::Token(_) => false,
            Item::Optional(_) | Item::Peek(_) => true,
            Item::Rule(rule) => self.nullable[*rule],
            Item::Group(all) => all.iter().any(|it| it.iter().all(|it| self.is_nullable(it))),
            Item::Repeat(repeat) => repeat.may_be_empty || self.is_nullable(&repeat.item),
            Item::Spanned(it) | Item::Greedy(it) | Item::Guarded(_, it) => self.is_nullable(it),
        }
    }

    /// The rules that an alternative can start with, other than as its first item.
    fn hidden(&self, alternative: &Alternative) -> Vec<RuleId> {
        let corners = self.of_sequence(&alternative.items);
        corners[usize::from(alternative.leader().is_some())..].to_vec()
    }

    fn of_sequence<'i>(&self, items: impl IntoIterator<Item = &'i Item>) -> Vec<RuleId> {
        let mut corners = Vec::new();
        for item in items {
            corners.extend(match item {
                Item::Token(_) | Item::Peek(_) => Vec::new(),
                Item::Rule(rule) => vec![*rule],
                Item::Group(all) => all.iter().flat_map(|it| self.of_sequence(it)).collect(),
                Item::Repeat(it) => self.of_sequence([&it.item].into_iter().chain(&it.separator)),
                Item::Optional(it)
                | Item::Spanned(it)
                | Item::Greedy(it)
                | Item::Guarded(_, it) => self.of_sequence([&**it]),
            });
            if !self.is_nullable(item) {
                break;
            }
        }
        corners
    }
}

impl Alternative {
    /// The rule that is its first item.
    pub fn leader(&self) -> Option<RuleId> {
        self.items.first()?.as_rule()
    }

    /// Whether it is an infix or a postfix operator.
    pub fn has_left_operand(&self) -> bool {
        self.operator.is_some_and(|(fixity, _)| fixity != Fixity::Prefix)
    }
}
