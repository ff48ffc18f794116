//! Warns where a list drops separators that mean different things.
//!
//! `term+ % ("+" | "-")` gives one value for `1 + 1` and `1 - 1`. It does so too if the choice of
//! operators is in a rule, or in a token's pattern.

use super::lexicon::Lexicon;
use super::samples::Samples;
use crate::definition::{Alternative, Definition, Item, Leaf, shown};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{ItemKind, Repeat};

/// A pattern that matches two of these is a choice of operators.
const OPERATORS: [&str; 12] = ["+", "-", "*", "/", "%", "<", ">", "==", "!=", "&&", "||", "<<"];
/// How many groups and rules a separator is followed through.
const MAX_CHOICES_DEPTH: usize = 2;
/// How many alternatives of each choice are looked at.
const MAX_ALTERNATIVES: usize = 16;

/// A list whose value reaches the user, with two of its separators.
pub(super) struct LossyList<'a> {
    list: &'a Item,
    repeat: &'a Repeat<Leaf>,
    separators: [&'a str; 2],
}

/// Commas, semicolons and blanks mean nothing but that another item comes.
pub(super) fn only_separates(literal: &str) -> bool {
    matches!(literal.trim(), "" | "," | ";")
}

impl<'a> LossyList<'a> {
    pub(super) fn of(
        definition: &'a Definition,
        lexicon: Option<&Lexicon<'_>>,
        list: &'a Item,
    ) -> Option<Self> {
        let ItemKind::Repeat(repeat) = &list.kind else { return None };
        let texts = texts(definition, lexicon, &repeat.separator.as_ref()?.0, MAX_CHOICES_DEPTH);
        let mut meaningful = texts.into_iter().filter(|it| !only_separates(it));
        let first = meaningful.next()?;
        Some(Self { list, repeat, separators: [first, meaningful.find(|&it| it != first)?] })
    }

    pub(super) fn diagnostic(&self, definition: &Definition, samples: &Samples<'_>) -> Diagnostic {
        let Self { list, repeat, separators } = self;
        let element = samples.of([&repeat.item].into_iter());
        let [first, second] =
            separators.map(|it| shown(&samples.joined(&[&element, it, &element])));
        let item = definition.item(&repeat.item);
        let separator =
            repeat.separator.as_ref().map_or(String::new(), |it| definition.item(&it.0));
        Diagnostic::new(Code::DroppedLiteral, list.loc, format!("{first} and {second} give the same value"))
            .note("a list drops its separators")
            .help(format!("keep them with `{item} ({separator} {item})*`, or make them operators with `#[left(1)]`"))
    }
}

/// Some of the single tokens that an item can be, following choices down to a `depth`.
fn texts<'a>(
    definition: &'a Definition,
    lexicon: Option<&Lexicon<'_>>,
    item: &'a Item,
    depth: usize,
) -> Vec<&'a str> {
    let of_choice = |alternatives: &'a [Alternative], depth| {
        // An action may record which separator it was.
        let plain = alternatives.iter().filter(|it| it.items.len() == 1 && it.action.is_none());
        let singles = plain.take(MAX_ALTERNATIVES).map(|it| &it.items[0]);
        singles.flat_map(|it| texts(definition, lexicon, it, depth)).collect()
    };
    match &item.core().kind {
        ItemKind::Group(alternatives) if depth > 0 => of_choice(alternatives, depth - 1),
        &ItemKind::Leaf(Leaf::Rule(rule)) if depth > 0 => {
            of_choice(&definition.rules[rule].alternatives, depth - 1)
        }
        &ItemKind::Leaf(Leaf::Literal(token) | Leaf::Token(token)) => {
            match (&definition.tokens[token].declared.literal, lexicon) {
                (Some(literal), _) => vec![literal],
                (None, Some(lexicon)) => {
                    OPERATORS.into_iter().filter(|it| lexicon.is_terminal(token, it)).collect()
                }
                (None, None) => Vec::new(),
            }
        }
        _ => Vec::new(),
    }
}
