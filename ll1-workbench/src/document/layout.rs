//! Fits paragraphs and tables to a width, for text and LaTeX, where no viewer does that.
//!
//! A list that is too wide has its widest columns wrapped. A matrix is cut into *panels*. Each panel
//! repeats the first column, and leaves out the rows that have no entry in its own columns:
//!
//! ```text
//!   │ a │ b │ c           │ a │ b         │ c
//! S │ 1 │ 2 │       →   S │ 1 │ 2       A │ 4
//! A │ 3 │   │ 4         A │ 3 │
//! ```

use std::ops::Range;

use super::{Atom, SymbolNames, Table, TableKind};

/// The width of the ` │ ` between two columns.
const GUTTER: usize = 3;

/// Wrapping leaves a column at least this wide.
const MIN_COLUMN_WIDTH: usize = 16;

/// The lines of a cell.
pub type Lines<'a> = Vec<&'a [Atom]>;

/// A table, or some of its columns, that fits.
pub struct Panel<'a> {
    pub widths: Vec<usize>,
    /// The header and then the rows, each with a cell for every column.
    pub rows: Vec<Vec<Lines<'a>>>,
}

/// `page` is the width to fit. Only a matrix can have more than one panel.
pub fn panels<'a>(table: &'a Table, names: &SymbolNames, page: usize) -> Vec<Panel<'a>> {
    // The width at which each column wraps. It starts as that of the column's widest line.
    let mut limits: Vec<_> = table.header.iter().map(|cell| names.width(cell.atoms())).collect();
    for (column, phrase) in table.rows.iter().flatten() {
        let widest = hard_lines(phrase.atoms()).map(|line| names.width(line)).max();
        limits[*column] = limits[*column].max(widest.unwrap_or(0));
    }
    // The columns of each panel, besides the first.
    let ranges = if table.kind == TableKind::Matrix {
        for limit in &mut limits {
            *limit = (*limit).min(page / 3);
        }
        cut(&limits, page)
    } else {
        squeeze(&mut limits, page);
        std::iter::once(1..limits.len()).collect()
    };
    let wrapped = |column: usize, atoms| wrap(atoms, names, limits[column]);

    let header = |range: &Range<usize>| {
        let columns = std::iter::once(0).chain(range.clone());
        vec![columns.map(|column| wrapped(column, table.header[column].atoms())).collect()]
    };
    let mut panels: Vec<Vec<Vec<_>>> = ranges.iter().map(header).collect();
    let panel_of = |column: usize| ranges.partition_point(|range| range.end <= column);
    for row in &table.rows {
        let Some(((_, title), entries)) = row.split_first() else { continue };
        let groups = entries.chunk_by(|a, b| panel_of(a.0) == panel_of(b.0));
        // A row with no entries at all still shows, in the first panel.
        for group in groups.chain(entries.is_empty().then_some(entries)) {
            let panel = group.first().map_or(0, |(column, _)| panel_of(*column));
            let mut cells = vec![Lines::new(); 1 + ranges[panel].len()];
            cells[0] = wrapped(0, title.atoms());
            for (column, phrase) in group {
                cells[1 + column - ranges[panel].start] = wrapped(*column, phrase.atoms());
            }
            panels[panel].push(cells);
        }
    }
    let measured = |rows: Vec<Vec<Lines<'a>>>| {
        let lines = |column: usize| rows.iter().flat_map(move |row| &row[column]);
        let width = |column| lines(column).map(|line| names.width(line)).max().unwrap_or(0);
        // One overlong name must not pad every row to its length.
        Panel { widths: (0..rows[0].len()).map(|it| width(it).min(page)).collect(), rows }
    };
    panels.into_iter().map(measured).collect()
}

/// Breaks a line at its blanks. A word that is too long stays whole.
pub fn wrap<'a>(atoms: &'a [Atom], names: &SymbolNames, limit: usize) -> Lines<'a> {
    let mut lines = Vec::new();
    for line in hard_lines(atoms) {
        let (mut start, mut at, mut used) = (0, 0, 0);
        for word in line.split(|atom| matches!(atom, Atom::Space)) {
            if at > start && used + names.width(word) > limit {
                lines.push(&line[start..at - 1]);
                (start, used) = (at, 0);
            }
            used += names.width(word) + 1;
            at += word.len() + 1;
        }
        lines.push(&line[start..]);
    }
    lines
}

/// The lines in which a row is printed: the first line of each cell, then the second, and so on.
pub fn printed_lines<'a>(row: &[Lines<'a>]) -> impl Iterator<Item = Vec<&'a [Atom]>> {
    let height = row.iter().map(Vec::len).max().unwrap_or(0);
    (0..height).map(|at| row.iter().map(|cell| cell.get(at).copied().unwrap_or(&[])).collect())
}

fn hard_lines(atoms: &[Atom]) -> impl Iterator<Item = &[Atom]> {
    atoms.split(|atom| matches!(atom, Atom::LineBreak))
}

/// Narrows the widest columns until all fit.
fn squeeze(widths: &mut [usize], page: usize) {
    let total = |cap| widths.iter().map(|&width| width.min(cap) + GUTTER).sum::<usize>();
    let cap = (MIN_COLUMN_WIDTH..=page).rev().find(|&cap| total(cap) <= page + GUTTER);
    for width in widths.iter_mut() {
        *width = (*width).min(cap.unwrap_or(MIN_COLUMN_WIDTH));
    }
}

/// Groups the columns after the first so that each group fits beside it.
fn cut(widths: &[usize], page: usize) -> Vec<Range<usize>> {
    let (mut ranges, mut start, mut used) = (Vec::new(), 1, widths[0]);
    for (column, width) in widths.iter().enumerate().skip(1) {
        if column > start && used + GUTTER + width > page {
            ranges.push(start..column);
            (start, used) = (column, widths[0]);
        }
        used += GUTTER + width;
    }
    ranges.push(start..widths.len());
    ranges
}
