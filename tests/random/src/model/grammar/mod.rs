//! A grammar as its author wrote it. It displays as the text of a `.ll1` file.

mod condition;
mod corners;
mod dress;
mod family;
mod grow;
mod print;
mod read;
mod sentence;
mod tangle;
mod value;

use std::collections::BTreeSet;

pub use condition::{Gap, Guard, Peek};
pub use corners::Corners;
pub use family::Family;
pub use grow::Shape;
pub use sentence::{Sampler, Sentence};
pub use tangle::Lookahead;

/// An index into [`Grammar::tokens`].
pub type TokenId = usize;

/// An index into [`Grammar::rules`].
pub type RuleId = usize;

/// A whole grammar. Blanks are skipped, and it always has `#![tree]`.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// Its tokens. Those that no rule uses are not declared.
    pub tokens: Vec<Token>,
    /// Its rules.
    pub rules: Vec<Rule>,
    /// Whether it has `#![rewrite]`.
    pub rewrite: bool,
    /// Whether it has `#![contextual]`.
    pub contextual: bool,
    /// Whether it has `#![lookahead]`.
    pub lookahead: bool,
}

/// A kind of token.
#[derive(Clone, Debug)]
pub struct Token {
    /// How sentences spell it.
    pub text: String,
    /// Its name and its pattern, unless it is a literal.
    pub declared: Option<(String, String)>,
}

/// A rule.
#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// Its name.
    pub name: String,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
    /// Whether it is an entry.
    pub public: bool,
    /// Whether its type is `Value`, and not absent.
    pub typed: bool,
    /// Whether it has `#[greedy]`.
    pub greedy: bool,
    /// Whether it has `#[rewrite]`.
    pub rewrite: bool,
    /// Whether it has `#[lookahead]`.
    pub lookahead: bool,
    /// Whether it has `#[flatten]`.
    pub flatten: bool,
}

/// An alternative of a rule.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// Its items.
    pub items: Vec<Item>,
    /// Its fixity and level, if it is an operator.
    pub operator: Option<(Fixity, u32)>,
    /// Its `#[node]`.
    pub node: Option<String>,
    /// Its action.
    pub action: Option<Action>,
}

/// An action, which writes all that it gets to a log.
#[derive(Clone, Debug)]
pub struct Action {
    /// The indexes of the items that it binds.
    pub bound: Vec<usize>,
    /// Whether it is written `=>?`.
    pub fallible: bool,
    /// Whether it takes the span.
    pub spanned: bool,
}

/// The attribute of an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is named as its attribute")]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

/// A part of a sequence.
#[derive(Clone, Debug)]
pub enum Item {
    /// `"a"` or `A`
    Token(TokenId),
    /// `a`
    Rule(RuleId),
    /// `(a b | c)`
    Group(Vec<Vec<Item>>),
    /// `a?`
    Optional(Box<Item>),
    /// `a*`, `a+ %% b` and so on
    Repeat(Box<Repeat>),
    /// `@a`
    Spanned(Box<Item>),
    /// `#[greedy] a`
    Greedy(Box<Item>),
    /// `&a` or `!(a | b)`
    Peek(Peek),
    /// `#[adjacent] a`, `#[when(…)] A` and so on
    Guarded(Guard, Box<Item>),
}

/// A list.
#[derive(Clone, Debug)]
pub struct Repeat {
    /// What is repeated.
    pub item: Item,
    /// Whether it is `*`, and not `+`.
    pub may_be_empty: bool,
    /// What stands between items.
    pub separator: Option<Item>,
    /// Whether a separator may also come last.
    pub trailing: bool,
}

impl Grammar {
    /// The entry rules.
    pub fn entries(&self) -> impl Iterator<Item = RuleId> {
        (0..self.rules.len()).filter(|&rule| self.rules[rule].public)
    }

    /// The alternatives of all rules.
    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.rules.iter().flat_map(|rule| &rule.alternatives)
    }

    /// Every item, at any depth.
    pub fn items(&self) -> Vec<&Item> {
        let mut items: Vec<_> = self.alternatives().flat_map(|it| &it.items).collect();
        let mut next = 0;
        while let Some(&item) = items.get(next) {
            match item {
                Item::Token(_) | Item::Rule(_) | Item::Peek(_) => {}
                Item::Group(sequences) => items.extend(sequences.iter().flatten()),
                Item::Optional(it)
                | Item::Spanned(it)
                | Item::Greedy(it)
                | Item::Guarded(_, it) => items.push(it),
                Item::Repeat(repeat) => {
                    items.push(&repeat.item);
                    items.extend(&repeat.separator);
                }
            }
            next += 1;
        }
        items
    }

    /// The tokens that some rule uses.
    pub fn used_tokens(&self) -> Vec<TokenId> {
        let tokens = self.items().into_iter().flat_map(|item| match item {
            Item::Token(token) => vec![*token],
            Item::Peek(peek) => peek.tokens.clone(),
            _ => Vec::new(),
        });
        BTreeSet::from_iter(tokens).into_iter().collect()
    }

    /// Whether it has a `#[when]`, which makes its entry functions differ from its trees.
    pub fn has_when(&self) -> bool {
        self.items().iter().any(|item| matches!(item, Item::Guarded(Guard::When { .. }, _)))
    }

    /// Whether an attribute takes sentences away from those that the rules derive.
    pub fn refuses_some_sentences(&self) -> bool {
        self.rules.iter().any(|rule| rule.greedy)
            || self.items().iter().any(|item| matches!(item, Item::Greedy(_)))
            || self.alternatives().any(|it| matches!(it.operator, Some((Fixity::Nonassoc, _))))
    }
}

impl Item {
    /// The rule that this item is, with or without `@`.
    pub fn as_rule(&self) -> Option<RuleId> {
        match self {
            Self::Rule(rule) => Some(*rule),
            Self::Spanned(inner) => inner.as_rule(),
            _ => None,
        }
    }

    /// Changes every item inside this one, and then this one.
    fn edit(&mut self, change: &mut impl FnMut(&mut Self)) {
        match self {
            Self::Token(_) | Self::Rule(_) | Self::Peek(_) => {}
            Self::Group(sequences) => sequences.iter_mut().flatten().for_each(|it| it.edit(change)),
            Self::Optional(it) | Self::Spanned(it) | Self::Greedy(it) | Self::Guarded(_, it) => {
                it.edit(change)
            }
            Self::Repeat(repeat) => {
                repeat.item.edit(change);
                repeat.separator.iter_mut().for_each(|it| it.edit(change));
            }
        }
        change(self);
    }
}

impl From<Vec<Item>> for Alternative {
    fn from(items: Vec<Item>) -> Self {
        Self { items, ..Self::default() }
    }
}
