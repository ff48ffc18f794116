//! The pipeline behind `ll1::grammar!`, `ll1-build` and the `ll1` command.
//!
//! This crate is an implementation detail of those three, and its API may change in any release.
//!
//! Data flows one way: read, resolve, check, lower, fuse, encode, emit. [`expand`] takes that path
//! for the macro, and [`file`](mod@file) for the text of a `.ll1` file.

mod check;
mod compile_error;
mod definition;
mod diagnostic;
mod emit;
pub mod file;
mod kind;
mod lexer;
mod location;
mod lower;
mod pipeline;
mod plain;
mod resolve;
mod syntax;
mod tables;
mod traps;
mod tree_kinds;

pub use diagnostic::{Code, Diagnostic, Label, Severity};
pub use plain::{PlainHelper, PlainPlace, diagnose};
use proc_macro2::TokenStream;
use quote::quote;

/// The items that `grammar!` expands to. For a faulty grammar they are compile errors, and
/// stand-ins that keep callers from adding more.
pub fn expand(grammar: TokenStream) -> TokenStream {
    let mut checked = pipeline::Checked::new(grammar.clone(), syntax::Medium::Macro);
    let parser = checked.emit(&mut |block| quote!(#block));
    let reports = checked.reports.iter();
    let mut reports = reports.flat_map(|report| compile_error::render(report, &checked.locations));
    // Errors come before warnings, so a grammar without a parser has an error first.
    let mut items = parser.unwrap_or_else(|| {
        emit::faulty::items(&checked, grammar, &reports.next().unwrap_or_default())
    });
    items.extend(reports);
    quote! {
        #[::ll1::__private::replace_with(#items)]
        macro_rules! grammar { () => {} }
    }
}
