//! The notation as written. [`read`] turns Rust tokens into a [`Syntax`], and goes on after errors.

mod allow;
mod attributes;
mod body;
mod cursor;
mod declarations;
mod grouping;
mod rust;
mod tokens;
mod validate;

pub use cursor::{is_keyword, unraw};
pub use declarations::read;
use ll1_core::define_id;
use ll1_core::internal::IdVec;
use proc_macro2::{Group, Ident, TokenStream};
pub use rust::{by_reference, is_punct, lifetimes, mentions, nesters, outlived, substitute};
#[cfg(feature = "file")]
pub use validate::fault_in_action;

use crate::location::Loc;

define_id! {
    /// A rule or a template, by its place among the declared ones.
    pub DeclarationId
}
define_id! {
    /// The same for a token, a skip or a fragment.
    pub TokenDeclarationId
}

/// Where a grammar is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Macro,
    File,
}

/// A whole grammar.
#[derive(Default)]
pub struct Syntax {
    pub options: Options,
    pub tokens: IdVec<TokenDeclarationId, TokenDeclaration>,
    pub rules: IdVec<DeclarationId, RuleDeclaration>,
    pub params: Vec<Param>,
    pub uses: Vec<TokenStream>,
    /// The type of the tokens of the user's own lexer.
    pub external: Option<TokenStream>,
    /// Names whose declarations could not be read. Their uses raise no second error.
    pub unreadable: Vec<String>,
    allowed: allow::Allowed,
}

/// What `#![…]` attributes say.
#[derive(Default)]
pub struct Options {
    pub ignore_case: bool,
    pub contextual: bool,
    pub rewrite: bool,
    pub max_depth: Option<u32>,
    /// The name of the tree module.
    pub tree: Option<Ident>,
}

#[derive(Clone)]
pub struct Name {
    /// Without any `r#`.
    pub text: String,
    pub ident: Ident,
    pub loc: Loc,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenRole {
    Token,
    Skip,
    Fragment,
}

#[derive(Clone)]
pub struct TokenDeclaration {
    pub role: TokenRole,
    pub name: Option<Name>,
    /// How rules may write it in quotes.
    pub literal: Option<String>,
    pub matcher: Matcher,
    /// Its name if it has one, and otherwise its string.
    pub loc: Loc,
    pub attributes: TokenAttributes,
}

#[derive(Clone, Default)]
pub struct TokenAttributes {
    pub display: Option<String>,
    pub ignore_case: Option<bool>,
    pub contextual: Option<bool>,
    pub verbatim: bool,
    pub extension: Option<Extension>,
}

#[derive(Clone)]
pub enum Matcher {
    Literal(String),
    Regex(Regex),
    External(Box<ExternalMatcher>),
    /// It stands in for something faulty, so that analysis can go on.
    Faulty,
}

#[derive(Clone)]
pub struct Regex {
    pub text: String,
    pub loc: Loc,
    /// The length of the `r#"` before the text.
    pub opening: usize,
}

/// A Rust pattern for tokens of the user's own lexer.
#[derive(Clone)]
pub struct ExternalMatcher {
    pub pattern: TokenStream,
    /// From `if` on, or nothing.
    pub guard: TokenStream,
    /// The type of the token's value, and the block that gives it.
    pub payload: Option<(TokenStream, Group)>,
}

#[derive(Clone)]
pub enum Extension {
    Until(String),
    Nested(String),
    Scan(TokenStream),
}

pub struct Param {
    pub name: Name,
    pub ty: TokenStream,
}

pub struct RuleDeclaration {
    pub name: Name,
    /// Present for an entry rule.
    pub visibility: Option<TokenStream>,
    pub parameters: Vec<Name>,
    /// With its elided lifetimes made `'input`.
    pub ty: Option<TokenStream>,
    /// `None` if they could not be read.
    pub alternatives: Option<Vec<Alternative<Mention>>>,
    pub attributes: RuleAttributes,
}

#[derive(Default)]
pub struct RuleAttributes {
    pub display: Option<String>,
    pub greedy: bool,
    pub rewrite: bool,
    pub flatten: bool,
    pub docs: TokenStream,
    pub allows: TokenStream,
    pub deprecated: TokenStream,
}

/// A leaf as written.
#[derive(Clone)]
pub enum Mention {
    Literal(String),
    Name(String, Vec<Item<Mention>>),
}

/// A sequence of items. `L` is what their leaves are: mentions at first, and later ids.
#[derive(Clone)]
pub struct Alternative<L> {
    pub items: Vec<Item<L>>,
    pub loc: Loc,
    pub operator: Option<Operator>,
    pub node: Option<Name>,
    pub action: Option<Action>,
}

impl<L> Alternative<L> {
    /// A sequence with no attributes and no action.
    pub fn bare(items: Vec<Item<L>>, loc: Loc) -> Self {
        Self { items, loc, operator: None, node: None, action: None }
    }
}

#[derive(Clone, Copy)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: u32,
    pub loc: Loc,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

impl Fixity {
    pub const ALL: [Self; 5] =
        [Self::Left, Self::Right, Self::Nonassoc, Self::Prefix, Self::Postfix];

