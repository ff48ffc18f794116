//! The `grammar!` macro. Use it as `ll1::grammar!`, where it is documented.

use proc_macro::TokenStream;

#[allow(missing_docs)] // rustdoc would append them to those of the re-export.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    ll1_codegen::expand(input.into()).into()
}
