//! Writes a parser as Rust tokens.
//!
//! ```text
//! use …;                           the grammar's own
//! pub fn entry(…)                  one for each entry rule
//! enum __Ll1_entry {}              lets those reach what is inside the block
//! pub use __Ll1_entry::tree;       with #![tree], where `__Ll1_entry` is a module
//! const _: () = {
//!     mod __tables { … }           tables and the lexer, which see none of the user's names
//!     fn __action_0(…) { … }       the user's code, which sees all of them
//!     fn __run_1(…) { … }
//!     impl __Ll1_entry { … }
//! };
//! ```
//!
//! Outside `__tables`, every path is absolute and every name starts with `__`, since a generated
//! file has no hygiene and the user may have their own `Option` or `Ok`.

mod actions;
mod bytes;
mod data;
mod entries;
mod external;
mod flow;
mod quick;
mod runs;
pub(crate) mod stand_ins;
mod tree;
mod words;

use ll1_core::marked::RuleId;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::compile::{tree_parser, value_parser};
use crate::tables::LexerTables;
use ll1_frontend::syntax::{Extension, RuleDeclaration, lifetimes};
use ll1_frontend::{CheckedGrammar, Diagnostic};

/// Turns a block of the user's code into the tokens that stand for it in the output.
type Embed<'a> = &'a mut dyn FnMut(&proc_macro2::Group) -> TokenStream;

/// What every part of the output needs to know.
struct Context<'a> {
    checked: &'a CheckedGrammar,
    /// The one hidden item that stands beside the public ones.
    hidden: Ident,
    /// The type that the parser's functions hang on.
    anchor: TokenStream,
    /// `'input` and the lifetimes of the `param`s and of the user's tokens, without brackets.
    lifetimes: TokenStream,
}

impl<'a> Context<'a> {
    fn new(checked: &'a CheckedGrammar) -> Self {
        let first = checked.definition.entries.first();
        let hidden =
            format_ident!("__Ll1_{}", first.map_or("", |&it| &checked.definition.rules[it].name));
        let anchor = match &checked.syntax.options.tree {
            Some(module) => quote!(#hidden::#module::__Grammar),
            None => quote!(#hidden),
        };
        let mut names = vec![format_ident!("input")];
        let types = checked.syntax.params.iter().map(|it| &it.ty).chain(&checked.syntax.external);
        for name in types.flat_map(lifetimes) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let names = names.into_iter().map(lifetime);
        Self { checked, hidden, anchor, lifetimes: quote!(#(#names),*) }
    }

    fn declaration(&self, rule: RuleId) -> &'a RuleDeclaration {
        &self.checked.syntax.rules[self.checked.definition.rules[rule].declaration]
    }

    /// The items that say how the runtime gets tokens.
    fn lexer(&self, embed: Embed<'_>) -> TokenStream {
        if self.checked.lexer.is_none() {
            return external::items(self, embed);
        }
        let scans: Vec<_> = (self.checked.definition.kinds())
            .filter_map(|(kind, token)| match &token.declared.attributes.extension {
                Some(Extension::Scan(path)) => Some((kind, path)),
                _ => None,
            })
            .map(|(kind, path)| quote!(#kind => #path(__matched, __rest),))
            .collect();
        let scan = (!scans.is_empty()).then(|| {
            quote! {
                fn scan(
                    __kind: ::core::primitive::u16,
                    __matched: &::core::primitive::str,
                    __rest: &::core::primitive::str,
                ) -> ::core::option::Option<::core::primitive::usize> {
                    match __kind {
                        #(#scans)*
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
                    __tables::quick::<KEEP_SKIPS>(__bytes, __from)
                }

                #scan
            }
        }
    }
}

/// The items of the parser, for a grammar that has no errors.
///
/// # Errors
///
/// Fails if the tables would pass a limit.
pub fn items(checked: &CheckedGrammar, embed: Embed<'_>) -> Result<TokenStream, Box<Diagnostic>> {
    let values = &value_parser(checked)?;
    let tree = checked.kinds.as_ref().map(|(nodes, _)| tree_parser(checked, nodes)).transpose()?;
    let tree = tree.as_ref();
    let context = Context::new(checked);
    let mut tables = data::parser(&values.parser.tables, "");
    tables.extend(tree.map(|tree| data::parser(&tree.tables, "TREE_")));
    if let Some(lexer) = &checked.lexer {
        tables.extend(data::automaton(&LexerTables::new(&checked.definition, lexer)));
        tables.extend(quick::function(&checked.definition, lexer));
    }
    let uses = &checked.syntax.uses;
    let anchor = &context.anchor;
    let lints = lints();
    let public = entries::functions(&context, Some(&values.types));
    let module = tree::module(&context, tree.is_some()).unwrap_or_else(|| {
        quote! {
            #[doc(hidden)]
            #[allow(dead_code, non_camel_case_types)]
            enum #anchor {}
        }
    });
    let lexer = context.lexer(embed);
    let actions = actions::functions(&context, values, embed);
    let runs = runs::functions(&context, values);
    let parse = entries::parse(&context, values);
    let trees = tree.map(|tree| tree::parse(&context, &tree.tables));
    Ok(quote! {
        #(#uses)*
        #public
        #module

        #lints
        const _: () = {
            use ::ll1::__private::v2 as __ll1;

            #actions
            #runs
            #parse
            #trees
            #lexer

            #[allow(unreachable_code, unused_assignments, unused_imports)]
            #[allow(unused_labels, unused_mut, unused_variables)]
            mod __tables {
                use ::core::prelude::v1::*;
                use ::ll1::__private::v2::*;

                #tables
            }
        };
    })
}

/// Generated code is not the user's to tidy. rustc's lints on their own actions still fire.
fn lints() -> TokenStream {
    quote! {
        // rustfmt obeys this too, and rustc need not resolve a name that the user may have taken.
        #[cfg_attr(any(), rustfmt::skip)]
        #[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
        #[allow(dead_code, explicit_outlives_requirements, non_camel_case_types)]
        #[allow(single_use_lifetimes, unreachable_pub, unused_lifetimes)]
        #[allow(unused_qualifications, variant_size_differences)]
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn lifetime(name: Ident) -> TokenStream {
    let mut tick = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    tick.set_span(name.span());
    quote!(#tick #name)
}
