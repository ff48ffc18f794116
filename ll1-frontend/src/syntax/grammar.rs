//! The syntax: a grammar as it is written, with names that are still text.

use std::collections::HashSet;
use std::ops::Range;

use ll1_core::define_id;
use ll1_core::internal::IdVec;
use proc_macro2::{Group, Ident, TokenStream};

use crate::diagnostic::{Code, Edit};
use crate::location::Loc;

define_id! {
    /// A declared rule or template, numbered in written order.
    pub DeclarationId
}
define_id! {
    /// A declared token, skip or fragment, numbered in written order.
    pub TokenDeclarationId
}

/// A whole grammar.
#[derive(Default)]
pub struct Syntax {
    /// What the `#![…]` attributes say.
    pub options: Attributes,
    pub tokens: IdVec<TokenDeclarationId, TokenDeclaration>,
    pub rules: IdVec<DeclarationId, RuleDeclaration>,
    pub params: Vec<Param>,
    /// Each `use` declaration, whole.
    pub uses: Vec<TokenStream>,
    /// The type in `extern Type;`, whose values are the tokens of the user's own lexer.
    pub external: Option<TokenStream>,
    /// The names whose declarations could not be read. Using one causes no second error. A token
    /// that is declared by its literal is listed in quotes, as `"+"`.
    pub unreadable: HashSet<String>,
    /// The warnings that `#![allow(…)]` silences.
    pub(super) allowed_everywhere: Vec<Code>,
    /// For each declaration in order: the range of the locations in it, and the warnings that its
    /// attributes silence. The range starts with the first token after the attributes.
    pub(super) declarations: Vec<(Range<Loc>, Vec<Code>)>,
}

impl Syntax {
    /// Whether the grammar, or the declaration that holds `loc`, silences a warning.
    pub(crate) fn allows(&self, code: Code, loc: Loc) -> bool {
        self.allowed_everywhere.contains(&code)
            || self.declaration_at(loc).is_some_and(|(_, codes)| codes.contains(&code))
    }

    /// The edit that inserts some text in front of the declaration that holds `loc`, but after its
    /// attributes and its doc comments.
    pub(crate) fn prefix_declaration(&self, loc: Loc, text: &str) -> Option<Edit> {
        Some(Edit::insert_before(self.declaration_at(loc)?.0.start, text))
    }

    fn declaration_at(&self, loc: Loc) -> Option<&(Range<Loc>, Vec<Code>)> {
        let all = &self.declarations;
        all.get(all.partition_point(|it| it.0.end <= loc)).filter(|it| it.0.contains(&loc))
    }
}

/// What the attributes of the grammar, a declaration, an alternative or an item say. A field keeps
/// its default where its attribute may not stand.
#[derive(Clone, Default)]
pub struct Attributes {
    /// What `#[name]` tells the parser's errors to call a rule or a token.
    pub display: Option<String>,
    pub greedy: bool,
    pub rewrite: bool,
    /// Where `#[lookahead]` is written.
    pub lookahead: Option<Loc>,
    pub flatten: bool,
    /// On a token, `None` leaves this to the whole grammar, and so does `None` for `contextual`.
    pub ignore_case: Option<bool>,
    pub contextual: Option<bool>,
    pub verbatim: bool,
    pub extension: Option<Extension>,
    pub max_depth: Option<u32>,
    /// With `#![tree]`, the name of the generated module.
    pub tree: Option<Ident>,
    pub operator: Option<Operator>,
    pub node: Option<Name>,
    /// A rule's `#[doc]` attributes. These and the next two fields are copied to generated code.
    pub docs: TokenStream,
    pub allows: TokenStream,
    pub deprecated: TokenStream,
}

/// A declared name.
#[derive(Clone)]
pub struct Name {
    /// The name without its `r#`, if it has one.
    pub text: String,
    pub ident: Ident,
    pub loc: Loc,
}

/// The keyword of a [`TokenDeclaration`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenRole {
    Token,
    Skip,
    /// A named piece that patterns can refer to. It is not a token itself.
    Fragment,
}

