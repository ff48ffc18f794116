//! Writes a document for a terminal. The stream that takes it drops the colour where it must.

use anstyle::{AnsiColor, Style};
use ll1_core::Symbol;

use super::layout::{Panel, panels, printed_lines, wrap};
use super::{Atom, Block, Labels, TableKind, branches};

const HEADING: Style = Style::new().bold();
const ALERT: Style = AnsiColor::Red.on_default().bold();
const TERMINAL: Style = AnsiColor::Cyan.on_default();

pub fn write(blocks: &[Block], labels: &Labels, page: usize) -> String {
    let mut writer = Writer { out: String::new(), labels };
    for (index, block) in blocks.iter().enumerate() {
        let before = index.checked_sub(1).map(|it| &blocks[it]);
        if !matches!((before, block), (None, _) | (Some(Block::Heading(_)), _)) {
            writer.out.push('\n');
        }
        match block {
            Block::Heading(text) => writer.out += &format!("{HEADING}{text}{HEADING:#}\n"),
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
}

impl Writer<'_> {
    fn atoms(&mut self, atoms: &[Atom]) {
        for atom in atoms {
            let text = self.labels.plain(atom);
            match atom {
                Atom::Alert(_) => self.out += &format!("{ALERT}{text}{ALERT:#}"),
                Atom::Symbol(Symbol::Terminal(_)) => {
                    self.out += &format!("{TERMINAL}{text}{TERMINAL:#}");
                }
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
