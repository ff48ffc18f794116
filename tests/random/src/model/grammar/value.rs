//! Which items give a sequence its value, and of what type.

use super::{Grammar, Item};

/// The type of an item's value.
#[derive(PartialEq)]
pub(super) enum Type {
    Text,
    Value,
    Tuple(Vec<Type>),
    Option(Box<Type>),
    Vec(Box<Type>),
    Spanned(Box<Type>),
}

impl Grammar {
    /// The indexes of the items that make up the value of a sequence without an action.
    pub fn kept(&self, items: &[Item]) -> Vec<usize> {
        let is_dropped = |item| self.is_literal(item) || self.is_valueless(item);
        let mut kept = Vec::from_iter((0..items.len()).filter(|&it| !is_peek(&items[it])));
        if kept.len() > 1 {
            kept.retain(|&index| !is_dropped(&items[index]));
        }
        kept
    }

    fn is_literal(&self, item: &Item) -> bool {
        match item {
            Item::Token(token) => self.tokens[*token].declared.is_none(),
            Item::Greedy(inner) | Item::Guarded(_, inner) => self.is_literal(inner),
            _ => false,
        }
    }

    fn is_valueless(&self, item: &Item) -> bool {
        match item {
            Item::Token(_) | Item::Spanned(_) | Item::Peek(_) => false,
            Item::Rule(rule) => !self.rules[*rule].typed,
            Item::Optional(inner) | Item::Greedy(inner) | Item::Guarded(_, inner) => {
                self.is_valueless(inner)
            }
            Item::Repeat(repeat) => self.is_valueless(&repeat.item),
            // Of literals alone, one may want to know whether they were there, or which.
            Item::Group(sequences) => sequences.iter().all(|items| {
                let items = Vec::from_iter(items.iter().filter(|it| !is_peek(it)));
                items.iter().all(|it| self.is_literal(it) || self.is_valueless(it))
                    && (items.is_empty() || items.iter().any(|it| self.is_valueless(it)))
            }),
        }
    }

    /// `None` for `&a` and `!a`, and if the alternatives of a group inside have different types.
    pub(super) fn type_of(&self, item: &Item) -> Option<Type> {
        Some(match item {
            Item::Token(_) => Type::Text,
            Item::Rule(rule) if self.rules[*rule].typed => Type::Value,
            Item::Rule(_) => Type::Tuple(Vec::new()),
            Item::Group(sequences) => {
                let types = sequences.iter().map(|items| self.type_of_sequence(items));
                types.reduce(|a, b| if a == b { a } else { None })??
            }
            Item::Optional(inner) => Type::Option(Box::new(self.type_of(inner)?)),
            Item::Repeat(repeat) => Type::Vec(Box::new(self.type_of(&repeat.item)?)),
            Item::Spanned(inner) => Type::Spanned(Box::new(self.type_of(inner)?)),
            Item::Greedy(inner) | Item::Guarded(_, inner) => self.type_of(inner)?,
            Item::Peek(_) => return None,
        })
    }

    pub(super) fn type_of_sequence(&self, items: &[Item]) -> Option<Type> {
        match &self.kept(items)[..] {
            &[only] => self.type_of(&items[only]),
            // Longer tuples are not `Debug`.
            kept if kept.len() > 12 => None,
            kept => {
                let parts = kept.iter().map(|&index| self.type_of(&items[index]));
                parts.collect::<Option<_>>().map(Type::Tuple)
            }
        }
    }
}

fn is_peek(item: &Item) -> bool {
    matches!(item, Item::Peek(_))
}
