//! Takes one rule, and rewrites it as a person would, for the fix "rewrite the rule by hand".
//!
//! Direct left recursion becomes a repeat, and alternatives that start with the same items are
//! merged. The result matches the same inputs as the rule did.
//!
//! ```text
//! rule path = path "." ID | path "." "*" | "self" | "self" "!";
//!
//! bases, factored:  "self" "!"?         the alternatives that do not start with `path`
//! tails, factored:  "." (ID | "*")      the others, without their `path`
//!
//! rule path = "self" "!"? ("." (ID | "*"))*;
//! ```
//!
//! Unlike `#[rewrite]`, it compares items only by their text, never looks into other rules, and
//! does not keep the rule's values or actions.

use ll1_core::marked::RuleId;

use crate::definition::{Alternative, Definition, Item, Rule, recursive_ends};
use crate::diagnostic::Edge::{End, Start};
use crate::diagnostic::Edit;
use crate::location::Loc;
use crate::syntax::{ItemKind, Least, Matcher, Repeat, Syntax};

/// A rewritten rule is offered only if its alternatives take at most this many bytes.
pub(super) const MAX_LEN: usize = 120;

/// The new alternatives of a rule. It is `None` if they would be the old ones, and for a template,
/// a rule with operators or conditions, or a very long rule.
pub(super) fn rewritten(definition: &Definition, id: RuleId) -> Option<Vec<Alternative>> {
    let rule = &definition.rules[id];
    let written = definition.choice(&rule.alternatives);
    if written.len() > 4 * MAX_LEN || !rule.arguments.is_empty() {
        return None;
    }
    let (mut bases, mut tails) = (Vec::new(), Vec::new());
    for alternative in &rule.alternatives {
        if alternative.operator.is_some() || alternative.items.iter().any(Item::has_condition) {
            return None;
        } else if recursive_ends(id, alternative).0 {
            tails.push(without_prefix(alternative, 1));
        } else {
            bases.push(alternative.clone());
        }
    }
    // Conflicts are identified by their locations. New items get the location of the rule's name,
    // so that a conflict in one of them is not mistaken for an old conflict.
    let loc = rule.loc;
    let mut alternatives = factored(definition, bases, loc);
    let base_loc = alternatives.first()?.loc;
    if !tails.is_empty() {
        let mut items = match alternatives.len() {
            1 => alternatives.remove(0).items,
            _ => vec![Item::grouped(alternatives, loc)],
        };
        let item = Item::grouped(factored(definition, tails, loc), loc);
        let repeat = Repeat { item, least: Least::Zero, separator: None };
        items.push(Item::new(ItemKind::Repeat(Box::new(repeat)), loc));
        alternatives = vec![Alternative::bare(items, base_loc)];
    }
    (definition.choice(&alternatives) != written).then_some(alternatives)
}

/// The edit that replaces a rule's alternatives by `new` ones.
///
/// The new text holds only items. So there is no edit if the rule has a type, which the new value
/// would not fit, or an action, a binding or an attribute, which would be lost. Nor is there one
/// while a name is unknown, since its arguments would be lost.
pub(super) fn edit(
    syntax: &Syntax,
    definition: &Definition,
    rule: &Rule,
    new: &[Alternative],
) -> Option<Edit> {
    let is_bare = |old: &Alternative| {
        old.action.is_none()
            && old.node.is_none()
            && old.items.iter().all(|it| it.binding.is_none())
    };
    let mut tokens = definition.tokens.iter().skip(1);
    let is_safe = syntax.rules[rule.declaration].ty.is_none()
        && rule.alternatives.iter().all(is_bare)
        && !new.iter().flat_map(|it| &it.items).any(has_greedy_operand)
        && !tokens.any(|token| matches!(token.declared.matcher, Matcher::Invalid));
    let (first, last) = (rule.alternatives.first()?.loc, rule.alternatives.last()?.loc);
    is_safe.then(|| Edit::replace(Start(first), End(last), &definition.choice(new)))
}

/// Whether a new `?` or `*` stands directly around a greedy item. Its text would be `#[greedy] x?`,
/// in which the attribute means something else: it belongs to the option.
fn has_greedy_operand(item: &Item) -> bool {
    let mut found = false;
    item.visit(&mut |item| match &item.kind {
        ItemKind::Optional(inner) => found |= matches!(inner.kind, ItemKind::Greedy(_)),
        ItemKind::Repeat(repeat) => found |= matches!(repeat.item.kind, ItemKind::Greedy(_)),
        _ => {}
    });
    found
}

/// Merges the alternatives that start with the same item. New items get the location `loc`.
fn factored(definition: &Definition, alternatives: Vec<Alternative>, loc: Loc) -> Vec<Alternative> {
    let text_at = |alternative: &Alternative, index: usize| {
        alternative.items.get(index).map(|item| definition.item(item))
    };
    let mut groups = Vec::<Vec<Alternative>>::new();
    for alternative in alternatives {
        let first = text_at(&alternative, 0);
        match groups.iter_mut().find(|group| first.is_some() && text_at(&group[0], 0) == first) {
            Some(group) => group.push(alternative),
            None => groups.push(vec![alternative]),
        }
    }
    let mut merged = Vec::new();
    for group in &groups {
        let all_share =
            |&index: &usize| group.iter().all(|it| text_at(it, index) == text_at(&group[0], index));
        let shared = (0..group[0].items.len()).take_while(all_share).count();
        let mut items = group[0].items[..shared].to_vec();
        let longer = group.iter().filter(|alternative| alternative.items.len() > shared);
        let rests: Vec<_> = longer.map(|alternative| without_prefix(alternative, shared)).collect();
        if !rests.is_empty() {
            let is_optional = rests.len() < group.len();
            let rest = Item::grouped(factored(definition, rests, loc), loc);
            let optional = |rest| Item::new(ItemKind::Optional(Box::new(rest)), loc);
            items.push(if is_optional { optional(rest) } else { rest });
        }
        merged.push(Alternative::bare(items, group[0].loc));
    }
    merged
}

fn without_prefix(alternative: &Alternative, len: usize) -> Alternative {
    Alternative::bare(alternative.items[len..].to_vec(), alternative.loc)
}
