//! Names for what the tables only number: kinds of token, stacks and runs.
//!
//! A name depends on the thing itself and not on its number. So after a change to the grammar, a
//! diff of the generated file shows little more than that change.

use std::collections::HashMap;

use ll1_core::internal::sorted_set;
use ll1_frontend::definition::Definition;
use ll1_frontend::kind::Kind;
use ll1_frontend::lower::{Effect, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::tokens::number;
use crate::compile::ValueParser;

const MAX_WORDS: usize = 5;
const MAX_WORD_LEN: usize = 24;

/// Each word is a character, and then its name.
const PUNCTUATION: &str = "!bang \"quote #hash $dollar %percent &and 'tick (lparen )rparen *star \
    +plus ,comma -minus .dot /slash :colon ;semicolon <less =equals >greater ?question @at \
    [lbracket \\backslash ]rbracket ^caret `backtick {lbrace |bar }rbrace ~tilde \nnewline";

/// Gives out distinct names in snake case.
#[derive(Default)]
pub(super) struct Namer {
    /// How often each name was asked for.
    counts: HashMap<String, usize>,
}

impl Namer {
    /// `Vec<Expr>` is `vec_expr`, and a second time `vec_expr_2`. Only ASCII letters and digits are
    /// kept, and `fallback` goes in front unless the name starts with a letter.
    pub(super) fn name(&mut self, text: &str, fallback: &str) -> String {
        let words = text.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
        let mut words = Vec::from_iter(words.map(|it| &it[..it.len().min(MAX_WORD_LEN)]));
        if !words.first().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
            words.insert(0, fallback);
        }
        words.truncate(MAX_WORDS);
        let mut name = words.join("_").to_ascii_lowercase();
        // The user may have written `x_2` as well, so the numbered name is looked up too.
        while let count @ 2.. =
            *self.counts.entry(name.clone()).and_modify(|it| *it += 1).or_insert(1)
        {
            name += &format!("_{count}");
        }
        name
    }
}

/// The constant for each kind of token: `NUMBER` for a token of that name, `WHILE` for `"while"`,
/// and `LESS_EQUALS` for `"<="`.
pub(super) struct KindNames(Vec<(Kind, Ident)>);

impl KindNames {
    pub(super) fn new(definition: &Definition) -> Self {
        let mut namer = Namer::default();
        let mut constant =
            |text: &str| format_ident!("{}", namer.name(text, "token").to_ascii_uppercase());
        let mut names = vec![
            (Kind::END, constant("end of input")),
            (definition.invalid_kind(), constant("invalid")),
        ];
        for (kind, token) in definition.kinds() {
            let text = match (&token.declared.name, &token.declared.literal) {
                (Some(name), _) => name.text.clone(),
                _ if kind > definition.invalid_kind() => "skip".to_owned(),
                (_, literal) => literal.as_deref().map_or(String::new(), spelled_out),
            };
            names.push((kind, constant(&text)));
        }
        Self(sorted_set(names, |(kind, _)| kind.index()))
    }

    /// The path of a kind's constant, from inside `__tables`.
    pub(super) fn path(&self, kind: Kind) -> TokenStream {
        match self.0.binary_search_by_key(&kind, |it| it.0).map(|index| &self.0[index].1) {
            Ok(name) => quote!(kind::#name),
            Err(_) => quote!(Lexeme::UNSURE),
        }
    }

    pub(super) fn declarations(&self) -> TokenStream {
        let names = self.0.iter().map(|(_, name)| name);
        let numbers = self.0.iter().map(|(kind, _)| number(kind.index()));
        quote!(pub mod kind { #(pub const #names: u16 = #numbers;)* })
    }
}

/// The text with a word in place of each punctuation mark.
fn spelled_out(text: &str) -> String {
    let word = |mark| PUNCTUATION.split(' ').find_map(|entry| entry.strip_prefix(mark));
    text.chars().map(|char| word(char).map_or(char.into(), |word| format!(" {word} "))).collect()
}

/// The stack of each type that some effect pushes, in order of id. `Vec<ast::Expr<'input>>` has
/// `__vec_expr_stack`.
pub(super) struct Stacks(pub(super) Vec<(TypeId, Ident)>);

impl Stacks {
    pub(super) fn new(values: &ValueParser) -> Self {
        let pushed = values.lowered.effects.values().iter().filter_map(|effect| match *effect {
            Effect::Text(ty) | Effect::Empty(ty) => Some(ty),
            Effect::Some { option: ty, .. }
            | Effect::Spanned { spanned: ty, .. }
            | Effect::ListEnd { list: ty, .. } => Some(ty),
            Effect::Payload(_, ty) => ty,
            Effect::Call(call) => values.lowered.calls[call].output,
            Effect::Discard(_) | Effect::ListStart(_) | Effect::Node(_) => None,
        });
        let mut namer = Namer::default();
        let named = sorted_set(pushed.collect(), |ty| ty.index()).into_iter().map(|ty| {
            let spelling = values.types.tokens(ty).to_string().replace(" ::", "::");
            let words = spelling.split_inclusive([' ', '<', '>', '(', ')', ',', '&', ':']);
            let words = words.filter(|word| !word.starts_with('\'') && !word.ends_with(':'));
            (ty, format_ident!("__{}_stack", namer.name(&String::from_iter(words), "unit")))
        });
        Self(named.collect())
    }

    pub(super) fn of(&self, ty: TypeId) -> &Ident {
        &self.0[self.0.partition_point(|it| it.0 < ty)].1
    }
}
