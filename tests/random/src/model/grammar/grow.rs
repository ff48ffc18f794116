//! Grows a random grammar a step at a time. Few grammars that are drawn whole are LL(1), and those
//! are trivial, so each step is kept only if the generator still accepts the grammar.

use super::{Alternative, Fixity, Grammar, Item, Repeat, Rule, RuleId, Token};
use crate::model::{Rng, is_accepted, one_in, pick};

/// What a random grammar is made of.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// How many kinds of token it draws from.
    pub tokens: usize,
    /// How many steps are tried.
    pub steps: usize,
    /// Whether it may have operators.
    pub operators: bool,
    /// Whether it may have `#[greedy]`.
    pub greedy: bool,
    /// Whether it has `#![rewrite]`.
    pub rewrite: bool,
}

impl Shape {
    /// A grammar that the generator accepts, without types or actions.
    pub fn grow(self, rng: &mut Rng) -> Grammar {
        let alternatives = vec![vec![Item::Token(0)].into()];
        let mut grammar = Grammar {
            tokens: (0..self.tokens).map(Token::numbered).collect(),
            rules: vec![Rule { public: true, ..Rule::numbered(0, alternatives) }],
            rewrite: self.rewrite,
            ..Grammar::default()
        };
        for _ in 0..self.steps {
            let grown = self.step(grammar.clone(), rng);
            if is_accepted(&grown.to_string()) {
                grammar = grown;
            }
        }
        grammar
    }

    /// The grammar with one random addition, which may well make it faulty.
    pub fn step(self, mut grammar: Grammar, rng: &mut Rng) -> Grammar {
        let rules = grammar.rules.len();
        let mut draw = Draw { shape: self, rules, rng };
        let id = draw.rng.usize(..rules);
        let rule = &mut grammar.rules[id];
        match draw.rng.u8(..16) {
            0..3 => rule.alternatives.push(draw.sequence(2).into()),
            3..6 => {
                let item = draw.member(2);
                draw.insert(rule, item);
            }
            6..9 => {
                draw.insert(rule, Item::Rule(rules));
                let count = draw.rng.usize(1..=2);
                let alternatives = (0..count).map(|_| draw.sequence(1).into()).collect();
                let public = one_in(draw.rng, 5);
                grammar.rules.push(Rule { public, ..Rule::numbered(rules, alternatives) });
            }
            9..12 if self.operators => rule.alternatives.push(draw.operator(id)),
            12 if self.greedy => {
                rule.greedy = true;
                rule.alternatives.push(draw.sequence(1).into());
            }
            13 | 14 => {
                let left_corner = Item::Rule(draw.rng.usize(..rules));
                rule.alternatives.push([vec![left_corner], draw.sequence(1)].concat().into());
            }
            _ => {
                let donor = pick(draw.rng, &grammar.rules);
                let mut items = pick(draw.rng, &donor.alternatives).items.clone();
                items.truncate(draw.rng.usize(1..=3));
                items.extend(draw.sequence(1));
                grammar.rules[id].alternatives.push(items.into());
            }
        }
        grammar
    }
}

impl Token {
    /// All have one length, so that none is the start of another.
    pub fn numbered(number: usize) -> Self {
        let text = format!("t{number:03}");
        Self { declared: (number % 3 == 2).then(|| (format!("T{number}"), text.clone())), text }
    }
}

impl Rule {
    /// A private rule without attributes.
    pub fn numbered(number: RuleId, alternatives: Vec<Alternative>) -> Self {
        Self { name: format!("r{number}"), alternatives, ..Self::default() }
    }
}

/// Draws the random parts of one step.
pub(super) struct Draw<'a> {
    pub shape: Shape,
    pub rules: usize,
    pub rng: &'a mut Rng,
}

impl Draw<'_> {
    fn insert(&mut self, rule: &mut Rule, item: Item) {
        let alternative = self.rng.usize(..rule.alternatives.len());
        let items = &mut rule.alternatives[alternative].items;
        items.insert(self.rng.usize(..=items.len()), item);
    }

    pub fn operator(&mut self, rule: RuleId) -> Alternative {
        let level = self.rng.u32(1..=5);
        let infix = [Fixity::Left, Fixity::Right, Fixity::Nonassoc][level as usize % 3];
        let fixity = *pick(self.rng, &[infix, infix, Fixity::Prefix, Fixity::Postfix]);
        let mut items = if one_in(self.rng, 3) { self.sequence(1) } else { vec![self.token()] };
        if fixity != Fixity::Prefix {
            items.insert(0, Item::Rule(rule));
        }
        if fixity != Fixity::Postfix {
            items.push(Item::Rule(rule));
        }
        Alternative { operator: Some((fixity, level)), ..items.into() }
    }

    pub fn sequence(&mut self, depth: u8) -> Vec<Item> {
        let len = *pick(self.rng, &[0, 1, 1, 1, 1, 2, 2, 2, 3]);
        (0..len).map(|_| self.member(depth)).collect()
    }

    /// An item that stands directly in a sequence.
    fn member(&mut self, depth: u8) -> Item {
        match self.item(depth) {
            item @ Item::Token(_) => item,
            item if self.shape.greedy && one_in(self.rng, 4) => Item::Greedy(Box::new(item)),
            item => item,
        }
    }

    fn item(&mut self, depth: u8) -> Item {
        match self.rng.u8(..if depth == 0 { 6 } else { 12 }) {
            0..5 => self.token(),
            5 | 6 => Item::Rule(self.rng.usize(..self.rules)),
            7 | 8 => self.group(depth - 1),
            9 => Item::Optional(Box::new(self.body(depth - 1))),
            _ => {
                let separator = self.rng.bool().then(|| self.item(depth - 1));
                Item::Repeat(Box::new(Repeat {
                    item: self.body(depth - 1),
                    may_be_empty: self.rng.bool(),
                    trailing: separator.is_some() && self.rng.bool(),
                    separator,
                }))
            }
        }
    }

    fn body(&mut self, depth: u8) -> Item {
        if one_in(self.rng, 3) { self.group(depth) } else { self.item(depth) }
    }

    fn group(&mut self, depth: u8) -> Item {
        Item::Group((0..self.rng.u8(1..=2)).map(|_| self.sequence(depth)).collect())
    }

    pub fn token(&mut self) -> Item {
        Item::Token(self.rng.usize(..self.shape.tokens))
    }
}
