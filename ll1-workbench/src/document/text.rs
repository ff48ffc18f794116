//! Writes a document as text for a terminal, with or without colours.

use anstyle::AnsiColor;
use ll1_core::Symbol;
use ll1_frontend::file::render::Style;

use super::layout::{Panel, panels, printed_lines, wrap};
use super::tree::branches;
use super::{Atom, Block, Labels, TableKind};

const HEADING: anstyle::Style = anstyle::Style::new().bold();
const ALERT: anstyle::Style = AnsiColor::Red.on_default().bold();
const TERMINAL: anstyle::Style = AnsiColor::Cyan.on_default();

/// `page` is the number of columns.
pub fn write(blocks: &[Block], labels: &Labels, page: usize, style: Style) -> String {
    let mut writer = Writer { out: String::new(), labels, style };
    for (index, block) in blocks.iter().enumerate() {
        if index > 0 && !matches!(blocks[index - 1], Block::Heading(_)) {
            writer.out.push('\n');
        }
        match block {
            Block::Heading(text) => {
                writer.paint(text, HEADING);
                writer.out.push('\n');
            }
            Block::Paragraph(phrase) => {
                for line in wrap(phrase.atoms(), labels, page) {
                    writer.line(line);
                }
            }
            Block::Table(table) => {
                for (index, panel) in panels(table, labels, page).iter().enumerate() {
                    writer.out += if index > 0 { "\n" } else { "" };
                    writer.panel(panel, table.kind);
                }
            }
            Block::Tree(nodes) => {
                for (branch, (_, phrase)) in branches(nodes).iter().zip(nodes) {
                    writer.out += branch;
                    writer.line(phrase.atoms());
                }
            }
            Block::Verbatim(text) => writer.out += &format!("{}\n", text.trim_end()),
        }
    }
    writer.out
}

struct Writer<'a> {
    out: String,
    labels: &'a Labels,
    style: Style,
}

impl Writer<'_> {
    fn paint(&mut self, text: &str, color: anstyle::Style) {
        match self.style {
            Style::Colored => self.out += &format!("{color}{text}{color:#}"),
            Style::Plain => self.out += text,
        }
    }

    fn atoms(&mut self, atoms: &[Atom]) {
        for atom in atoms {
            let text = self.labels.plain(atom);
            match atom {
                Atom::Alert(_) => self.paint(text, ALERT),
                Atom::Symbol(Symbol::Terminal(_)) => self.paint(text, TERMINAL),
                _ => self.out += text,
            }
        }
    }

    fn line(&mut self, atoms: &[Atom]) {
        self.atoms(atoms);
        self.out.truncate(self.out.trim_end_matches(' ').len());
        self.out.push('\n');
    }

    fn panel(&mut self, panel: &Panel<'_>, kind: TableKind) {
        for (index, row) in panel.rows.iter().enumerate() {
            for cells in printed_lines(row) {
                for (column, (cell, width)) in cells.into_iter().zip(&panel.widths).enumerate() {
                    let padding = " ".repeat(width.saturating_sub(self.labels.width(cell)));
                    let flush_right = kind == TableKind::Trace && column == 1;
                    self.out += if column > 0 { " │ " } else { "" };
                    self.out += if flush_right { &padding } else { "" };
                    self.atoms(cell);
                    self.out += if flush_right { "" } else { &padding };
                }
                self.line(&[]);
            }
            if index == 0 {
                let rules: Vec<_> = panel.widths.iter().map(|&width| "─".repeat(width)).collect();
                self.out += &(rules.join("─┼─") + "\n");
            }
        }
    }
}
