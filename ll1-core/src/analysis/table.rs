//! The table M[A, a], held as each production's predict set, and its conflicts.

use std::collections::BTreeMap;

use super::Sets;
use crate::grammar::Grammar;
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::sort::sort_by_number;
use crate::terminal_set::TerminalSet;

/// Why productions share a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ConflictKind {
    /// Several can start with the terminal.
    FirstFirst,
    /// One can start with the terminal; another can be empty, and the terminal can follow.
    FirstFollow,
    /// Several can be empty, and the terminal can follow.
    EmptyEmpty,
}

/// The cells of one row that hold the same several productions, for the same reason.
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
        // A token that follows only greedy uses of a nonterminal does not contest its FIRST.
        let has_greedy_use = grammar.productions.iter().any(|it| !it.greedy_at.is_empty());
        let contesting = has_greedy_use
            .then(|| sets.find_follow(grammar, |it, position| !it.greedy_at.contains(&position)));
        let mut table = Self {
            rows: grammar.nonterminals.iter().map(|it| it.productions.clone()).collect(),
            predict: IdVec::default(),
            conflicts: Vec::new(),
        };
        let first: IdVec<ProductionId, _> =
            grammar.productions.iter().map(|production| sets.first_of(&production.right)).collect();
        for (id, production) in grammar.productions.entries() {
            let (left, mut predict) = (production.left, first[id].clone());
            if sets.all_nullable(&production.right) {
                let yielded = match &contesting {
                    _ if grammar.nonterminals[left].greedy => sets.first(left).clone(),
                    Some(contesting) => sets.first(left).difference(&contesting[left]),
                    None => TerminalSet::new(),
                };
                predict.insert_all(&sets.follow(left).difference(&yielded));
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

    fn find_conflicts(&mut self, row: NonterminalId, first: &IdVec<ProductionId, TerminalSet>) {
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
            entries.extend(
                self.predict[production].intersection(&shared).iter().map(|it| (it, production)),
            );
        }
        sort_by_number(&mut entries, |(terminal, _)| terminal.index());
        let mut groups = BTreeMap::<_, TerminalSet>::new();
        for cell in entries.chunk_by(|a, b| a.0 == b.0) {
            let terminal = cell[0].0;
            let productions = Vec::from_iter(cell.iter().map(|it| it.1));
            let starting = productions.iter().filter(|&&it| first[it].contains(terminal));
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
