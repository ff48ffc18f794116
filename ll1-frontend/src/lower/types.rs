//! Works out the Rust type of each item's value.
//!
//! | Item, where `N` is a token and `e` a rule `-> Expr` | Type |
//! |---|---|
//! | `N` | `&'input str` |
//! | `e?`, `e*`, `@e` | `Option<Expr>`, `Vec<Expr>`, `Spanned<Expr>` |
//! | `(N "=" e)` | `(&'input str, Expr)`, since a sequence drops its literals |
//! | `("(" e ")" \| other)` | `Expr`, the type of the first alternative |
//!
//! Types are compared by their spelling. Those with the same spelling share one id, and so one
//! stack of values in the parser.

use std::collections::HashMap;

use ll1_core::internal::IdVec;
use ll1_core::marked::RuleId;
use ll1_core::{TerminalId, define_id};
use proc_macro2::TokenStream;
use quote::quote;

use crate::definition::{Alternative, Definition, Item, Leaf};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{ItemKind, Matcher, Syntax, substitute, type_complexity};

/// The bytes in the type of a template's argument. Nested templates can double it at each level.
const MAX_TYPE_LEN: usize = 20_000;
/// The references, brackets and generics in such a type.
const MAX_TYPE_COMPLEXITY: usize = 1_000;

define_id!(pub TypeId);

#[derive(Default)]
pub struct Types {
    /// Each type, with the length of its spelling.
    tokens: IdVec<TypeId, (TokenStream, usize)>,
    /// The type with each spelling.
    ids: HashMap<String, TypeId>,
    /// The declared type of each rule that has one.
    rules: IdVec<RuleId, Option<TypeId>>,
    /// For an instance of a template, the types of its arguments.
    arguments: IdVec<RuleId, Vec<TypeId>>,
    /// For a token of the user's own lexer, the type of the value that it carries.
    payloads: IdVec<TerminalId, Option<TypeId>>,
}

impl Types {
    pub fn new(syntax: &Syntax, definition: &Definition) -> Result<Self, Box<Diagnostic>> {
        let mut types = Self::default();
        for token in definition.tokens.iter() {
            let payload = match &token.declared.matcher {
                Matcher::External(matcher) => matcher.payload.as_ref(),
                _ => None,
            };
            let ty = payload.map(|(ty, _)| types.intern(ty.clone()));
            types.payloads.push(ty);
        }
        // An instance comes after the rules in its arguments, so their types are known by then.
        for rule in definition.rules.iter() {
            let declared = &syntax.rules[rule.declaration];
            let arguments: Vec<_> = rule.arguments.iter().map(|it| types.of_item(it)).collect();
            let is_too_large = |&id: &TypeId| {
                let (tokens, len) = &types.tokens[id];
                *len > MAX_TYPE_LEN || type_complexity(tokens) > MAX_TYPE_COMPLEXITY
            };
            if arguments.iter().any(is_too_large) {
                let message = format!(
                    "the type of an argument of `{}` has more than {MAX_TYPE_LEN} bytes, or more \
                     than {MAX_TYPE_COMPLEXITY} references, brackets and generics",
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

    /// Whether a rule has a type other than `()`.
    pub(crate) fn has_value(&self, rule: RuleId) -> bool {
        self.rules[rule].is_some_and(|ty| self.ids.get("()") != Some(&ty))
    }

    pub fn of_rule(&self, rule: RuleId) -> Option<TypeId> {
        self.rules[rule]
    }

    pub fn of_arguments(&self, rule: RuleId) -> &[TypeId] {
        &self.arguments[rule]
    }

    pub(crate) fn of_payload(&self, token: TerminalId) -> Option<TypeId> {
        self.payloads[token]
    }

    fn intern(&mut self, ty: TokenStream) -> TypeId {
        let entry = self.ids.entry(ty.to_string());
        *entry.or_insert_with_key(|spelling| self.tokens.push((ty, spelling.len())))
    }

    pub(crate) fn of_item(&mut self, item: &Item) -> TypeId {
        let (wrapper, inner) = match &item.kind {
            ItemKind::Leaf(Leaf::Literal(token) | Leaf::Token(token)) => {
                return self.payloads[*token]
                    .unwrap_or_else(|| self.intern(quote!(&'input ::core::primitive::str)));
            }
            ItemKind::Leaf(Leaf::Rule(rule)) => {
                return self.rules[*rule].unwrap_or_else(|| self.intern(quote!(())));
            }
            ItemKind::Condition(_) => return self.intern(quote!(())),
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

    /// The type of the only item that is kept, or else a tuple of all that are.
    fn of_sequence(&mut self, sequence: &Alternative) -> TypeId {
        let mut parts = Vec::new();
        for item in &sequence.items {
            parts.extend(self.is_kept(sequence, item).then(|| self.of_item(item)));
        }
        if let [only] = parts[..] {
            return only;
        }
        let parts = parts.iter().map(|&part| self.tokens(part));
        self.intern(quote!((#(#parts),*)))
    }

    /// Whether the value of one `item` of a sequence goes into the value of that sequence. An action
    /// gets the items that have a binding. Without an action, `"(" e ")"` keeps just the `e`.
    pub(crate) fn is_kept(&self, sequence: &Alternative, item: &Item) -> bool {
        match sequence.action {
            Some(_) => item.binding.is_some(),
            None if item.is_condition() => false,
            None => {
                sequence.matching_items().nth(1).is_none()
                    || !(is_literal(item) || self.is_valueless(item))
            }
        }
    }

    /// Whether the item is a rule without a type, or is made of such rules and dropped literals.
    fn is_valueless(&self, item: &Item) -> bool {
        match &item.kind {
            ItemKind::Leaf(Leaf::Rule(rule)) => self.rules[*rule].is_none(),
            ItemKind::Group(alternatives) => {
                alternatives.iter().map(Alternative::matching_items).all(|mut items| {
                    (items.clone().next().is_none() || !items.clone().all(is_literal))
                        && items.all(|item| is_literal(item) || self.is_valueless(item))
                })
            }
            ItemKind::Optional(inner) | ItemKind::Greedy(inner) => self.is_valueless(inner),
            ItemKind::Repeat(repeat) => self.is_valueless(&repeat.item),
            ItemKind::Condition(_) => true,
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
