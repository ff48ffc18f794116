//! Writes a document as HTML, with each nonterminal a link to its rule.

use ll1_core::internal::IdVec;
use ll1_core::{NonterminalId, Symbol};

use super::layout::{Lines, panels};
use super::{Atom, Block, SymbolNames, TableKind, tree};

/// A browser can scroll a wide table, but is very slow with thousands of columns. A table with more
/// columns than this is cut into panels, which leave out their empty rows.
const MAX_COLUMNS: usize = 200;

/// The width of such a panel, in characters.
const PANEL_WIDTH: usize = 300;

/// Writes blocks that are about one grammar.
pub struct Writer<'a> {
    pub names: &'a SymbolNames,
    /// The rule to which each nonterminal links, if the page has one for it.
    pub targets: IdVec<NonterminalId, Option<NonterminalId>>,
}

impl Writer<'_> {
    pub fn blocks(&self, blocks: &[Block]) -> String {
        let preformatted = |text: &str| format!("<pre>{}</pre>\n", escape(text));
        let block = |block: &Block| match block {
            Block::Heading(text) => format!("<h3>{text}</h3>\n"),
            Block::Paragraph(phrase) => format!("<p>{}</p>\n", self.inline(phrase.atoms())),
            Block::Table(table) if table.header.len() > MAX_COLUMNS => {
                let panels = panels(table, self.names, PANEL_WIDTH).into_iter();
                panels.map(|panel| self.table(panel.rows.into_iter(), table.kind)).collect()
            }
            Block::Table(table) => {
                let unwrapped = |row: Vec<_>| row.into_iter().map(|cell| vec![cell]).collect();
                self.table(table.dense_rows().map(unwrapped), table.kind)
            }
            Block::Tree(nodes) => preformatted(&tree::draw(nodes, |atoms| self.names.text(atoms))),
            Block::Verbatim(text) => preformatted(text.trim_end()),
        };
        blocks.iter().map(block).collect()
    }

    fn table<'t>(&self, rows: impl Iterator<Item = Vec<Lines<'t>>>, kind: TableKind) -> String {
        let class = if kind == TableKind::Matrix { "matrix" } else { "list" };
        let mut out = format!("<div class=\"{class}\"><table>\n");
        for (index, row) in rows.enumerate() {
            out += "<tr>";
            for (column, lines) in row.iter().enumerate() {
                let tag = if index == 0 || column == 0 { "th" } else { "td" };
                let is_alert = matches!(lines[..], [[Atom::Alert(_), ..], ..]);
                let class = if is_alert { " class=\"conflict\"" } else { "" };
                let lines: Vec<_> = lines.iter().map(|line| self.inline(line)).collect();
                let text = lines.join("<br>");
                // Browsers ignore `max-width` on a cell, but obey it on a `div` inside the cell.
                let content = if column == 0 { format!("<div>{text}</div>") } else { text };
                out += &format!("<{tag}{class}>{content}</{tag}>");
            }
            out += "</tr>\n";
        }
        out + "</table></div>\n"
    }

    pub fn inline(&self, atoms: &[Atom]) -> String {
        let atom = |atom: &Atom| {
            let text = escape(self.names.plain(atom));
            match atom {
                Atom::Symbol(Symbol::Nonterminal(id)) => match self.targets[*id] {
                    Some(rule) => format!("<a href=\"#{}\">{text}</a>", anchor(rule)),
                    None => format!("<i>{text}</i>"),
                },
                Atom::Symbol(Symbol::Terminal(_)) => format!("<code>{text}</code>"),
                Atom::Alert(_) => format!("<strong>{text}</strong>"),
                Atom::Arrow => "→".to_owned(),
                Atom::LineBreak => "<br>".to_owned(),
                Atom::Text(_) | Atom::Epsilon | Atom::Space => text,
            }
        };
        atoms.iter().map(atom).collect()
    }
}

/// The id of a nonterminal's place in the page. It holds none of the user's text.
pub fn anchor(nonterminal: NonterminalId) -> String {
    format!("rule-{}", nonterminal.index())
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
