//! Reads attributes, and checks that each one stands in a place where it means something.
//!
//! [`Reader::attributes`] first reads them without knowing what they mean. Then one method for
//! each place interprets them, and reports those that do not belong there.
//!
//! # Adding an attribute
//!
//! 1. Add a row to [`KNOWN`]. The errors for a misspelt, malformed or misplaced attribute use it.
//! 2. Add a field in `grammar.rs`, and set it in a new arm of the method for its place. Read the
//!    argument with [`Attribute::flag`], `switch`, `text` or `number`.
//!
//!    | Place | Field in | Method |
//!    |---|---|---|
//!    | the whole grammar | `Options` | `options` |
//!    | a rule | `RuleAttributes` | `rule_attributes` |
//!    | a token, a skip or a fragment | `TokenAttributes` | `token_attributes` |
//!    | an alternative | `Alternative` | `alternative_attributes` |
//!    | an item | `ItemKind` | `item_attributes`, which `body.rs` calls |
//!
//! 3. Use the field in the stage that it affects. Every stage can see the syntax. But if the
//!    attribute has a default for the whole grammar, as `rewrite` has, combine the two in
//!    `resolve/expand.rs` and keep the result in `definition.rs`.
//! 4. Describe the attribute in `docs/notation.md`, and add a wrong use of it to
//!    `tests/ui/cases/attributes.rs`.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::allow::Lints;
use super::cursor::Cursor;
use super::grammar::{
    Extension, Fixity, Name, Operator, Options, RuleAttributes, TokenAttributes, TokenRole,
};
use super::grouping::RustKind;
use super::reader::{Fallible, Reader};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;

/// For each attribute: its name, an example of it, and the places where it goes.
const KNOWN: &[(&str, &str, &str)] = &[
    ("allow", "#[allow(unused)]", "a rule, a token, or the grammar as `#![allow(…)]`"),
    ("contextual", "#[contextual]", "a token, or the grammar as `#![contextual]`"),
    ("deprecated", "#[deprecated]", "a rule"),
    ("doc", "#[doc = \"…\"]", "anything"),
    ("flatten", "#[flatten]", "a rule"),
    ("greedy", "#[greedy]", "an item or a rule"),
    ("ignore_case", "#[ignore_case]", "a token, or the grammar as `#![ignore_case]`"),
    ("left", "#[left(1)]", "an alternative of a rule"),
    ("max_depth", "#![max_depth(100)]", "the grammar, as `#![max_depth(n)]`"),
    ("name", "#[name(\"a number\")]", "a token or a rule"),
    ("nested", "#[nested(\"*/\")]", "a token or a skip"),
    ("node", "#[node(Binary)]", "an alternative of a rule"),
    ("nonassoc", "#[nonassoc(1)]", "an alternative of a rule"),
    ("postfix", "#[postfix(1)]", "an alternative of a rule"),
    ("prefix", "#[prefix(1)]", "an alternative of a rule"),
    ("rewrite", "#[rewrite]", "a rule, or the grammar as `#![rewrite]`"),
    ("right", "#[right(1)]", "an alternative of a rule"),
    ("scan", "#[scan(path::to_function)]", "a token or a skip"),
    ("tree", "#![tree(module_name)]", "the grammar, as `#![tree]`"),
    ("until", "#[until(\"*/\")]", "a token or a skip"),
    ("verbatim", "#[verbatim]", "a token"),
];

/// An attribute that is read but not yet interpreted. A doc comment is one too, named `doc`.
pub(super) struct Attribute {
    pub(super) name: String,
    ident: Ident,
    /// The parentheses after the name.
    arguments: Option<Group>,
    /// Whether anything else follows the name, such as `= "text"`.
    has_more: bool,
    /// The whole attribute, from its `#` on.
    tokens: TokenStream,
    loc: Loc,
}

