//! Checks that each condition is about tokens: `&t` and `!t` need tokens for `t`, and a `#[when]`
//! needs a token after it.
//!
//! That can be known only after templates are expanded. An invalid condition is reported, and
//! lowering then leaves it out.

use std::collections::HashSet;

use crate::definition::{Definition, Item};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{Condition, ItemKind};

pub(super) fn check(definition: &Definition, diagnostics: &mut Vec<Diagnostic>) {
    // The instances of a template share its conditions, and each is reported once.
    let mut reported = HashSet::new();
    let mut check_sequence = |items: &[Item]| {
        for (index, item) in items.iter().enumerate() {
            let error = misuse(definition, item, items.get(index + 1));
            diagnostics.extend(error.filter(|_| reported.insert(item.loc)));
        }
    };
    for alternative in definition.rules.iter().flat_map(|rule| &rule.alternatives) {
        check_sequence(&alternative.items);
        for outermost in &alternative.items {
            outermost.visit(&mut |item| {
                if let ItemKind::Group(group) = &item.kind {
                    group.iter().for_each(|inner| check_sequence(&inner.items));
                }
            });
        }
    }
}

fn misuse(definition: &Definition, item: &Item, next: Option<&Item>) -> Option<Diagnostic> {
    let error = |message: String| Diagnostic::new(Code::Misuse, item.loc, message);
    match &item.kind {
        ItemKind::Condition(Condition::Next(_, tested)) if tested.tokens().is_none() => {
            let text = definition.item(tested);
            let error = error(format!("a condition looks at one token, and `{text}` is not one"));
            Some(error.help("write a token, or alternative tokens such as `(\"a\" | B)`").help(
                "to choose by more than one token, leave the condition out and add `#[lookahead]` \
                 to the rule",
            ))
        }
        ItemKind::Condition(Condition::When(_)) if next.and_then(Item::token).is_none() => {
            let error = error("`#[when]` must stand on a token".to_owned());
            Some(error.help("put it directly before one, as in `(#[when(|text| …)] NAME)?`"))
        }
        _ => None,
    }
}
