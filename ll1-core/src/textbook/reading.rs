//! What the reader gives: a grammar, with the place of each production in the text.
//!
//! Each bracket of EBNF becomes a *helper*, a nonterminal that is named by its text. So the written
//! productions look as they were written. `list -> item { , item }` becomes:
//!
//! ```text
//! list     -> item {, item}
//! {, item} -> , item {, item} | ε
//! ```

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::message::{Notice, Notices};
use super::notation::symbols::Production;
use super::notation::words::Role;
use crate::id::IdVec;
use crate::{Grammar, NonterminalId, ProductionId, Symbol};

/// What [`read`](super::read()) made of a text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The grammar. Nonterminals are in order of their first rules, terminals of their first use.
    /// The nonterminals and productions that stand for the brackets of EBNF come last.
    pub grammar: Grammar,
    /// The choices that were made where the text could mean two things, in order of line.
    pub notices: Vec<Notice>,
    /// The nonterminals that stand for the brackets of EBNF.
    #[doc(hidden)]
    pub helpers: Helpers,
    spans: IdVec<ProductionId, Spans>,
}

#[derive(Clone, Debug)]
struct Spans {
    left: Range<usize>,
    right: Range<usize>,
}

impl Reading {
    /// The bytes of the text that name a production's nonterminal.
    pub fn left_span(&self, production: ProductionId) -> Range<usize> {
        self.spans[production].left.clone()
    }

    /// The bytes of the text that hold a production's right side.
    pub fn right_span(&self, production: ProductionId) -> Range<usize> {
        self.spans[production].right.clone()
    }
}

/// A nonterminal that stands for a part of a written rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Helper {
    /// The written rule.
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

    /// Whether it may stand several times, as `{ x }` and `x+` may.
    pub fn repeats(self) -> bool {
        matches!(self, Self::Repeat | Self::OnceOrMore)
    }

    /// The mark that stands for it after a symbol or a group.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Group => "",
            Self::Option => "?",
            Self::Repeat => "*",
            Self::OnceOrMore => "+",
        }
    }

    /// A short word for it, from which a name can be made.
    fn word(self) -> &'static str {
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
    /// `None` for a written rule.
    pub fn get(&self, nonterminal: NonterminalId) -> Option<Helper> {
        self.0.get(&nonterminal).copied()
    }

    /// Makes a nonterminal a helper. Its productions must be those that its kind lists.
    pub fn insert(&mut self, nonterminal: NonterminalId, helper: Helper) {
        self.0.insert(nonterminal, helper);
    }

    /// Whether all the rules are plain.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A nonterminal's alternatives as they were written: without the ε of an option or a repeat,
    /// and without the symbol that makes a repeat go round.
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

    /// The grammar with a name for each helper that can be typed, such as `list_rep`.
    pub fn with_simple_names(&self, grammar: &Grammar) -> Grammar {
        let terminals = grammar.terminals().map(|id| grammar.name(id));
        let mut names =
            Names::new(terminals.chain(grammar.nonterminals().map(|id| grammar.name(id))));
        let mut renamed = grammar.clone();
        for id in grammar.nonterminals() {
            if let Some(Helper { owner, kind }) = self.get(id) {
                let stem = format!("{}_{}", grammar.name(owner).replace('\'', ""), kind.word());
                renamed.nonterminals[id].name = names.distinct(&stem, "");
            }
        }
        renamed
    }
}

crate::define_id! {
    /// A group, an option or a repeat, before it has a nonterminal.
    pub(crate) BracketId
}

/// A group, an option or a repeat.
pub(crate) struct Bracket {
    pub kind: HelperKind,
    /// Its text, cut short if it is long.
    pub name: String,
}

/// Makes the grammar. The productions of written rules must come before those of brackets.
pub(crate) fn build(
    productions: &[Production<'_>],
    brackets: &IdVec<BracketId, Bracket>,
    start: &str,
    end_marker: &str,
    notices: Notices,
) -> Reading {
    let mut builder = Grammar::builder();
    let owners: Vec<_> = productions.iter().map(|it| builder.nonterminal(it.left)).collect();

    let mut names = Names::new(productions.iter().flat_map(|production| {
        production.right.iter().map(|item| item.name).chain([production.left])
    }));
    let (mut helpers, mut of_bracket) = (Helpers::default(), HashMap::new());
    for (production, &owner) in productions.iter().zip(&owners) {
        let Some(id) = production.bracket else { continue };
        of_bracket.entry(id).or_insert_with(|| {
            let helper = builder.nonterminal(&names.distinct(&brackets[id].name, "#"));
            helpers.insert(helper, Helper { owner, kind: brackets[id].kind });
            helper
        });
    }

    for (production, owner) in productions.iter().zip(owners) {
        let right = production.right.iter().map(|item| match item.role {
            Role::Nonterminal => builder.nonterminal(item.name).into(),
            Role::Terminal | Role::Literal => builder.terminal(item.name).into(),
            Role::Bracket(id) => of_bracket[&id].into(),
        });
        let right: Vec<Symbol> = right.collect();
        builder.production(production.bracket.map_or(owner, |id| of_bracket[&id]), right);
    }
    let start = builder.nonterminal(start);
    builder.start(start);
    builder.end_marker(end_marker);
    let grammar = builder.build().expect("only a name with a rule is a nonterminal");
    let spans = |it: &Production<'_>| Spans { left: it.left_span.clone(), right: it.span.clone() };
    let spans = productions.iter().map(spans).collect();
    Reading { grammar, notices: notices.finish(), helpers, spans }
}

/// Hands out names that no other symbol has.
struct Names {
    taken: HashSet<String>,
    /// The last number that was tried after each stem.
    numbers: HashMap<String, usize>,
}

impl Names {
    fn new<'a>(taken: impl Iterator<Item = &'a str>) -> Self {
        let distinct: HashSet<_> = taken.collect();
        Self { taken: distinct.into_iter().map(str::to_owned).collect(), numbers: HashMap::new() }
    }

    /// The stem itself if it is free, and otherwise the stem, the mark and a number from 2 on.
    fn distinct(&mut self, stem: &str, mark: &str) -> String {
        let mut name = stem.to_owned();
        while !self.taken.insert(name.clone()) {
            let number = self.numbers.entry(stem.to_owned()).or_insert(1);
            *number += 1;
            name = format!("{stem}{mark}{number}");
        }
        name
    }
}
