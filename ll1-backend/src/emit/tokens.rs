//! Small pieces of Rust that every part of the output uses.

use std::fmt::Display;

use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream};
use quote::quote;

/// A byte string gets a new line after this many bytes, so that a diff stays small.
const BYTES_PER_LINE: usize = 24;

/// Silences the lints on generated code, which the user cannot change. rustc's own lints still
/// apply to the user's actions.
pub(super) fn lints() -> TokenStream {
    quote! {
        // rustfmt obeys this form too, and rustc does not look up the name `rustfmt`, which the
        // user may have given to something else.
        #[cfg_attr(any(), rustfmt::skip)]
        #[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
        #[allow(dead_code, explicit_outlives_requirements, non_camel_case_types)]
        #[allow(single_use_lifetimes, unreachable_pub, unused_lifetimes)]
        #[allow(unused_qualifications, variant_size_differences)]
    }
}

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn lifetime(name: Ident) -> TokenStream {
    let mut tick = Punct::new('\'', Spacing::Joint);
    tick.set_span(name.span());
    quote!(#tick #name)
}

/// `[1, 2, 3]`. It is written as text, because in a macro each new token is a call to the compiler,
/// and one call for the whole array is far quicker.
pub(super) fn array<T: Display>(values: impl IntoIterator<Item = T>) -> TokenStream {
    let numbers = Vec::from_iter(values.into_iter().map(|value| value.to_string())).join(",");
    parsed(&format!("[{numbers}]"))
}

pub(super) fn hex(values: &[u64]) -> TokenStream {
    array(values.iter().map(|value| format!("{value:#x}")))
}

/// `b"\x01\x02"`, which rustc reads much faster than an array.
pub(super) fn byte_string(bytes: &[u8]) -> TokenStream {
    let mut text = String::from("b\"");
    for line in bytes.chunks(BYTES_PER_LINE) {
        text += if bytes.len() > BYTES_PER_LINE { "\\\n            " } else { "" };
        text.extend(line.iter().map(|byte| format!("\\x{byte:02x}")));
    }
    parsed(&(text + "\""))
}

pub(super) fn parsed(text: &str) -> TokenStream {
    text.parse().expect("a bug in ll1: it wrote a literal that is not Rust")
}
