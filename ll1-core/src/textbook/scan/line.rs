//! A line of the text, as units.

use super::{Unit, UnitKind, trim};
use crate::textbook::{Input, NoticeKind};

/// A line that is not empty.
#[derive(Debug)]
pub(crate) struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    /// The number of the last line that was joined to this one. It is `number` if none was.
    pub last_number: usize,
    /// The line as it was typed, without the lines that were joined to it.
    pub text: &'a str,
    pub units: Vec<Unit>,
}

impl Line<'_> {
    /// The start of the line, for a message.
    pub fn excerpt(&self) -> String {
        shortened(self.text)
    }

    /// Adds the notice that this line was left out of the grammar.
    pub fn pass_over(&self, input: &Input<'_>) {
        input.add_notice(self.number, NoticeKind::PassedOver(self.excerpt()));
    }

    pub fn has_quotation(&self) -> bool {
        self.units.iter().any(|unit| matches!(unit.kind, UnitKind::Quoted(_)))
    }

    /// How far it is indented, where a tab counts as four blanks.
    pub fn indent(&self) -> usize {
        let blanks = self.text.chars().take_while(|c| c.is_whitespace());
        blanks.map(|c| if c == '\t' { 4 } else { 1 }).sum()
    }

    /// Joins the next line to this one, with a blank or a bar between them.
    pub fn append(&mut self, between: char, next: Line<'_>) {
        self.units.pop_if(|unit| unit.is(' '));
        let end = self.units.last().map_or(0, |unit| unit.span.end);
        self.units.push(Unit::new(between, end..end));
        self.units.extend_from_slice(trim(&next.units));
        self.last_number = next.last_number;
    }
}

/// The start of a text, for a message.
pub(crate) fn shortened(text: &str) -> String {
    let text = text.trim();
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}
