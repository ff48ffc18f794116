//! Writes a document as HTML, with each nonterminal a link to its rule.

use ll1_core::internal::IdVec;
use ll1_core::{NonterminalId, Symbol};

use super::layout::panels;
use super::{Atom, Block, Labels, Table, TableKind, tree};

/// A browser scrolls a wide table, but a cell for each of thousands of terminals would choke it.
const WIDEST_MATRIX: usize = 200;
const PANEL_WIDTH: usize = 300;

/// How the symbols of one grammar are shown in a page.
pub struct Names<'a> {
    pub labels: &'a Labels,
    /// The rule to which each nonterminal links, if the page has one for it.
    pub targets: IdVec<NonterminalId, Option<NonterminalId>>,
}

pub fn write(blocks: &[Block], names: &Names<'_>) -> String {
    let block = |block: &Block| match block {
        Block::Heading(text) => format!("<h3>{text}</h3>\n"),
        Block::Paragraph(phrase) => format!("<p>{}</p>\n", inline(phrase.atoms(), names)),
        Block::Table(it) => tables(it, names),
        Block::Tree(nodes) => format!("<pre>{}</pre>\n", escape(&tree::draw(nodes, names.labels))),
        Block::Verbatim(text) => format!("<pre>{}</pre>\n", escape(text.trim_end())),
    };
    blocks.iter().map(block).collect()
}

/// The id of a nonterminal's place in the page. It holds none of the user's text.
pub fn anchor(nonterminal: NonterminalId) -> String {
    format!("rule-{}", nonterminal.index())
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn tables(it: &Table, names: &Names<'_>) -> String {
    if it.header.len() <= WIDEST_MATRIX {
        let rows = it.dense_rows().map(|row| row.into_iter().map(|cell| vec![cell]).collect());
        return table(rows, it.kind, names);
    }
    let panels = panels(it, names.labels, PANEL_WIDTH).into_iter();
    panels.map(|panel| table(panel.rows.into_iter(), it.kind, names)).collect()
}

fn table<'a>(
    rows: impl Iterator<Item = Vec<Vec<&'a [Atom]>>>,
    kind: TableKind,
    names: &Names<'_>,
) -> String {
    let class = if kind == TableKind::Matrix { "matrix" } else { "list" };
    let mut out = format!("<div class=\"{class}\"><table>\n");
    for (index, row) in rows.enumerate() {
        out += "<tr>";
        for (column, lines) in row.iter().enumerate() {
            let tag = if index == 0 || column == 0 { "th" } else { "td" };
            let is_alert = matches!(lines[..], [[Atom::Alert(_), ..], ..]);
            let class = if is_alert { " class=\"conflict\"" } else { "" };
            let lines: Vec<_> = lines.iter().map(|line| inline(line, names)).collect();
            let text = lines.join("<br>");
            // Browsers do not limit the width of a cell, but they do that of a block in it.
            let content = if column == 0 { format!("<div>{text}</div>") } else { text };
            out += &format!("<{tag}{class}>{content}</{tag}>");
        }
        out += "</tr>\n";
    }
    out + "</table></div>\n"
}

pub fn inline(atoms: &[Atom], names: &Names<'_>) -> String {
    let atom = |atom: &Atom| {
        let text = escape(names.labels.plain(atom));
        match atom {
            Atom::Symbol(Symbol::Nonterminal(id)) => match names.targets[*id] {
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
