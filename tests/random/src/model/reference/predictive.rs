//! The textbook's predictive parser, with Pratt's loop for operators. It goes on wherever the next
//! token allows, which is all that `#[greedy]` asks for.

use std::collections::BTreeSet;

use super::{Derivation, Refusal};
use crate::model::grammar::{Alternative, Fixity, Grammar, Item, Repeat, RuleId, TokenId};

#[derive(Clone, Default, PartialEq)]
struct First {
    tokens: BTreeSet<TokenId>,
    nullable: bool,
}

/// A parser for a grammar that needs no rewriting and has no conditions.
pub struct Predictive<'a> {
    grammar: &'a Grammar,
    firsts: Vec<First>,
}

impl<'a> Predictive<'a> {
    /// Works out FIRST of each rule.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut this = Self { grammar, firsts: vec![First::default(); grammar.rules.len()] };
        loop {
            let rules = grammar.rules.iter().map(|rule| rule.alternatives.iter());
            let firsts = rules.map(|all| this.first_of_any(all.map(|it| &it.items))).collect();
            if this.firsts == firsts {
                return this;
            }
            this.firsts = firsts;
        }
    }

    /// The way in which a rule matches all of `input`.
    ///
    /// # Errors
    ///
    /// Refuses the first token that the parser cannot take.
    pub fn parse(&self, rule: RuleId, input: &[TokenId]) -> Result<Derivation, Refusal> {
        let mut run = Run {
            parser: self,
            input,
            at: 0,
            refusal: Refusal::default(),
            barred: BTreeSet::new(),
        };
        run.rule(rule, 0).filter(|_| run.sees(None)).ok_or(run.refusal)
    }

    fn first_of_any<'i>(&self, sequences: impl Iterator<Item = &'i Vec<Item>>) -> First {
        sequences.map(|items| self.first(items)).fold(First::default(), |a, b| First {
            tokens: &a.tokens | &b.tokens,
            nullable: a.nullable || b.nullable,
        })
    }

    fn first<'i>(&self, items: impl IntoIterator<Item = &'i Item>) -> First {
        let mut tokens = BTreeSet::new();
        for item in items {
            let own = match item {
                Item::Token(token) => First { tokens: [*token].into(), nullable: false },
                Item::Rule(rule) => self.firsts[*rule].clone(),
                Item::Group(sequences) => self.first_of_any(sequences.iter()),
                Item::Optional(inner) => First { nullable: true, ..self.first([&**inner]) },
                Item::Spanned(inner) | Item::Greedy(inner) => self.first([&**inner]),
                Item::Peek(_) | Item::Guarded(..) => unreachable!("the grammar has no conditions"),
                Item::Repeat(repeat) => First {
                    nullable: repeat.may_be_empty || self.first([&repeat.item]).nullable,
                    ..self.first([&repeat.item].into_iter().chain(&repeat.separator))
                },
            };
            tokens.extend(own.tokens);
            if !own.nullable {
                return First { tokens, nullable: false };
            }
        }
        First { tokens, nullable: true }
    }
}

/// An infix or a postfix alternative.
struct Operator<'a> {
    choice: usize,
    fixity: Fixity,
    level: u32,
    /// The items after the left operand.
    rest: &'a [Item],
}

struct Run<'a> {
    parser: &'a Predictive<'a>,
    input: &'a [TokenId],
    at: usize,
    refusal: Refusal,
    /// Tokens that a non-associative operator keeps from standing at some position.
    barred: BTreeSet<(usize, Option<TokenId>)>,
}

