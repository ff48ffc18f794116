//! Draws an error with its source line and a caret. It never panics, even on the wrong input.

use alloc::string::{String, ToString};
use core::fmt;
use core::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::escape::{escaped, is_unsafe_to_show};
use super::position::{BYTE_ORDER_MARK, Position};
use super::value::Error;
use crate::portable::{display_with, floor_boundary};

/// How many characters of a long line are shown before the span, within it, and after it.
const CONTEXT_CHARS: usize = 60;

impl Error {
    /// Shows the message, the line of `input` and a caret. `path` names the input. An unexpected
    /// end is shown on the last line that has a token.
    ///
    /// ```text
    /// error: expected `,` or `]`, found `}`
    ///  --> list.json:3:7
    ///   |
    /// 3 | [1, 2 }
    ///   |       ^
    /// ```
    pub fn render(&self, path: impl fmt::Display, input: &str) -> impl fmt::Display {
        display_with(move |f| draw(self, &path.to_string(), input, f))
    }
}

fn draw(error: &Error, path: &str, input: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (span, line, column) = shown_place(error, input);
    let (before, rest) = input.split_at(floor_boundary(input, span.start));
    let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
    let mut lead: String =
        before.chars().rev().take_while(|&char| char != '\n').take(CONTEXT_CHARS + 1).collect();
    lead = clip(&lead).chars().rev().collect();

    // A character has up to four bytes. The rest of a huge line is never read.
    let rest = &rest[..floor_boundary(rest, 4 * (2 * CONTEXT_CHARS + 1))];
    let rest = rest.lines().next().unwrap_or_default();
    let marked_len = rest.char_indices().nth(CONTEXT_CHARS).map_or(rest.len(), |(at, _)| at);
    let (marked, trail) = rest.split_at(floor_boundary(rest, span.len().min(marked_len)));
    let (marked, trail) = (clip(marked), clip(trail));

    // Further lines of a message are indented, so that none can pass for another error.
    let message = escaped(error.message(), &['\n', '\t']).replace('\n', "\n       ");
    let path = escaped(path, &[]);
    let number = line.to_string();
    let gutter = " ".repeat(number.len());
    let indent = " ".repeat(lead.width());
    let carets = "^".repeat(marked.width().max(1));
    writeln!(f, "error: {message}")?;
    writeln!(f, "{gutter}--> {path}:{number}:{column}")?;
    writeln!(f, "{gutter} |")?;
    writeln!(f, "{number} | {lead}{marked}{trail}")?;
    write!(f, "{gutter} | {indent}{carets}")
}

/// The span to draw, with its line and column.
///
/// The end of a file is usually on an empty line, which tells the user nothing. So an unexpected
/// end is drawn after the last token, if that is on an earlier line.
fn shown_place(error: &Error, input: &str) -> (Range<usize>, usize, usize) {
    let through_last_token = error.0.cause.last_token_end.and_then(|end| input.get(..end));
    match through_last_token.map(|text| text.trim_end().len()) {
        Some(end @ 1..) if input[end..].contains('\n') => {
            let Position { line, column, .. } = Position::START.moved_to(input, end);
            (end..end, line, column)
        }
        _ => (error.span(), error.line(), error.column()),
    }
}

/// The start of `text`, fit for a terminal.
fn clip(text: &str) -> String {
    let mut shown = String::new();
    for (index, char) in text.chars().enumerate() {
        match char {
            _ if index == CONTEXT_CHARS => return shown + "…",
            '\t' => shown.push_str("    "),
            _ if is_unsafe_to_show(char) => shown.push(char::REPLACEMENT_CHARACTER),
            _ => shown.push(char),
        }
    }
    shown
}
