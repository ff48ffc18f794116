//! Keeps the grouping of what `macro_rules!` substitutes into the Rust of a grammar.
//!
//! A substituted expression reaches the reader in an invisible group, which acts like parentheses.
//! But rustc ignores invisible groups in the output of a procedural macro. So this module writes
//! real parentheses wherever the meaning depends on them. With `$c` as `a || b`:
//!
//! ```text
//! if $c && false   →   if (a || b) && false
//! if $c            →   if a || b
//! ```
//!
//! Parentheses that are not needed are left out, since rustc warns about those.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote_spanned;

use super::rust_tokens::{is_punct, regrouped};

/// The kinds of Rust that a grammar holds outside its actions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RustKind {
    Type,
    Pattern,
    /// The guard of a pattern, with its `if`.
    Guard,
    /// A whole `use` declaration.
    Use,
    Path,
    /// The attributes and the visibility of a rule.
    Header,
}

/// Replaces each invisible group by its contents, in parentheses if they need them. This recurses,
/// so the caller must have checked the depth of the tokens.
pub(super) fn made_visible(tokens: Vec<TokenTree>, kind: RustKind) -> TokenStream {
    let mut result = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let contents = |group: &Group| made_visible(Vec::from_iter(group.stream()), kind);
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let inside = contents(group);
                if needs_parentheses(&tokens[..index], &inside, &tokens[index + 1..], kind) {
                    result.extend(quote_spanned!(group.span()=> (#inside)));
                } else {
                    result.extend(inside);
                }
            }
            // Real brackets in a guard are passed on untouched. rustc still respects the invisible
            // groups inside brackets that the macro has not rebuilt.
            TokenTree::Group(group) if kind != RustKind::Guard => {
                result.extend([regrouped(group, contents(group))]);
            }
            _ => result.extend([token.clone()]),
        }
    }
    result
}

/// Whether `inside` would fall apart without parentheses, between `before` and `after`.
fn needs_parentheses(
    before: &[TokenTree],
    inside: &TokenStream,
    after: &[TokenTree],
    kind: RustKind,
) -> bool {
    let inside: Vec<_> = inside.clone().into_iter().collect();
    let holds =
        |chars: &str| inside.iter().any(|it| chars.chars().any(|char| is_punct(Some(it), char)));
    // The prefixes `x @`, `&`, `&'a`, `&mut` and `*const` bind more tightly than the `|` or `..` of
    // a pattern, and than the `+` of a type.
    let follows_prefix = match before {
        [.., TokenTree::Ident(word)] if word == "mut" || word == "const" => true,
        [.., tick, TokenTree::Ident(_)] => is_punct(Some(tick), '\''),
        _ => is_punct(before.last(), '&') || is_punct(before.last(), '@'),
    };
    match kind {
        RustKind::Type => follows_prefix && holds("+"),
        RustKind::Pattern => follows_prefix && holds("|."),
        RustKind::Guard => {
            // A path must stay bare where it starts something longer, as in `$path::new()` or
            // `$path { x }`. `goes_on` catches such a path when it has generic arguments.
            let goes_on = is_punct(after.first(), ':')
                || matches!(after.first(), Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Brace);
            let mut segments = inside.split(|it| is_punct(Some(it), ':'));
            let is_path = segments.all(|it| matches!(it, [] | [TokenTree::Ident(_)]));
            let is_whole = after.is_empty() && matches!(before, [] | [TokenTree::Ident(_)]);
            inside.len() > 1 && !(is_path || is_whole || goes_on && holds("<") && holds(">"))
        }
        RustKind::Use | RustKind::Path | RustKind::Header => false,
    }
}
