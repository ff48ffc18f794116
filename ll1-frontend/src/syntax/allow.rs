//! Reads `#[allow(…)]`, which silences our warnings beside those of rustc.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::Syntax;
use crate::diagnostic::{Code, Edit, Severity};
use crate::location::Loc;

/// The warnings that are silenced, and where.
#[derive(Default)]
pub(crate) struct Allowed {
    pub(super) everywhere: Vec<Code>,
    /// For each declaration in order: the range of the locations in it, and the warnings that its
    /// attributes silence. The range starts with the first token after the attributes.
    pub(super) declarations: Vec<(Range<Loc>, Vec<Code>)>,
}

impl Syntax {
    /// Whether the grammar, or the declaration that holds `loc`, silences a warning.
    pub(crate) fn allows(&self, code: Code, loc: Loc) -> bool {
        self.allowed.everywhere.contains(&code)
            || self.declaration_at(loc).is_some_and(|(_, codes)| codes.contains(&code))
    }

    /// The edit that adds an attribute to the declaration that holds `loc`, below its other
    /// attributes and its doc comments.
    pub(crate) fn add_attribute(&self, loc: Loc, attribute: &str) -> Option<Edit> {
        Some(Edit::insert_before(self.declaration_at(loc)?.0.start, &format!("{attribute}\n")))
    }

    fn declaration_at(&self, loc: Loc) -> Option<&(Range<Loc>, Vec<Code>)> {
        let all = &self.allowed.declarations;
        all.get(all.partition_point(|it| it.0.end <= loc)).filter(|it| it.0.contains(&loc))
    }
}

/// The list in an `allow`, sorted by who gives each warning.
#[derive(Default)]
pub(super) struct Lints {
    pub(super) ours: Vec<Code>,
    /// Those that rustc should see, each with a comma. `unused` is in both lists.
    rusts: TokenStream,
    /// The names that silence none of our warnings.
    pub(super) foreign: Vec<String>,
    span: Option<proc_macro2::Span>,
}

impl Lints {
    pub(super) fn read(list: &Group) -> Self {
        let tokens: Vec<_> = list.stream().into_iter().collect();
        let mut lints = Self { span: Some(list.span()), ..Self::default() };
        for entry in tokens.split(|it| matches!(it, TokenTree::Punct(it) if it.as_char() == ',')) {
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
            lints.rusts.extend(quote!(#(#entry)*,));
        }
        lints
    }

    pub(super) fn warnings() -> impl Iterator<Item = Code> {
        Code::ALL.iter().copied().filter(|code| code.severity() == Severity::Warning)
    }

    /// The attribute for rustc, which would warn of our names as unknown, and of an empty list.
    pub(super) fn for_rustc(self) -> Option<TokenStream> {
        let is_for_rustc = !self.foreign.is_empty() || self.ours.contains(&Code::UnusedRule);
        let mut list = Group::new(Delimiter::Parenthesis, self.rusts);
        list.set_span(self.span?);
        (is_for_rustc && !list.stream().is_empty()).then(|| quote!(#[allow #list]))
    }
}
