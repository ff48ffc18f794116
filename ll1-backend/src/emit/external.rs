//! Writes the glue for the user's own lexer: which token is which, and how to take its value.

use ll1_core::TerminalId;
use ll1_core::internal::sort_by_number;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Context;
use super::Embed;
use ll1_frontend::syntax::{ExternalMatcher, Matcher, by_reference};

pub(super) fn payload_function(token: TerminalId) -> Ident {
    format_ident!("__payload_{}", token.index())
}

pub(super) fn items(context: &Context<'_>, embed: Embed<'_>) -> TokenStream {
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
        let pattern = by_reference(pattern);
        Some(quote!(#pattern #guard => __ll1::Class::#class(#kind),))
    });
    let invalid = definition.invalid_kind();
    let mut items = quote! {
        impl<#lifetimes> __ll1::Classify<#ty> for #anchor {
            const INVALID: ::core::primitive::u16 = #invalid;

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
            let (name, block) = (payload_function(id), embed(block));
            items.extend(quote! {
                #[inline]
                #[allow(unused_braces, unused_variables)]
                fn #name<#lifetimes>(__token: ::core::option::Option<#ty>) -> #value {
                    let ::core::option::Option::Some(#pattern) = __token else {
                        ::core::unreachable!()
                    };
                    #block
                }
            });
        }
    }
    items
}
