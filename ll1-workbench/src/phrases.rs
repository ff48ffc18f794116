//! The phrases that several subcommands share: a production such as `S -> a S`, a set such as
//! `{ a, ε }`, a cell such as `M[S, a]`, and the verdict on whether the grammar is LL(1).

use ll1_core::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};

use crate::analysis::{Analysis, book_order};
use crate::document::{Atom, Phrase};

/// A production's number. People count from 1; JSON has the index.
pub fn number(production: ProductionId) -> Phrase {
    (production.index() + 1).to_string().into()
}

/// Symbols with blanks between them, or ε.
pub fn sequence(symbols: &[Symbol]) -> Phrase {
    if symbols.is_empty() {
        Atom::Epsilon.into()
    } else {
        Phrase::join(symbols.iter().copied(), Atom::Space)
    }
}

/// `1 cell`, `2 cells`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Whether a token's name already shows its text, as `+` and `"+"` do. A tree shows such a token
/// once, and any other as `NAME "x"`.
pub fn name_shows_text(name: &str, text: &str) -> bool {
    name == text || name == format!("{text:?}")
}

pub fn comma() -> Phrase {
    Phrase::from(",").then(Atom::Space)
}

impl Analysis {
    pub fn production(&self, id: ProductionId) -> Phrase {
        let production = self.grammar.production(id);
        Phrase::from(production.left()).and(Atom::Arrow).and(sequence(production.right()))
    }

    /// Productions, each on its own line.
    pub fn productions(&self, ids: &[ProductionId]) -> Phrase {
        Phrase::join(ids.iter().map(|&id| self.production(id)), Atom::LineBreak)
    }

    /// A nonterminal, and for a helper the written rule that it is a part of.
    pub fn with_owner(&self, id: NonterminalId) -> Phrase {
        match self.helpers.get(id) {
            Some(helper) => Phrase::from(id).and("in").and(helper.owner),
            None => id.into(),
        }
    }

    /// A terminal in a list, quoted if it is the list's own punctuation.
    pub fn member(&self, terminal: TerminalId) -> Phrase {
        match self.names.of(terminal) {
            "," | "{" | "}" => Phrase::from("'").then(terminal).then("'"),
            _ => terminal.into(),
        }
    }

    /// A set in braces. `last` is a further member: books write ε in FIRST of a nullable nonterminal.
    pub fn set(&self, set: &TerminalSet, last: Option<Atom>) -> Phrase {
        let members = book_order(set).map(|terminal| self.member(terminal));
        let members = Phrase::join(members.chain(last.map(Phrase::from)), comma());
        // These are `String`s, so that a line never wraps next to a brace.
        let open = if members.atoms().is_empty() { "{" } else { "{ " };
        Phrase::from(open.to_owned()).then(members).then(" }".to_owned())
    }

    /// `M[A, a]`.
    pub fn cell_name(&self, row: NonterminalId, column: TerminalId) -> Phrase {
        Phrase::from("M[").then(row).then(String::from(", ")).then(self.member(column)).then("]")
    }

    /// Whether the grammar is LL(1) and, if not, the first few cells that say so.
    pub fn verdict(&self) -> Phrase {
        const MAX_CELLS: usize = 8;
        if self.is_ll1() {
            return self.with_caveat("The grammar is LL(1)".into(), ".".into());
        }
        if self.has_parser() {
            let choices = counted(self.choices.len(), "choice");
            return format!("The grammar is not LL(1), and its parser looks ahead at {choices}.")
                .into();
        }
        let conflicts = self.table.conflicts();
        let count: usize = conflicts.iter().map(|conflict| conflict.terminals.len()).sum();
        let cells = conflicts.iter().flat_map(|conflict| {
            book_order(&conflict.terminals)
                .map(|column| self.cell_name(conflict.nonterminal, column))
        });
        let cells = cells.take(MAX_CELLS).chain((count > MAX_CELLS).then(|| "…".into()));
        let details = Phrase::from(format!(": it has {},", counted(count, "conflicting cell")))
            .and(Phrase::join(cells, comma()))
            .then(if count > MAX_CELLS { "" } else { "." });
        self.with_caveat(Phrase::from("The grammar is").and(Atom::Alert("not LL(1)")), details)
    }

    /// The verdict as text, if a user who asked for something else should hear it: the grammar has
    /// conflicts, or another reading of it may have.
    pub fn verdict_to_note(&self) -> Option<String> {
        (!self.is_ll1() || self.caveat.is_some()).then(|| self.names.text(self.verdict().atoms()))
    }

    /// Joins a verdict and its details. If the reading is doubtful, it adds what was assumed and what
    /// the other readings give: "The grammar is LL(1) with `@` as a terminal. With `--epsilon @` it
    /// is not."
    pub fn with_caveat(&self, claim: Phrase, details: Phrase) -> Phrase {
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
