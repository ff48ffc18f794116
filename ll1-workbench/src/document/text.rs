//! Writes a document as text for a terminal, with or without colours. Paragraphs and tables are
//! wrapped to the width of the page.

use std::borrow::Cow;

use anstyle::AnsiColor;
use ll1_core::Symbol;
use ll1_frontend::file::render::Style;

use super::layout::{Panel, panels, printed_lines, wrap};
use super::{Atom, Block, SymbolNames, TableKind, tree};

const HEADING: anstyle::Style = anstyle::Style::new().bold();
const ALERT: anstyle::Style = AnsiColor::Red.on_default().bold();
const TERMINAL: anstyle::Style = AnsiColor::Cyan.on_default();

/// `page` is the number of columns.
pub fn write(blocks: &[Block], names: &SymbolNames, page: usize, style: Style) -> String {
    let writer = Writer { names, style };
    let block = |block: &Block| match block {
        // Every other block ends with a line feed, so that joining puts a blank line after it.
        Block::Heading(text) => writer.paint(text, HEADING).into_owned(),
        Block::Paragraph(phrase) => {
            let lines = wrap(phrase.atoms(), names, page).into_iter();
            lines.map(|atoms| line(&writer.atoms(atoms))).collect()
        }
        Block::Table(table) => {
            let panels = panels(table, names, page).into_iter();
            Vec::from_iter(panels.map(|panel| writer.panel(&panel, table.kind))).join("\n")
        }
        Block::Tree(nodes) => tree::draw(nodes, |atoms| writer.atoms(atoms)),
        Block::Verbatim(text) => line(text.trim_end()),
    };
    Vec::from_iter(blocks.iter().map(block)).join("\n")
}

fn line(text: &str) -> String {
    [text.trim_end_matches(' '), "\n"].concat()
}

struct Writer<'a> {
    names: &'a SymbolNames,
    style: Style,
}

impl Writer<'_> {
    fn paint<'t>(&self, text: &'t str, color: anstyle::Style) -> Cow<'t, str> {
        match self.style {
            Style::Colored => format!("{color}{text}{color:#}").into(),
            Style::Plain => text.into(),
        }
    }

    fn atoms(&self, atoms: &[Atom]) -> String {
        let painted = atoms.iter().map(|atom| match (atom, self.names.plain(atom)) {
            (Atom::Alert(_), text) => self.paint(text, ALERT),
            (Atom::Symbol(Symbol::Terminal(_)), text) => self.paint(text, TERMINAL),
            (_, text) => text.into(),
        });
        painted.collect()
    }

    fn panel(&self, panel: &Panel<'_>, kind: TableKind) -> String {
        let cell = |(column, atoms): (usize, &[Atom])| {
            let padding = " ".repeat(panel.widths[column].saturating_sub(self.names.width(atoms)));
            let text = self.atoms(atoms);
            if kind.aligns_right(column) { padding + &text } else { text + &padding }
        };
        let mut out = String::new();
        for (index, row) in panel.rows.iter().enumerate() {
            for cells in printed_lines(row) {
                out += &line(&Vec::from_iter(cells.into_iter().enumerate().map(cell)).join(" │ "));
            }
            if index == 0 {
                let rules = Vec::from_iter(panel.widths.iter().map(|&width| "─".repeat(width)));
                out += &line(&rules.join("─┼─"));
            }
        }
        out
    }
}
