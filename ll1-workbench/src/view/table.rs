//! The table M[A, a].

use ll1_core::{NonterminalId, ProductionId, TerminalId};

use super::grammar;
use super::phrases::{comma, number};
use crate::analysis::Analysis;
use crate::document::{Atom, Block, Phrase, Table, TableKind};

/// A table wider than this with whole productions in its cells gets their numbers instead.
const WIDEST_WITH_PRODUCTIONS: usize = 320;

pub fn document(analysis: &Analysis) -> Vec<Block> {
    let heading = |id| analysis.with_owner(id);
    let mut blocks = if width_with_productions(analysis) <= WIDEST_WITH_PRODUCTIONS {
        vec![matrix(analysis, heading, |cell| productions(analysis, cell))]
    } else {
        let numbers =
            |cell: &[ProductionId]| Phrase::join(cell.iter().copied().map(number), comma());
        let key = "Each cell gives the number of a production in the list above.";
        vec![
            grammar::productions(analysis),
            Block::Paragraph(key.into()),
            matrix(analysis, heading, numbers),
        ]
    };
    blocks.push(Block::Paragraph(analysis.verdict()));
    blocks
}

/// The table alone, with whole productions however wide it is.
pub fn spreadsheet(analysis: &Analysis) -> Block {
    matrix(analysis, Phrase::from, |cell| productions(analysis, cell))
}

fn productions(analysis: &Analysis, cell: &[ProductionId]) -> Phrase {
    Phrase::join(cell.iter().map(|&id| analysis.production(id)), Atom::LineBreak)
}

fn matrix(
    analysis: &Analysis,
    heading: impl Fn(NonterminalId) -> Phrase,
    show: impl Fn(&[ProductionId]) -> Phrase,
) -> Block {
    let grammar = &analysis.grammar;
    let end_column = grammar.terminals().len();
    let terminals = grammar.terminals().skip(1).chain([TerminalId::END]).map(Phrase::from);
    let rows = grammar.nonterminals().map(|row| {
        let cells = analysis.row(row).into_iter().map(|(terminal, cell)| {
            let column = if terminal == TerminalId::END { end_column } else { terminal.index() };
            let mark = Phrase::from(Atom::Alert("conflict:")).then(Atom::LineBreak);
            (column, if cell.len() > 1 { mark.then(show(&cell)) } else { show(&cell) })
        });
        std::iter::once((0, heading(row))).chain(cells).collect()
    });
    let header = std::iter::once(Phrase::default()).chain(terminals).collect();
    Block::Table(Table { kind: TableKind::Matrix, header, rows: rows.collect() })
}

fn width_with_productions(analysis: &Analysis) -> usize {
    let mut widths = vec![0; analysis.grammar.terminals().len()];
    for id in analysis.grammar.productions() {
        let width = analysis.labels.width(analysis.production(id).atoms());
        for terminal in analysis.table.predict(id).iter() {
            widths[terminal.index()] = widths[terminal.index()].max(width);
        }
    }
    widths.iter().sum()
}
