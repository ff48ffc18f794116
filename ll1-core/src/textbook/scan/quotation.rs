//! Decides whether a quote opens a quotation, and finds where that ends. A quote that opens none is
//! itself a terminal.
//!
//! ```text
//! 'a\'b'        the terminal a'b
//! '''           the terminal '
//! " chars "     no quotation, because of the blanks just inside the quotes
//! ```

use crate::textbook::spelling::{closing_quotes, is_name_char, split_hex};

/// Bounds the search for a closing quote, so that a line of stray ones is read in linear time.
const MAX_QUOTATION_LEN: usize = 1000;

/// Reads the quotation that `open` starts. `text` is what follows `open`. Gives the terminal, and
/// what is left after the closing quote. Quotes are far more common in EBNF than in plain grammars,
/// so EBNF accepts sloppier quotations.
pub(crate) fn read(open: char, text: &str, is_ebnf: bool) -> Option<(String, &str)> {
    let closers = Some(closing_quotes(open)).filter(|closers| !closers.is_empty())?;
    if let Some(rest) = text.strip_prefix(open).and_then(|it| it.strip_prefix(open)) {
        return Some((open.to_string(), rest));
    }
    if is_ebnf && is_lone_backslash(text, closers) {
        return quoted(text, closers, false);
    }
    let of_ebnf = is_ebnf.then(|| padded(text, closers).or_else(|| mismatched(text))).flatten();
    // The last try ignores escapes, since BNF writes a backslash as `'\'`.
    of_ebnf.or_else(|| quoted(text, closers, true)).or_else(|| quoted(text, closers, false))
}

/// Whether a quotation is `'\'`. That is a backslash in ISO 14977 and the W3C's EBNF, which have no
/// escapes.
fn is_lone_backslash(inside: &str, closers: &[char]) -> bool {
    let after = inside.strip_prefix('\\').and_then(|rest| rest.strip_prefix(closers));
    after.is_some_and(|rest| {
        !rest.starts_with(|c| closers.contains(&c) || c == '\\' || is_name_char(c))
    })
}

/// Reads a quoted mark whose closing quote a word processor has curled, so that it need not match
/// the opening one: `')‘`.
fn mismatched(text: &str) -> Option<(String, &str)> {
    let rest = text.strip_prefix(|c| "()[]{}+-*/=,;.".contains(c))?;
    Some((text[..1].to_owned(), rest.strip_prefix(['‘', '’', '“', '”'])?))
}

/// Reads a quoted word or mark with a blank inside the quotes, such as `"else "` or `" = "`. A word
/// with blanks on both sides, as in `" chars "`, is refused: there the quotes are more likely
/// terminals.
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

/// Reads up to a closing quote. It refuses a quotation that starts or ends with a blank, unless
/// that is all of it, because the quotes are then more likely terminals.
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
    let (c, rest) = split_hex(text.strip_prefix("u{")?)?;
    Some((c, rest.strip_prefix('}')?))
}
