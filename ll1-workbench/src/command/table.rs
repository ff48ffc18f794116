//! The subcommand `table`: the parsing table M[A, a], with a row for each nonterminal and a column
//! for each terminal. A cell with several productions is marked as a conflict, unless the parser
//! decides it by looking ahead or by a condition.

use std::collections::HashSet;

use anyhow::Result;
use ll1_core::{NonterminalId, ProductionId, TerminalId};

use super::print::print;
use super::show;
use crate::analysis::Analysis;
use crate::console::Console;
use crate::document::{Atom, Block, Phrase, Table, TableKind};
use crate::format::Format;
use crate::load::LoadedGrammar;
use crate::phrases::{comma, number};

/// If whole productions would make the table wider than this, the cells hold their numbers.
const MAX_WIDTH: usize = 320;

impl LoadedGrammar {
    /// Prints the parsing table, and whether it has conflicts.
    pub fn table(&self, format: Format, console: &mut Console<'_>) -> Result<()> {
        let analysis = &self.analysis;
        analysis.ensure_printable(format)?;
        let document = || match format {
            // A spreadsheet has room for whole productions, however wide the table is.
            Format::Csv => vec![matrix(analysis, Phrase::from, |cell| analysis.productions(cell))],
            _ => document(analysis),
        };
        print(Some(self), format, console, document, |json| {
            json.verdict(analysis, &analysis.verdict())?;
            json.grammar(analysis)?;
            json.table(analysis)
        })
    }
}

/// The table, and then the verdict.
pub fn document(analysis: &Analysis) -> Vec<Block> {
    let heading = |id| analysis.with_owner(id);
    let mut blocks = if width_with_productions(analysis) <= MAX_WIDTH {
        vec![matrix(analysis, heading, |cell| analysis.productions(cell))]
    } else {
        let numbers =
            |cell: &[ProductionId]| Phrase::join(cell.iter().copied().map(number), comma());
        let key = "Each cell gives the number of a production in the list above.";
        vec![
            show::productions(analysis),
            Block::Paragraph(key.into()),
            matrix(analysis, heading, numbers),
        ]
    };
    blocks.push(Block::Paragraph(analysis.verdict()));
    blocks
}

/// `heading` gives the first cell of a row, and `contents` each other cell that is not empty.
fn matrix(
    analysis: &Analysis,
    heading: impl Fn(NonterminalId) -> Phrase,
    contents: impl Fn(&[ProductionId]) -> Phrase,
) -> Block {
    let grammar = &analysis.grammar;
    let end_column = grammar.terminals().len();
    let terminals = grammar.terminals().skip(1).chain([TerminalId::END]).map(Phrase::from);
    let conflicts = analysis.table.conflicts().iter();
    let conflicting: HashSet<_> = conflicts
        .flat_map(|it| it.terminals.iter().map(|terminal| (it.nonterminal, terminal)))
        .collect();
    let rows = grammar.nonterminals().map(|row| {
        let cells = analysis.row(row).into_iter().map(|(terminal, cell)| {
            let column = if terminal == TerminalId::END { end_column } else { terminal.index() };
            let mark = match conflicting.contains(&(row, terminal)) {
                true if analysis.has_parser() => Phrase::from("looks ahead:"),
                true => Phrase::from(Atom::Alert("conflict:")),
                false => Phrase::from("by condition:"),
            };
            let mark = mark.then(Atom::LineBreak);
            (column, if cell.len() > 1 { mark.then(contents(&cell)) } else { contents(&cell) })
        });
        std::iter::once((0, heading(row))).chain(cells).collect()
    });
    let header = std::iter::once(Phrase::default()).chain(terminals).collect();
    Block::Table(Table { kind: TableKind::Matrix, header, rows: rows.collect() })
}

fn width_with_productions(analysis: &Analysis) -> usize {
    let mut widths = vec![0; analysis.grammar.terminals().len()];
    for id in analysis.grammar.productions() {
        let width = analysis.names.width(analysis.production(id).atoms());
        for terminal in analysis.table.predict(id).iter() {
            widths[terminal.index()] = widths[terminal.index()].max(width);
        }
    }
    widths.iter().sum()
}
