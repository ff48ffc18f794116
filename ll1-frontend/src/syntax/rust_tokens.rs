//! Inspects and changes the user's Rust types and patterns, which are kept as tokens.
//!
//! These functions work on tokens because syn's full parser would double the time to build the
//! macro. Those that recurse rely on the reader's limit on the depth of brackets.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Whether any edition of Rust reserves the word.
pub fn is_keyword(ident: &Ident) -> bool {
    const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn \
        else enum extern false final fn for gen if impl in let loop macro match mod move mut \
        override priv pub ref return self Self static struct super trait true try type typeof \
        unsafe unsized use virtual where while yield";
    let word = ident.to_string();
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// The name without its `r#`, if it has one.
pub fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// Counts the references, pointers, arrows, brackets and generics in a type. That is 3 for
/// `&Vec<(u8, u8)>`. A type cannot nest more deeply than this count.
pub(crate) fn type_complexity(ty: &TokenStream) -> usize {
    let nests = |token: &TokenTree| {
        matches!(token, TokenTree::Group(_)) || "<&*-".chars().any(|it| is_punct(Some(token), it))
    };
    flattened(ty).filter(nests).count()
}

/// Whether brackets nest more than `limit` deep.
pub(super) fn nests_deeper(tokens: &TokenStream, limit: usize) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Group(group) => limit == 0 || nests_deeper(&group.stream(), limit - 1),
        _ => false,
    })
}

/// Every token at every depth, each group before its contents.
pub(super) fn flattened(tokens: &TokenStream) -> impl Iterator<Item = TokenTree> + use<> {
    let mut open = vec![tokens.clone().into_iter()];
    std::iter::from_fn(move || {
        loop {
            let Some(token) = open.last_mut()?.next() else {
                open.pop();
                continue;
            };
            if let TokenTree::Group(group) = &token {
                open.push(group.stream().into_iter());
            }
            return Some(token);
        }
    })
}

/// Whether the identifier `name` occurs among the tokens, at any depth.
pub fn mentions(tokens: &TokenStream, name: &str) -> bool {
    flattened(tokens).any(|token| matches!(token, TokenTree::Ident(ident) if ident == name))
}

pub fn is_punct(token: Option<&TokenTree>, char: char) -> bool {
    matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == char)
}

/// The lifetimes that a type uses and does not itself declare, each once. For
/// `(&'a str, for<'b> fn(&'b u8), &'static str)` that is only `'a`.
pub fn lifetimes(ty: &TokenStream) -> Vec<Ident> {
    let tokens: Vec<_> = flattened(ty).collect();
    let mut free = Vec::new();
    let mut bound = Vec::new();
    let mut in_binder = false;
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Ident(name) if is_punct(tokens[..index].last(), '\'') => {
                let is_known = name == "static" || name == "_" || bound.contains(&name);
                if in_binder {
                    bound.push(name);
                } else if !is_known && !free.contains(name) {
                    free.push(name.clone());
                }
            }
            TokenTree::Ident(word) if word == "for" => in_binder = true,
            _ => in_binder &= !is_punct(Some(token), '>'),
        }
    }
    free
}

/// The bounds that a type implies, as pairs of a longer and a shorter lifetime. For example,
/// `&'a mut Arena<'b>` implies `'b: 'a`, and gives the pair (`b`, `a`).
pub fn outlived(ty: &TokenStream) -> Vec<(Ident, Ident)> {
    let tokens: Vec<_> = ty.clone().into_iter().collect();
    let mut pairs = Vec::new();
    for index in 0..tokens.len() {
        match &tokens[index..] {
            [TokenTree::Group(group), ..] => pairs.extend(outlived(&group.stream())),
            [TokenTree::Punct(and), TokenTree::Punct(_), TokenTree::Ident(short), rest @ ..]
                if and.as_char() == '&' =>
            {
                let referent = rest[..first_type_len(rest)].iter().cloned().collect();
                pairs.extend(lifetimes(&referent).into_iter().map(|long| (long, short.clone())));
            }
            _ => {}
        }
    }
    pairs
}

/// How many tokens the first type takes. It ends before a `,` or a `>` of the type around it, so
/// in `Vec<u8>, bool>` it takes four.
fn first_type_len(tokens: &[TokenTree]) -> usize {
    let mut depth = 0;
    for index in 0..tokens.len() {
        let Some(next) = depth_after(depth, &tokens[..=index], ",") else { return index };
        depth = next;
    }
    tokens.len()
}

/// Follows the angle brackets of a type: `depth` of them are open before the last of the `tokens`,
/// and this gives how many are open after it. It is `None` if that token ends the type, by being
/// one `>` too many, or one of the `separators` outside all angle brackets.
fn depth_after(depth: usize, tokens: &[TokenTree], separators: &str) -> Option<usize> {
    let (last, before) = tokens.split_last()?;
    let is = |char| is_punct(Some(last), char);
    let closes = is('>') && !is_punct(before.last(), '-');
    let ends = depth == 0 && (closes || separators.chars().any(is));
    (!ends).then(|| depth + usize::from(is('<')) - usize::from(closes))
}

