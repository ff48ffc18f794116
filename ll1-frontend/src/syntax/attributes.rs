//! Reads attributes, and checks that each one stands where it means something.
//!
//! [`Reader::attributes`] first reads them without knowing what they mean, since their
//! [`Target`] shows only afterwards. [`Reader::interpret`] then turns them into [`Attributes`].
//!
//! # Adding an attribute
//!
//! 1. Add a row to [`KNOWN`]. The errors for a misspelt, malformed or misplaced attribute use it.
//! 2. Add a field to [`Attributes`], and set it in a new arm of [`Reader::set`]. That arm says
//!    where the attribute may stand. Read its argument with [`Attribute::flag`], `switch`, `word`,
//!    `text` or `number`.
//! 3. Use the field in the stage that it affects. The syntax keeps the attributes of the grammar,
//!    of each rule and of each token. For an alternative or an item, `body.rs` picks out the fields.
//!    If the attribute has a default for the whole grammar, as `rewrite` has, combine the two in
//!    `resolve/expand.rs` and keep the result in `definition.rs`. The emitter reads a rule's
//!    attributes through `Context::declaration`. If the attribute changes what a token matches, add
//!    it to `check_lexer_kind` in `resolve/mod.rs`, which refuses it beside `extern`.
//! 4. Describe the attribute in `docs/notation.md`, and add a wrong use of it to
//!    `tests/ui/cases/attributes.rs`.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::allow;
use super::cursor::quoted;
use super::grammar::{Attributes, Extension, Fixity, Name, Operator};
use super::grouping::RustKind;
use super::reader::{Fallible, Reader};
use super::rust::check_size;
use super::rust_tokens::unraw;
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;

/// For each attribute: its name, an example of it, and the places where it goes.
const KNOWN: &[(&str, &str, &str)] = &[
    ("adjacent", "#[adjacent]", "an item"),
    ("allow", "#[allow(unused)]", "a rule, a token, or the grammar as `#![allow(…)]`"),
    ("contextual", "#[contextual]", "a token, or the grammar as `#![contextual]`"),
    ("deprecated", "#[deprecated]", "a rule"),
    ("doc", "#[doc = \"…\"]", "anything"),
    ("flatten", "#[flatten]", "a rule"),
    ("greedy", "#[greedy]", "an item or a rule"),
    ("ignore_case", "#[ignore_case]", "a token, or the grammar as `#![ignore_case]`"),
    ("left", "#[left(1)]", "an alternative of a rule"),
    ("lookahead", "#[lookahead]", "a rule, or the grammar as `#![lookahead]`"),
    ("max_depth", "#![max_depth(100)]", "the grammar, as `#![max_depth(n)]`"),
    ("name", "#[name(\"a number\")]", "a token or a rule"),
    ("nested", "#[nested(\"*/\")]", "a token or a skip"),
    ("new_line", "#[new_line]", "an item"),
    ("node", "#[node(Binary)]", "an alternative of a rule"),
    ("nonassoc", "#[nonassoc(1)]", "an alternative of a rule"),
    ("postfix", "#[postfix(1)]", "an alternative of a rule"),
    ("prefix", "#[prefix(1)]", "an alternative of a rule"),
    ("rewrite", "#[rewrite]", "a rule, or the grammar as `#![rewrite]`"),
    ("right", "#[right(1)]", "an alternative of a rule"),
    ("same_line", "#[same_line]", "an item"),
    ("scan", "#[scan(path::to_function)]", "a token or a skip"),
    ("tree", "#![tree(module_name)]", "the grammar, as `#![tree]`"),
    ("until", "#[until(\"*/\")]", "a token or a skip"),
    ("verbatim", "#[verbatim]", "a token"),
    ("when", "#[when(|text| text.len() > 1)]", "a token in a rule"),
];

/// What an attribute stands on.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Grammar,
    Rule,
    Token,
    Skip,
    Fragment,
    Param,
    Extern,
    Alternative,
    InnerAlternative,
    Item,
    Condition,
}

/// An attribute that is read but not yet interpreted. A doc comment is one too, named `doc`.
pub(super) struct Attribute {
    pub(super) name: Name,
    /// The parentheses after the name.
    arguments: Option<Group>,
    /// The token in those parentheses, if there is just one and nothing follows them.
    argument: Option<TokenTree>,
    /// Whether anything else follows the name, such as `= "text"`.
    has_more: bool,
    /// The whole attribute, from its `#` on.
    tokens: TokenStream,
    pub(super) loc: Loc,
}

