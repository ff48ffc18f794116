//! Writes a parser as Rust tokens. The snapshot `generated.snap` in `tests/structure` shows the
//! whole output for a small grammar. Its outline is:
//!
//! ```text
//! use …;                           the grammar's own
//! pub fn entry(…)                  one for each entry rule                       entries.rs
//! enum __Ll1_entry {}              lets those reach what is inside the block
//! pub use __Ll1_entry::tree;       with #![tree]; `__Ll1_entry` is then a module tree.rs
//! const _: () = {
//!     fn __action_0_entry(…)       the user's code                               actions.rs
//!     fn __when_0_entry(…)         the user's conditions                         whens.rs
//!     impl __Runs { … }            moves values between stacks and actions       runs.rs
//!     fn __parse(…)                calls the runtime's loop                      entries.rs
//!     impl Lexer for __Lexer       tells that loop where tokens come from        lexer.rs
//!     mod __tables { … }           the tables                                    data.rs
//!                                  and the fast lexer                            fast_lexer/
//! };
//! ```
//!
//! The user's code must see the user's names, so it stands outside `__tables`. A generated file
//! has no hygiene, and the user may have their own `Option` or `Ok`. So outside `__tables`, every
//! path is absolute and every name starts with `__`.

mod actions;
mod context;
mod data;
mod entries;
mod fast_lexer;
mod lexer;
mod names;
mod runs;
mod served;
mod stand_ins;
mod tokens;
mod tree;
mod whens;

use context::Context;
pub use context::{ForMacro, Printer};
use ll1_frontend::{CheckedGrammar, Diagnostic};
use proc_macro2::TokenStream;
use quote::quote;
pub use stand_ins::stand_ins;

use crate::compile::{tree_parser, value_parser};
use crate::tables::encode_lexer;

/// The items of the parser, for a grammar that has no errors.
///
/// # Errors
///
/// Fails if the tables would pass a limit.
pub fn items(
    checked: &CheckedGrammar,
    printer: &dyn Printer,
) -> Result<TokenStream, Box<Diagnostic>> {
    let values = &value_parser(checked)?;
    let tree = checked.kinds.as_ref().map(|(nodes, _)| tree_parser(checked, nodes)).transpose()?;
    let tree = tree.as_ref();
    let context = Context::new(checked, printer);
    let mut tables = context.kinds.declarations();
    tables.extend(printer.comment("The tables of the parser that builds values."));
    tables.extend(data::parser(printer, &values.parser.tables, ""));
    if let Some(tree) = tree {
        tables.extend(printer.comment("The tables of the parser that builds trees."));
        tables.extend(data::parser(printer, &tree.tables, "TREE_"));
    }
    if let Some(lexer) = &checked.lexer {
        tables.extend(printer.comment("The lexer's automaton, which knows every token."));
        tables.extend(data::automaton(
            printer,
            &encode_lexer(&checked.definition, lexer),
            &context.kinds,
        ));
        tables.extend(
            printer.comment("The fast lexer. Where it is `UNSURE`, the automaton decides."),
        );
        tables.extend(fast_lexer::items(&checked.definition, lexer, &context.kinds));
    }
    let uses = &checked.syntax.uses;
    let anchor = &context.anchor;
    let lints = tokens::lints();
    let public = entries::functions(&context, Some(&values.types));
    let module = tree::module(&context, tree.is_some()).unwrap_or_else(|| {
        quote! {
            #[doc(hidden)]
            #[allow(dead_code, non_camel_case_types)]
            enum #anchor {}
        }
    });
    let stacks = names::Stacks::new(values);
    let actions = actions::functions(&context, values);
    let runs = runs::functions(&context, values, &stacks);
    let parse = entries::parse(&context, values, &stacks);
    let trees = tree.map(|tree| tree::parse(&context, &tree.tables));
    let lexer = lexer::items(&context);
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