#[derive(Clone)]
pub struct TokenDeclaration {
    pub role: TokenRole,
    pub name: Option<Name>,
    /// The text by which a rule may write the token in quotes. It is `+` for `token PLUS = "+";`,
    /// and also for `token "+" = Token::Plus;`.
    pub literal: Option<String>,
    pub matcher: Matcher,
    /// The location of its name if it has one, and otherwise of its string.
    pub loc: Loc,
    pub attributes: Attributes,
}

/// What a token matches.
#[derive(Clone)]
pub enum Matcher {
    Literal(String),
    Regex(Regex),
    External(Box<ExternalMatcher>),
    /// Nothing. Such a token takes the place of an unknown name or an unreadable rule, so that the
    /// rest of the grammar can still be checked. The end of input has this matcher too.
    Invalid,
}

/// A pattern, which is written as a raw string.
#[derive(Clone)]
pub struct Regex {
    pub text: String,
    pub loc: Loc,
    /// The length of the `r"` or `r#"` before the text.
    pub opening: usize,
}

/// A Rust pattern for tokens of the user's own lexer.
#[derive(Clone)]
pub struct ExternalMatcher {
    pub pattern: TokenStream,
    /// The guard with its `if`. It is empty if there is no guard.
    pub guard: TokenStream,
    /// The type of the token's value, and the block that gives it.
    pub payload: Option<(TokenStream, Group)>,
}

/// How a token goes on after its pattern has matched.
#[derive(Clone)]
pub enum Extension {
    /// `#[until("*/")]`: to the first occurrence of this closer.
    Until(String),
    /// `#[nested("*/")]`: to the closer that balances the opener.
    Nested(String),
    /// `#[scan(path)]`: as far as this function of the user's says.
    Scan(TokenStream),
}

/// `param name: Type;`, an argument of every entry function that actions can use.
pub struct Param {
    pub name: Name,
    pub ty: TokenStream,
}

pub struct RuleDeclaration {
    pub name: Name,
    /// `pub` or `pub(…)`, which makes it an entry rule.
    pub visibility: Option<TokenStream>,
    /// The names in angle brackets, which make it a template.
    pub parameters: Vec<Name>,
    /// The type after `->`, with `'input` in place of each elided lifetime.
    pub ty: Option<TokenStream>,
    /// `None` if the rule has a syntax error.
    pub alternatives: Option<Vec<Alternative<Mention>>>,
    pub attributes: Attributes,
}

/// An item that holds no other items, before its name is resolved.
#[derive(Clone)]
pub enum Mention {
    Literal(String),
    /// A name, with its arguments if it is a template: `list<value>`.
    Name(String, Vec<Item<Mention>>),
}

/// One side of a `|`. `L` is the type of its leaves: [`Mention`] in the syntax, and ids in the
/// definition.
#[derive(Clone)]
pub struct Alternative<L> {
    pub items: Vec<Item<L>>,
    /// The location of the items, without the attributes and the action.
    pub loc: Loc,
    pub operator: Option<Operator>,
    /// The name from `#[node(Name)]`.
    pub node: Option<Name>,
    pub action: Option<Action>,
}

impl<L> Alternative<L> {
    /// A sequence with no attributes and no action.
    pub fn bare(items: Vec<Item<L>>, loc: Loc) -> Self {
        Self { items, loc, operator: None, node: None, action: None }
    }

    /// Its items without the conditions.
    pub fn matching_items(&self) -> impl Iterator<Item = &Item<L>> + Clone {
        self.items.iter().filter(|item| !item.is_condition())
    }
}

/// An attribute such as `#[left(1)]`.
#[derive(Clone, Copy)]
pub struct Operator {
    pub fixity: Fixity,
    /// A higher level binds more tightly.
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

    /// The name of its attribute.
    pub fn name(self) -> &'static str {
        ["left", "right", "nonassoc", "prefix", "postfix"][self as usize]
    }

    /// Whether such an operator has an operand at its start, and whether it has one at its end.
    pub fn operands(self) -> (bool, bool) {
        (self != Self::Prefix, self != Self::Postfix)
    }
}

#[derive(Clone)]
pub struct Action {
    /// Whether it is written `=>?`, and gives a `Result`.
    pub fallible: bool,
    /// The name in `=> |span| { … }`.
    pub span: Option<Ident>,
    /// The block, with its braces.
    pub body: Group,
}

#[derive(Clone)]
pub struct Item<L> {
    pub kind: ItemKind<L>,
    pub loc: Loc,
    pub binding: Option<Binding>,
}

