//! A plain grammar with its sets, its table and the names of its symbols. Every subcommand starts
//! from this value, whichever notation the grammar was written in.

use std::collections::{BTreeMap, HashSet};

use anyhow::{Result, ensure};
use ll1_core::internal::Helpers;
use ll1_core::{Grammar, NonterminalId, ProductionId, Sets, Table, TerminalId, TerminalSet};

use crate::choices::Choice;
use crate::document::SymbolNames;
use crate::format::Format;
use crate::notes::Caveat;

/// The most members of sets and cells of the table that are laid out. Each takes over a hundred
/// bytes of memory meanwhile.
const MAX_ENTRIES: usize = 5_000_000;

pub struct Analysis {
    pub grammar: Grammar,
    pub sets: Sets,
    pub table: Table,
    /// How each symbol is shown to a person.
    pub names: SymbolNames,
    /// The nonterminals that stand for the brackets of EBNF.
    pub helpers: Helpers,
    /// What the verdict must add, if it rests on a doubtful reading.
    pub caveat: Option<Caveat>,
    /// Where a `.ll1` file looks ahead. If there are any, they cover all the conflicts.
    pub choices: Vec<Choice>,
    /// Whether any rule has `#[lookahead]`.
    pub may_look_ahead: bool,
    /// The nonterminals that stand for conditions and other guards.
    pub guards: HashSet<NonterminalId>,
}

impl Analysis {
    pub fn new(grammar: Grammar, helpers: Helpers) -> Self {
        let sets = Sets::new(&grammar);
        let table = Table::new(&grammar, &sets);
        let names = SymbolNames::new(&grammar, &helpers);
        Self {
            grammar,
            sets,
            table,
            names,
            helpers,
            caveat: None,
            choices: Vec::new(),
            may_look_ahead: false,
            guards: HashSet::new(),
        }
    }

    pub fn is_ll1(&self) -> bool {
        self.table.conflicts().is_empty()
    }

    /// Whether the parser can decide every cell, if need be by looking ahead.
    pub fn has_parser(&self) -> bool {
        self.is_ll1() || !self.choices.is_empty()
    }

    /// The nonterminals that are not helpers.
    pub fn rules(&self) -> impl Iterator<Item = NonterminalId> {
        self.grammar.nonterminals().filter(|&id| self.helpers.get(id).is_none())
    }

    /// Fails if the sets and the table are too large to lay out. JSON needs no layout, and passes.
    pub fn ensure_printable(&self, format: Format) -> Result<()> {
        let Self { grammar, sets, table, .. } = self;
        let in_sets = grammar.nonterminals().map(|id| sets.first(id).len() + sets.follow(id).len());
        let in_table = grammar.productions().map(|id| table.predict(id).len());
        let entries: usize = in_sets.chain(in_table).sum();
        ensure!(
            entries <= MAX_ENTRIES || format == Format::Json,
            "the sets and the table have {entries} entries, which passes the limit of \
             {MAX_ENTRIES}; `--format json` has none"
        );
        Ok(())
    }

    /// The cells of a row of the table that are not empty, in the order of [`book_order`].
    pub fn row(&self, nonterminal: NonterminalId) -> Vec<(TerminalId, Vec<ProductionId>)> {
        let mut cells = BTreeMap::<_, Vec<_>>::new();
        for &production in self.grammar.productions_of(nonterminal) {
            for terminal in self.table.predict(production).iter() {
                cells.entry(terminal).or_default().push(production);
            }
        }
        let end = cells.remove_entry(&TerminalId::END);
        cells.into_iter().chain(end).collect()
    }
}

/// The members of a set with the end of input last, as books list them.
pub fn book_order(set: &TerminalSet) -> impl Iterator<Item = TerminalId> {
    let end = set.contains(TerminalId::END).then_some(TerminalId::END);
    set.iter().filter(|&terminal| terminal != TerminalId::END).chain(end)
}
