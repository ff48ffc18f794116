//! The notation as written. [`read`] turns Rust tokens into a [`Source`], and goes on after errors.

mod allow;
mod attributes;
mod body;
mod cursor;
mod declarations;
mod grouping;
mod rust;
mod tokens;
mod validate;

pub(crate) use cursor::{is_keyword, unraw};
pub(crate) use declarations::read;
use ll1_core::define_id;
use ll1_core::internal::IdVec;
use proc_macro2::{Group, Ident, TokenStream};
pub(crate) use rust::{by_reference, is_punct, lifetimes, mentions, nesters, outlived, substitute};
#[cfg(feature = "file")]
pub(crate) use validate::fault_in_action;

use crate::location::Loc;

define_id! {
    /// A rule or a template, by its place among the declared ones.
    pub(crate) DeclarationId
}
define_id! {
    /// The same for a token, a skip or a fragment.
    pub(crate) TokenDeclarationId
}

/// Where a grammar is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Medium {
    Macro,
    File,
}

/// A whole grammar.
#[derive(Default)]
pub(crate) struct Source {
    pub(crate) options: Options,
    pub(crate) tokens: IdVec<TokenDeclarationId, TokenDeclaration>,
    pub(crate) rules: IdVec<DeclarationId, RuleDeclaration>,
    pub(crate) params: Vec<Param>,
    pub(crate) uses: Vec<TokenStream>,
    /// The type of the tokens of the user's own lexer.
    pub(crate) external: Option<TokenStream>,
    /// Names whose declarations could not be read. Their uses raise no second error.
    pub(crate) unreadable: Vec<String>,
    allowed: allow::Allowed,
}

/// What `#![…]` attributes say.
#[derive(Default)]
pub(crate) struct Options {
    pub(crate) ignore_case: bool,
    pub(crate) contextual: bool,
    pub(crate) rewrite: bool,
    pub(crate) max_depth: Option<u32>,
    /// The name of the tree module.
    pub(crate) tree: Option<Ident>,
}

