//! The last stage of reading: builds the grammar from productions whose symbols are names.

use std::collections::HashMap;
use std::ops::Range;

use super::helpers::{Helper, Helpers};
use super::{Brackets, FreshNames, Input, Notice, NoticeKind, Production, Role};
use crate::id::IdVec;
use crate::{Grammar, ProductionId, Symbol};

/// What [`read`](super::read()) made of a text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The grammar. Nonterminals are in the order of their first rules, and terminals in the order
    /// of their first uses. The nonterminals and productions that stand for the brackets of EBNF
    /// come last.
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

/// Makes the grammar. The productions of rules must come before those of brackets.
pub(crate) fn build(
    input: &Input<'_>,
    productions: &[Production<'_>],
    brackets: &Brackets,
    start: &str,
    end_marker: &str,
) -> Reading {
    let mut builder = Grammar::builder();
    let owners: Vec<_> = productions.iter().map(|it| builder.nonterminal(it.left)).collect();

    let mut names = FreshNames::new(productions.iter().flat_map(|production| {
        production.right.iter().map(|item| item.name).chain([production.left])
    }));
    let (mut helpers, mut of_bracket) = (Helpers::default(), HashMap::new());
    for (production, &owner) in productions.iter().zip(&owners) {
        let Some(id) = production.bracket else { continue };
        of_bracket.entry(id).or_insert_with(|| {
            let helper = builder.nonterminal(&names.numbered(&brackets[id].name, "#"));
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
    let grammar =
        builder.build().expect("a bug in ll1: a name without a rule became a nonterminal");
    let spans = |it: &Production<'_>| Spans { left: it.left_span.clone(), right: it.span.clone() };
    let spans = productions.iter().map(spans).collect();
    Reading { grammar, notices: input.notices(), helpers, spans }
}

/// A name for the end of input that no symbol has: `$` or the chosen one, or else `EOF`.
pub(crate) fn end_marker_name(input: &Input<'_>, productions: &[Production<'_>]) -> String {
    let marker = input.end_marker();
    let uses_marker = |it: &&Production<'_>| it.right.iter().any(|item| item.name == marker);
    let Some(user) = productions.iter().find(uses_marker) else { return marker.to_owned() };
    let taken = productions.iter().flat_map(|it| &it.right).map(|item| item.name);
    let name = FreshNames::new(taken).next("EOF", |n| format!("EOF{}", "'".repeat(n - 1)));
    input.add_notice_at(user.span.start, NoticeKind::EndMarkerRenamed(name.clone()));
    name
}
