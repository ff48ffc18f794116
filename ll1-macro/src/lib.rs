//! The `grammar!` macro. Use it as `ll1::grammar!`, where it is documented.

mod compile_error;

use ll1_frontend::diagnostic::has_errors;
use ll1_frontend::{CheckedGrammar, bug};
use proc_macro::TokenStream;
use quote::quote;

#[allow(missing_docs)] // rustdoc would append them to those of the re-export.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    let expansion = bug::catch(|| expand(input.into()));
    expansion.unwrap_or_else(|message| quote!(::core::compile_error! { #message })).into()
}

fn expand(grammar: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    let mut checked = CheckedGrammar::new(grammar.clone());
    let mut parser = None;
    if !has_errors(&checked.diagnostics) {
        match ll1_backend::items(&checked, &ll1_backend::ForMacro) {
            Ok(items) => parser = Some(items),
            Err(limit) => checked.diagnostics.insert(0, *limit),
        }
    }
    let mut messages = (checked.diagnostics.iter())
        .flat_map(|diagnostic| compile_error::render(diagnostic, &checked.locations));
    // Errors come before warnings, so a grammar without a parser has an error first.
    let mut items = parser.unwrap_or_else(|| {
        ll1_backend::stand_ins(&checked, grammar, &messages.next().unwrap_or_default())
    });
    items.extend(messages);
    quote! {
        #[::ll1::__private::replace_with(#items)]
        macro_rules! grammar { () => {} }
    }
}

/// Replaces the item that it is on by its own arguments. `grammar!` hands over its items this way,
/// so that in an `impl` block rustc refuses that one item, and not each of ours.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn replace_with(items: TokenStream, _placeholder: TokenStream) -> TokenStream {
    items
}
