//! The parsing table M\[A, a\] and its conflicts. It takes a grammar and its sets, and holds the table
//! as the predict set of each production.
//!
//! ```text
//! production   predict set
//! S → A a      a
//! A → a        a
//! A → ε        a      a FIRST/FOLLOW conflict with A → a
//! ```
//!
//! A predict set is FIRST of the right side, and also FOLLOW of the left side if the right side is
//! nullable. Banned tokens are then removed, and so are those that [`greedy`] gives up.

use std::collections::BTreeMap;

use super::{Sets, greedy};
use crate::grammar::Grammar;
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::sort::sort_by_number;
use crate::terminal_set::TerminalSet;

/// Why productions share a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ConflictKind {
    /// Several productions can start with the terminal.
    FirstFirst,
    /// One production can start with the terminal. Another is nullable, and the terminal can follow
    /// the nonterminal.
    FirstFollow,
    /// Several productions are nullable, and the terminal can follow the nonterminal.
    EmptyEmpty,
}

/// Productions of one nonterminal whose predict sets overlap. It covers all the cells of that row
/// that hold exactly these productions, for the same reason.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The row.
    pub nonterminal: NonterminalId,
    /// The columns.
    pub terminals: TerminalSet,
    /// What each cell holds: two or more productions, in written order.
    pub productions: Vec<ProductionId>,
    /// The reason.
    pub kind: ConflictKind,
}

/// The predictive parsing table M\[A, a\]. The grammar is LL(1) if it has no conflicts.
///
/// ```
/// use ll1_core::{ConflictKind, Grammar, Sets, Table};
///
/// // S → a | a b
/// let mut builder = Grammar::builder();
/// let (s, a, b) = (builder.nonterminal("S"), builder.terminal("a"), builder.terminal("b"));
/// let short = builder.production(s, [a.into()]);
/// let long = builder.production(s, [a.into(), b.into()]);
/// let grammar = builder.build()?;
/// let table = Table::new(&grammar, &Sets::new(&grammar));
///
/// assert!(table.cell(s, a).eq([short, long]));
/// assert_eq!(table.conflicts()[0].kind, ConflictKind::FirstFirst);
/// # Ok::<(), ll1_core::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    rows: IdVec<NonterminalId, Vec<ProductionId>>,
    predict: IdVec<ProductionId, TerminalSet>,
    conflicts: Vec<Conflict>,
}

impl Table {
    /// Fills the table from a grammar and its sets.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let claims = greedy::claims(grammar, sets);
        let mut table = Self {
            rows: grammar.nonterminals.iter().map(|it| it.productions.clone()).collect(),
            predict: IdVec::default(),
            conflicts: Vec::new(),
        };
        let first: IdVec<ProductionId, _> =
            grammar.productions.iter().map(|production| sets.first_of(&production.right)).collect();
        for (id, production) in grammar.productions.entries() {
            let (left, right, mut predict) =
                (production.left, &production.right, first[id].clone());
            if sets.all_nullable(right) {
                predict.insert_all(sets.follow(left));
                predict = predict.difference(&greedy::given_up(sets, &claims[left], right));
            }
            table.predict.push(predict.difference(&production.banned));
        }
        for nonterminal in grammar.nonterminals() {
            table.find_conflicts(nonterminal, &first);
        }
        table
    }

    /// The productions in M\[`nonterminal`, `terminal`\], in written order.
    pub fn cell(
        &self,
        nonterminal: NonterminalId,
        terminal: TerminalId,
    ) -> impl Iterator<Item = ProductionId> + '_ {
        let row = self.rows[nonterminal].iter().copied();
        row.filter(move |&production| self.predict[production].contains(terminal))
    }

    /// The terminals on which the parser takes this production.
    pub fn predict(&self, production: ProductionId) -> &TerminalSet {
        &self.predict[production]
    }

    /// Every conflict, row by row. Each cell with several productions is in exactly one.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// Adds the conflicts of one row. `first` holds FIRST of each right side.
    fn find_conflicts(&mut self, row: NonterminalId, first: &IdVec<ProductionId, TerminalSet>) {
        // `shared` gets the terminals whose cell holds more than one production.
        let mut filled = TerminalSet::new();
        let mut shared = TerminalSet::new();
        for &production in &self.rows[row] {
            shared.insert_all(&self.predict[production].intersection(&filled));
            filled.insert_all(&self.predict[production]);
        }
        if shared.is_empty() {
            return;
        }
        let mut entries = Vec::new();
        for &production in &self.rows[row] {
            let terminals = self.predict[production].intersection(&shared);
            entries.extend(terminals.iter().map(|terminal| (terminal, production)));
        }
        sort_by_number(&mut entries, |(terminal, _)| terminal.index());
        // Cells with the same productions and the same kind make one conflict.
        let mut groups = BTreeMap::<_, TerminalSet>::new();
        for cell in entries.chunk_by(|a, b| a.0 == b.0) {
            let terminal = cell[0].0;
            let productions = Vec::from_iter(cell.iter().map(|&(_, production)| production));
            let starting = productions.iter().filter(|&&id| first[id].contains(terminal));
            let kind = match starting.count() {
                0 => ConflictKind::EmptyEmpty,
                1 => ConflictKind::FirstFollow,
                _ => ConflictKind::FirstFirst,
            };
            groups.entry((productions, kind)).or_default().insert(terminal);
        }
        self.conflicts.extend(groups.into_iter().map(|((productions, kind), terminals)| {
            Conflict { nonterminal: row, terminals, productions, kind }
        }));
    }
}
