//! Writes the glue between the runtime's loop and the lexer, which is ours or the user's own.

use ll1_core::TerminalId;
use ll1_core::internal::sort_by_number;
use ll1_frontend::syntax::{Extension, ExternalMatcher, Matcher, by_reference};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::context::Context;

pub(super) fn items(context: &Context<'_>) -> TokenStream {
    let comment = context.printer.comment("Where tokens come from.");
    let items =
        if context.checked.lexer.is_some() { generated(context) } else { external(context) };
    quote!(#comment #items)
}

/// Hands the runtime our automaton, the fast lexer, and the user's `#[scan]` functions.
fn generated(context: &Context<'_>) -> TokenStream {
    let mut arms = Vec::new();
    for (kind, token) in context.checked.definition.kinds() {
        if let Some(Extension::Scan(path)) = &token.declared.attributes.extension {
            let kind = context.kinds.path(kind);
            arms.push(quote!(__tables::#kind => #path(__matched, __rest),));
        }
    }
    let scan = (!arms.is_empty()).then(|| {
        quote! {
            fn scan(
                __kind: ::core::primitive::u16,
                __matched: &::core::primitive::str,
                __rest: &::core::primitive::str,
            ) -> ::core::option::Option<::core::primitive::usize> {
                match __kind {
                    #(#arms)*
                    _ => ::core::option::Option::None,
                }
            }
        }
    });
    quote! {
        struct __Lexer;

        impl __ll1::Lexer for __Lexer {
            const AUTOMATON: &'static __ll1::Automaton = &__tables::AUTOMATON;
            const FALLS_BACK_FAR: ::core::primitive::bool = __tables::FALLS_BACK_FAR;

            #[inline(always)]
            fn quick<const KEEP_SKIPS: ::core::primitive::bool>(
                __bytes: &[::core::primitive::u8],
                __from: ::core::primitive::usize,
            ) -> __ll1::Lexeme {
                __tables::next_token::<KEEP_SKIPS>(__bytes, __from)
            }

            #scan
        }
    }
}

/// The function that takes the value out of a token of the user's own lexer.
pub(super) fn payload_function(token: TerminalId) -> Ident {
    format_ident!("__payload_{}", token.index())
}

/// Says which of the user's tokens is which kind, and how to take its value.
fn external(context: &Context<'_>) -> TokenStream {
    let definition = &context.checked.definition;
    let anchor = &context.anchor;
    let lifetimes = &context.lifetimes;
    let ty = &context.checked.syntax.external;
    // As in any `match`, the first declaration that fits wins.
    let mut declared: Vec<_> = definition.kinds().collect();
    sort_by_number(&mut declared, |(_, token)| token.declared.loc.index());
    let arms = declared.into_iter().filter_map(|(kind, token)| {
        let Matcher::External(matcher) = &token.declared.matcher else { return None };
        let ExternalMatcher { pattern, guard, payload } = &**matcher;
        let class = if payload.is_some() && kind < definition.invalid_kind() {
            quote!(Payload)
        } else {
            quote!(Plain)
        };
        let (pattern, kind) = (by_reference(pattern), context.kinds.path(kind));
        Some(quote!(#pattern #guard => __ll1::Class::#class(__tables::#kind),))
    });
    let mut items = quote! {
        impl<#lifetimes> __ll1::Classify<#ty> for #anchor {
            const INVALID: ::core::primitive::u16 = __tables::kind::INVALID;

            #[inline]
            #[allow(unused_parens, unused_variables)]
            fn classify(__token: &#ty) -> __ll1::Class {
                match __token {
                    #(#arms)*
                    #[allow(unreachable_patterns)]
                    _ => __ll1::Class::Undeclared,
                }
            }
        }
    };
    for (id, token) in definition.tokens.entries() {
        if let Matcher::External(matcher) = &token.declared.matcher
            && let ExternalMatcher { pattern, payload: Some((value, block)), .. } = &**matcher
        {
            let (name, block) = (payload_function(id), context.printer.block(block));
            items.extend(quote! {
                #[inline]
                #[allow(unused_braces, unused_variables)]
                fn #name<#lifetimes>(__token: ::core::option::Option<#ty>) -> #value {
                    let ::core::option::Option::Some(#pattern) = __token else {
                        ::core::unreachable!("a bug in ll1: a token of another kind was matched")
                    };
                    #block
                }
            });
        }
    }
    items
}
