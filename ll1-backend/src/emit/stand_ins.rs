//! Writes what a grammar with errors expands to, so that its own errors are the only ones shown.
//!
//! If it expanded to nothing, rustc would add an error for each call of an entry function, and a
//! warning for each import that only the actions use. So it gets *stand-ins*: the public functions
//! with no real body, and one unused function that mentions all the user's actions and types.
//!
//! In that function, each binding is given the value of the grammar's first `compile_error!`. rustc
//! knows that such a value stands for an error, and says nothing about what is done with it.

use std::collections::HashSet;

use ll1_frontend::CheckedGrammar;
use ll1_frontend::syntax::{
    Extension, Matcher, Syntax, by_reference, is_keyword, is_punct, mentions, substitute,
};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::context::{Context, ForMacro};
use super::{entries, tree};

/// `grammar` is the macro's input, and `first_error` is a call of `compile_error!`.
pub fn stand_ins(
    checked: &CheckedGrammar,
    grammar: TokenStream,
    first_error: &TokenStream,
) -> TokenStream {
    let (context, syntax) = (Context::new(checked, &ForMacro), &checked.syntax);
    let (uses, lifetimes) = (&syntax.uses, &context.lifetimes);
    let public = entries::functions(&context, None);
    let module = tree::module(&context, false);
    let Actions { bindings, mut blocks } = Actions::find(grammar);
    // No type can stand for a template's parameter without causing errors of its own.
    let parameters = syntax.rules.iter().flat_map(|it| &it.parameters);
    let parameters = HashSet::<&str>::from_iter(parameters.map(|it| it.text.as_str()));
    blocks.retain(|block| !parameters.iter().any(|name| mentions(&block.stream(), name)));
    let declared = declared_rust(syntax);
    quote! {
        #(#[allow(unused_imports)] #uses)*
        #public
        #module

        #[allow(warnings, unused, nonstandard_style)]
        const _: () = {
            fn __returns<T>(_: T, _: impl ::core::ops::FnOnce() -> T) {}

            fn __uses_the_imports<#lifetimes>() {
                let __unknown = #first_error;
                #(let #bindings = __unknown;)*
                #declared
                #(__returns(__unknown, || #blocks);)*
            }
        };
    }
}

/// A statement for each type, pattern and path in the declarations.
fn declared_rust(syntax: &Syntax) -> TokenStream {
    let mut types = Vec::new();
    for rule in syntax.rules.iter() {
        let blanks: Vec<_> =
            rule.parameters.iter().map(|it| (it.text.as_str(), quote!(_))).collect();
        types.extend(rule.ty.iter().map(|ty| substitute(ty, &blanks)));
    }
    let mut statements = TokenStream::new();
    for token in syntax.tokens.iter() {
        if let Some(Extension::Scan(path)) = &token.attributes.extension {
            statements.extend(quote!(let _ = #path;));
        }
        if let (Matcher::External(matcher), Some(ty)) = (&token.matcher, &syntax.external) {
            let (pattern, guard) = (&matcher.pattern, &matcher.guard);
            let (borrowed, block) = (by_reference(pattern), matcher.payload.iter().map(|it| &it.1));
            statements.extend(quote! {
                let __token: #ty = loop {};
                match &__token {
                    #borrowed #guard => {}
                    _ => {}
                }
                if let #pattern = __token {
                    #(__returns(__unknown, || #block);)*
                }
            });
            types.extend(matcher.payload.iter().map(|it| it.0.clone()));
        }
    }
    types.extend(syntax.params.iter().map(|it| &it.ty).chain(&syntax.external).cloned());
    quote!(#statements #(let _: #types;)*)
}

/// All that looks like a binding or an action. The search is in the macro's tokens and not in the
/// syntax, which lacks the rules that could not be read.
#[derive(Default)]
struct Actions {
    bindings: Vec<Ident>,
    blocks: Vec<Group>,
}

impl Actions {
    fn find(grammar: TokenStream) -> Self {
        let (mut found, mut work) = (Self::default(), vec![grammar]);
        while let Some(stream) = work.pop() {
            let tokens: Vec<_> = stream.into_iter().flat_map(without_wrapper).collect();
            let mut is_token = false;
            for (index, token) in tokens.iter().enumerate() {
                let (before, after) = (&tokens[..index], &tokens[index + 1..]);
                match token {
                    // A token's block uses the names in its pattern, so `declared_rust` writes it.
                    TokenTree::Ident(word) if word == "token" && starts_declaration(before) => {
                        is_token = true
                    }
                    TokenTree::Punct(it) if it.as_char() == ';' => is_token = false,
                    TokenTree::Ident(name) => found.bindings.extend(binding(name, before, after)),
                    TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                        work.push(group.stream())
                    }
                    TokenTree::Group(block) if !is_token && follows_arrow(before) => {
                        found.blocks.push(block.clone())
                    }
                    _ => {}
                }
            }
        }
        found
    }
}

fn starts_declaration(before: &[TokenTree]) -> bool {
    match before.last() {
        Some(TokenTree::Group(attribute)) => attribute.delimiter() == Delimiter::Bracket,
        last => last.is_none() || is_punct(last, ';'),
    }
}

/// The block or the name inside the invisible group that `macro_rules!` puts around it.
fn without_wrapper(token: TokenTree) -> Vec<TokenTree> {
    match token {
        TokenTree::Group(it) if it.delimiter() == Delimiter::None => {
            it.stream().into_iter().collect()
        }
        _ => vec![token],
    }
}

/// The name, if it stands as in `name:item`, `param name: Type` or `=> |name|`.
fn binding(name: &Ident, before: &[TokenTree], after: &[TokenTree]) -> Option<Ident> {
    let is_labelled = is_punct(after.first(), ':') && !is_punct(after.get(1), ':');
    let is_span = is_punct(after.first(), '|')
        && before
            .split_last()
            .is_some_and(|(bar, rest)| is_punct(Some(bar), '|') && ends_in_arrow(rest));
    // In a `let`, a capitalised name could mean one of the user's constants or structs.
    let is_variable = !is_keyword(name) && !name.to_string().starts_with(char::is_uppercase);
    ((is_labelled || is_span) && is_variable).then(|| name.clone())
}

fn follows_arrow(before: &[TokenTree]) -> bool {
    match before {
        [rest @ .., open, TokenTree::Ident(_), close]
            if is_punct(Some(open), '|') && is_punct(Some(close), '|') =>
        {
            ends_in_arrow(rest)
        }
        _ => ends_in_arrow(before),
    }
}

/// Whether the last tokens are `=>` or `=>?`.
fn ends_in_arrow(tokens: &[TokenTree]) -> bool {
    let tokens = &tokens[..tokens.len() - usize::from(is_punct(tokens.last(), '?'))];
    matches!(tokens, [.., a, b] if is_punct(Some(a), '=') && is_punct(Some(b), '>'))
}