/// The `name:` before an item.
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
    /// `(a b | c)`
    Group(Vec<Alternative<L>>),
    /// `x?`
    Optional(Box<Item<L>>),
    /// `x*` or `x+`, perhaps with a separator.
    Repeat(Box<Repeat<L>>),
    /// `@x`
    Spanned(Box<Item<L>>),
    /// `#[greedy] x`
    Greedy(Box<Item<L>>),
    /// A template's argument, in the place where its parameter stood. Only a definition has these.
    Argument(Box<Item<L>>),
    /// It matches no input and has no value. It stands only directly in a sequence.
    Condition(Condition<L>),
}

/// Something that must hold before the next token.
#[derive(Clone)]
pub enum Condition<L> {
    /// `&t` or `!t`
    Next(Polarity, Box<Item<L>>),
    Gap(GapCondition),
    /// `#[when(…)]`, with its closure in braces, like an action.
    When(Group),
}

/// Whether a condition is written with `&` or with `!`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Polarity {
    Is,
    IsNot,
}

/// A condition on the text that is skipped before the next token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GapCondition {
    Adjacent,
    SameLine,
    NewLine,
}

impl GapCondition {
    pub const ALL: [Self; 3] = [Self::Adjacent, Self::SameLine, Self::NewLine];

    /// The name of its attribute.
    pub fn name(self) -> &'static str {
        ["adjacent", "same_line", "new_line"][self as usize]
    }
}

#[derive(Clone)]
pub struct Repeat<L> {
    pub item: Item<L>,
    pub least: Least,
    pub separator: Option<(Item<L>, Trailing)>,
}

/// How many items a repeat needs at least: zero for `*`, and one for `+`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Least {
    Zero,
    One,
}

/// Whether a separator may come after a list's last item. `%` forbids that, and `%%` allows it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trailing {
    Forbidden,
    Allowed,
}

impl<L> Item<L> {
    pub fn new(kind: ItemKind<L>, loc: Loc) -> Self {
        Self { kind, loc, binding: None }
    }

    /// Puts alternatives in parentheses at `loc`, unless they are just one item.
    pub(crate) fn grouped(mut alternatives: Vec<Alternative<L>>, loc: Loc) -> Self {
        match &mut alternatives[..] {
            [only] if only.items.len() == 1 && !only.items[0].is_condition() => {
                only.items.remove(0)
            }
            _ => Self::new(ItemKind::Group(alternatives), loc),
        }
    }

    pub fn is_condition(&self) -> bool {
        matches!(self.kind, ItemKind::Condition(_))
    }

    /// Whether it is a condition, or holds one.
    pub fn has_condition(&self) -> bool {
        self.is_condition() || self.parts().into_iter().any(Self::has_condition)
    }

    /// The items directly inside this one.
    fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            ItemKind::Leaf(_) | ItemKind::Condition(Condition::Gap(_) | Condition::When(_)) => {
                Vec::new()
            }
            ItemKind::Group(alternatives) => alternatives.iter().flat_map(|it| &it.items).collect(),
            ItemKind::Repeat(repeat) => {
                [&repeat.item].into_iter().chain(repeat.separator.iter().map(|it| &it.0)).collect()
            }
            ItemKind::Optional(inner)
            | ItemKind::Spanned(inner)
            | ItemKind::Greedy(inner)
            | ItemKind::Argument(inner)
            | ItemKind::Condition(Condition::Next(_, inner)) => vec![inner],
        }
    }

    /// Visits this item and all the items inside it, each one before its parts. The recursion is
    /// safe because the reader limits how deeply items nest.
    pub fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Self)) {
        visitor(self);
        for part in self.parts() {
            part.visit(visitor);
        }
    }

    /// How deeply items nest in this one. A leaf has depth 1.
    pub fn depth(&self) -> usize {
        1 + self.parts().into_iter().map(Self::depth).max().unwrap_or(0)
    }

    /// The item inside any `@`, `#[greedy]` and template argument. For `#[greedy] @x?` it is `x?`.
    pub fn core(&self) -> &Self {
        match &self.kind {
            ItemKind::Spanned(inner) | ItemKind::Greedy(inner) | ItemKind::Argument(inner) => {
                inner.core()
            }
            _ => self,
        }
    }
}
