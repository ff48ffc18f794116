//! Writes the module that `#![tree]` asks for.
//!
//! The runs of a tree's parser are lists of the tree builder's operations. For a small parser they
//! are also *unrolled*: the list `OPEN, TAKE_TOKEN` becomes a `match` arm that calls
//! `perform(OPEN)` and `perform(TAKE_TOKEN)`, so that the optimiser sees each constant.

use ll1_format::tree::{ABANDON, CLOSE, OPEN, REOPEN, Repeat, TAKE_TOKEN};
use ll1_format::{Instruction, ParserTables};
use ll1_frontend::tree_kinds::Variant;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::context::Context;
use super::entries::tokens_argument;
use super::tokens::{lints, number};

/// If the runs have more operations than this, they stay data, which keeps rustc's work small.
const MAX_UNROLLED_OPERATIONS: usize = 300;

fn variant(name: &str) -> Ident {
    format_ident!("{name}")
}

/// What the user's own lexer adds to a tree function, or nothing.
#[derive(Default)]
struct External {
    generic: TokenStream,
    argument: TokenStream,
    bound: TokenStream,
    passed: TokenStream,
}

impl External {
    /// The functions are generic over the type of the tokens. If that type is declared in a
    /// function's body, our module has no path to it.
    fn new(context: &Context<'_>, anchor: &TokenStream) -> Self {
        if context.checked.syntax.external.is_none() {
            return Self::default();
        }
        Self {
            generic: quote!(__T),
            argument: tokens_argument(&quote!(__T)),
            bound: quote!(where #anchor: ::ll1::__private::v2::Classify<__T>),
            passed: quote!(__tokens),
        }
    }
}

/// The public module, if there is one. Without a parser, its functions have no real body.
pub(super) fn module(context: &Context<'_>, has_parser: bool) -> Option<TokenStream> {
    let name = context.checked.syntax.options.tree.as_ref()?;
    let (nodes, tokens) = context.checked.kinds.as_ref()?;
    let declare = |Variant { name, doc, .. }: &Variant| {
        let name = variant(name);
        quote!(#[doc = #doc] #name,)
    };
    let rules = nodes.variants.iter().map(declare);
    let tokens = tokens.variants.iter().map(declare);
    let External { generic, argument, bound, passed } = External::new(context, &quote!(__Grammar));
    let functions = context.entries().enumerate().map(|(index, rule)| {
        let name = &rule.name.ident;
        let entry = format_ident!("tree_{index}");
        let doc = format!(" The tree of the input as `{}`, with all its errors.", rule.name.text);
        let body = if has_parser {
            quote!(__Grammar::#entry(input, #passed))
        } else {
            quote!(let _ = (input, #passed); loop {})
        };
        quote! {
            #[doc = #doc]
            #[must_use]
            pub fn #name<'input, #generic>(
                input: &'input ::core::primitive::str,
                #argument
            ) -> Tree<'input> #bound {
                #body
            }
        }
    });
    let lints = lints();
    let module = quote! {
        /// Lossless syntax trees of this grammar.
        pub mod #name {
            /// The kind of a node.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub enum Rule { #(#rules)* }

            /// The kind of a token.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub enum Token { #(#tokens)* }

            /// A tree of this grammar.
            pub type Tree<'input> = ::ll1::tree::Tree<'input, Rule, Token>;

            /// A node of a [`Tree`].
            pub type Node<'tree, 'input> = ::ll1::tree::Node<'tree, 'input, Rule, Token>;

            #(#functions)*

            #[doc(hidden)]
            #[derive(Clone, Copy, Debug)]
            pub enum __Grammar {}
        }
    };
    // Our own code names the module by a path that no other grammar has. If two grammars give
    // their trees one name, rustc then reports just that.
    let hidden = &context.hidden;
    let located = Ident::new(&hidden.to_string(), hidden.span().located_at(name.span()));
    let export = quote_spanned!(located.span()=> pub use #located::#name;);
    Some(quote! {
        #lints
        #[allow(non_snake_case)]
        mod #hidden {
            #module
        }

        #lints
        #[allow(unused_imports)]
        #export
    })
}

/// What the module's functions call.
pub(super) fn parse(context: &Context<'_>, tables: &ParserTables) -> Option<TokenStream> {
    let (checked, anchor) = (context.checked, &context.anchor);
    let (hidden, name) = (&context.hidden, checked.syntax.options.tree.as_ref()?);
    let module = quote!(#hidden::#name);
    let (nodes, tokens) = checked.kinds.as_ref()?;
    let (rule_variants, rule_names): (Vec<_>, Vec<_>) =
        nodes.variants.iter().map(|it| (variant(&it.name), &it.written)).unzip();
    let token_variants = tokens.of_kind.iter().map(|it| variant(it));

    let External { generic, argument, bound, passed } = External::new(context, anchor);
    let signature = |name: Ident, more: TokenStream| {
        quote! {
            fn #name<'input, #generic>(
                #more
                __input: &'input ::core::primitive::str,
                #argument
            ) -> #module::Tree<'input> #bound
        }
    };
    let entries = checked.definition.entries.iter().zip(&tables.starts).enumerate().map(
        |(index, (&id, start))| {
            let rule = &checked.definition.rules[id];
            let root = number(nodes.of_rule(&checked.syntax, rule).index());
            let flattened = checked.syntax.rules[rule.declaration].attributes.flatten;
            let signature = signature(format_ident!("tree_{index}"), quote!());
            quote!(#signature { Self::tree(#start, #root, #flattened, __input, #passed) })
        },
    );
    let shared = signature(
        format_ident!("tree"),
        quote! {
            __start: ::core::primitive::u16,
            __root: ::core::primitive::u16,
            __flattened: ::core::primitive::bool,
        },
    );
    let choices = tables.lookahead.as_ref().map(|_| quote!(&__tables::TREE_CHOICES,));
    let function =
        |name: &str| format_ident!("{name}{}", if choices.is_some() { "_ahead" } else { "" });
    let call = if checked.syntax.external.is_some() {
        let parse = function("parse_external");
        quote!(__ll1::#parse::<Self, _, _, _, _>(&__entry, #choices __wording, &__KINDS, __input, #passed))
    } else {
        let (parse, unrolled) = (function("parse_text"), unrolled(tables, &rule_variants));
        quote!(__ll1::#parse::<__Lexer, _, _>(&__entry, #choices __wording, &__KINDS, __input, #unrolled))
    };
    let comment = context.printer.comment("The parser that builds trees.");
    Some(quote! {
        #comment
        type __Node = #module::Rule;
        static __KINDS: __ll1::Kinds<__Node, #module::Token> = __ll1::Kinds {
            rules: &[#((__Node::#rule_variants, #rule_names)),*],
            tokens: &[#(#module::Token::#token_variants),*],
            invalid: __tables::kind::INVALID,
        };

        impl #anchor {
            #(#entries)*

            #shared {
                let __entry = __ll1::Entry {
                    table: &__tables::TREE_TABLE,
                    program: &__tables::TREE_PROGRAM,
                    expectations: __tables::TREE_EXPECTATIONS,
                    // The format's name for the completions.
                    escapes: __tables::TREE_COMPLETIONS,
                    start: __start,
                    root: __root,
                    flattened: __flattened,
                };
                let __wording = &__tables::TREE_WORDING;
                #call
            }
        }
    })
}

/// A closure with code for every run of a small table, so that the tree builder need not read the
/// runs from their lists. It gives `false` if there is no such code. `nodes` are the kinds of node.
fn unrolled(tables: &ParserTables, nodes: &[Ident]) -> TokenStream {
    // Deferred runs must go through the runtime's log.
    if !tables.forks.is_empty() || tables.operations.len() > MAX_UNROLLED_OPERATIONS {
        return quote!(|_, _, _| false);
    }
    let named = |operation| match operation {
        TAKE_TOKEN => quote!(__ll1::TAKE_TOKEN),
        OPEN => quote!(__ll1::OPEN),
        REOPEN => quote!(__ll1::REOPEN),
        ABANDON => quote!(__ll1::ABANDON),
        _ => {
            let node = &nodes[usize::from(operation - CLOSE)];
            quote!(__ll1::CLOSE + __Node::#node as ::core::primitive::u16)
        }
    };
    let expanded = |run| match tables
        .lookahead
        .as_ref()
        .and_then(|_| Repeat::decode(run, tables.first_listed))
    {
        Some(Repeat::Open { times }) => vec![named(OPEN); times.into()],
        Some(Repeat::Abandon { times }) => vec![named(ABANDON); times.into()],
        None => vec![named(run)],
    };
    let repeats = if tables.lookahead.is_some() { Repeat::COUNT } else { 0 };
    let single = (1..tables.first_listed - repeats).map(|run| (vec![named(run)], run));
    let listed = tables.offsets.windows(2).map(|bounds| {
        let list = &tables.operations[bounds[0] as usize..bounds[1] as usize];
        list.iter().flat_map(|&it| expanded(Instruction::decode_code(it))).collect()
    });
    let arms =
        single.chain(listed.zip(tables.first_listed..)).map(|(all, run)| (all, number(run.into())));
    let arms = arms.map(|(all, run)| quote!(#run => { #(__builder.perform(#all, __ahead);)* }));
    quote! {
        #[inline(always)]
        |__run_id, __builder, __ahead| {
            match __run_id {
                #(#arms)*
                _ => {}
            }
            true
        }
    }
}