impl Attribute {
    pub(super) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Code::Attribute, self.loc, message)
    }

    pub(super) fn malformed(&self) -> Diagnostic {
        let name = &self.name.text;
        let form = KNOWN.iter().find(|it| it.0 == name).map_or("", |it| it.1);
        self.error(format!("malformed `{name}` attribute")).help(format!("write it like `{form}`"))
    }

    /// The error for an attribute that is unknown, or that means nothing on its target.
    fn misplaced(&self, target: Target) -> Diagnostic {
        let name = &self.name.text;
        let Some((_, _, places)) = KNOWN.iter().find(|it| it.0 == name) else {
            let note =
                "of Rust's own attributes, a rule takes only `doc`, `allow` and `deprecated`";
            let error = self.error(format!("unknown attribute `{name}`")).note(note);
            return error.nearest(name, KNOWN.iter().map(|it| it.0));
        };
        let place = match target {
            Target::Grammar => "the whole grammar",
            Target::Rule => "a rule",
            Target::Token => "a token",
            Target::Skip => "a skip",
            Target::Fragment => "a fragment",
            Target::Param => "a `param`",
            Target::Extern => "an `extern`",
            Target::Alternative => "an alternative",
            Target::InnerAlternative => "an alternative inside parentheses",
            Target::Item => "an item",
            Target::Condition => "a condition",
        };
        self.error(format!("`{name}` means nothing on {place}"))
            .help(format!("it goes on {places}"))
    }

    /// For the form `#[name]`, which gives `true`.
    pub(super) fn flag(&self) -> Fallible<bool> {
        if self.arguments.is_none() && !self.has_more { Ok(true) } else { Err(self.malformed()) }
    }

    /// For the forms `#[name]`, `#[name(true)]` and `#[name(false)]`.
    fn switch(&self) -> Fallible<bool> {
        self.flag().or_else(|error| self.word()?.to_string().parse().map_err(|_| error))
    }

    /// For the form `#[name(word)]`.
    fn word(&self) -> Fallible<Ident> {
        let Some(TokenTree::Ident(word)) = &self.argument else { return Err(self.malformed()) };
        Ok(word.clone())
    }

    /// For the form `#[name("text")]`. The text cannot be empty.
    fn text(&self) -> Fallible<String> {
        let text = self.argument.as_ref().and_then(quoted);
        text.filter(|text| !text.is_empty()).ok_or_else(|| self.malformed())
    }

    /// For the form `#[name(7)]`.
    fn number(&self) -> Fallible<u64> {
        if let Some(TokenTree::Literal(literal)) = self.argument.clone()
            && let syn::Lit::Int(number) = syn::Lit::new(literal)
        {
            return number.base10_parse().map_err(|_| self.malformed());
        }
        Err(self.malformed())
    }

    /// For the form `#[name(…)]`, with anything in the parentheses.
    pub(super) fn list(&self) -> Fallible<&Group> {
        self.arguments.as_ref().filter(|_| !self.has_more).ok_or_else(|| self.malformed())
    }

    /// The warnings that the attribute silences. There are none unless it is an `allow`.
    pub(super) fn silenced(&self) -> Vec<Code> {
        let lists = self.arguments.iter().filter(|_| self.name.text == "allow");
        lists.flat_map(allow::names).flat_map(|name| allow::silenced_by(&name)).collect()
    }

    /// An `#![allow(…)]` for the whole grammar is not passed on to rustc. So each name in it must
    /// be a warning of ll1.
    fn check_lints_are_ours(&self) -> Fallible<()> {
        let names = allow::names(self.arguments.as_ref().ok_or_else(|| self.malformed())?);
        let foreign = names.iter().find(|name| allow::silenced_by(name).is_empty());
        let Some(name) = foreign else { return Ok(()) };
        let known: Vec<_> = allow::warnings().map(Code::lint).collect();
        let note =
            "to silence one of Rust's own, put the attribute on a rule or around the grammar";
        let error = self.error(format!("ll1 has no warning named `{name}`")).note(note);
        Err(error.nearest(name, known.iter().map(String::as_str)))
    }
}

