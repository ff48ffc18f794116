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
//! A grammar with guards has its predict sets from [`guarded`](super::guarded).

use std::collections::BTreeMap;

use super::guarded::GuardedSets;
use super::{Sets, greedy};
use crate::grammar::Grammar;
use crate::guard::Gap;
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
    /// Empty without guards. Otherwise it has the sets for each gap, or one for all of them.
    pub(super) guarded: Vec<GuardedSets>,
}

/// Cells with the same productions and the same kind, which make one conflict.
type ConflictingCells = BTreeMap<(Vec<ProductionId>, ConflictKind), TerminalSet>;

impl Table {
    /// Fills the table from a grammar and its sets.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let rows = grammar.nonterminals.iter().map(|it| it.productions.clone()).collect();
        let mut table = Self { rows, ..Self::empty() };
        let first: IdVec<ProductionId, _> =
            grammar.productions.iter().map(|production| sets.first_of(&production.right)).collect();
        let mut guards = grammar.nonterminals.iter().filter_map(|it| it.guard.as_ref()).peekable();
        let mut contenders = Vec::new();
        if guards.peek().is_none() {
            table.predict = predict_sets(grammar, sets, &first);
        } else {
            let gaps = if guards.any(|it| it.sees_gaps()) { Gap::ALL.len() } else { 1 };
            table.guarded =
                Gap::ALL[..gaps].iter().map(|&it| GuardedSets::new(grammar, it)).collect();
            table.predict = IdVec::filled(TerminalSet::new(), first.len());
            for GuardedSets { predict, yields, .. } in &table.guarded {
                predict.entries().for_each(|(id, tokens)| table.predict[id].insert_all(tokens));
                contenders
                    .push(predict.entries().map(|(id, it)| it.difference(&yields[id])).collect());
            }
        }
        for (nonterminal, row) in table.rows.entries() {
            let mut cells = ConflictingCells::new();
            for predict in contenders.iter().chain(contenders.is_empty().then_some(&table.predict))
            {
                find_conflicts(row, predict, &first, &mut cells);
            }
            table.conflicts.extend(cells.into_iter().map(|((productions, kind), terminals)| {
                Conflict { nonterminal, terminals, productions, kind }
            }));
        }
        table
    }

    /// A table without rows, to stand in until the real one is known.
    #[doc(hidden)]
    pub fn empty() -> Self {
        let (rows, predict, conflicts, guarded) = Default::default();
        Self { rows, predict, conflicts, guarded }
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

    /// The sets after one gap, in a grammar with guards.
    pub(super) fn after(&self, gap: Gap) -> &GuardedSets {
        self.guarded.get(gap as usize).unwrap_or(&self.guarded[0])
    }
}

/// The predict sets of a grammar without guards. `first` holds FIRST of each right side.
fn predict_sets(
    grammar: &Grammar,
    sets: &Sets,
    first: &IdVec<ProductionId, TerminalSet>,
) -> IdVec<ProductionId, TerminalSet> {
    let claims = greedy::claims(grammar, sets);
    let predict = grammar.productions.entries().map(|(id, production)| {
        let (left, right, mut predict) = (production.left, &production.right, first[id].clone());
        if sets.all_nullable(right) {
            predict.insert_all(sets.follow(left));
            predict = predict.difference(&greedy::given_up(sets, &claims[left], right));
        }
        predict.difference(&production.banned)
    });
    predict.collect()
}

/// Adds the cells of one `row` that hold more than one production.
fn find_conflicts(
    row: &[ProductionId],
    predict: &IdVec<ProductionId, TerminalSet>,
    first: &IdVec<ProductionId, TerminalSet>,
    cells: &mut ConflictingCells,
) {
    let (mut filled, mut shared) = (TerminalSet::new(), TerminalSet::new());
    for &production in row {
        shared.insert_all(&predict[production].intersection(&filled));
        filled.insert_all(&predict[production]);
    }
    if shared.is_empty() {
        return;
    }
    let mut entries = Vec::new();
    for &production in row {
        let terminals = predict[production].intersection(&shared);
        entries.extend(terminals.iter().map(|terminal| (terminal, production)));
    }
    sort_by_number(&mut entries, |(terminal, _)| terminal.index());
    for cell in entries.chunk_by(|a, b| a.0 == b.0) {
        let terminal = cell[0].0;
        let productions = Vec::from_iter(cell.iter().map(|&(_, production)| production));
        let starting = productions.iter().filter(|&&id| first[id].contains(terminal));
        let kind = match starting.count() {
            0 => ConflictKind::EmptyEmpty,
            1 => ConflictKind::FirstFollow,
            _ => ConflictKind::FirstFirst,
        };
        cells.entry((productions, kind)).or_default().insert(terminal);
    }
}
