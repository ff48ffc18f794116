//! Finds the end of a quoted terminal. A quote that opens none is a terminal itself.

use super::spelling::{closing_quotes, is_name_char};

/// Bounds the search for a closing quote, so that a line of stray ones is read in linear time.
const MAX_QUOTATION_LEN: usize = 1000;

/// The terminal that `open` starts, and what is left of the `text` after it. EBNF quotes much more
/// than plain rules do, so there more counts as a quotation.
pub(crate) fn read(open: char, text: &str, is_ebnf: bool) -> Option<(String, &str)> {
    let closers = Some(closing_quotes(open)).filter(|closers| !closers.is_empty())?;
    if let Some(rest) = text.strip_prefix(open).and_then(|it| it.strip_prefix(open)) {
        return Some((open.to_string(), rest));
    }
    if is_ebnf && is_lone_backslash(text, closers) {
        return quoted(text, closers, false);
    }
    let of_ebnf = is_ebnf.then(|| padded(text, closers).or_else(|| mismatched(text))).flatten();
    // Without escapes as a last try, since BNF writes a backslash as `'\'`.
    of_ebnf.or_else(|| quoted(text, closers, true)).or_else(|| quoted(text, closers, false))
}

/// Whether a quotation is `'\'`. ISO 14977 and the W3C have no escapes.
fn is_lone_backslash(inside: &str, closers: &[char]) -> bool {
    let after = inside.strip_prefix('\\').and_then(|rest| rest.strip_prefix(closers));
    after.is_some_and(|rest| {
        !rest.starts_with(|c| closers.contains(&c) || c == '\\' || is_name_char(c))
    })
}

/// A mark between quotes that a word processor has curled, and not both the same way: `')‘`.
fn mismatched(text: &str) -> Option<(String, &str)> {
    let rest = text.strip_prefix(|c| "()[]{}+-*/=,;.".contains(c))?;
    Some((text[..1].to_owned(), rest.strip_prefix(['‘', '’', '“', '”'])?))
}

/// A quotation of one word or mark with a blank beside it, as in `"else "` and `" = "`. In
/// `" chars "` the quotes are more likely terminals themselves.
fn padded<'a>(text: &'a str, closers: &[char]) -> Option<(String, &'a str)> {
    const MAX_LEN: usize = 20;
    let (end, closer) = text.char_indices().take(MAX_LEN).find(|(_, c)| closers.contains(c))?;
    let (name, rest) = (&text[..end], &text[end + closer.len_utf8()..]);
    let word = name.trim_matches(' ');
    let has_two_blanks = name.starts_with(' ') && name.ends_with(' ');
    let is_padded = word.len() < name.len()
        && !word.contains([' ', '|', '\\'])
        && !(has_two_blanks && word.contains(is_name_char));
    (is_padded && !rest.starts_with(is_name_char)).then(|| (name.to_owned(), rest))
}

/// The text up to a closing quote, and what is left after that. Blanks at the ends of it mean
/// that the quotes are terminals themselves, as in `" chars "`.
fn quoted<'a>(text: &'a str, closers: &[char], escapes: bool) -> Option<(String, &'a str)> {
    let (mut name, mut rest) = (String::new(), text);
    for _ in 0..=MAX_QUOTATION_LEN {
        if let Some(after) = rest.strip_prefix(closers) {
            let typed = &text[..text.len() - rest.len()];
            return (typed == " " || typed.trim() == typed).then_some((name, after));
        }
        let c = rest.chars().next()?;
        let escaped = if escapes { unescape(rest) } else { None };
        let (c, after) = escaped.unwrap_or((c, &rest[c.len_utf8()..]));
        name.push(c);
        rest = after;
    }
    None
}

/// Reads `\\`, `\'`, `\"` or `\u{20}`.
fn unescape(text: &str) -> Option<(char, &str)> {
    let text = text.strip_prefix('\\')?;
    if let Some(rest) = text.strip_prefix(['\\', '\'', '"']) {
        return Some((text.chars().next()?, rest));
    }
    let text = text.strip_prefix("u{")?;
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_hexdigit).count());
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest.strip_prefix('}')?))
}
