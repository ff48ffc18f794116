//! The phrases that several views share: productions, sets, cells and the verdict.

use ll1_core::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};

use crate::analysis::{Analysis, book_order};
use crate::document::{Atom, Phrase};

/// A production's number. People count from 1; JSON has the index.
pub(super) fn number(production: ProductionId) -> Phrase {
    (production.index() + 1).to_string().into()
}

pub(super) fn sequence(symbols: &[Symbol]) -> Phrase {
    if symbols.is_empty() {
        Atom::Epsilon.into()
    } else {
        Phrase::join(symbols.iter().copied(), Atom::Space)
    }
}

/// `FIRST(A)` and the like.
pub(super) fn call(function: &'static str, argument: impl Into<Phrase>) -> Phrase {
    Phrase::from(function).then("(").then(argument).then(")")
}

/// `1 cell`, `2 cells`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(super) fn comma() -> Phrase {
    Phrase::from(",").then(Atom::Space)
}

impl Analysis {
    pub fn production(&self, id: ProductionId) -> Phrase {
        let production = self.grammar.production(id);
        Phrase::from(production.left()).and(Atom::Arrow).and(sequence(production.right()))
    }

    /// A nonterminal, and for a helper the written rule that it is a part of.
    pub(super) fn with_owner(&self, id: NonterminalId) -> Phrase {
        match self.helpers.get(id) {
            Some(helper) => Phrase::from(id).and("in").and(helper.owner),
            None => id.into(),
        }
    }

    /// A terminal in a list, quoted if it is the list's own punctuation.
    pub(super) fn member(&self, terminal: TerminalId) -> Phrase {
        match self.labels.of(terminal) {
            "," | "{" | "}" => Phrase::from("'").then(terminal).then("'"),
            _ => terminal.into(),
        }
    }

    fn members(&self, set: &TerminalSet) -> impl Iterator<Item = Phrase> {
        book_order(set).map(|terminal| self.member(terminal))
    }

    pub fn set(&self, set: &TerminalSet) -> Phrase {
        braced(self.members(set))
    }

    /// FIRST as books write it, with ε if the nonterminal is nullable.
    pub fn first(&self, nonterminal: NonterminalId) -> Phrase {
        let epsilon = self.sets.nullable(nonterminal).then(|| Atom::Epsilon.into());
        braced(self.members(self.sets.first(nonterminal)).chain(epsilon))
    }

    /// `M[A, a]`.
    pub(super) fn cell_name(&self, row: NonterminalId, column: TerminalId) -> Phrase {
        Phrase::from("M[").then(row).then(String::from(", ")).then(self.member(column)).then("]")
    }

    /// Whether the grammar is LL(1) and, if not, the first few cells that say so.
    pub fn verdict(&self) -> Phrase {
        const NAMED: usize = 8;
        if self.is_ll1() {
            return self.hedged("The grammar is LL(1)".into(), ".".into());
        }
        let conflicts = self.table.conflicts();
        let count: usize = conflicts.iter().map(|conflict| conflict.terminals.len()).sum();
        let cells = conflicts.iter().flat_map(|conflict| {
            book_order(&conflict.terminals)
                .map(|column| self.cell_name(conflict.nonterminal, column))
        });
        let cells = cells.take(NAMED).chain((count > NAMED).then(|| "…".into()));
        let details = Phrase::from(format!(": it has {},", counted(count, "conflicting cell")))
            .and(Phrase::join(cells, comma()))
            .then(if count > NAMED { "" } else { "." });
        self.hedged(Phrase::from("The grammar is").and(Atom::Alert("not LL(1)")), details)
    }

    /// The verdict as text, if a user who asked for something else should hear it: the grammar has
    /// conflicts, or another reading of it may have.
    pub fn verdict_to_note(&self) -> Option<String> {
        (!self.is_ll1() || self.caveat.is_some()).then(|| self.labels.text(self.verdict().atoms()))
    }

    /// A verdict and its details, with the caveat around them if the reading is doubtful.
    pub(super) fn hedged(&self, claim: Phrase, details: Phrase) -> Phrase {
        let Some(caveat) = &self.caveat else { return claim.then(details) };
        let verdict = claim.and(Phrase::prose(&caveat.premise)).then(details);
        // After a list of cells, or beside one another, the other readings get a line each.
        let gap = if self.is_ll1() && caveat.contrasts.len() == 1 {
            Atom::Space
        } else {
            Atom::LineBreak
        };
        caveat.contrasts.iter().fold(verdict, |verdict, (condition, result)| {
            verdict.then(gap.clone()).then(Phrase::prose(condition)).and((*result).to_owned())
        })
    }
}

fn braced(members: impl Iterator<Item = Phrase>) -> Phrase {
    let members = Phrase::join(members, comma());
    let (open, close) = if members.atoms().is_empty() { ("{", " }") } else { ("{ ", " }") };
    Phrase::from(open.to_owned()).then(members).then(close.to_owned())
}
