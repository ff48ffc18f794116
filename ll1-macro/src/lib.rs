//! The `grammar!` macro. Use it as `ll1::grammar!`, where it is documented.

use proc_macro::TokenStream;

#[allow(missing_docs)] // rustdoc would append them to those of the re-export.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    ll1_codegen::expand(input.into()).into()
}

/// Replaces the item that it is on by its own arguments. `grammar!` hands over its items this way,
/// so that in an `impl` block rustc refuses that one item, and not each of ours.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn replace_with(items: TokenStream, _placeholder: TokenStream) -> TokenStream {
    items
}
