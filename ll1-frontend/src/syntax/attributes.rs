//! Reads attributes, and checks that each stands where it means something.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::allow::Lints;
use super::cursor::{Cursor, Fallible, Reader};
use super::grouping::Piece;
use super::{
    Extension, Fixity, Name, Operator, Options, RuleAttributes, TokenAttributes, TokenRole,
};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;

/// Each attribute: its name, how it is written, and where it goes.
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

pub(super) struct Attribute {
    pub(super) name: String,
    ident: Ident,
    /// What is in parentheses after the name.
    arguments: Option<Group>,
    /// Whether anything else follows the name.
    has_more: bool,
    tokens: TokenStream,
    loc: Loc,
}

impl Attribute {
    fn malformed(&self) -> Box<Diagnostic> {
        let form = KNOWN.iter().find(|it| it.0 == self.name).map_or("", |it| it.1);
        Diagnostic::new(Code::Attribute, self.loc, format!("malformed `{}` attribute", self.name))
            .help(format!("write it like `{form}`"))
            .into()
    }

    pub(super) fn misplaced(&self, place: &str) -> Box<Diagnostic> {
        let name = &self.name;
        Box::new(match KNOWN.iter().find(|it| it.0 == name) {
            Some((_, _, home)) => Diagnostic::new(
                Code::Attribute,
                self.loc,
                format!("`{name}` means nothing on {place}"),
            )
            .help(format!("it goes on {home}")),
            None => Diagnostic::new(
                Code::Attribute,
                self.loc,
                format!("unknown attribute `{name}`"),
            )
            .note("of Rust's own attributes, a rule takes only `doc`, `allow` and `deprecated`")
            .nearest(name, KNOWN.iter().map(|it| it.0)),
        })
    }

    /// Its one argument, as `read` takes it.
    fn argument<T>(&self, read: impl FnOnce(&mut Cursor) -> Option<T>) -> Fallible<T> {
        let mut cursor = Cursor::inside(self.arguments.as_ref().ok_or_else(|| self.malformed())?);
        read(&mut cursor)
            .filter(|_| cursor.is_done() && !self.has_more)
            .ok_or_else(|| self.malformed())
    }

    pub(super) fn flag(&self) -> Fallible<bool> {
        if self.arguments.is_none() && !self.has_more { Ok(true) } else { Err(self.malformed()) }
    }

    fn switch(&self) -> Fallible<bool> {
        self.flag().or_else(|_| self.argument(|it| it.eat_ident()?.to_string().parse().ok()))
    }

    fn text(&self) -> Fallible<String> {
        self.argument(|it| it.eat_quoted().map(|it| it.text).filter(|text| !text.is_empty()))
    }

    fn number(&self) -> Fallible<u64> {
        self.argument(|cursor| {
            let TokenTree::Literal(literal) = cursor.peek(0)?.clone() else { return None };
            cursor.advance();
            if let syn::Lit::Int(it) = syn::Lit::new(literal) {
                it.base10_parse().ok()
            } else {
                None
            }
        })
    }

    /// What it silences, if it is an `allow`.
    pub(super) fn lints(&self) -> Lints {
        self.arguments
            .as_ref()
            .filter(|_| self.name == "allow")
            .map(Lints::read)
            .unwrap_or_default()
    }

    /// rustc sees no attribute of the whole grammar, so each name in it must be ours.
    fn check_lints_are_ours(&self) -> Fallible<()> {
        self.arguments.as_ref().ok_or_else(|| self.malformed())?;
        let Some(name) = self.lints().foreign.into_iter().next() else { return Ok(()) };
        let known: Vec<_> = Lints::warnings().map(Code::lint).collect();
        let diagnostic = Diagnostic::new(
            Code::Attribute,
            self.loc,
            format!("ll1 has no warning named `{name}`"),
        )
        .note("to silence one of Rust's own, put the attribute on a rule or around the grammar");
        Err(diagnostic.nearest(&name, known.iter().map(String::as_str)).into())
    }
}

impl Reader {
    /// Reads any attributes that start with `opener`, which is `#` or `#!`.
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
            let tokens = cursor.since(start);
            self.check_size(cursor, start, &tokens)?;
            let loc = self.since(cursor, start);
            attributes.push(Attribute {
                name,
                ident,
                arguments,
                has_more: !inner.is_done(),
                tokens,
                loc,
            });
        }
        Ok(attributes)
    }

    /// Applies each attribute. A faulty one is reported and passed over.
    pub(super) fn apply(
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
                let message = format!("`{name}` is given twice");
                Err(Diagnostic::new(Code::Attribute, attribute.loc, message).into())
            };
            self.diagnostics.extend(outcome.err().map(|diagnostic| *diagnostic));
        }
    }

    /// For a place that takes doc comments only.
    pub(super) fn refuse(&mut self, attributes: &[Attribute], place: &str) {
        self.apply(
            attributes,
            |_, it| if it.name == "doc" { Ok(()) } else { Err(it.misplaced(place)) },
        );
    }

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
                    let name = it
                        .flag()
                        .map(|_| it.ident.clone())
                        .or_else(|_| it.argument(Cursor::eat_ident))?;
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
            if matches!(it.name.as_str(), "doc" | "deprecated" | "allow") {
                reader.validate(&it.tokens, Piece::Header, it.loc)?;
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
                    let message = "a token takes only one of `until`, `nested` and `scan`";
                    return Err(Diagnostic::new(Code::Attribute, it.loc, message).into());
                }
                ("until", _) => token.extension = Some(Extension::Until(it.text()?)),
                ("nested", _) => token.extension = Some(Extension::Nested(it.text()?)),
                ("scan", _) => {
                    let path = it.argument(path)?;
                    reader.validate(&path, Piece::Path, it.loc)?;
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

    pub(super) fn alternative_attributes(
        &mut self,
        attributes: &[Attribute],
    ) -> (Option<Operator>, Option<Name>) {
        let (mut operator, mut node) = (None, None);
        self.apply(attributes, |reader, it| {
            match Fixity::ALL.into_iter().find(|fixity| fixity.name() == it.name) {
                Some(_) if operator.is_some() => {
                    let message = "an alternative can be only one operator";
                    return Err(Diagnostic::new(Code::Attribute, it.loc, message).into());
                }
                Some(fixity) => {
                    // Even with a faulty level it is an operator, and no left recursion to report.
                    let operator = operator.insert(Operator {
                        fixity,
                        level: u32::MAX - fixity as u32,
                        loc: it.loc,
                    });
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
}

fn path(cursor: &mut Cursor) -> Option<TokenStream> {
    cursor.eat("::");
    cursor.eat_ident()?;
    while cursor.eat("::") {
        if cursor.sees("<") {
            // Generic arguments are rustc's to check.
            cursor.skip_rest();
        } else {
            cursor.eat_ident()?;
        }
    }
    Some(cursor.since(0))
}