/// Writes `'input` wherever a type elides a lifetime, so `(&str, Name<'_>)` becomes
/// `(&'input str, Name<'input>)`. The signature of a function, as in `fn(&str) -> &str`, is left
/// alone, because an elided lifetime has a meaning of its own there.
pub(super) fn with_input_lifetime(ty: TokenStream) -> TokenStream {
    let tokens: Vec<_> = ty.into_iter().collect();
    let mut named = Vec::new();
    // While the loop is inside a signature, this is the depth of angle brackets within it.
    let mut signature: Option<usize> = None;
    for (index, token) in tokens.iter().enumerate() {
        let previous = tokens[..index].last();
        signature = match (signature, token) {
            (Some(depth), _) => depth_after(depth, &tokens[..=index], ",+"),
            // A signature starts at parentheses that follow a name, as in `Fn(…)`. Those in
            // `&mut (…)` and `&'a (…)` are tuples.
            (None, TokenTree::Group(it)) if it.delimiter() == Delimiter::Parenthesis => {
                let is_name = |it: &Ident| it != "mut" && it != "const" && it != "dyn";
                let is_lifetime = index >= 2 && is_punct(tokens.get(index - 2), '\'');
                (matches!(previous, Some(TokenTree::Ident(it)) if is_name(it)) && !is_lifetime)
                    .then_some(0)
            }
            (None, _) => None,
        };
        let input = Ident::new("input", token.span()).into();
        match token {
            _ if signature.is_some() => named.push(token.clone()),
            TokenTree::Group(it) => named.push(regrouped(it, with_input_lifetime(it.stream()))),
            TokenTree::Ident(it) if it == "_" && is_punct(previous, '\'') => named.push(input),
            _ if is_punct(Some(token), '&') && !is_punct(tokens.get(index + 1), '\'') => {
                named.extend(quote_spanned!(token.span()=> &'input));
            }
            _ => named.push(token.clone()),
        }
    }
    named.into_iter().collect()
}

/// Replaces some names in a type by other types: with `T` as `u8`, `Vec<T>` becomes `Vec<u8>`.
/// A name after `::` is left alone, and so is that of an associated type, as in `Trait<T = …>`.
pub fn substitute(ty: &TokenStream, types: &[(&str, TokenStream)]) -> TokenStream {
    let tokens: Vec<_> = ty.clone().into_iter().collect();
    let mut result = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let is_qualified = [':', '\''].iter().any(|&it| is_punct(tokens[..index].last(), it));
        result.extend(match token {
            TokenTree::Group(group) => regrouped(group, substitute(&group.stream(), types)).into(),
            TokenTree::Ident(name) if !is_qualified && !is_punct(tokens.get(index + 1), '=') => {
                let found = types.iter().find(|(parameter, _)| unraw(name) == *parameter);
                found.map_or_else(|| token.clone().into(), |(_, ty)| ty.clone())
            }
            _ => TokenStream::from(token.clone()),
        });
    }
    result
}

/// Turns a pattern for a value into a pattern for a reference to that value.
///
/// Most patterns need no change, because Rust looks through the reference by itself. But a
/// constant or a string needs a `&`, and a binding must lose its `mut`. So `EOF | Word(mut w)`
/// becomes `&EOF | Word(w)`.
pub fn by_reference(pattern: &TokenStream) -> TokenStream {
    let tokens: Vec<_> = without_mut(pattern).into_iter().collect();
    let choices = tokens.split(|it| is_punct(Some(it), '|')).filter(|it| !it.is_empty());
    let choices = choices.map(|choice| {
        let is_constant = match choice {
            [TokenTree::Literal(it)] => it.to_string().ends_with(['"', '#']),
            [TokenTree::Ident(name)] => name.to_string().starts_with(char::is_uppercase),
            path => {
                path.iter().all(|it| matches!(it, TokenTree::Ident(_)) || is_punct(Some(it), ':'))
            }
        };
        let and = is_constant.then(|| quote_spanned!(choice[0].span()=> &));
        quote!(#and #(#choice)*)
    });
    quote!(#(#choices)|*)
}

fn without_mut(pattern: &TokenStream) -> TokenStream {
    let mut kept = Vec::new();
    for token in pattern.clone() {
        match token {
            TokenTree::Group(it) => kept.push(regrouped(&it, without_mut(&it.stream()))),
            // In `&mut x`, the `mut` belongs to the reference and not to the binding.
            TokenTree::Ident(it) if it == "mut" && !is_punct(kept.last(), '&') => {}
            _ => kept.push(token),
        }
    }
    kept.into_iter().collect()
}

/// A group with the brackets and the span of `group`, around other tokens.
pub(super) fn regrouped(group: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), stream);
    new.set_span(group.span());
    new.into()
}
