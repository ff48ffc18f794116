//! Names a helper by its text: `{, item}`, `[else stmt]`, `digit+`, `(const ident = number …)`.

use crate::textbook::{Brackets, HelperKind, Item, Role};

/// A name stands in every row of a table, so its inside is cut short after this many characters.
const MAX_INSIDE_LEN: usize = 30;

/// The first symbol may be longer, since a name without it would say nothing.
const MAX_FIRST_LEN: usize = 48;

/// How the text writes a helper.
#[derive(Clone, Copy)]
pub(super) enum Spelling<'a> {
    Brackets,
    Suffix,
    /// As this set of characters, perhaps with a suffix.
    Set(&'a str),
}

/// `brackets` has the names of the helpers inside this one.
pub(super) fn name(
    kind: HelperKind,
    spelling: Spelling<'_>,
    alternatives: &[&[Item<'_>]],
    brackets: &Brackets,
) -> String {
    let (inside, suffix) = (inside(alternatives, brackets), kind.suffix());
    match (spelling, kind, alternatives) {
        (Spelling::Set(text), ..) => format!("{text}{suffix}"),
        (Spelling::Brackets, HelperKind::Option, _) => format!("[{inside}]"),
        (Spelling::Brackets, HelperKind::Repeat, _) => format!("{{{inside}}}"),
        (Spelling::Suffix, _, [[only]]) if !matches!(only.role, Role::Bracket(_)) => {
            // `'+'*` is easier to read than `+*`.
            let is_mark = inside == only.name && !inside.contains(char::is_alphanumeric);
            if is_mark { quote(only.name) + suffix } else { inside + suffix }
        }
        _ => format!("({inside}){suffix}"),
    }
}

fn inside(alternatives: &[&[Item<'_>]], brackets: &Brackets) -> String {
    let words = alternatives.iter().enumerate().flat_map(|(index, items)| {
        let bar = (index > 0).then(|| "|".to_owned());
        let epsilon = items.is_empty().then(|| "ε".to_owned());
        bar.into_iter().chain(epsilon).chain(items.iter().map(|item| word(item, brackets)))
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

fn word(item: &Item<'_>, brackets: &Brackets) -> String {
    let is_notation = |c: char| "()[]{}|ε".contains(c) || c.is_whitespace() || c.is_control();
    match item.role {
        Role::Bracket(id) => brackets[id].name.clone(),
        Role::Nonterminal if item.name.contains(' ') => format!("<{}>", item.name),
        Role::Terminal | Role::Literal if item.name.contains(is_notation) => quote(item.name),
        _ => item.name.to_owned(),
    }
}
