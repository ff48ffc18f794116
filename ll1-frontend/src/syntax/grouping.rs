//! Keeps the grouping of what `macro_rules!` substitutes into the Rust of a grammar.
//!
//! With `$c` as `a || b`, the guard `if $c && false` means `(a || b) && false`. The parentheses
//! reach us as an invisible group, but rustc ignores those in what a macro gives back. So they are
//! made real wherever they matter.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::rust::{is_punct, regrouped};

/// The kinds of Rust that a grammar holds outside its actions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    Type,
    Pattern,
    /// From its `if` on.
    Guard,
    /// A whole `use` declaration.
    Use,
    Path,
    /// The attributes and the visibility of a rule.
    Header,
}

/// The tokens with each invisible group opened, or put in parentheses. Their depth must be bounded.
pub(super) fn made_visible(tokens: Vec<TokenTree>, piece: Piece) -> TokenStream {
    let mut result = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else {
            result.extend([token.clone()]);
            continue;
        };
        // A guard is passed on as it is, and rustc respects the groups inside those that it made.
        if piece == Piece::Guard && group.delimiter() != Delimiter::None {
            result.extend([token.clone()]);
            continue;
        }
        let inside = made_visible(group.stream().into_iter().collect(), piece);
        if group.delimiter() != Delimiter::None {
            result.extend([regrouped(group, inside)]);
        } else if needs_parentheses(&tokens[..index], &inside, &tokens[index + 1..], piece) {
            let mut parentheses = Group::new(Delimiter::Parenthesis, inside);
            parentheses.set_span(group.span());
            result.extend([TokenTree::from(parentheses)]);
        } else {
            result.extend(inside);
        }
    }
    result
}

fn needs_parentheses(
    before: &[TokenTree],
    inside: &TokenStream,
    after: &[TokenTree],
    piece: Piece,
) -> bool {
    let inside: Vec<_> = inside.clone().into_iter().collect();
    let holds =
        |chars: &str| inside.iter().any(|it| chars.chars().any(|char| is_punct(Some(it), char)));
    // What binds tighter than the `|` of a pattern or the `+` of a type: `x @`, `&`, `&'a`, `&mut`.
    let follows_prefix = match before {
        [.., TokenTree::Ident(word)] if word == "mut" || word == "const" => true,
        [.., tick, TokenTree::Ident(_)] => is_punct(Some(tick), '\''),
        _ => is_punct(before.last(), '&') || is_punct(before.last(), '@'),
    };
    match piece {
        Piece::Type => follows_prefix && holds("+"),
        Piece::Pattern => follows_prefix && holds("|."),
        Piece::Guard => {
            // A path may be the start of something longer, as in `$path::new()` or `$path { x }`.
            let goes_on = is_punct(after.first(), ':')
                || matches!(after.first(), Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Brace);
            let is_path = !inside.is_empty()
                && inside
                    .split(|it| is_punct(Some(it), ':'))
                    .all(|it| matches!(it, [] | [TokenTree::Ident(_)]));
            let is_whole = after.is_empty() && matches!(before, [] | [TokenTree::Ident(_)]);
            inside.len() > 1 && !(is_path || is_whole || goes_on && holds("<") && holds(">"))
        }
        Piece::Use | Piece::Path | Piece::Header => false,
    }
}
