//! Records which nonterminals stand for the groups, options and repeats of EBNF.
//!
//! Each of those becomes a helper that is named by its text, so the productions of a rule still
//! look as they were written. `list -> item { , item }` becomes:
//!
//! ```text
//! list     -> item {, item}
//! {, item} -> , item {, item} | ε
//! ```

use std::collections::HashMap;

use super::FreshNames;
use crate::{Grammar, NonterminalId, Symbol};

/// A nonterminal that stands for a part of a written rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Helper {
    /// The rule in which it is written.
    pub owner: NonterminalId,
    /// What it stands for.
    pub kind: HelperKind,
}

/// What a [`Helper`] `H` stands for, and its productions for the alternatives `a | b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HelperKind {
    /// `H -> a | b`.
    Group,
    /// `H -> a | b | ε`.
    Option,
    /// `H -> a H | b H | ε`.
    Repeat,
    /// `H -> a R | b R`, where `R` is the [`Repeat`](Self::Repeat) of the same alternatives.
    OnceOrMore,
}

impl HelperKind {
    /// Whether it may be left out, as `[ x ]` and `{ x }` may. Its last production is then ε.
    pub fn is_optional(self) -> bool {
        matches!(self, Self::Option | Self::Repeat)
    }

    /// Whether it may match several times, as `{ x }` and `x+` may.
    pub fn repeats(self) -> bool {
        matches!(self, Self::Repeat | Self::OnceOrMore)
    }

    /// The operator that is written for it after a symbol or a group.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Group => "",
            Self::Option => "?",
            Self::Repeat => "*",
            Self::OnceOrMore => "+",
        }
    }

    /// The end of a helper's simple name, such as the `rep` of `list_rep`.
    fn label(self) -> &'static str {
        match self {
            Self::Group => "group",
            Self::Option => "opt",
            Self::Repeat => "rep",
            Self::OnceOrMore => "list",
        }
    }
}

/// The helpers of a grammar. The default is for a grammar that has none.
#[derive(Clone, Debug, Default)]
pub struct Helpers(HashMap<NonterminalId, Helper>);

impl Helpers {
    /// What a nonterminal stands for, or `None` if it is a rule.
    pub fn get(&self, nonterminal: NonterminalId) -> Option<Helper> {
        self.0.get(&nonterminal).copied()
    }

    /// Makes a nonterminal a helper. Its productions must be those that its kind lists.
    pub fn insert(&mut self, nonterminal: NonterminalId, helper: Helper) {
        self.0.insert(nonterminal, helper);
    }

    /// Whether the grammar has no helpers.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A nonterminal's alternatives as they were written. For `H -> a H | b H | ε` they are `a` and
    /// `b`: the ε of an option or a repeat is left out, and so is the last symbol, by which a
    /// repeat recurses.
    pub fn alternatives<'g>(&self, grammar: &'g Grammar, id: NonterminalId) -> Vec<&'g [Symbol]> {
        let rights = grammar.productions_of(id).iter().map(|&it| grammar.production(it).right());
        let mut rights: Vec<_> = rights.collect();
        let kind = self.get(id).map(|helper| helper.kind);
        if kind.is_some_and(HelperKind::is_optional) {
            rights.pop();
        }
        if kind.is_some_and(HelperKind::repeats) {
            rights.iter_mut().for_each(|right| *right = &right[..right.len() - 1]);
        }
        rights
    }

    /// The grammar with each helper renamed so that a user can type its name. In the rule `list`,
    /// `{, item}` becomes `list_rep`.
    pub fn with_simple_names(&self, grammar: &Grammar) -> Grammar {
        let mut names = FreshNames::beside(grammar);
        let mut renamed = grammar.clone();
        for id in grammar.nonterminals() {
            if let Some(Helper { owner, kind }) = self.get(id) {
                let stem = format!("{}_{}", grammar.name(owner).replace('\'', ""), kind.label());
                renamed.nonterminals[id].name = names.numbered(&stem, "");
            }
        }
        renamed
    }
}
