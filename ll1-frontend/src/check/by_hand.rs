//! The rewrites that a person would make to one rule. Each keeps the rule's language.

use ll1_core::marked::RuleId;

use crate::definition::{Alternative, Definition, Item, Leaf, recursive_ends};
use crate::location::Loc;
use crate::syntax::{ItemKind, Least, Repeat, Trailing};

/// A rewritten rule is shown only if it has at most this many bytes.
pub(super) const MAX_LEN: usize = 120;

/// Edits every sequence of some alternatives, those inside groups too.
pub(super) fn edit_sequences(
    alternatives: &mut [Alternative],
    edit: &mut dyn FnMut(&mut Vec<Item>),
) {
    fn descend(item: &mut Item, edit: &mut dyn FnMut(&mut Vec<Item>)) {
        match &mut item.kind {
            ItemKind::Leaf(_) => {}
            ItemKind::Group(alternatives) => edit_sequences(alternatives, edit),
            ItemKind::Repeat(repeat) => descend(&mut repeat.item, edit),
            ItemKind::Optional(it)
            | ItemKind::Spanned(it)
            | ItemKind::Greedy(it)
            | ItemKind::Argument(it) => descend(it, edit),
        }
    }
    for alternative in alternatives {
        for item in &mut alternative.items {
            descend(item, edit);
        }
        edit(&mut alternative.items);
    }
}

/// Turns the first `x+ % s s?` or `x (s x)* s?` into `x+ %% s`, and gives that text.
pub(super) fn allow_trailing(
    definition: &Definition,
    alternatives: &mut [Alternative],
) -> Option<String> {
    let text = |item: &Item| definition.item(item);
    let mut written = None;
    edit_sequences(alternatives, &mut |items| {
        for end in 1..items.len() {
            let (ItemKind::Repeat(repeat), ItemKind::Optional(last)) =
                (&items[end - 1].core().kind, &items[end].core().kind)
            else {
                continue;
            };
            let (start, item, least) = match (&repeat.separator, &repeat.item.kind) {
                _ if written.is_some() => return,
                (Some((separator, _)), _) if text(separator) == text(last) => {
                    (end - 1, &repeat.item, repeat.least)
                }
                (None, ItemKind::Group(group)) if end >= 2 && repeat.least == Least::Zero => {
                    let [Alternative { items: turn, .. }] = &group[..] else { continue };
                    let [separator, item] = &turn[..] else { continue };
                    if (text(separator), text(item)) != (text(last), text(&items[end - 2])) {
                        continue;
                    }
                    (end - 2, item, Least::One)
                }
                _ => continue,
            };
            let list = Repeat {
                item: item.clone(),
                least,
                separator: Some(((**last).clone(), Trailing::Allowed)),
            };
            let list = Item::new(ItemKind::Repeat(Box::new(list)), items[end - 1].core().loc);
            written = Some(text(&list));
            items.splice(start..=end, [list]);
            return;
        }
    });
    written
}

/// The rule with direct left recursion as a repeat, and visible prefixes factored, if that differs.
pub(super) fn rewritten(definition: &Definition, id: RuleId) -> Option<Vec<Alternative>> {
    let rule = &definition.rules[id];
    let written = definition.choice(&rule.alternatives);
    if written.len() > 4 * MAX_LEN
        || !rule.arguments.is_empty()
        || rule.alternatives.iter().any(|it| it.operator.is_some())
    {
        return None;
    }
    let is_recursive = |it: &&Alternative| recursive_ends(id, it).0;
    let tail = |it: &Alternative| Alternative::bare(it.items[1..].to_vec(), it.loc);
    let tails: Vec<_> = rule.alternatives.iter().filter(is_recursive).map(tail).collect();
    let bases: Vec<_> = rule.alternatives.iter().filter(|it| !is_recursive(it)).cloned().collect();
    // Conflicts are told apart by place, so new choices stand where no old one does.
    let loc = rule.loc;
    let mut alternatives = factored(definition, bases, loc);
    if let Some(base) = alternatives.first()
        && !tails.is_empty()
    {
        let base_loc = base.loc;
        let turn = Repeat {
            item: as_item(factored(definition, tails, loc), loc),
            least: Least::Zero,
            separator: None,
        };
        let mut items = if alternatives.len() == 1 {
            alternatives.remove(0).items
        } else {
            vec![as_item(alternatives, loc)]
        };
        items.push(Item::new(ItemKind::Repeat(Box::new(turn)), loc));
        alternatives = vec![Alternative::bare(items, base_loc)];
    }
    (!alternatives.is_empty() && definition.choice(&alternatives) != written)
        .then_some(alternatives)
}

/// Each new group and option gets the place `loc`.
fn factored(definition: &Definition, alternatives: Vec<Alternative>, loc: Loc) -> Vec<Alternative> {
    let text_at =
        |it: &Alternative, index: usize| it.items.get(index).map(|it| definition.item(it));
    let mut groups = Vec::<Vec<Alternative>>::new();
    for alternative in alternatives {
        let first = text_at(&alternative, 0);
        match groups.iter_mut().find(|group| first.is_some() && text_at(&group[0], 0) == first) {
            Some(group) => group.push(alternative),
            None => groups.push(vec![alternative]),
        }
    }
    let merge = |mut group: Vec<Alternative>| {
        if group.len() == 1 {
            return group.remove(0);
        }
        let all_share =
            |&index: &usize| group.iter().all(|it| text_at(it, index) == text_at(&group[0], index));
        let shared = (0..group[0].items.len()).take_while(all_share).count();
        let mut items = group[0].items[..shared].to_vec();
        let rests = group.iter().map(|it| Alternative::bare(it.items[shared..].to_vec(), it.loc));
        let (empty, rests): (Vec<_>, Vec<_>) = rests.partition(|it| it.items.is_empty());
        if !rests.is_empty() {
            let rest = as_item(factored(definition, rests, loc), loc);
            items.push(if empty.is_empty() {
                rest
            } else {
                Item::new(ItemKind::Optional(Box::new(rest)), loc)
            });
        }
        Alternative::bare(items, group[0].loc)
    };
    groups.into_iter().map(merge).collect()
}

fn as_item(mut alternatives: Vec<Alternative>, loc: Loc) -> Item {
    match &mut alternatives[..] {
        [only] if only.items.len() == 1 => only.items.remove(0),
        _ => Item::new(ItemKind::<Leaf>::Group(alternatives), loc),
    }
}