impl Attribute {
    fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Code::Attribute, self.loc, message)
    }

    fn malformed(&self) -> Diagnostic {
        let form = KNOWN.iter().find(|it| it.0 == self.name).map_or("", |it| it.1);
        let error = self.error(format!("malformed `{}` attribute", self.name));
        error.help(format!("write it like `{form}`"))
    }

    /// The error for an attribute that is unknown, or that means nothing on `place`.
    fn misplaced(&self, place: &str) -> Diagnostic {
        let name = &self.name;
        if let Some((_, _, places)) = KNOWN.iter().find(|it| it.0 == name) {
            let error = self.error(format!("`{name}` means nothing on {place}"));
            return error.help(format!("it goes on {places}"));
        }
        self.error(format!("unknown attribute `{name}`"))
            .note("of Rust's own attributes, a rule takes only `doc`, `allow` and `deprecated`")
            .nearest(name, KNOWN.iter().map(|it| it.0))
    }

    /// Reads the one argument with `read`, which must take all that is in the parentheses.
    fn argument<T>(&self, read: impl FnOnce(&mut Cursor) -> Option<T>) -> Fallible<T> {
        let mut cursor = Cursor::inside(self.arguments.as_ref().ok_or_else(|| self.malformed())?);
        let value = read(&mut cursor).filter(|_| cursor.is_done() && !self.has_more);
        value.ok_or_else(|| self.malformed())
    }

    /// For the form `#[name]`, which gives `true`.
    fn flag(&self) -> Fallible<bool> {
        if self.arguments.is_none() && !self.has_more { Ok(true) } else { Err(self.malformed()) }
    }

    /// For the forms `#[name]`, `#[name(true)]` and `#[name(false)]`.
    fn switch(&self) -> Fallible<bool> {
        self.flag().or_else(|_| self.argument(|it| it.eat_ident()?.to_string().parse().ok()))
    }

    /// For the form `#[name("text")]`. The text cannot be empty.
    fn text(&self) -> Fallible<String> {
        self.argument(|cursor| Some(cursor.eat_quoted()?.text).filter(|text| !text.is_empty()))
    }

    /// For the form `#[name(7)]`.
    fn number(&self) -> Fallible<u64> {
        self.argument(|cursor| {
            let TokenTree::Literal(literal) = cursor.peek(0)?.clone() else { return None };
            let syn::Lit::Int(number) = syn::Lit::new(literal) else { return None };
            cursor.advance();
            number.base10_parse().ok()
        })
    }

    /// The warnings that the attribute silences. There are none unless it is an `allow`.
    pub(super) fn lints(&self) -> Lints {
        let list = self.arguments.as_ref().filter(|_| self.name == "allow");
        list.map(Lints::read).unwrap_or_default()
    }

    /// An `#![allow(…)]` for the whole grammar is not passed on to rustc. So each name in it must
    /// be a warning of ll1.
    fn check_lints_are_ours(&self) -> Fallible<()> {
        self.arguments.as_ref().ok_or_else(|| self.malformed())?;
        let Some(name) = self.lints().foreign.into_iter().next() else { return Ok(()) };
        let known: Vec<_> = Lints::warnings().map(Code::lint).collect();
        let note =
            "to silence one of Rust's own, put the attribute on a rule or around the grammar";
        let error = self.error(format!("ll1 has no warning named `{name}`")).note(note);
        Err(error.nearest(&name, known.iter().map(String::as_str)))
    }
}

