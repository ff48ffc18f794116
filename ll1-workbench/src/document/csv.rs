//! Writes the first table of a document as CSV, and leaves out all its other blocks.

use super::{Atom, Block, SymbolNames};

pub fn write(blocks: &[Block], names: &SymbolNames) -> anyhow::Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut tables = blocks.iter().filter_map(|block| match block {
        Block::Table(table) => Some(table),
        _ => None,
    });
    for row in tables.next().into_iter().flat_map(|table| table.dense_rows()) {
        writer.write_record(row.into_iter().map(|atoms| field(atoms, names)))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

/// A spreadsheet would run a cell such as `=A1` as a formula, so it is written `'=A1`. A lone `+` or
/// `=` is no formula, and stays as it is.
fn field(atoms: &[Atom], names: &SymbolNames) -> String {
    let text = names.text(atoms);
    let is_formula = text.starts_with(['=', '+', '-', '@']) && text.len() > 1;
    if is_formula { format!("'{text}") } else { text }
}
