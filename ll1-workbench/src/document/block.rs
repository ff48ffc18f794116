//! The parts of a document: headings, paragraphs, tables, trees and lines that are laid out.

use super::{Atom, Phrase};

/// A part of a document.
pub enum Block {
    /// A title for the next block.
    Heading(&'static str),
    Paragraph(Phrase),
    Table(Table),
    /// Nodes in pre-order, each with its depth.
    Tree(Vec<(usize, Phrase)>),
    /// Lines that are already laid out, and may have a terminal's colours in them.
    Verbatim(String),
}

pub struct Table {
    pub kind: TableKind,
    pub header: Vec<Phrase>,
    /// For each row, its cells with their column numbers. Empty cells may be left out, since most
    /// cells of a parsing table are empty.
    pub rows: Vec<Vec<(usize, Phrase)>>,
}

/// How a table is aligned, and what happens if it is too wide for the page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TableKind {
    /// Its cells wrap.
    List,
    /// Its cells wrap, and its second column is aligned right, as books print the input of a trace.
    Trace,
    /// It is cut into panels of a few columns. Each panel repeats the first column.
    Matrix,
}

impl TableKind {
    pub(super) fn aligns_right(self, column: usize) -> bool {
        self == Self::Trace && column == 1
    }
}

impl Table {
    /// A [`TableKind::List`] in which every row has every cell.
    pub fn list<const N: usize>(
        header: [&'static str; N],
        rows: impl IntoIterator<Item = [Phrase; N]>,
    ) -> Self {
        let rows = rows.into_iter().map(|row| row.into_iter().enumerate().collect()).collect();
        Self { kind: TableKind::List, header: header.map(Phrase::from).into(), rows }
    }

    /// The header and then each row, with a cell for every column.
    pub(super) fn dense_rows(&self) -> impl Iterator<Item = Vec<&[Atom]>> {
        let header = self.header.iter().map(Phrase::atoms).collect();
        std::iter::once(header).chain(self.rows.iter().map(|row| {
            let mut cells = vec![&[][..]; self.header.len()];
            for (column, phrase) in row {
                cells[*column] = phrase.atoms();
            }
            cells
        }))
    }
}
