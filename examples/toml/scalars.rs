//! Decodes integers and strings. The tokens' patterns have checked that they are well formed.

use super::parser::Result;

pub fn integer(text: &str) -> Result<i64> {
    let text = text.replace('_', "");
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0o", digits)) => (digits, 8),
        Some(("0b", digits)) => (digits, 2),
        _ => (text.as_str(), 10),
    };
    Ok(i64::from_str_radix(digits, radix).map_err(|_| "this integer does not fit in 64 bits")?)
}

/// Decodes a string. `quotes` is the number of quotes at each end: 1 for `"a"`, and 3 for `"""a"""`.
pub fn string(text: &str, quotes: usize) -> Result<String> {
    let inner = &text[quotes..text.len() - quotes];
    let inner = inner.strip_prefix('\n').or(inner.strip_prefix("\r\n")).unwrap_or(inner);
    if text.starts_with('"') { unescape(inner) } else { Ok(inner.to_owned()) }
}

fn unescape(mut rest: &str) -> Result<String> {
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        text += plain;
        let (character, length) = match escape.as_bytes()[0] {
            b'b' => ('\x08', 1),
            b't' => ('\t', 1),
            b'n' => ('\n', 1),
            b'f' => ('\x0C', 1),
            b'r' => ('\r', 1),
            b'"' => ('"', 1),
            b'\\' => ('\\', 1),
            b'u' => (character(&escape[1..5])?, 5),
            b'U' => (character(&escape[1..9])?, 9),
            // A backslash at the end of a line removes the line end, and all blanks after it.
            _ => {
                rest = escape.trim_ascii_start();
                continue;
            }
        };
        text.push(character);
        rest = &escape[length..];
    }
    Ok(text + rest)
}

fn character(hex: &str) -> Result<char> {
    let code = u32::from_str_radix(hex, 16)?;
    char::from_u32(code).ok_or_else(|| format!("U+{code:04X} is not a character").into())
}
