//! Grows a grammar with so few tokens that most of its choices clash, and with conditions.

use super::grow::Draw;
use super::{Corners, Grammar, Guard, Item, Peek, Repeat, Rule, Shape, Token, TokenId};
use crate::model::{Rng, is_accepted, one_in, pick};

/// The token that has a pattern. It also matches each literal, for the sake of `#![contextual]`.
const WORD: TokenId = 1;

/// Which rules of a tangled grammar look ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookahead {
    /// All, by `#![lookahead]`.
    Everywhere,
    /// Those with `#[lookahead]`.
    InSomeRules,
    /// None, so only conditions and `#[greedy]` can settle a clash.
    Nowhere,
}

impl Lookahead {
    /// A grammar that the generator accepts, with types and actions. Each token is one letter,
    /// so that tokens need no gap between them.
    pub(super) fn tangle(self, rng: &mut Rng) -> Grammar {
        let is_strict = self == Self::Nowhere;
        let shape = Shape {
            tokens: rng.usize(if is_strict { 3..=5 } else { 2..=4 }),
            steps: rng.usize(6..16),
            operators: rng.bool(),
            greedy: false,
            rewrite: self != Self::Everywhere && rng.bool(),
        };
        let has_conditions = is_strict || !one_in(rng, 3);
        let first_rule = Rule::numbered(0, vec![vec![Item::Token(WORD)].into()]);
        let mut grammar = Grammar {
            tokens: (0..shape.tokens).map(letter).collect(),
            rules: vec![Rule { public: true, ..first_rule }],
            rewrite: shape.rewrite,
            contextual: one_in(rng, 4),
            lookahead: self == Self::Everywhere,
        };
        for _ in 0..shape.steps {
            let mut grown = step(shape, has_conditions, grammar.clone(), rng);
            if self == Self::InSomeRules && rng.bool() {
                let rule = rng.usize(..grown.rules.len());
                grown.rules[rule].lookahead = true;
            }
            if Corners::new(&grown).has_only_plain_recursion() && is_accepted(&grown.to_string()) {
                grammar = grown;
            }
        }
        // Alternatives of conditions alone may overlap, but only while nothing tells them apart.
        let mut dressed = (0..8).map(|_| grammar.clone().dressed(rng));
        dressed.find(|it| is_accepted(&it.to_string())).unwrap_or(grammar)
    }
}

fn letter(token: TokenId) -> Token {
    Token {
        text: ["a", "w", "b", "c", "d"][token].to_owned(),
        declared: (token == WORD).then(|| ("WORD".to_owned(), "[a-zA-Z]".to_owned())),
    }
}

/// The grammar with one random addition, which may well make it faulty.
fn step(shape: Shape, has_conditions: bool, mut grammar: Grammar, rng: &mut Rng) -> Grammar {
    let rules = grammar.rules.len();
    let mut draw = Draw { shape, rules, rng };
    let id = draw.rng.usize(..rules);
    let alternatives = &mut grammar.rules[id].alternatives;
    let some = draw.rng.usize(..alternatives.len());
    match draw.rng.u8(..16) {
        0..3 if shape.operators => alternatives.insert(some, draw.operator(id)),
        3..6 if has_conditions => draw.add_condition(&mut alternatives[some].items),
        6 if has_conditions => {
            // Two ways that start alike, which their conditions may or may not tell apart.
            let mut twin = alternatives[some].clone();
            let at = usize::from(twin.leader() == Some(id));
            draw.add_condition_at(&mut twin.items, at);
            draw.add_condition_at(&mut alternatives[some].items, at);
            alternatives.push(twin);
        }
        7 => {
            let items = &mut alternatives[some].items;
            items.insert(draw.rng.usize(..=items.len()), draw.greedy(has_conditions));
        }
        8 => {
            // A cycle through two rules is too rare to be left to chance.
            let [back, forth] = [id, rules].map(|it| vec![Item::Rule(it)]);
            alternatives.insert(some, [forth, draw.sequence(0)].concat().into());
            let mut others = vec![[back, draw.sequence(0)].concat().into()];
            if draw.rng.bool() {
                others.push(draw.sequence(0).into());
            }
            grammar.rules.push(Rule::numbered(rules, others));
        }
        _ => {
            grammar = shape.step(grammar, draw.rng);
            // Otherwise the oldest and simplest alternatives would always come first.
            rng.shuffle(&mut grammar.rules[id].alternatives);
        }
    }
    grammar
}

impl Draw<'_> {
    /// Adds a condition to a sequence, or to one inside it.
    fn add_condition(&mut self, items: &mut Vec<Item>) {
        let at = self.rng.usize(..=items.len());
        match items.get_mut(at).and_then(|item| self.sequence_inside(item)) {
            Some(inner) if !one_in(self.rng, 3) => self.add_condition(inner),
            _ => self.add_condition_at(items, at),
        }
    }

    fn sequence_inside<'i>(&mut self, item: &'i mut Item) -> Option<&'i mut Vec<Item>> {
        match item {
            Item::Group(sequences) => self.rng.choice(sequences.iter_mut()),
            Item::Optional(it) | Item::Greedy(it) | Item::Guarded(_, it) => {
                self.sequence_inside(it)
            }
            Item::Repeat(repeat) => match &mut repeat.separator {
                Some(separator) if self.rng.bool() => self.sequence_inside(separator),
                _ => self.sequence_inside(&mut repeat.item),
            },
            _ => None,
        }
    }

    fn add_condition_at(&mut self, items: &mut Vec<Item>, at: usize) {
        let guard = match items.get(at) {
            Some(Item::Token(WORD)) if self.rng.bool() => Guard::When { upper: self.rng.bool() },
            _ if one_in(self.rng, 3) => {
                let count = self.rng.usize(1..=2);
                let tokens = self.rng.choose_multiple(0..self.shape.tokens, count);
                return items.insert(at, Item::Peek(Peek { negated: self.rng.bool(), tokens }));
            }
            _ => *pick(self.rng, &[Guard::Adjacent, Guard::SameLine, Guard::NewLine]),
        };
        match items.get_mut(at) {
            None | Some(Item::Peek(_)) => {
                items.insert(at, Item::Guarded(guard, Box::new(Item::Group(vec![Vec::new()]))));
            }
            Some(item) => *item = Item::Guarded(guard, Box::new(item.clone())),
        }
    }

    /// A greedy option or repeat. `#[greedy]` also settles the choices at the end of its item, so
    /// the parts end with a token, and leave none there.
    fn greedy(&mut self, has_conditions: bool) -> Item {
        let mut items = if self.rng.bool() { self.sequence(1) } else { Vec::new() };
        items.push(self.token());
        if has_conditions && self.rng.bool() {
            self.add_condition_at(&mut items, 0);
        }
        let item = Item::Group(vec![items]);
        Item::Greedy(Box::new(if self.rng.bool() {
            Item::Optional(Box::new(item))
        } else {
            let separator = one_in(self.rng, 3).then(|| self.token());
            let trailing = separator.is_some() && self.rng.bool();
            let may_be_empty = self.rng.bool();
            Item::Repeat(Box::new(Repeat { item, may_be_empty, separator, trailing }))
        }))
    }
}
