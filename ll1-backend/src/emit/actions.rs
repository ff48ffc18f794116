//! Writes a function for each action.
//!
//! `rule sum -> i64 = a:term "+" b:term => { a + b };` gives
//! `fn __action_0_sum(a: i64, b: i64) -> i64 { a + b }`. The body is the user's own tokens, so
//! rustc's errors point into the grammar. An alternative without an action may get a function too,
//! which passes its values on, so that rustc checks their types.

use ll1_frontend::lower::{Body, Call, CallId};
use ll1_frontend::syntax::{Action, Binding, Param, lifetimes, mentions, unraw};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::context::Context;
use super::tokens::lifetime;
use crate::compile::ValueParser;

pub(super) fn name(context: &Context<'_>, id: CallId, call: &Call) -> Ident {
    format_ident!("__action_{}_{}", id.index(), context.declaration(call.rule).name.text)
}

/// For a param of type `&'a mut T`, gives `&mut T`. With `'a` left in, the first action would
/// borrow the param for all of `'a`, and no second action could.
pub(super) fn reborrowed(param: &Param) -> Option<TokenStream> {
    let tokens: Vec<_> = match &Vec::from_iter(param.ty.clone())[..] {
        [TokenTree::Group(it)] if it.delimiter() == proc_macro2::Delimiter::None => {
            it.stream().into_iter().collect()
        }
        tokens => tokens.to_vec(),
    };
    match &tokens[..] {
        [TokenTree::Punct(and), TokenTree::Ident(word), rest @ ..]
        | [TokenTree::Punct(and), TokenTree::Punct(_), _, TokenTree::Ident(word), rest @ ..]
            if and.as_char() == '&' && word == "mut" =>
        {
            Some(quote!(#and #word #(#rest)*))
        }
        _ => None,
    }
}

/// `name: Type` for each param.
pub(super) fn params(context: &Context<'_>, names: &[Ident]) -> Vec<TokenStream> {
    let params = &context.checked.syntax.params;
    let types = params.iter().map(|it| reborrowed(it).unwrap_or_else(|| it.ty.clone()));
    names.iter().zip(types).map(|(name, ty)| quote!(#name: #ty)).collect()
}

pub(super) fn functions(context: &Context<'_>, values: &ValueParser) -> TokenStream {
    let lifetimes = &context.lifetimes;
    let mut functions = TokenStream::new();
    for (id, call) in values.lowered.calls.entries() {
        let name = name(context, id, call);
        let inputs = call.inputs.iter().map(|&it| values.types.tokens(it));
        let output = call.output.map_or(quote!(()), |it| values.types.tokens(it).clone());
        functions.extend(context.printer.comment(""));
        functions.extend(match &call.body {
            Body::Sequence(loc) => {
                let (first, last) = context.checked.locations.spans(*loc);
                let span = first.join(last).unwrap_or(first);
                let names: Vec<_> = (0..call.inputs.len())
                    .map(|index| format_ident!("__{index}", span = span))
                    .collect();
                let value = if let [only] = &names[..] {
                    quote!(#only)
                } else {
                    quote_spanned!(span=> (#(#names),*))
                };
                quote! {
                    #[inline]
                    #[allow(non_snake_case)]
                    fn #name<#lifetimes>(#(#names: #inputs),*) -> #output {
                        #value
                    }
                }
            }
            Body::Action(action, bindings) => {
                let allows = &context.declaration(call.rule).attributes.allows;
                let (arguments, shadowing) = arguments(context, action, bindings, inputs);
                let output = if action.fallible {
                    quote!(::core::result::Result<#output, __ll1::BoxError>)
                } else {
                    output
                };
                let (outer_aliases, aliases) = template_aliases(context, values, id, action);
                let block = context.printer.block(&action.body);
                let body = if aliases.is_empty() && shadowing.is_empty() {
                    block
                } else {
                    quote!({ #aliases #shadowing #[allow(unused_braces)] #block })
                };
                quote! {
                    #outer_aliases
                    #[inline]
                    #[allow(non_snake_case)]
                    #allows
                    fn #name<#lifetimes>(#(#arguments),*) -> #output #body
                }
            }
        });
    }
    functions
}

/// The arguments of an action: the bindings, then the span if it is asked for, then the params.
///
/// Two arguments cannot have one name. So a binding that is named like a param gets another name,
/// and a `let` in the body; those `let`s are the second result. The param is still passed, because
/// if either name came from a `macro_rules!`, the binding does not hide it.
fn arguments<'a>(
    context: &Context<'_>,
    action: &Action,
    bindings: &[Binding],
    types: impl Iterator<Item = &'a TokenStream>,
) -> (Vec<TokenStream>, TokenStream) {
    let declared = &context.checked.syntax.params;
    let names: Vec<_> = declared.iter().map(|it| it.name.ident.clone()).collect();
    let span_type = quote!(::core::ops::Range<::core::primitive::usize>);
    let bound =
        bindings.iter().zip(types).map(|(it, ty)| (it.mutable.as_ref(), &it.name, ty.clone()));
    let span = action.span.iter().map(|name| (None, name, span_type.clone()));

    let (mut arguments, mut shadowing) = (Vec::new(), TokenStream::new());
    for (index, (mutable, name, ty)) in bound.chain(span).enumerate() {
        if declared.iter().any(|param| param.name.text == unraw(name)) {
            let argument = format_ident!("__binding_{index}");
            arguments.push(quote!(#argument: #ty));
            shadowing.extend(quote!(let #mutable #name = #argument;));
        } else {
            arguments.push(quote!(#mutable #name: #ty));
        }
    }
    arguments.extend(
        params(context, &names).into_iter().map(|param| quote!(#[allow(unused_variables)] #param)),
    );
    (arguments, shadowing)
}

/// Lets an action in `rule list<T>` use `T` as a type. A single `type T = …;` in the function would
/// refer to itself if the argument's type mentions a `T` of the user's. So there are two aliases:
/// `type __Argument = …;` before the function, and `type T = __Argument;` inside it.
fn template_aliases(
    context: &Context<'_>,
    values: &ValueParser,
    id: CallId,
    action: &Action,
) -> (TokenStream, TokenStream) {
    let rule = values.lowered.calls[id].rule;
    let arguments =
        context.declaration(rule).parameters.iter().zip(values.types.of_arguments(rule));
    let used = arguments.filter(|(it, _)| mentions(&action.body.stream(), &it.text));
    used.map(|(parameter, &ty)| {
        let (name, ty) = (&parameter.ident, values.types.tokens(ty));
        let outer = format_ident!("__Argument_{}_{}", id.index(), parameter.text);
        let named = lifetimes(ty).into_iter().map(lifetime);
        let generics = quote!(<#(#named),*>);
        (quote!(type #outer #generics = #ty;), quote!(type #name #generics = #outer #generics;))
    })
    .unzip()
}