impl Run<'_> {
    fn sees(&mut self, token: Option<TokenId>) -> bool {
        let is_allowed = !self.barred.contains(&(self.at, token));
        if is_allowed {
            self.refusal.note(self.at, token);
        }
        is_allowed && self.input.get(self.at).copied() == token
    }

    fn sees_start<'i>(&mut self, items: impl IntoIterator<Item = &'i Item>) -> bool {
        self.parser.first(items).tokens.into_iter().any(|token| self.sees(Some(token)))
    }

    /// The sequence that starts with the next token, or else the one that can be empty.
    fn choose(&mut self, sequences: &[(usize, &Vec<Item>)]) -> Option<usize> {
        let started = sequences.iter().find(|(_, items)| self.sees_start(*items));
        let empty = || sequences.iter().find(|(_, items)| self.parser.first(*items).nullable);
        started.or_else(empty).map(|(choice, _)| *choice)
    }

    /// A rule with only the operators from level `loosest` on.
    fn rule(&mut self, rule: RuleId, loosest: u32) -> Option<Derivation> {
        let alternatives = &self.parser.grammar.rules[rule].alternatives;
        let mut primaries = Vec::new();
        let mut operators = Vec::new();
        for (choice, Alternative { items, operator, .. }) in alternatives.iter().enumerate() {
            match *operator {
                None | Some((Fixity::Prefix, _)) => primaries.push((choice, items)),
                Some((fixity, level)) => {
                    operators.push(Operator { choice, fixity, level, rest: &items[1..] });
                }
            }
        }
        let start = self.at;
        let choice = self.choose(&primaries)?;
        let mut left = self.finish(rule, Derivation::empty(start, choice))?;
        while let Some(operator) =
            operators.iter().find(|it| it.level >= loosest && self.sees_start(it.rest))
        {
            left = self.finish(rule, Derivation::empty(start, operator.choice).then(left))?;
            if operator.fixity == Fixity::Nonassoc {
                let peers = operators.iter().filter(|other| {
                    other.level == operator.level && other.fixity == Fixity::Nonassoc
                });
                let tokens = peers.flat_map(|peer| self.parser.first(peer.rest).tokens);
                self.barred.extend(tokens.map(|token| (self.at, Some(token))));
            }
        }
        Some(left)
    }

    /// Matches the items of a rule's alternative that `way` does not have yet.
    fn finish(&mut self, rule: RuleId, mut way: Derivation) -> Option<Derivation> {
        let alternative = &self.parser.grammar.rules[rule].alternatives[way.choice];
        while let Some(item) = alternative.items.get(way.parts.len()) {
            let is_last = way.parts.len() + 1 == alternative.items.len();
            way = way.then(match alternative.operator.filter(|_| is_last) {
                None | Some((Fixity::Postfix, _)) => self.item(item)?,
                Some((Fixity::Right, level)) => self.rule(rule, level)?,
                Some((_, level)) => self.rule(rule, level + 1)?,
            });
        }
        Some(way)
    }

    fn item(&mut self, item: &Item) -> Option<Derivation> {
        let empty = Derivation::empty(self.at, 0);
        match item {
            Item::Token(token) => self.sees(Some(*token)).then(|| {
                self.at += 1;
                Derivation::token(self.at - 1)
            }),
            Item::Rule(rule) => self.rule(*rule, 0),
            Item::Group(sequences) => {
                let choice = self.choose(&Vec::from_iter(sequences.iter().enumerate()))?;
                let start = Derivation { choice, ..empty };
                sequences[choice].iter().try_fold(start, |way, it| Some(way.then(self.item(it)?)))
            }
            Item::Optional(inner) if self.sees_start([item]) => Some(empty.then(self.item(inner)?)),
            Item::Optional(_) => Some(empty),
            Item::Repeat(repeat) if repeat.may_be_empty && !self.sees_start([item]) => Some(empty),
            Item::Repeat(repeat) => self.list(repeat, empty),
            Item::Spanned(inner) | Item::Greedy(inner) => self.item(inner),
            Item::Peek(_) | Item::Guarded(..) => unreachable!("the grammar has no conditions"),
        }
    }

    fn list(&mut self, repeat: &Repeat, mut list: Derivation) -> Option<Derivation> {
        loop {
            list = list.then(self.item(&repeat.item)?);
            if !self.sees_start(repeat.separator.iter().chain([&repeat.item])) {
                return Some(list);
            }
            if let Some(separator) = &repeat.separator {
                list = list.then(self.item(separator)?);
                if repeat.trailing && !self.sees_start([&repeat.item]) {
                    return Some(list);
                }
            }
        }
    }
}
