//! The Rust inside a grammar: types, patterns and paths. They stay tokens, with the user's spans.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use super::cursor::{Cursor, Fallible, Reader};
use super::grouping::{Piece, made_visible};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;

/// syn recurses on nesting, so a type, a pattern or a path may have only so many tokens.
const MAX_TOKENS: usize = 1_000;
const MAX_BRACKETS_DEPTH: usize = 32;
const MAX_TYPE_NESTERS: usize = 100;

impl Reader {
    /// Reads a piece of Rust, up to the first token at which `ends` holds, or to the next `;`.
    pub(super) fn rust_until(
        &mut self,
        cursor: &mut Cursor,
        what: &str,
        piece: Piece,
        ends: impl FnMut(&Cursor) -> bool,
    ) -> Fallible<TokenStream> {
        let start = cursor.position;
        self.skip_rust(cursor, what, ends)?;
        let grouped = cursor.grouped_since(start);
        self.check_size(cursor, start, &grouped.iter().cloned().collect())?;
        let (tokens, loc) = (made_visible(grouped, piece), self.since(cursor, start));
        if piece == Piece::Type && nesters(&tokens) > MAX_TYPE_NESTERS {
            let diagnostic = Diagnostic::new(Code::Limit, loc, "this type is too complex");
            return Err(diagnostic.help("give it a name with `type`, outside the grammar").into());
        }
        self.validate(&tokens, piece, loc)?;
        Ok(tokens)
    }

    /// In the macro, rustc checks the user's Rust.
    #[cfg(not(feature = "file"))]
    pub(super) fn validate(&mut self, _: &TokenStream, _: Piece, _: Loc) -> Fallible<()> {
        Ok(())
    }

    #[cfg(feature = "file")]
    pub(super) fn validate(
        &mut self,
        tokens: &TokenStream,
        piece: Piece,
        loc: Loc,
    ) -> Fallible<()> {
        let Some(error) = self.is_file.then(|| super::validate::fault_in(tokens, piece)).flatten()
        else {
            return Ok(());
        };
        let message =
            if piece == Piece::Type { "this is not a Rust type" } else { "this is not valid Rust" };
        // An error at the end of the piece has no token to point at.
        let has_token = !error.span().byte_range().is_empty() && piece != Piece::Type;
        let loc =
            if has_token { self.locations.add(self.file, error.span(), error.span()) } else { loc };
        Err(Diagnostic::new(Code::Syntax, loc, message).here(error.to_string()).into())
    }

    /// Passes over the same, and only checks its size.
    pub(super) fn skip_rust(
        &mut self,
        cursor: &mut Cursor,
        what: &str,
        mut ends: impl FnMut(&Cursor) -> bool,
    ) -> Fallible<()> {
        let start = cursor.position;
        while !cursor.is_done() && !cursor.sees(";") && !ends(cursor) {
            if !cursor.eat("->") && !cursor.eat("::") {
                cursor.advance();
            }
        }
        if cursor.position == start {
            return Err(self.expected(cursor, what).into());
        }
        self.check_size(cursor, start, &cursor.since(start))
    }

    pub(super) fn check_size(
        &mut self,
        cursor: &Cursor,
        start: usize,
        tokens: &TokenStream,
    ) -> Fallible<()> {
        let message = if flattened(tokens).nth(MAX_TOKENS).is_some() {
            format!("this piece of Rust has more than {MAX_TOKENS} tokens")
        } else if nests_deeper(tokens, MAX_BRACKETS_DEPTH) {
            format!("this piece of Rust has brackets more than {MAX_BRACKETS_DEPTH} deep")
        } else {
            return Ok(());
        };
        Err(Diagnostic::new(Code::Limit, self.since(cursor, start), message).into())
    }

    /// A type, up to the `=`, `:` or `;` after it.
    pub(super) fn ty(&mut self, cursor: &mut Cursor) -> Fallible<TokenStream> {
        let (start, mut depth) = (cursor.position, 0_usize);
        self.rust_until(cursor, "a type", Piece::Type, |cursor| {
            depth = (depth + usize::from(cursor.sees("<"))).saturating_sub(cursor.sees(">").into());
            let colon = cursor.sees("::=") || (cursor.sees(":") && !cursor.sees("::"));
            depth == 0
                && (cursor.sees("=")
                    || colon
                    || (cursor.position > start && super::declarations::starts_here(cursor)))
        })
    }
}

/// The references, brackets and generics in a type, which bound how deeply it nests.
pub fn nesters(ty: &TokenStream) -> usize {
    let nests = |token: &TokenTree| match token {
        TokenTree::Punct(it) => "<&*-".contains(it.as_char()),
        TokenTree::Group(_) => true,
        _ => false,
    };
    flattened(ty).filter(nests).count()
}

fn nests_deeper(tokens: &TokenStream, limit: usize) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Group(group) => limit == 0 || nests_deeper(&group.stream(), limit - 1),
        _ => false,
    })
}

/// Every token at every depth, each group before its contents.
fn flattened(tokens: &TokenStream) -> impl Iterator<Item = TokenTree> + use<> {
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

pub fn mentions(tokens: &TokenStream, name: &str) -> bool {
    flattened(tokens).any(|token| matches!(token, TokenTree::Ident(ident) if ident == name))
}

pub fn is_punct(token: Option<&TokenTree>, char: char) -> bool {
    matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == char)
}

