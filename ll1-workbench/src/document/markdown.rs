//! Writes a document as GitHub's Markdown. Nothing is wrapped, since the viewer does that.

use super::{Atom, Block, SymbolNames, tree};

pub fn write(blocks: &[Block], names: &SymbolNames) -> String {
    blocks.iter().map(|it| block(it, names)).collect::<Vec<_>>().join("\n")
}

fn block(block: &Block, names: &SymbolNames) -> String {
    match block {
        Block::Heading(text) => format!("### {text}\n"),
        Block::Paragraph(phrase) => inline(phrase.atoms(), names) + "\n",
        Block::Table(table) => {
            let row = |cells: Vec<_>| {
                let cells = cells.into_iter().map(|cell| format!("| {} ", inline(cell, names)));
                cells.collect::<String>() + "|\n"
            };
            let mut lines: Vec<_> = table.dense_rows().map(row).collect();
            let rule = |column| if table.kind.aligns_right(column) { "|--:" } else { "|---" };
            lines.insert(1, (0..table.header.len()).map(rule).collect::<String>() + "|\n");
            lines.concat()
        }
        Block::Tree(nodes) => fenced(&tree::draw(nodes, |atoms| names.text(atoms))),
        Block::Verbatim(text) => fenced(text),
    }
}

/// The fence is longer than any run of backticks inside, so that nothing can close it early.
fn fenced(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{}\n{fence}\n", text.trim_end())
}

fn inline(atoms: &[Atom], names: &SymbolNames) -> String {
    let mut out = String::new();
    for atom in atoms {
        match atom {
            Atom::Alert(text) => out.extend(["**", text, "**"]),
            Atom::Arrow => out.push('→'),
            Atom::LineBreak => out += "<br>",
            _ => names.plain(atom).chars().for_each(|c| escape(c, &mut out)),
        }
    }
    out
}

fn escape(c: char, out: &mut String) {
    match c {
        '<' => *out += "&lt;",
        '>' => *out += "&gt;",
        '&' => *out += "&amp;",
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => out.extend(['\\', c]),
        _ => out.push(c),
    }
}
