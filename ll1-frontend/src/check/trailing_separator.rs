//! Takes a rule in which a list is followed by its own separator, and turns the two into one list
//! with `%%`.
//!
//! ```text
//! ID+ % "," ","?        →  ID+ %% ","
//! ID ("," ID)* ","?     →  ID+ %% ","
//! ```
//!
//! The edits keep the user's own text for the element and the separator, so they are right in a
//! template too. One edit replaces all that lies between the first `ID` and the last `","`, and
//! another deletes the `?`.

use super::sequences;
use crate::definition::{Definition, Item, Rule};
use crate::diagnostic::Edge::{End, Start};
use crate::diagnostic::Edit;
use crate::location::Loc;
use crate::syntax::{ItemKind, Least, Repeat, Syntax, Trailing};

/// Changes the list at `loc`, if the rule has such a list there. Returns the new list's text, and the edits.
///
/// The new list has another type of value than the items that it replaces. So there are no edits
/// if an action or the rule's own value would see the difference.
pub(super) fn allow(
    syntax: &Syntax,
    definition: &Definition,
    rule: &mut Rule,
    loc: Loc,
) -> Option<(String, Vec<Edit>)> {
    let has_type = syntax.rules[rule.declaration].ty.is_some();
    for alternative in &mut rule.alternatives {
        let bound =
            Vec::from_iter(alternative.items.iter().filter(|it| it.binding.is_some()).cloned());
        let is_the_value = has_type && alternative.action.is_none();
        let mut found = None;
        sequences::change_each(alternative, &mut |items| {
            for end in 1..items.len() {
                if found.is_none()
                    && items[end - 1].core().loc == loc
                    && let Some((start, list)) = merged(definition, &items[..=end])
                {
                    let option = items[end].core().loc;
                    let is_used = is_the_value || sequences::find(&bound, option).is_some();
                    // The text of an argument is in another rule, and may serve several uses.
                    let is_argument = sequences::find(&rule.arguments, option).is_some();
                    let edits = edits(&items[start..=end]).filter(|_| !is_used && !is_argument);
                    found = Some((definition.item(&list), edits.unwrap_or_default()));
                    items.drain(start..end);
                    items[start] = list;
                    return;
                }
            }
        });
        if found.is_some() {
            return found;
        }
    }
    None
}

/// If `items` end with a list and an optional separator: the index where the list starts, and the
/// list with `%%` that can replace all items from there on.
fn merged(definition: &Definition, items: &[Item]) -> Option<(usize, Item)> {
    let [before @ .., list, last] = items else { return None };
    let (ItemKind::Repeat(repeat), ItemKind::Optional(trailing)) =
        (&list.core().kind, &last.core().kind)
    else {
        return None;
    };
    // The text does not show what a `#[when]` asks.
    let is_same =
        |a: &Item, b: &Item| definition.item(a) == definition.item(b) && !a.has_condition();
    let (start, element, separator, least) = match (&repeat.separator, &repeat.item.kind) {
        (Some((separator, _)), _) => (before.len(), &repeat.item, separator, repeat.least),
        (None, ItemKind::Group(group)) if repeat.least == Least::Zero && group.len() == 1 => {
            let [separator, element] = &group[0].items[..] else { return None };
            before.last().filter(|first| is_same(first, element))?;
            (before.len() - 1, element, separator, Least::One)
        }
        _ => return None,
    };
    is_same(separator, trailing).then(|| {
        let separator = Some(((**trailing).clone(), Trailing::Allowed));
        let repeat = Repeat { item: element.clone(), least, separator };
        (start, Item::new(ItemKind::Repeat(Box::new(repeat)), list.core().loc))
    })
}

/// The edits that merge the two or three `items`. There are none if that would lose a binding, an
/// `@` or a `#[greedy]`, or if the element would need parentheses.
fn edits(items: &[Item]) -> Option<Vec<Edit>> {
    let (last, list) = items.split_last()?;
    let ItemKind::Optional(separator) = &last.kind else { return None };
    let (element, least) = match (list, &list[0].kind) {
        ([_], ItemKind::Repeat(repeat)) => (&repeat.item, repeat.least),
        (
            [
                first @ Item { binding: None, .. },
                Item { binding: None, kind: ItemKind::Repeat(_), .. },
            ],
            ItemKind::Leaf(_) | ItemKind::Group(_) | ItemKind::Argument(_),
        ) => (first, Least::One),
        _ => return None,
    };
    let middle = if least == Least::Zero { "* %% " } else { "+ %% " };
    Some(vec![
        Edit::replace(End(element.loc), Start(separator.loc), middle),
        Edit::replace(End(separator.loc), End(last.loc), ""),
    ])
}
