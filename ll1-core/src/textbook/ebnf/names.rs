//! Names a helper by its text: `{, item}`, `[else stmt]`, `digit+`, `(const ident = number …)`.

use super::assemble::Sequence;
use crate::id::IdVec;
use crate::textbook::notation::words::{Item, Role};
use crate::textbook::reading::{Bracket, BracketId, HelperKind};

/// A name stands in every row of a table, so its inside is cut short after this many characters.
const MAX_INSIDE_LEN: usize = 30;

/// The first symbol may be longer, since a name without it would say nothing.
const MAX_FIRST_LEN: usize = 48;

/// How the text writes a helper.
#[derive(Clone, Copy)]
pub(super) enum Spelling<'a> {
    Brackets,
    Suffix,
    /// As this set of characters, with a suffix unless it stands once.
    Set(&'a str),
}

pub(super) fn name(
    kind: HelperKind,
    spelling: Spelling<'_>,
    alternatives: &[Sequence<'_>],
    brackets: &IdVec<BracketId, Bracket>,
) -> String {
    let suffix = kind.suffix();
    let inside = inside(alternatives, brackets);
    let only = match alternatives {
        [Sequence { items, .. }] if items.len() == 1 => Some(items[0]),
        _ => None,
    };
    match (spelling, kind, only) {
        (Spelling::Set(text), ..) => format!("{text}{suffix}"),
        (Spelling::Brackets, HelperKind::Option, _) => format!("[{inside}]"),
        (Spelling::Brackets, HelperKind::Repeat, _) => format!("{{{inside}}}"),
        (Spelling::Suffix, _, Some(item)) if !matches!(item.role, Role::Bracket(_)) => {
            let is_mark = inside == item.name && !inside.contains(char::is_alphanumeric);
            if is_mark { quote(item.name) + suffix } else { inside + suffix }
        }
        _ => format!("({inside}){suffix}"),
    }
}

fn inside(alternatives: &[Sequence<'_>], brackets: &IdVec<BracketId, Bracket>) -> String {
    let words = alternatives.iter().enumerate().flat_map(|(index, alternative)| {
        let bar = (index > 0).then(|| "|".to_owned());
        let epsilon = alternative.items.is_empty().then(|| "ε".to_owned());
        bar.into_iter().chain(epsilon).chain(alternative.items.iter().map(|it| word(it, brackets)))
    });
    let (mut kept, mut len) = (Vec::new(), 0);
    for word in words {
        len += word.chars().count() + 1;
        if len > if kept.is_empty() { MAX_FIRST_LEN } else { MAX_INSIDE_LEN } {
            kept.push("…".to_owned());
            break;
        }
        kept.push(word);
    }
    kept.join(" ")
}

fn quote(name: &str) -> String {
    let shown = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() };
    format!("'{}'", name.chars().map(shown).collect::<String>())
}

fn word(item: &Item<'_>, brackets: &IdVec<BracketId, Bracket>) -> String {
    let is_notation = |c: char| "()[]{}|ε".contains(c) || c.is_whitespace() || c.is_control();
    match item.role {
        Role::Bracket(id) => brackets[id].name.clone(),
        Role::Nonterminal if item.name.contains(' ') => format!("<{}>", item.name),
        Role::Terminal | Role::Literal if item.name.contains(is_notation) => quote(item.name),
        _ => item.name.to_owned(),
    }
}