#[derive(Clone)]
pub(crate) struct Name {
    /// Without any `r#`.
    pub(crate) text: String,
    pub(crate) ident: Ident,
    pub(crate) loc: Loc,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenRole {
    Token,
    Skip,
    Fragment,
}

#[derive(Clone)]
pub(crate) struct TokenDeclaration {
    pub(crate) role: TokenRole,
    pub(crate) name: Option<Name>,
    /// How rules may write it in quotes.
    pub(crate) literal: Option<String>,
    pub(crate) matcher: Matcher,
    /// Its name if it has one, and otherwise its string.
    pub(crate) loc: Loc,
    pub(crate) attributes: TokenAttributes,
}

#[derive(Clone, Default)]
pub(crate) struct TokenAttributes {
    pub(crate) display: Option<String>,
    pub(crate) ignore_case: Option<bool>,
    pub(crate) contextual: Option<bool>,
    pub(crate) verbatim: bool,
    pub(crate) extension: Option<Extension>,
}

#[derive(Clone)]
pub(crate) enum Matcher {
    Literal(String),
    Regex(Regex),
    External(Box<ExternalMatcher>),
    /// It stands in for something faulty, so that analysis can go on.
    Faulty,
}

#[derive(Clone)]
pub(crate) struct Regex {
    pub(crate) text: String,
    pub(crate) loc: Loc,
    /// The length of the `r#"` before the text.
    pub(crate) opening: usize,
}

/// A Rust pattern for tokens of the user's own lexer.
#[derive(Clone)]
pub(crate) struct ExternalMatcher {
    pub(crate) pattern: TokenStream,
    /// From `if` on, or nothing.
    pub(crate) guard: TokenStream,
    /// The type of the token's value, and the block that gives it.
    pub(crate) payload: Option<(TokenStream, Group)>,
}

#[derive(Clone)]
pub(crate) enum Extension {
    Until(String),
    Nested(String),
    Scan(TokenStream),
}

pub(crate) struct Param {
    pub(crate) name: Name,
    pub(crate) ty: TokenStream,
}

pub(crate) struct RuleDeclaration {
    pub(crate) name: Name,
    /// Present for an entry rule.
    pub(crate) visibility: Option<TokenStream>,
    pub(crate) parameters: Vec<Name>,
    /// With its elided lifetimes made `'input`.
    pub(crate) ty: Option<TokenStream>,
    /// `None` if they could not be read.
    pub(crate) alternatives: Option<Vec<Alternative<Mention>>>,
    pub(crate) attributes: RuleAttributes,
}

#[derive(Default)]
pub(crate) struct RuleAttributes {
    pub(crate) display: Option<String>,
    pub(crate) greedy: bool,
    pub(crate) rewrite: bool,
    pub(crate) flatten: bool,
    pub(crate) docs: TokenStream,
    pub(crate) allows: TokenStream,
    pub(crate) deprecated: TokenStream,
}

/// A leaf as written.
#[derive(Clone)]
pub(crate) enum Mention {
    Literal(String),
    Name(String, Vec<Item<Mention>>),
}

/// A sequence of items. `L` is what their leaves are: mentions at first, and later ids.
#[derive(Clone)]
pub(crate) struct Alternative<L> {
    pub(crate) items: Vec<Item<L>>,
    pub(crate) loc: Loc,
    pub(crate) operator: Option<Operator>,
    pub(crate) node: Option<Name>,
    pub(crate) action: Option<Action>,
}

impl<L> Alternative<L> {
    /// A sequence with no attributes and no action.
    pub(crate) fn bare(items: Vec<Item<L>>, loc: Loc) -> Self {
        Self { items, loc, operator: None, node: None, action: None }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Operator {
    pub(crate) fixity: Fixity,
    pub(crate) level: u32,
    pub(crate) loc: Loc,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

impl Fixity {
    pub(crate) const ALL: [Self; 5] =
        [Self::Left, Self::Right, Self::Nonassoc, Self::Prefix, Self::Postfix];

    pub(crate) fn name(self) -> &'static str {
        ["left", "right", "nonassoc", "prefix", "postfix"][self as usize]
    }

    /// Whether there is an operand at the start, and at the end.
    pub(crate) fn operands(self) -> (bool, bool) {
        (self != Self::Prefix, self != Self::Postfix)
    }
}

#[derive(Clone)]
pub(crate) struct Action {
    pub(crate) fallible: bool,
    pub(crate) span: Option<Ident>,
    pub(crate) body: Group,
}

#[derive(Clone)]
pub(crate) struct Item<L> {
    pub(crate) kind: ItemKind<L>,
    pub(crate) loc: Loc,
    pub(crate) binding: Option<Binding>,
}

#[derive(Clone)]
pub(crate) struct Binding {
    /// The `mut`, if there is one.
    pub(crate) mutable: Option<Ident>,
    pub(crate) name: Ident,
}

#[derive(Clone)]
pub(crate) enum ItemKind<L> {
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
pub(crate) struct Repeat<L> {
    pub(crate) item: Item<L>,
    pub(crate) least: Least,
    pub(crate) separator: Option<(Item<L>, Trailing)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Least {
    Zero,
    One,
}

/// Whether a separator may come after a list's last item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trailing {
    Forbidden,
    Allowed,
}

impl<L> Item<L> {
    pub(crate) fn new(kind: ItemKind<L>, loc: Loc) -> Self {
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
    pub(crate) fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Self)) {
        visitor(self);
        for part in self.parts() {
            part.visit(visitor);
        }
    }

    pub(crate) fn depth(&self) -> usize {
        1 + self.parts().into_iter().map(Self::depth).max().unwrap_or(0)
    }

    /// The item without what only adds a span, greed or a name to it.
    pub(crate) fn core(&self) -> &Self {
        match &self.kind {
            ItemKind::Spanned(inner) | ItemKind::Greedy(inner) | ItemKind::Argument(inner) => {
                inner.core()
            }
            _ => self,
        }
    }
}
