//! What a subcommand has to show, apart from any format, and a writer for each format.
//!
//! A user's text is only ever inside an [`Atom`] or a [`Block::Verbatim`], and each writer escapes
//! both, so no view can forget to.

pub mod csv;
pub mod html;
mod labels;
pub mod latex;
mod layout;
pub mod markdown;
mod phrase;
pub mod text;

pub use labels::{Labels, visible};
pub use phrase::{Atom, Phrase};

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
    fn dense_rows(&self) -> impl Iterator<Item = Vec<&[Atom]>> {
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

/// Trees indent no further than this, so that a long list does not take quadratic space.
const MAX_INDENT_DEPTH: usize = 40;

/// The lines that lead to each node of a tree, such as `│ └─`.
fn branches(nodes: &[(usize, Phrase)]) -> Vec<String> {
    // Going backwards: whether a later node hangs from the line at each depth.
    let mut goes_on = Vec::new();
    let branch = |&(depth, _): &(usize, Phrase)| {
        goes_on.resize(depth + 1, false);
        let lines =
            (1..depth.min(MAX_INDENT_DEPTH)).map(|at| if goes_on[at] { "│  " } else { "   " });
        let mut branch: String = lines.collect();
        match depth {
            0 => {}
            1..=MAX_INDENT_DEPTH => branch += if goes_on[depth] { "├─ " } else { "└─ " },
            _ => branch += &format!("[{depth}] "),
        }
        goes_on[depth] = true;
        branch
    };
    let mut branches: Vec<_> = nodes.iter().rev().map(branch).collect();
    branches.reverse();
    branches
}

fn plain_tree(nodes: &[(usize, Phrase)], labels: &Labels) -> String {
    let lines = branches(nodes).into_iter().zip(nodes);
    lines.map(|(branch, (_, phrase))| branch + &labels.text(phrase.atoms()) + "\n").collect()
}
