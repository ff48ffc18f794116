//! What every part of the output needs to know.

use ll1_core::marked::RuleId;
use ll1_frontend::CheckedGrammar;
use ll1_frontend::syntax::{RuleDeclaration, lifetimes};
use proc_macro2::{Group, Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::names::KindNames;
use super::tokens::{byte_string, hex, lifetime};

/// The things that differ between a macro's output and a generated file.
pub trait Printer {
    /// The tokens that stand for a block of the user's code.
    fn block(&self, block: &Group) -> TokenStream;

    /// The tokens that stand for a comment. They go where an attribute could.
    fn comment(&self, text: &str) -> TokenStream;

    /// The tokens that stand for a table of numbers, which may be very long.
    fn table(&self, numbers: &[u64]) -> TokenStream;

    /// The tokens that stand for a table of bytes. By default that is a byte string in short lines.
    fn bytes(&self, bytes: &[u8]) -> TokenStream {
        byte_string(bytes)
    }
}

/// A macro passes on the user's own tokens, so that rustc's errors point at them. It has no way to
/// write a comment.
pub struct ForMacro;

impl Printer for ForMacro {
    fn block(&self, block: &Group) -> TokenStream {
        quote!(#block)
    }

    fn comment(&self, _: &str) -> TokenStream {
        TokenStream::new()
    }

    fn table(&self, numbers: &[u64]) -> TokenStream {
        hex(numbers)
    }

    // Nobody reads a macro's output, and one plain literal is much quicker to make.
    fn bytes(&self, bytes: &[u8]) -> TokenStream {
        Literal::byte_string(bytes).into_token_stream()
    }
}

pub(super) struct Context<'a> {
    pub(super) checked: &'a CheckedGrammar,
    pub(super) printer: &'a dyn Printer,
    /// The one hidden item that stands beside the public ones. It is named after the first entry
    /// rule, so that several grammars can share a module.
    pub(super) hidden: Ident,
    /// The type whose associated functions start the parser. The public functions cannot name
    /// anything inside the `const _` block, but they can call what it implements for this type.
    pub(super) anchor: TokenStream,
    /// `'input` and the lifetimes of the `param`s and of the user's tokens, without brackets.
    pub(super) lifetimes: TokenStream,
    /// Our own name for each `param`. The user's name could collide with one of our locals.
    pub(super) params: Vec<Ident>,
    pub(super) kinds: KindNames,
}

impl<'a> Context<'a> {
    pub(super) fn new(checked: &'a CheckedGrammar, printer: &'a dyn Printer) -> Self {
        let CheckedGrammar { syntax, definition, .. } = checked;
        let first = definition.entries.first().map_or("", |&id| &definition.rules[id].name);
        let hidden = format_ident!("__Ll1_{first}");
        let anchor = match &syntax.options.tree {
            Some(module) => quote!(#hidden::#module::__Grammar),
            None => quote!(#hidden),
        };
        let mut names = vec![format_ident!("input")];
        for name in
            syntax.params.iter().map(|it| &it.ty).chain(&syntax.external).flat_map(lifetimes)
        {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let names = names.into_iter().map(lifetime);
        let params = (0..syntax.params.len()).map(|it| format_ident!("__param_{it}")).collect();
        let kinds = KindNames::new(definition);
        Self { checked, printer, hidden, anchor, lifetimes: quote!(#(#names),*), params, kinds }
    }

    pub(super) fn declaration(&self, rule: RuleId) -> &'a RuleDeclaration {
        &self.checked.syntax.rules[self.checked.definition.rules[rule].declaration]
    }

    /// The declaration of each entry rule, in the order of the table's starts.
    pub(super) fn entries(&self) -> impl Iterator<Item = &'a RuleDeclaration> {
        let rules = self.checked.definition.entries.iter().map(|&id| self.declaration(id));
        rules.filter(|rule| rule.visibility.is_some())
    }

    /// A type that uses every lifetime, for a struct or an enum that might otherwise not.
    pub(super) fn phantom(&self) -> TokenStream {
        let lifetimes = lifetimes(&self.lifetimes).into_iter().map(lifetime);
        quote!(::core::marker::PhantomData<(#(&#lifetimes (),)*)>)
    }
}
