//! Writes the entry functions, and the one call of the runtime's loop that they share.

use ll1_frontend::lower::Types;
use ll1_frontend::syntax::{RuleDeclaration, lifetimes, outlived};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::context::Context;
use super::names::Stacks;
use super::tokens::{lifetime, lints, number};
use super::{actions, runs, whens};
use crate::compile::ValueParser;

/// The argument `__tokens`, which takes the tokens of the user's own lexer.
pub(super) fn tokens_argument(token: &TokenStream) -> TokenStream {
    let error = quote!(::ll1::__private::v2::BoxError);
    quote! {
        __tokens: impl ::core::iter::IntoIterator<Item = (
            ::core::result::Result<#token, impl ::core::convert::Into<#error>>,
            ::core::ops::Range<::core::primitive::usize>,
        )>,
    }
}

/// The `where` clause that the values' types need: `&'a Node<'input>` needs `'input: 'a`. The entry
/// rules share one parser, so each of them needs the bounds of all.
fn bounds(context: &Context<'_>, types: &Types) -> Option<TokenStream> {
    let declared = lifetimes(&context.lifetimes);
    let mut pairs = Vec::new();
    for pair in types.all().flat_map(outlived) {
        let (long, short) = &pair;
        if long != short
            && declared.contains(long)
            && declared.contains(short)
            && !pairs.contains(&pair)
        {
            pairs.push(pair);
        }
    }
    let (longs, shorts): (Vec<_>, Vec<_>) =
        pairs.into_iter().map(|(long, short)| (lifetime(long), lifetime(short))).unzip();
    (!longs.is_empty()).then(|| quote!(where #(#longs: #shorts),*))
}

fn value_type(rule: &RuleDeclaration) -> TokenStream {
    rule.ty.clone().unwrap_or_else(|| quote!(()))
}

/// The public functions. Without `types` the grammar has errors, and they have no real body.
pub(super) fn functions(context: &Context<'_>, types: Option<&Types>) -> TokenStream {
    let anchor = &context.anchor;
    let lifetimes = &context.lifetimes;
    let params = &context.checked.syntax.params;
    let lints = lints();
    // The arguments start with `__`, since the user may have a `static input` or a `const tokens`.
    let tokens_argument = context.checked.syntax.external.as_ref().map(tokens_argument);
    let tokens = tokens_argument.is_some().then(|| quote!(__tokens,));
    let names: Vec<_> = params.iter().map(|it| &it.name.ident).collect();
    let param_types: Vec<_> = params.iter().map(|it| &it.ty).collect();

    let bounds = types.and_then(|types| bounds(context, types));

    let functions = context.entries().enumerate().map(|(index, rule)| {
        let RuleDeclaration { visibility, attributes, .. } = rule;
        let name = &rule.name.ident;
        let allows = &attributes.allows;
        let deprecated = &attributes.deprecated;
        let ty = value_type(rule);
        let default_doc = format!(" Parses all of the input as `{}`.", rule.name.text);
        let docs = if attributes.docs.is_empty() {
            quote!(#[doc = #default_doc])
        } else {
            attributes.docs.clone()
        };
        let entry = format_ident!("entry_{index}");
        let body = match types {
            Some(_) => quote!(#anchor::#entry(__input, #tokens #(#names),*)),
            None => quote!(let _ = (__input, #tokens #(#names),*); loop {}),
        };
        quote! {
            #docs #lints #[allow(non_snake_case)] #allows #deprecated
            #visibility fn #name<#lifetimes>(
                __input: &'input ::core::primitive::str,
                #tokens_argument
                #(#names: #param_types),*
            ) -> ::core::result::Result<#ty, ::ll1::Error> #bounds {
                #body
            }
        }
    });
    functions.collect()
}

/// What the public functions call.
pub(super) fn parse(context: &Context<'_>, values: &ValueParser, stacks: &Stacks) -> TokenStream {
    let anchor = &context.anchor;
    let lifetimes = &context.lifetimes;
    let tables = &values.parser.tables;
    let names = &context.params;
    let params = actions::params(context, names);
    let tokens_argument = context.checked.syntax.external.as_ref().map(tokens_argument);
    let tokens = tokens_argument.is_some().then(|| quote!(__tokens,));
    let arguments = quote!(__input: &'input ::core::primitive::str, #tokens_argument #(#params),*);
    let (source, payloads) = match tokens {
        Some(_) => (
            quote!(__ll1::External::<#anchor, _, _>::new(__tokens)),
            Some(quote!(__source.payloads(),)),
        ),
        None => (quote!(__ll1::Text::<__Lexer>::new(__tables::EXPECTATIONS)), None),
    };

    let bounds = bounds(context, &values.types);
    // A param that is not `Copy` is an error at its declaration, so its name gets that span.
    let lent = context.checked.syntax.params.iter().zip(names).enumerate().map(
        |(index, (param, name))| {
            let span = name.span().located_at(param.name.ident.span());
            let named = |name: &str| Ident::new(name, span);
            // With choices, the params are in a tuple that the runtime lends to runs and to `#[when]`s.
            let place = match (
                &tables.lookahead,
                named(&name.to_string()),
                named("__params"),
                number(index),
            ) {
                (None, name, ..) => quote!(#name),
                (Some(_), _, tuple, index) => quote!(#tuple.#index),
            };
            match actions::reborrowed(param) {
                Some(_) => place,
                None => quote_spanned! {span=>
                    __ll1::param_must_be_copy_or_a_mutable_reference(&#place)
                },
            }
        },
    );
    let mut perform = quote!(__run(__run_id, &mut __stacks, __at, __input, #payloads #(#lent),*));
    // Only a parser with listed runs needs the runtime's runner, which works through those lists.
    let mut runner = None;
    if !tables.operations.is_empty() {
        runner = Some(
            quote!(let mut __runner = <__ll1::Runner<_> as ::core::default::Default>::default();),
        );
        perform =
            quote!(__runner.perform(&__tables::PROGRAM, __run_id, __at, |__run_id, __at| #perform));
    }

    let (mut whens, mut call) = (
        None,
        quote! {
            __ll1::parse(
                &__tables::TABLE,
                &__tables::WORDING,
                __start,
                __input,
                &mut #source,
                #[inline(always)]
                |__run_id, __at, __source| #perform,
            )
        },
    );
    if tables.lookahead.is_some() {
        let (functions, ask) = whens::functions(context, values);
        whens = Some(functions);
        call = quote! {
            __ll1::parse_ahead(
                __ll1::Parser {
                    table: &__tables::TABLE,
                    choices: &__tables::CHOICES,
                    wording: &__tables::WORDING,
                },
                __start,
                __input,
                &mut #source,
                &mut (#(#names,)*),
                #[inline(always)]
                |__run_id, __at, _, __source, __params| #perform,
                #ask,
            )
        };
    }

    let (mut outputs, mut results, mut entries) = (Vec::new(), Vec::new(), Vec::new());
    for (index, &id) in context.checked.definition.entries.iter().enumerate() {
        let variant = format_ident!("Entry{index}");
        let entry = format_ident!("entry_{index}");
        let start = tables.starts[index];
        let ty = value_type(context.declaration(id));
        let stack = values.types.of_rule(id).map(|ty| stacks.of(ty));
        let value = stack.map_or(quote!(()), |stack| quote!(__stacks.#stack.pop()));
        outputs.push(quote!(#variant(#ty)));
        results.push(quote!(#start => __Output::#variant(#value),));
        entries.push(quote! {
            #[inline]
            fn #entry<#lifetimes>(#arguments) -> ::core::result::Result<#ty, ::ll1::Error> #bounds {
                match __parse(#start, __input, #tokens #(#names),*)? {
                    __Output::#variant(__value) => ::core::result::Result::Ok(__value),
                    _ => ::core::unreachable!("a bug in ll1: another entry rule was parsed"),
                }
            }
        });
    }
    let phantom = context.phantom();
    // Left to inference, the size would cost rustc quadratic time in the number of stacks.
    let bytes = runs::buffer_bytes(stacks);
    let stacks = Vec::from_iter(stacks.0.iter().map(|(_, name)| name));
    let comment = context.printer.comment("The entry rules share one copy of the parser's loop.");
    quote! {
        #whens

        #comment
        enum __Output<#lifetimes> {
            #(#outputs,)*
            Never(::core::convert::Infallible, #phantom),
        }

        #[allow(unreachable_code, unreachable_patterns)]
        impl #anchor {
            #(#entries)*
        }

        #[allow(unreachable_code, unused_mut, unused_variables)]
        fn __parse<#lifetimes>(
            __start: ::core::primitive::u16,
            #arguments
        ) -> ::core::result::Result<__Output<#lifetimes>, ::ll1::Error> #bounds {
            let mut __saved_starts = __ll1::Buffer::<#bytes>::EMPTY;
            #(let mut #stacks = __ll1::Buffer::<#bytes>::EMPTY;)*
            let mut __stacks = __Stacks {
                saved_starts: __ll1::Stack::new(&mut __saved_starts),
                #(#stacks: __ll1::Stack::new(&mut #stacks),)*
                lifetimes: ::core::marker::PhantomData,
            };
            #runner
            #call?;
            ::core::result::Result::Ok(match __start {
                #(#results)*
                _ => ::core::unreachable!("a bug in ll1: no entry rule starts in this state"),
            })
        }
    }
}
