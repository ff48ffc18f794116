//! Writes a function for each `#[when]`, and one that calls them by number.
//!
//! With `param types: &mut Types`, the condition `#[when(|name| types.has(name))]` gives
//! `fn __when_0_type_name(__text: &str, types: &Types) -> bool { ask(__text, |name| types.has(name)) }`.

use ll1_frontend::syntax::Param;
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::actions::reborrowed;
use super::context::Context;
use super::tokens::number;
use crate::compile::ValueParser;

/// Whether a param's type is written as a reference. A `#[when]` then sees what that refers to.
fn referent(param: &Param) -> Option<TokenStream> {
    if let Some(mutable) = reborrowed(param) {
        return Some(mutable.into_iter().skip(2).collect());
    }
    let is_reference = matches!(param.ty.clone().into_iter().next(), Some(TokenTree::Punct(it)) if it.as_char() == '&');
    is_reference.then(TokenStream::new)
}

/// The functions, and a closure for the runtime. That takes a number, a text and the tuple of params.
pub(super) fn functions(context: &Context<'_>, values: &ValueParser) -> (TokenStream, TokenStream) {
    let (mut params, mut arguments) = (Vec::new(), Vec::new());
    for (index, param @ Param { name, ty }) in context.checked.syntax.params.iter().enumerate() {
        let (name, index) = (&name.ident, number(index));
        let (ty, argument) = match referent(param) {
            Some(shared) if shared.is_empty() => (ty.clone(), quote!(__params.#index)),
            Some(referent) => (quote!(&#referent), quote!(&*__params.#index)),
            None => (quote!(&#ty), quote!(&__params.#index)),
        };
        params.push(quote!(#[allow(unused_variables)] #name: #ty));
        arguments.push(argument);
    }
    let (lifetimes, mut functions, mut arms) = (&context.lifetimes, TokenStream::new(), Vec::new());
    for (id, when) in values.lowered.whens.entries() {
        let rule = context.declaration(when.rule);
        let (name, allows) =
            (format_ident!("__when_{}_{}", id.index(), rule.name.text), &rule.attributes.allows);
        let (closure, comment) =
            (context.printer.block(&when.closure), context.printer.comment(""));
        functions.extend(quote! {
            #comment
            #[inline]
            #[allow(non_snake_case, unused_braces)]
            #allows
            fn #name<#lifetimes>(__text: &'input ::core::primitive::str, #(#params),*) -> ::core::primitive::bool {
                __ll1::ask(__text, #[allow(unused_braces)] #closure)
            }
        });
        let id = number(id.index());
        arms.push(quote!(#id => #name(__text, #(#arguments),*),));
    }
    (functions, quote!(|__when, __text, __params| match __when { #(#arms)* _ => true }))
}
