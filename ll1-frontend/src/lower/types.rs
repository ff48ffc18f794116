//! The Rust type of each item's value. Types with the same spelling share one id, and one stack.

use std::collections::HashMap;

use ll1_core::internal::IdVec;
use ll1_core::marked::RuleId;
use ll1_core::{TerminalId, define_id};
use proc_macro2::TokenStream;
use quote::quote;

use crate::definition::{Alternative, Definition, Item, Leaf};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{ItemKind, Matcher, Syntax, substitute, type_complexity};

/// Nested templates can double a type at each level.
const MAX_TYPE_LEN: usize = 20_000;
const MAX_NESTERS: usize = 1_000;

define_id!(pub TypeId);

#[derive(Default)]
pub struct Types {
    tokens: IdVec<TypeId, (TokenStream, usize)>,
    ids: HashMap<String, TypeId>,
    rules: IdVec<RuleId, Option<TypeId>>,
    arguments: IdVec<RuleId, Vec<TypeId>>,
    payloads: IdVec<TerminalId, Option<TypeId>>,
}

impl Types {
    pub fn new(syntax: &Syntax, definition: &Definition) -> Result<Self, Box<Diagnostic>> {
        let mut types = Self::default();
        for token in definition.tokens.iter() {
            let payload = if let Matcher::External(it) = &token.declared.matcher {
                it.payload.as_ref()
            } else {
                None
            };
            let ty = payload.map(|(ty, _)| types.intern(ty.clone()));
            types.payloads.push(ty);
        }
        // The rules in a template's arguments come before it.
        for rule in definition.rules.iter() {
            let declared = &syntax.rules[rule.declaration];
            let arguments: Vec<_> = rule.arguments.iter().map(|it| types.of_item(it)).collect();
            let is_too_large = |&id: &TypeId| {
                let (tokens, len) = &types.tokens[id];
                *len > MAX_TYPE_LEN || type_complexity(tokens) > MAX_NESTERS
            };
            if arguments.iter().any(is_too_large) {
                let message = format!(
                    "the type of an argument of `{}` has more than {MAX_TYPE_LEN} bytes, or more \
                     than {MAX_NESTERS} references, brackets and generics",
                    declared.name.text
                );
                return Err(Diagnostic::new(Code::Limit, rule.loc, message).into());
            }
            let names = declared.parameters.iter().map(|it| it.text.as_str());
            let named: Vec<_> =
                names.zip(arguments.iter().map(|&it| types.tokens(it).clone())).collect();
            let ty = declared.ty.as_ref().map(|ty| types.intern(substitute(ty, &named)));
            types.rules.push(ty);
            types.arguments.push(arguments);
        }
        Ok(types)
    }

    pub fn tokens(&self, id: TypeId) -> &TokenStream {
        &self.tokens[id].0
    }

    pub fn all(&self) -> impl Iterator<Item = &TokenStream> {
        self.tokens.iter().map(|(tokens, _)| tokens)
    }

    pub fn is_unit(&self, id: TypeId) -> bool {
        self.ids.get("()") == Some(&id)
    }

    pub fn of_rule(&self, rule: RuleId) -> Option<TypeId> {
        self.rules[rule]
    }

    pub fn of_arguments(&self, rule: RuleId) -> &[TypeId] {
        &self.arguments[rule]
    }

    pub fn of_payload(&self, token: TerminalId) -> Option<TypeId> {
        self.payloads[token]
    }

    fn intern(&mut self, ty: TokenStream) -> TypeId {
        *self
            .ids
            .entry(ty.to_string())
            .or_insert_with_key(|spelling| self.tokens.push((ty, spelling.len())))
    }

    pub fn of_item(&mut self, item: &Item) -> TypeId {
        let (wrapper, inner) = match &item.kind {
            ItemKind::Leaf(Leaf::Literal(token) | Leaf::Token(token)) => {
                return self.payloads[*token]
                    .unwrap_or_else(|| self.intern(quote!(&'input ::core::primitive::str)));
            }
            ItemKind::Leaf(Leaf::Rule(rule)) => {
                return self.rules[*rule].unwrap_or_else(|| self.intern(quote!(())));
            }
            ItemKind::Group(alternatives) => return self.of_sequence(&alternatives[0]),
            ItemKind::Greedy(inner) | ItemKind::Argument(inner) => return self.of_item(inner),
            ItemKind::Optional(inner) => (quote!(::core::option::Option), &**inner),
            ItemKind::Spanned(inner) => (quote!(::ll1::Spanned), &**inner),
            ItemKind::Repeat(repeat) => (quote!(::ll1::__private::v2::Vec), &repeat.item),
        };
        let inner = self.of_item(inner);
        let inner = self.tokens(inner);
        self.intern(quote!(#wrapper<#inner>))
    }

    fn of_sequence(&mut self, sequence: &Alternative) -> TypeId {
        match self.kept_types(&sequence.items)[..] {
            [only] => only,
            ref parts => {
                let parts = parts.iter().map(|&it| self.tokens(it));
                self.intern(quote!((#(#parts),*)))
            }
        }
    }

    /// The types of the items that make up a sequence's value.
    pub fn kept_types(&mut self, items: &[Item]) -> Vec<TypeId> {
        items
            .iter()
            .zip(self.kept(items))
            .filter(|(_, kept)| *kept)
            .map(|(item, _)| self.of_item(item))
            .collect()
    }

    /// For each item of a sequence without an action, whether it is part of the value.
    pub fn kept(&self, items: &[Item]) -> Vec<bool> {
        items
            .iter()
            .map(|item| items.len() == 1 || !(is_literal(item) || self.is_valueless(item)))
            .collect()
    }

    /// Whether the item is a rule without a type, or is made of such rules and dropped literals.
    fn is_valueless(&self, item: &Item) -> bool {
        match &item.kind {
            ItemKind::Leaf(Leaf::Rule(rule)) => self.rules[*rule].is_none(),
            ItemKind::Group(alternatives) => alternatives.iter().all(|it| {
                let mut others = it.items.iter().filter(|item| !is_literal(item)).peekable();
                (it.items.is_empty() || others.peek().is_some())
                    && others.all(|item| self.is_valueless(item))
            }),
            ItemKind::Optional(inner) | ItemKind::Greedy(inner) => self.is_valueless(inner),
            ItemKind::Repeat(repeat) => self.is_valueless(&repeat.item),
            ItemKind::Leaf(_) | ItemKind::Spanned(_) | ItemKind::Argument(_) => false,
        }
    }
}

fn is_literal(item: &Item) -> bool {
    match &item.kind {
        ItemKind::Greedy(inner) => is_literal(inner),
        kind => matches!(kind, ItemKind::Leaf(Leaf::Literal(_))),
    }
}
