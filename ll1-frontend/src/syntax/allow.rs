//! Reads `#[allow(…)]`, which silences the warnings of ll1 as well as those of rustc.
//!
//! One list may name both. Each name goes to whoever gives that warning:
//!
//! ```text
//! written     #[allow(split_word, non_snake_case, unused)]
//! ll1         silences split_word, unused_rule and unused_token
//! rustc gets  #[allow(non_snake_case, unused,)]
//! ```

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::quote;

use super::grammar::Syntax;
use super::rust_tokens::is_punct;
use crate::diagnostic::{Code, Edit, Severity};
use crate::location::Loc;

impl Syntax {
    /// Whether the grammar, or the declaration that holds `loc`, silences a warning.
    pub(crate) fn allows(&self, code: Code, loc: Loc) -> bool {
        self.allowed_everywhere.contains(&code)
            || self.declaration_at(loc).is_some_and(|(_, codes)| codes.contains(&code))
    }

    /// The edit that adds an attribute to the declaration that holds `loc`, below its other
    /// attributes and its doc comments.
    pub(crate) fn add_attribute(&self, loc: Loc, attribute: &str) -> Option<Edit> {
        Some(Edit::insert_before(self.declaration_at(loc)?.0.start, &format!("{attribute}\n")))
    }

    fn declaration_at(&self, loc: Loc) -> Option<&(Range<Loc>, Vec<Code>)> {
        let all = &self.allowed_within;
        all.get(all.partition_point(|it| it.0.end <= loc)).filter(|it| it.0.contains(&loc))
    }
}

/// The list in an `allow`, split by who gives each warning.
#[derive(Default)]
pub(super) struct Lints {
    /// The warnings of ll1 that it silences.
    pub(super) ours: Vec<Code>,
    /// The entries that rustc should see, each with a comma. `unused` counts for ll1 and for rustc.
    passed_on: TokenStream,
    /// The names that silence no warning of ll1.
    pub(super) foreign: Vec<String>,
    span: Option<Span>,
}

impl Lints {
    pub(super) fn read(list: &Group) -> Self {
        let tokens: Vec<_> = list.stream().into_iter().collect();
        let mut lints = Self { span: Some(list.span()), ..Self::default() };
        for entry in tokens.split(|it| is_punct(Some(it), ',')) {
            let name = quote!(#(#entry)*).to_string();
            match name.as_str() {
                "" => continue,
                "unused" | "dead_code" => lints.ours.extend([Code::UnusedRule, Code::UnusedToken]),
                _ if name.starts_with("reason =") => {}
                _ => match Self::warnings().find(|code| code.lint() == name) {
                    Some(code) => {
                        lints.ours.push(code);
                        continue;
                    }
                    None => lints.foreign.push(name),
                },
            }
            lints.passed_on.extend(quote!(#(#entry)*,));
        }
        lints
    }

    /// All the warnings of ll1.
    pub(super) fn warnings() -> impl Iterator<Item = Code> {
        Code::ALL.iter().copied().filter(|code| code.severity() == Severity::Warning)
    }

    /// The attribute to put on generated code. It leaves out the names of ll1, which rustc would
    /// report as unknown. It is `None` if no name is left, since rustc warns about that too.
    pub(super) fn for_rustc(self) -> Option<TokenStream> {
        let is_for_rustc = !self.foreign.is_empty() || self.ours.contains(&Code::UnusedRule);
        let mut list = Group::new(Delimiter::Parenthesis, self.passed_on);
        list.set_span(self.span?);
        (is_for_rustc && !list.stream().is_empty()).then(|| quote!(#[allow #list]))
    }
}
