//! Finds and changes the items of a rule, at any depth.

use crate::definition::{Alternative, Item};
use crate::location::Loc;
use crate::syntax::ItemKind;

/// Calls `change` on the items of an alternative, after calling it on those of every group inside.
pub(super) fn change_each(alternative: &mut Alternative, change: &mut dyn FnMut(&mut Vec<Item>)) {
    fn descend(item: &mut Item, change: &mut dyn FnMut(&mut Vec<Item>)) {
        match &mut item.kind {
            ItemKind::Leaf(_) | ItemKind::Condition(_) => {}
            ItemKind::Group(group) => group.iter_mut().for_each(|inner| change_each(inner, change)),
            ItemKind::Repeat(repeat) => descend(&mut repeat.item, change),
            ItemKind::Optional(inner)
            | ItemKind::Spanned(inner)
            | ItemKind::Greedy(inner)
            | ItemKind::Argument(inner) => descend(inner, change),
        }
    }
    for item in &mut alternative.items {
        descend(item, change);
    }
    change(&mut alternative.items);
}

/// The item at a location, if it is one of `items` or lies inside one.
pub(super) fn find(items: &[Item], loc: Loc) -> Option<&Item> {
    let mut found = None;
    for outermost in items {
        outermost.visit(&mut |item| found = found.or((item.loc == loc).then_some(item)));
    }
    found
}
