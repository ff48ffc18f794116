//! Adds what must not change a grammar's sentences: types, actions, bindings, `@` and node names.

use super::value::Type;
use super::{Action, Grammar, Item, Rule};
use crate::model::{Rng, one_in};

impl Grammar {
    /// The grammar with a random share of all that.
    pub fn dressed(mut self, rng: &mut Rng) -> Self {
        for rule in &mut self.rules {
            rule.typed = !one_in(rng, 4);
            rule.flatten = one_in(rng, 5);
            for alternative in &mut rule.alternatives {
                alternative.node = one_in(rng, 6).then(|| format!("Named{}", rng.u8(..3)));
                for item in &mut alternative.items {
                    item.edit(&mut |item| {
                        let takes_span =
                            !matches!(item, Item::Greedy(_) | Item::Guarded(..) | Item::Peek(_));
                        if takes_span && one_in(rng, 7) {
                            *item = Item::Spanned(Box::new(item.clone()));
                        }
                    });
                }
            }
        }
        self.with_actions(|grammar, rule, items| {
            let can_do_without =
                !rule.typed || grammar.type_of_sequence(items) == Some(Type::Value);
            (!can_do_without || one_in(rng, 3)).then(|| Action {
                bound: grammar.bindable(items).filter(|_| !one_in(rng, 5)).collect(),
                fallible: one_in(rng, 4),
                spanned: rng.bool(),
            })
        })
    }

    /// The grammar with a type on each rule, and on each alternative an action that takes all.
    pub fn fully_dressed(mut self) -> Self {
        self.rules.iter_mut().for_each(|rule| rule.typed = true);
        self.with_actions(|grammar, _, items| {
            Some(Action {
                bound: grammar.bindable(items).collect(),
                fallible: false,
                spanned: true,
            })
        })
    }

    fn bindable(&self, items: &[Item]) -> impl Iterator<Item = usize> {
        (0..items.len()).filter(|&index| self.type_of(&items[index]).is_some())
    }

    fn with_actions(
        &self,
        mut action: impl FnMut(&Self, &Rule, &[Item]) -> Option<Action>,
    ) -> Self {
        let mut dressed = self.clone();
        for (rule, bare) in dressed.rules.iter_mut().zip(&self.rules) {
            for alternative in &mut rule.alternatives {
                alternative.action = action(self, bare, &alternative.items);
            }
        }
        dressed
    }
}
