//! Reads `#[allow(…)]`, which silences the warnings of ll1 as well as those of rustc.
//!
//! One list may name both. Each name goes to whoever gives that warning:
//!
//! ```text
//! written     #[allow(split_word, non_snake_case, unused)]
//! ll1         silences split_word, unused_rule and unused_token
//! rustc gets  #[allow(non_snake_case, unused,)]
//! ```

use proc_macro2::{Group, TokenStream};
use quote::quote;

use super::rust_tokens::{is_punct, regrouped};
use crate::diagnostic::{Code, Severity};

/// All the warnings of ll1.
pub(super) fn warnings() -> impl Iterator<Item = Code> {
    Code::ALL.iter().copied().filter(|code| code.severity() == Severity::Warning)
}

/// The warnings of ll1 that one name silences.
pub(super) fn silenced_by(name: &str) -> Vec<Code> {
    match name {
        "unused" | "dead_code" => vec![Code::UnusedRule, Code::UnusedToken],
        _ => warnings().filter(|code| code.lint() == name).collect(),
    }
}

/// The names in the list of an `allow`.
pub(super) fn names(list: &Group) -> Vec<String> {
    entries(list).iter().map(ToString::to_string).filter(|entry| is_name(entry)).collect()
}

/// The attribute to put on generated code. It leaves out the names of ll1, which rustc would
/// report as unknown. It is `None` if no name is left, since rustc warns about that too.
pub(super) fn for_rustc(list: &Group) -> Option<TokenStream> {
    let mut kept = entries(list);
    kept.retain(|entry| warnings().all(|code| code.lint() != entry.to_string()));
    let list = regrouped(list, quote!(#(#kept,)*));
    kept.iter().any(|entry| is_name(&entry.to_string())).then(|| quote!(#[allow #list]))
}

fn entries(list: &Group) -> Vec<TokenStream> {
    let tokens = Vec::from_iter(list.stream());
    let entries = tokens.split(|it| is_punct(Some(it), ',')).filter(|entry| !entry.is_empty());
    entries.map(|entry| quote!(#(#entry)*)).collect()
}

fn is_name(entry: &str) -> bool {
    !entry.starts_with("reason =")
}
