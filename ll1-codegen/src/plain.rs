//! The same diagnostics for a plain grammar, such as one in the textbook notation.

use std::collections::HashMap;

use ll1_core::internal::{Id, IdVec};
use ll1_core::marked::{Item, MarkedGrammar, Nonterminal, OriginId, Production, Role, RuleId, Use};
use ll1_core::{Grammar, NonterminalId, ProductionId};

use crate::check::{Analysis, check_plain};
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::location::Loc;
use crate::lower::{Meaning, Origin};

/// A place in a plain grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlainPlace {
    /// A nonterminal as a whole.
    Nonterminal(NonterminalId),
    /// A right side.
    Production(ProductionId),
    /// One symbol of a right side, by its position.
    Symbol(ProductionId, usize),
}

#[derive(Default)]
struct Places {
    places: IdVec<Loc, PlainPlace>,
    origins: IdVec<OriginId, Origin>,
    texts: HashMap<Loc, String>,
}

impl Places {
    fn add(&mut self, place: PlainPlace, meaning: Meaning, text: String) -> OriginId {
        let loc = self.places.push(place);
        self.texts.insert(loc, text);
        self.origins.push(Origin { loc, meaning })
    }
}

/// Left recursion, conflicts, rules that match nothing, and unreachable rules.
///
/// The errors have no `helps`: the fixes that we know are spelled in the Rust notation.
pub fn diagnose(grammar: &Grammar) -> Vec<Diagnostic<PlainPlace>> {
    let mut places = Places::default();
    let nonterminals = grammar.nonterminals().map(|id| {
        let name = grammar.name(id).to_owned();
        let origin = places.add(PlainPlace::Nonterminal(id), Meaning::Rule, name.clone());
        let productions = grammar
            .productions_of(id)
            .iter()
            .map(|&it| production(grammar, it, &mut places))
            .collect();
        let owner = RuleId::from_index(id.index());
        Nonterminal {
            name,
            owner,
            role: Role::Rule,
            origin,
            greedy: false,
            rewrite: false,
            obstacle: None,
            named_starts: Vec::new(),
            productions,
        }
    });
    let marked = MarkedGrammar {
        nonterminals: nonterminals.collect(),
        terminals: grammar.terminals().map(|it| grammar.name(it).to_owned()).collect(),
        starts: grammar.starts().to_vec(),
        ..MarkedGrammar::default()
    };
    let unused = grammar.unreachable().into_iter().map(|id| {
        let loc = places.origins[marked.nonterminals[id].origin].loc;
        Report::new(
            Code::UnusedRule,
            loc,
            format!("rule `{}` cannot be reached from the start symbol", grammar.name(id)),
        )
    });
    let unused: Vec<_> = unused.collect();
    let names = grammar.nonterminals().map(|it| grammar.name(it).to_owned()).collect();
    let reports = check_plain(&Analysis::of_all(marked, places.origins), names, places.texts);
    reports.into_iter().chain(unused).map(|it| it.map(|place| places.places[place.loc])).collect()
}

fn production(grammar: &Grammar, id: ProductionId, places: &mut Places) -> Production {
    let right = grammar.production(id).right();
    let items = right.iter().enumerate().map(|(position, &symbol)| {
        let origin = places.add(
            PlainPlace::Symbol(id, position),
            Meaning::Item,
            grammar.name(symbol).to_owned(),
        );
        Item::Use(Use { symbol, greedy: false, origin })
    });
    let items = items.collect();
    let text = if right.is_empty() {
        "ε".to_owned()
    } else {
        Vec::from_iter(right.iter().map(|&it| grammar.name(it))).join(" ")
    };
    Production::new(items, places.add(PlainPlace::Production(id), Meaning::Alternative, text))
}