/// The lifetimes that a type names and does not itself declare, each once.
pub fn lifetimes(ty: &TokenStream) -> Vec<Ident> {
    let tokens: Vec<_> = flattened(ty).collect();
    let mut free = Vec::new();
    let mut bound = Vec::new();
    let mut in_binder = false;
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Ident(name) if index > 0 && is_punct(tokens.get(index - 1), '\'') => {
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

/// For each `&'short T` in a type, each lifetime in `T` with `'short`.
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

/// How many tokens come before a `,` or a `>` that belongs to an outer type.
fn first_type_len(tokens: &[TokenTree]) -> usize {
    let mut depth = 0_usize;
    for (index, token) in tokens.iter().enumerate() {
        let closes = is_punct(Some(token), '>') && !is_punct(tokens[..index].last(), '-');
        if depth == 0 && (closes || is_punct(Some(token), ',')) {
            return index;
        }
        depth = depth + usize::from(is_punct(Some(token), '<')) - usize::from(closes);
    }
    tokens.len()
}

/// The type with `'input` wherever it elides a lifetime, save in the signature of a function.
pub(super) fn with_input_lifetime(ty: TokenStream) -> TokenStream {
    let tokens: Vec<_> = ty.into_iter().collect();
    let input = |span| Ident::new("input", span).into();
    let mut named = Vec::new();
    // The depth of angle brackets within the signature that is being passed, if one is.
    let mut signature: Option<usize> = None;
    for (index, token) in tokens.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| &tokens[index]);
        let closes = is_punct(Some(token), '>') && !is_punct(previous, '-');
        signature = match (signature, token) {
            (Some(0), _) if closes || is_punct(Some(token), ',') || is_punct(Some(token), '+') => {
                None
            }
            (Some(depth), _) => {
                Some(depth + usize::from(is_punct(Some(token), '<')) - usize::from(closes))
            }
            (None, TokenTree::Group(it)) if it.delimiter() == Delimiter::Parenthesis => {
                let is_name = |it: &Ident| it != "mut" && it != "const" && it != "dyn";
                let is_lifetime = index >= 2 && is_punct(tokens.get(index - 2), '\'');
                (matches!(previous, Some(TokenTree::Ident(it)) if is_name(it)) && !is_lifetime)
                    .then_some(0)
            }
            (None, _) => None,
        };
        match token {
            _ if signature.is_some() => named.push(token.clone()),
            TokenTree::Group(group) => {
                named.push(regrouped(group, with_input_lifetime(group.stream())));
            }
            TokenTree::Ident(it) if it == "_" && is_punct(previous, '\'') => {
                named.push(input(it.span()));
            }
            TokenTree::Punct(it)
                if it.as_char() == '&' && !is_punct(tokens.get(index + 1), '\'') =>
            {
                let span = it.span();
                named.extend([
                    punct('&', Spacing::Alone, span),
                    punct('\'', Spacing::Joint, span),
                    input(span),
                ]);
            }
            _ => named.push(token.clone()),
        }
    }
    named.into_iter().collect()
}

/// The type with other types in place of some names. A name inside a path is left alone, and so
/// is that of an associated type, as in `Iterator<Item = u8>`.
pub fn substitute(ty: &TokenStream, types: &[(&str, TokenStream)]) -> TokenStream {
    let tokens: Vec<_> = ty.clone().into_iter().collect();
    let mut result = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| &tokens[index]);
        match token {
            TokenTree::Group(group) => {
                result.extend([regrouped(group, substitute(&group.stream(), types))]);
            }
            TokenTree::Ident(name)
                if !is_punct(previous, ':')
                    && !is_punct(previous, '\'')
                    && !is_punct(tokens.get(index + 1), '=') =>
            {
                let found = types.iter().find(|(it, _)| super::cursor::unraw(name) == *it);
                result.extend(found.map_or_else(|| token.clone().into(), |(_, ty)| ty.clone()));
            }
            _ => result.extend([token.clone()]),
        }
    }
    result
}

/// A pattern for a value, made fit for a reference to it. Rust looks through the reference by
/// itself, except for a constant, a string or a `mut` binding.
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
        let and = is_constant.then(|| punct('&', Spacing::Alone, choice[0].span()));
        quote!(#and #(#choice)*)
    });
    quote!(#(#choices)|*)
}

fn without_mut(pattern: &TokenStream) -> TokenStream {
    let mut kept = Vec::new();
    for token in pattern.clone() {
        match token {
            TokenTree::Group(it) => kept.push(regrouped(&it, without_mut(&it.stream()))),
            TokenTree::Ident(it) if it == "mut" && !is_punct(kept.last(), '&') => {}
            _ => kept.push(token),
        }
    }
    kept.into_iter().collect()
}

pub(super) fn regrouped(group: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), stream);
    new.set_span(group.span());
    new.into()
}

fn punct(char: char, spacing: Spacing, span: Span) -> TokenTree {
    let mut punct = Punct::new(char, spacing);
    punct.set_span(span);
    punct.into()
}
