//! The parts of a document: headings, paragraphs, tables, trees and lines that are laid out.

use super::{Atom, Phrase};

/// A part of a document.
pub enum Block {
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
    /// The cells of each row that hold something, by column.
    pub rows: Vec<Vec<(usize, Phrase)>>,
}

/// What becomes of a table that is too wide.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TableKind {
    /// Its cells wrap.
    List,
    /// The same, and its second column is set flush right, as books set the input of a trace.
    Trace,
    /// It is cut into panels, each with the first column and the rows that it has entries in.
    Matrix,
}

impl Table {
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