impl Reader {
    /// Reads the attributes that come next and start with `opener`, which is `#` or `#!`.
    pub(super) fn attributes(
        &mut self,
        cursor: &mut Cursor,
        opener: &str,
    ) -> Fallible<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while cursor.sees("#")
            && cursor.sees_at(1, "!") == (opener == "#!")
            && let Some(group) = cursor.group_at(opener.len(), Delimiter::Bracket)
        {
            let (start, mut inner) = (cursor.position, Cursor::inside(group));
            cursor.position += opener.len() + 1;
            let Name { text: name, ident, .. } =
                self.name(&mut inner, "the name of an attribute")?;
            let arguments = inner.eat_group(Delimiter::Parenthesis);
            let (tokens, has_more) = (cursor.since(start), !inner.is_done());
            self.check_size(cursor, start, &tokens)?;
            let loc = self.since(cursor, start);
            attributes.push(Attribute { name, ident, arguments, has_more, tokens, loc });
        }
        Ok(attributes)
    }

    /// Calls `apply` on each attribute. One that is invalid or given twice is reported, and the
    /// declaration is read on without it.
    fn apply(
        &mut self,
        attributes: &[Attribute],
        mut apply: impl FnMut(&mut Self, &Attribute) -> Fallible<()>,
    ) {
        let mut seen = HashSet::new();
        for attribute in attributes {
            let name = attribute.name.as_str();
            let outcome = if seen.insert(name) || matches!(name, "doc" | "allow") {
                apply(self, attribute)
            } else {
                Err(attribute.error(format!("`{name}` is given twice")))
            };
            self.diagnostics.extend(outcome.err());
        }
    }

    /// Reports every attribute but doc comments. The errors say that it stands on `place`.
    pub(super) fn allow_only_docs(&mut self, attributes: &[Attribute], place: &str) {
        self.apply(attributes, |_, it| match it.name.as_str() {
            "doc" => Ok(()),
            _ => Err(it.misplaced(place)),
        });
    }

    /// Interprets the `#![…]` attributes of the whole grammar.
    pub(super) fn options(&mut self, attributes: &[Attribute], options: &mut Options) {
        self.apply(attributes, |reader, it| {
            match it.name.as_str() {
                "doc" => {}
                "allow" => it.check_lints_are_ours()?,
                "ignore_case" => options.ignore_case = it.switch()?,
                "contextual" => options.contextual = it.switch()?,
                "rewrite" => options.rewrite = it.flag()?,
                "max_depth" => {
                    options.max_depth = Some(it.number()?.try_into().unwrap_or(u32::MAX));
                }
                "tree" => {
                    // Without an argument, the module is named `tree`.
                    let default = it.flag().map(|_| it.ident.clone());
                    let name = default.or_else(|_| it.argument(Cursor::eat_ident))?;
                    options.tree = Some(reader.identifier(&name)?);
                }
                _ => return Err(it.misplaced("the whole grammar")),
            }
            Ok(())
        });
    }

    pub(super) fn rule_attributes(&mut self, attributes: &[Attribute]) -> RuleAttributes {
        let mut rule = RuleAttributes::default();
        self.apply(attributes, |reader, it| {
            // These three are copied to the generated code.
            if matches!(it.name.as_str(), "doc" | "deprecated" | "allow") {
                reader.validate(&it.tokens, RustKind::Header, it.loc)?;
            }
            match it.name.as_str() {
                "doc" => rule.docs.extend(it.tokens.clone()),
                "deprecated" => rule.deprecated.extend(it.tokens.clone()),
                "allow" if it.arguments.is_none() || it.has_more => return Err(it.malformed()),
                "allow" => rule.allows.extend(it.lints().for_rustc()),
                "name" => rule.display = Some(it.text()?),
                "greedy" => rule.greedy = it.flag()?,
                "rewrite" => rule.rewrite = it.flag()?,
                "flatten" => rule.flatten = it.flag()?,
                _ => return Err(it.misplaced("a rule")),
            }
            Ok(())
        });
        rule
    }

    pub(super) fn token_attributes(
        &mut self,
        attributes: &[Attribute],
        role: TokenRole,
    ) -> TokenAttributes {
        let mut token = TokenAttributes::default();
        self.apply(attributes, |reader, it| {
            match (it.name.as_str(), role) {
                ("doc" | "allow", _) => {}
                ("ignore_case", _) => token.ignore_case = Some(it.switch()?),
                (_, TokenRole::Fragment) => return Err(it.misplaced("a fragment")),
                ("name", _) => token.display = Some(it.text()?),
                ("until" | "nested" | "scan", _) if token.extension.is_some() => {
                    return Err(it.error("a token takes only one of `until`, `nested` and `scan`"));
                }
                ("until", _) => token.extension = Some(Extension::Until(it.text()?)),
                ("nested", _) => token.extension = Some(Extension::Nested(it.text()?)),
                ("scan", _) => {
                    let path = it.argument(path)?;
                    reader.validate(&path, RustKind::Path, it.loc)?;
                    token.extension = Some(Extension::Scan(path));
                }
                (_, TokenRole::Skip) => return Err(it.misplaced("a skip")),
                ("contextual", _) => token.contextual = Some(it.switch()?),
                ("verbatim", _) => token.verbatim = it.flag()?,
                _ => return Err(it.misplaced("a token")),
            }
            Ok(())
        });
        token
    }

    /// Returns the operator that the alternative is, and the name from its `#[node]`.
    pub(super) fn alternative_attributes(
        &mut self,
        attributes: &[Attribute],
    ) -> (Option<Operator>, Option<Name>) {
        let (mut operator, mut node) = (None, None);
        self.apply(attributes, |reader, it| {
            match Fixity::ALL.into_iter().find(|fixity| fixity.name() == it.name) {
                Some(_) if operator.is_some() => {
                    return Err(it.error("an alternative can be only one operator"));
                }
                Some(fixity) => {
                    // If the level is invalid, the alternative must still be an operator, or it
                    // would also be reported as left recursion. So it first gets a spare level,
                    // which no other fixity shares.
                    let level = u32::MAX - fixity as u32;
                    let operator = operator.insert(Operator { fixity, level, loc: it.loc });
                    operator.level = it.number()?.try_into().map_err(|_| it.malformed())?;
                }
                None if it.name == "node" => {
                    node = Some(it.argument(|cursor| reader.name(cursor, "a name").ok())?);
                }
                None if it.name == "doc" => {}
                None => return Err(it.misplaced("an alternative")),
            }
            Ok(())
        });
        (operator, node)
    }

    /// Returns whether the item is `#[greedy]`.
    pub(super) fn item_attributes(&mut self, attributes: &[Attribute]) -> bool {
        let mut greedy = false;
        self.apply(attributes, |_, it| {
            match it.name.as_str() {
                "greedy" => greedy = it.flag()?,
                "doc" => {}
                _ => return Err(it.misplaced("an item")),
            }
            Ok(())
        });
        greedy
    }
}

/// Reads the path of a function, such as `lexing::raw_string`.
fn path(cursor: &mut Cursor) -> Option<TokenStream> {
    cursor.eat("::");
    cursor.eat_ident()?;
    while cursor.eat("::") {
        if cursor.sees("<") {
            // rustc checks the generic arguments.
            cursor.skip_rest();
        } else {
            cursor.eat_ident()?;
        }
    }
    Some(cursor.since(0))
}
