//! Keeps text from the input from acting on the terminal that shows it.

use alloc::string::String;

/// How many characters of the offending text a message quotes.
const QUOTED_CHARS: usize = 32;

/// Whether a terminal would obey the character: a control, or a change of writing direction.
pub(super) fn is_unsafe_to_show(char: char) -> bool {
    char.is_control() || matches!(char, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with such characters written as escapes, apart from those in `kept`.
pub(super) fn escaped(text: &str, kept: &[char]) -> String {
    let mut shown = String::new();
    for char in text.chars() {
        if is_unsafe_to_show(char) && !kept.contains(&char) {
            shown.extend(char.escape_debug());
        } else {
            shown.push(char);
        }
    }
    shown
}

/// Text in backticks, cut short, with what a terminal would hide or obey written as escapes.
pub(super) fn quoted(text: &str) -> String {
    let mut quoted = String::from("`");
    let mut chars = text.chars();
    for (index, char) in chars.by_ref().take(QUOTED_CHARS).enumerate() {
        if char.is_ascii_graphic() || (index > 0 && !is_unsafe_to_show(char)) {
            quoted.push(char);
        } else {
            quoted.extend(char.escape_debug());
        }
    }
    if chars.next().is_some() {
        quoted.push('…');
    }
    quoted + "`"
}
