//! Draws an error with its source line and a caret. It never panics, even on the wrong input.

use alloc::string::{String, ToString};
use core::fmt;

use super::Error;
use super::position::BYTE_ORDER_MARK;

/// How many characters of a long line are shown before the span, within it, and after it.
const CONTEXT_CHARS: usize = 60;

pub(super) fn render(
    error: &Error,
    path: &dyn fmt::Display,
    input: &str,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let (before, rest) = input.split_at(input.floor_char_boundary(error.span().start));
    let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
    let mut lead: String =
        before.chars().rev().take_while(|&it| it != '\n').take(CONTEXT_CHARS + 1).collect();
    lead = clip(&lead).chars().rev().collect();

    let rest = &rest[..rest.floor_char_boundary(4 * (2 * CONTEXT_CHARS + 1))];
    let rest = rest.lines().next().unwrap_or_default();
    let marked_len = rest.char_indices().nth(CONTEXT_CHARS).map_or(rest.len(), |(at, _)| at);
    let (marked, trail) =
        rest.split_at(rest.floor_char_boundary(error.span().len().min(marked_len)));
    let (marked, trail) = (clip(marked), clip(trail));

    let number = error.line().to_string();
    let gutter = " ".repeat(number.len());
    let indent = " ".repeat(width(&lead));
    let carets = "^".repeat(width(&marked).max(1));
    writeln!(f, "error: {}", error.message())?;
    writeln!(f, "{gutter}--> {path}:{number}:{}", error.column())?;
    writeln!(f, "{gutter} |")?;
    writeln!(f, "{number} | {lead}{marked}{trail}")?;
    write!(f, "{gutter} | {indent}{carets}")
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

/// Whether a terminal would obey the character: a control, or a change of writing direction.
pub(super) fn is_unsafe_to_show(char: char) -> bool {
    char.is_control() || matches!(char, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The columns that text takes. This crate has no dependencies, so it knows only the main blocks
/// of combining marks, East Asian scripts and emoji.
fn width(text: &str) -> usize {
    let width = |char: char| match u32::from(char) {
        0x300..=0x36f | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x200b..=0x200f | 0x20d0..=0x20ff => 0,
        0x3099..=0x309a | 0xfe00..=0xfe0f | 0xfe20..=0xfe2f | 0xfeff => 0,
        0x1100..=0x115f | 0x2e80..=0x303e | 0x3041..=0xa4cf | 0xac00..=0xd7a3 => 2,
        0xf900..=0xfaff | 0xfe30..=0xfe6f | 0xff01..=0xff60 | 0xffe0..=0xffe6 => 2,
        0x1f300..=0x1f64f | 0x1f680..=0x1f6ff | 0x1f900..=0x1faff | 0x20000..=0x3fffd => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}
