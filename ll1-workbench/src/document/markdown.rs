//! Writes a document as GitHub's Markdown.

use super::{Atom, Block, Labels, TableKind, tree};

pub fn write(blocks: &[Block], labels: &Labels) -> String {
    blocks.iter().map(|it| block(it, labels)).collect::<Vec<_>>().join("\n")
}

fn block(block: &Block, labels: &Labels) -> String {
    match block {
        Block::Heading(text) => format!("### {text}\n"),
        Block::Paragraph(phrase) => inline(phrase.atoms(), labels) + "\n",
        Block::Table(table) => {
            let mut out = String::new();
            for (index, row) in table.dense_rows().enumerate() {
                for cell in &row {
                    out.extend(["| ", &inline(cell, labels), " "]);
                }
                out += "|\n";
                if index == 0 {
                    let flush_right = |column| table.kind == TableKind::Trace && column == 1;
                    out.extend(
                        (0..row.len()).map(|it| if flush_right(it) { "|--:" } else { "|---" }),
                    );
                    out += "|\n";
                }
            }
            out
        }
        Block::Tree(nodes) => fenced(&tree::draw(nodes, labels)),
        Block::Verbatim(text) => fenced(text),
    }
}

/// The fence is longer than any run of backticks inside, so that nothing can close it early.
fn fenced(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{}\n{fence}\n", text.trim_end())
}

fn inline(atoms: &[Atom], labels: &Labels) -> String {
    let mut out = String::new();
    for atom in atoms {
        match atom {
            Atom::Alert(text) => out.extend(["**", text, "**"]),
            Atom::Arrow => out.push('→'),
            Atom::LineBreak => out += "<br>",
            _ => labels.plain(atom).chars().for_each(|c| escape(c, &mut out)),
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
