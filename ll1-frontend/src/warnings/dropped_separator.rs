//! Warns where a list drops separators that mean different things.
//!
//! `term+ % ("+" | "-")` gives one value for `1 + 1` and `1 - 1`. It does so too if the choice of
//! operators is in a rule, or in a token's pattern.

use super::lexicon::Lexicon;
use super::samples::Samples;
use crate::definition::{Definition, Item, Leaf, shown};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;
use crate::syntax::ItemKind;

/// A pattern that matches two of these is a choice of operators.
const OPERATORS: [&str; 12] = ["+", "-", "*", "/", "%", "<", ">", "==", "!=", "&&", "||", "<<"];
/// How many groups and rules a separator is followed through.
const MAX_CHOICES_DEPTH: usize = 2;
/// How many alternatives of each choice are looked at.
const MAX_ALTERNATIVES: usize = 16;

/// A list whose value reaches the user, and whose separator can mean different things.
pub(super) struct LossyList<'a> {
    loc: Loc,
    element: &'a Item,
    separator: &'a Item,
    /// Two texts that the separator matches.
    texts: [&'a str; 2],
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
        let (separator, _) = repeat.separator.as_ref()?;
        let mut texts = texts(definition, lexicon, separator, MAX_CHOICES_DEPTH);
        texts.retain(|text| !only_separates(text));
        let texts = [*texts.first()?, texts.iter().find(|&&text| text != texts[0])?];
        Some(Self { loc: list.loc, element: &repeat.item, separator, texts })
    }

    pub(super) fn diagnostic(&self, samples: &Samples<'_>) -> Diagnostic {
        let sample = samples.of(&[self.element]);
        let inputs = self.texts.map(|text| samples.joined(&[&sample, text, &sample]));
        let [item, separator] =
            [self.element, self.separator].map(|it| samples.definition.item(it));
        same_value(self.loc, &inputs).note("a list drops its separators").help(format!(
            "keep them with `{item} ({separator} {item})*`, or make them operators with \
             `#[left(1)]`"
        ))
    }
}

/// The start of a warning about two inputs that give the same value.
pub(super) fn same_value(loc: Loc, [first, second]: &[String; 2]) -> Diagnostic {
    let message = format!("{} and {} give the same value", shown(first), shown(second));
    Diagnostic::new(Code::DroppedLiteral, loc, message)
}

/// Some of the single tokens that an item can be, following choices down to a `depth`.
fn texts<'a>(
    definition: &'a Definition,
    lexicon: Option<&Lexicon<'_>>,
    item: &'a Item,
    depth: usize,
) -> Vec<&'a str> {
    let alternatives = match &item.core().kind {
        ItemKind::Group(alternatives) if depth > 0 => alternatives,
        &ItemKind::Leaf(Leaf::Rule(rule)) if depth > 0 => &definition.rules[rule].alternatives,
        &ItemKind::Leaf(Leaf::Literal(token) | Leaf::Token(token)) => {
            if let Some(literal) = &definition.tokens[token].declared.literal {
                return vec![literal];
            }
            let Some(lexicon) = lexicon else { return Vec::new() };
            let read_as = |text| lexicon.terminal(lexicon.winner(lexicon.state_of(text))?);
            return OPERATORS.into_iter().filter(|text| read_as(text) == Some(token)).collect();
        }
        _ => return Vec::new(),
    };
    // An alternative with an action is left out, since that may record which separator it was.
    let singles = alternatives.iter().filter(|it| it.items.len() == 1 && it.action.is_none());
    let items = singles.take(MAX_ALTERNATIVES).map(|single| &single.items[0]);
    items.flat_map(|item| texts(definition, lexicon, item, depth - 1)).collect()
}
