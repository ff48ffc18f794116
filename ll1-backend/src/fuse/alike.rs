//! Finds the tokens that a nonterminal treats alike, so that the fuser works out their step only once.
//!
//! A grammar that looks ahead often lets a thousand keywords serve as names. Every state that can
//! start with a name then has a thousand equal steps:
//!
//! ```text
//! stmt → "drop" name | name "="
//! name → ID | "drop" | "index" | "view"
//!
//! stmt treats alike:   "drop"      ID "index" "view"
//! name treats alike:   ID "drop" "index" "view"
//! ```
//!
//! The step of `stmt` on `ID` expands both nonterminals, so it holds for the tokens that both treat
//! like `ID`. The productions of `name` count as alike since they differ only in the token itself.

use std::collections::HashMap;

use ll1_core::guard::Tests;
use ll1_core::internal::Interner;
use ll1_core::{NonterminalId, Symbol, TerminalId, TerminalSet};

use super::cells::{Cell, Cells};
use super::machine::{Element, ElementId};

/// What a cell does, apart from naming its own token.
#[derive(PartialEq, Eq, Hash)]
enum Behaviour<'a> {
    Refuse,
    Expand(&'a [ElementId]),
    /// It expands to the token itself, between these elements. Those before it are markers.
    Match {
        after: &'a [ElementId],
        before: &'a [ElementId],
    },
    Test(Tests),
    Choose(Vec<(Vec<ElementId>, Tests)>),
}

/// Tokens that one nonterminal treats alike.
struct Class {
    tokens: TerminalSet,
    /// Whether the nonterminal's own production matches the token.
    is_matched: bool,
}

/// The classes of the tokens that are special to a nonterminal. It treats all others alike too.
struct Partition {
    special: TerminalSet,
    classes: Vec<Class>,
}

/// The partition of each nonterminal, which is worked out when it is first needed.
#[derive(Default)]
pub(super) struct Alike(HashMap<NonterminalId, Partition>);

impl Alike {
    /// Those of the `candidates` whose step is that of `token`. `path` holds the symbols that this
    /// step took off the stack, in order.
    pub(super) fn tokens(
        &mut self,
        cells: &Cells<'_>,
        elements: &Interner<ElementId, Element>,
        path: &[Symbol],
        token: TerminalId,
        candidates: &TerminalSet,
    ) -> TerminalSet {
        let mut tokens = candidates.clone();
        for &symbol in path {
            let Symbol::Nonterminal(id) = symbol else { return TerminalSet::from_iter([token]) };
            let Partition { special, classes } =
                self.0.entry(id).or_insert_with(|| partition(cells, elements, id));
            match classes.iter().find(|class| class.tokens.contains(token)) {
                Some(class) if class.is_matched => return tokens.intersection(&class.tokens),
                Some(class) => tokens = tokens.intersection(&class.tokens),
                None => tokens = tokens.difference(special),
            }
        }
        tokens
    }
}

fn partition(
    cells: &Cells<'_>,
    elements: &Interner<ElementId, Element>,
    id: NonterminalId,
) -> Partition {
    let (mut classes, mut index_of) = (Vec::<Class>::new(), HashMap::new());
    let special = cells.special_tokens([id.into()].into_iter());
    for token in special.iter() {
        let behaviour = match cells.get(id, Some(token)) {
            Cell::Refuse => Behaviour::Refuse,
            Cell::Test(tests) => Behaviour::Test(tests),
            Cell::Choose(ways) => Behaviour::Choose(ways),
            Cell::Expand(reversed) => {
                let first =
                    reversed.iter().rposition(|&it| matches!(elements[it], Element::Symbol(_)));
                match first.filter(|&at| {
                    elements[reversed[at]] == Element::Symbol(Symbol::Terminal(token))
                }) {
                    Some(at) => {
                        Behaviour::Match { after: &reversed[..at], before: &reversed[at + 1..] }
                    }
                    None => Behaviour::Expand(reversed),
                }
            }
        };
        let is_matched = matches!(behaviour, Behaviour::Match { .. });
        let index = *index_of.entry(behaviour).or_insert_with(|| {
            classes.push(Class { tokens: TerminalSet::new(), is_matched });
            classes.len() - 1
        });
        classes[index].tokens.insert(token);
    }
    Partition { special, classes }
}
