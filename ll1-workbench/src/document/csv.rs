//! Writes the first table of a document as CSV.

use super::{Atom, Block, Labels};

pub fn write(blocks: &[Block], labels: &Labels) -> anyhow::Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut tables = blocks.iter().filter_map(|block| match block {
        Block::Table(table) => Some(table),
        _ => None,
    });
    for row in tables.next().into_iter().flat_map(|table| table.dense_rows()) {
        writer.write_record(row.into_iter().map(|atoms| field(atoms, labels)))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

/// An apostrophe keeps a spreadsheet from running text as a formula. A lone sign is none.
fn field(atoms: &[Atom], labels: &Labels) -> String {
    let text = labels.text(atoms);
    let is_formula = text.starts_with(['=', '+', '-', '@']) && text.len() > 1;
    if is_formula { format!("'{text}") } else { text }
}
