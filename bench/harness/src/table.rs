//! Markdown tables, padded so that they also read well in a terminal.

use std::fmt;

/// A heading and a table. The first column names the row, and the others hold figures.
pub struct Table {
    title: String,
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// Starts a table with these column names.
    pub fn new(title: impl Into<String>, header: impl IntoIterator<Item: Into<String>>) -> Self {
        let header = header.into_iter().map(Into::into).collect();
        Self { title: title.into(), header, rows: Vec::new() }
    }

    /// Adds a row, with a cell for each column.
    pub fn push(&mut self, row: impl IntoIterator<Item = String>) {
        let row: Vec<_> = row.into_iter().collect();
        assert_eq!(row.len(), self.header.len(), "a row of {:?} does not fit", self.title);
        self.rows.push(row);
    }

    fn width(&self, column: usize) -> usize {
        let cells = self.rows.iter().chain([&self.header]);
        cells.map(|row| row[column].chars().count()).fold(3, usize::max)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let widths: Vec<_> = (0..self.header.len()).map(|column| self.width(column)).collect();
        let rule = widths.iter().enumerate().map(|(column, &width)| match column {
            0 => "-".repeat(width),
            _ => format!("{:->width$}", ':'),
        });
        let rule = rule.collect();
        writeln!(f, "### {}\n", self.title)?;
        for row in [&self.header, &rule].into_iter().chain(&self.rows) {
            write!(f, "| {:<1$} |", row[0], widths[0])?;
            for (cell, width) in row.iter().zip(&widths).skip(1) {
                write!(f, " {cell:>width$} |")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

/// Says whether a floor or a target is met.
pub fn verdict(met: bool) -> &'static str {
    if met { "met" } else { "**missed**" }
}

/// A row of a cost on a small input, the same on a large one, and their ratio.
pub fn growth(name: String, [small, large]: [f64; 2]) -> [String; 4] {
    [name, format!("{small:.2}"), format!("{large:.2}"), format!("{:.2}×", large / small)]
}