    pub fn name(self) -> &'static str {
        ["left", "right", "nonassoc", "prefix", "postfix"][self as usize]
    }

    /// Whether there is an operand at the start, and at the end.
    pub fn operands(self) -> (bool, bool) {
        (self != Self::Prefix, self != Self::Postfix)
    }
}

#[derive(Clone)]
pub struct Action {
    pub fallible: bool,
    pub span: Option<Ident>,
    pub body: Group,
}

#[derive(Clone)]
pub struct Item<L> {
    pub kind: ItemKind<L>,
    pub loc: Loc,
    pub binding: Option<Binding>,
}

#[derive(Clone)]
pub struct Binding {
    /// The `mut`, if there is one.
    pub mutable: Option<Ident>,
    pub name: Ident,
    /// From the `mut` or the name to the colon.
    pub loc: Loc,
}

#[derive(Clone)]
pub enum ItemKind<L> {
    Leaf(L),
    Group(Vec<Alternative<L>>),
    Optional(Box<Item<L>>),
    Repeat(Box<Repeat<L>>),
    Spanned(Box<Item<L>>),
    Greedy(Box<Item<L>>),
    /// A template's argument, where its parameter stood.
    Argument(Box<Item<L>>),
}

#[derive(Clone)]
pub struct Repeat<L> {
    pub item: Item<L>,
    pub least: Least,
    pub separator: Option<(Item<L>, Trailing)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Least {
    Zero,
    One,
}

/// Whether a separator may come after a list's last item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trailing {
    Forbidden,
    Allowed,
}

impl<L> Item<L> {
    pub fn new(kind: ItemKind<L>, loc: Loc) -> Self {
        Self { kind, loc, binding: None }
    }

    /// The items directly inside this one.
    fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            ItemKind::Leaf(_) => Vec::new(),
            ItemKind::Group(alternatives) => alternatives.iter().flat_map(|it| &it.items).collect(),
            ItemKind::Repeat(repeat) => {
                [&repeat.item].into_iter().chain(repeat.separator.iter().map(|it| &it.0)).collect()
            }
            ItemKind::Optional(inner)
            | ItemKind::Spanned(inner)
            | ItemKind::Greedy(inner)
            | ItemKind::Argument(inner) => vec![inner],
        }
    }

    /// Visits this item and all inside it, each before its parts. Nesting is bounded when read.
    pub fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Self)) {
        visitor(self);
        for part in self.parts() {
            part.visit(visitor);
        }
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().into_iter().map(Self::depth).max().unwrap_or(0)
    }

    /// The item without what only adds a span, greed or a name to it.
    pub fn core(&self) -> &Self {
        match &self.kind {
            ItemKind::Spanned(inner) | ItemKind::Greedy(inner) | ItemKind::Argument(inner) => {
                inner.core()
            }
            _ => self,
        }
    }
}