impl Reader<'_> {
    /// Reads the attributes that come next and start with `opener`, which is `#` or `#!`.
    pub(super) fn attributes(&mut self, opener: &str) -> Fallible<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.sees("#")
            && self.sees_at(1, "!") == (opener == "#!")
            && let Some(group) = self.group_at(opener.len(), Delimiter::Bracket).cloned()
        {
            let start = self.position;
            self.position += opener.len() + 1;
            let mut inner = self.inside(&group);
            let name = inner.name("the name of an attribute")?;
            let (arguments, has_more) = (inner.eat_group(Delimiter::Parenthesis), !inner.is_done());
            let mut listed = arguments.as_ref().map_or(Vec::new(), |it| self.inside(it).tokens);
            let argument = listed.pop().filter(|_| listed.is_empty() && !has_more);
            let (tokens, loc) = (self.tokens_since(start), self.loc_since(start));
            check_size(&tokens, loc)?;
            attributes.push(Attribute { name, arguments, argument, has_more, tokens, loc });
        }
        Ok(attributes)
    }

    /// What some attributes say. One that is invalid, misplaced or given twice is reported, and
    /// the declaration is read on without it.
    pub(super) fn interpret(&mut self, all: &[Attribute], target: Target) -> Attributes {
        // A grammar may have `#![…]` in several places, and those add up.
        let is_grammar = matches!(target, Target::Grammar);
        let mut found =
            if is_grammar { self.parsed.syntax.options.clone() } else { Attributes::default() };
        let mut seen = HashSet::new();
        for attribute in all {
            let name = attribute.name.text.as_str();
            if !seen.insert(name) && !matches!(name, "doc" | "allow") {
                self.report(attribute.error(format!("`{name}` is given twice")));
            } else if let Err(error) = self.set(&mut found, attribute, target) {
                self.report(error);
            }
        }
        found
    }

    /// Sets the field that one attribute stands for.
    fn set(&mut self, found: &mut Attributes, it: &Attribute, target: Target) -> Fallible<()> {
        use Target::{Alternative, Fragment, Grammar, Item, Rule, Skip, Token};
        let name = it.name.text.as_str();
        // These three are copied to the generated code.
        if matches!((name, target), ("doc" | "deprecated" | "allow", Rule)) {
            self.validate(&it.tokens, RustKind::Header, it.loc)?;
        }
        match (name, target) {
            ("doc", Rule) => found.docs.extend(it.tokens.clone()),
            ("deprecated", Rule) => found.deprecated.extend(it.tokens.clone()),
            ("allow", Rule) => found.allows.extend(allow::for_rustc(it.list()?)),
            ("allow", Grammar) => {
                self.parsed.syntax.allowed_everywhere.extend(it.silenced());
                it.check_lints_are_ours()?;
            }
            ("doc", _) | ("allow", Token | Skip | Fragment) => {}
            ("name", Rule | Token | Skip) => found.display = Some(it.text()?),
            ("greedy", Rule | Item) => found.greedy = it.flag()?,
            ("rewrite", Rule | Grammar) => found.rewrite = it.flag()?,
            ("lookahead", Rule | Grammar) => found.lookahead = it.flag()?.then_some(it.loc),
            ("flatten", Rule) => found.flatten = it.flag()?,
            ("ignore_case", Token | Skip | Fragment | Grammar) => {
                found.ignore_case = Some(it.switch()?)
            }
            ("contextual", Token | Grammar) => found.contextual = Some(it.switch()?),
            ("verbatim", Token) => found.verbatim = it.flag()?,
            ("until" | "nested" | "scan", _) if found.extension.is_some() => {
                return Err(it.error("a token takes only one of `until`, `nested` and `scan`"));
            }
            ("until", Token | Skip) => found.extension = Some(Extension::Until(it.text()?)),
            ("nested", Token | Skip) => found.extension = Some(Extension::Nested(it.text()?)),
            ("scan", Token | Skip) => {
                let path = self.inside(it.list()?).path().ok_or_else(|| it.malformed())?;
                self.validate(&path, RustKind::Path, it.loc)?;
                found.extension = Some(Extension::Scan(path));
            }
            ("max_depth", Grammar) => {
                found.max_depth = Some(it.number()?.try_into().unwrap_or(u32::MAX))
            }
            ("tree", Grammar) => {
                // Without an argument, the module is named `tree`.
                let module = if it.flag().is_ok() { it.name.ident.clone() } else { it.word()? };
                found.tree = Some(self.identifier(&module)?);
            }
            ("node", Alternative) => {
                let ident = it.word()?;
                found.node =
                    Some(Name { text: unraw(&ident), loc: self.loc_of(ident.span()), ident });
            }
            (_, Alternative) => {
                let fixity = Fixity::ALL.into_iter().find(|fixity| fixity.name() == name);
                let fixity = fixity.ok_or_else(|| it.misplaced(target))?;
                if found.operator.is_some() {
                    return Err(it.error("an alternative can be only one operator"));
                }
                // If the level is invalid, the alternative must still be an operator, or it would
                // also be reported as left recursion. So it first gets a spare level, which no
                // other fixity shares.
                let level = u32::MAX - fixity as u32;
                let operator = found.operator.insert(Operator { fixity, level, loc: it.loc });
                operator.level = it.number()?.try_into().map_err(|_| it.malformed())?;
            }
            _ => return Err(it.misplaced(target)),
        }
        Ok(())
    }
}
