//! Finds the comments of a file, and an outline of its other text. It accepts any text.
//!
//! proc-macro2 makes the tokens that the reader works on. But it drops comments, and it gives up
//! on a whole file at the first unclosed bracket. This scan fills both gaps. It knows just enough
//! of Rust to tell comments, strings and brackets apart, and it leaves to proc-macro2 the question
//! of whether a piece is a valid token.
//!
//! In the outline, a pair of matching brackets is one piece, with all that is between them. A
//! bracket without a partner is a piece of its own:
//!
//! ```text
//! text       rule a = ("//" b) [c; // why
//! pieces     rule  a  =  ()  [  c  ;
//! comments   // why
//! ```
//!
//! The time is linear in the text, and nothing recurses.

use std::ops::Range;

use crate::syntax::KEYWORDS;

/// The opening bracket, the closing bracket, and the piece for the pair.
pub(super) const BRACKETS: [[&str; 3]; 3] = [["(", ")", "()"], ["[", "]", "[]"], ["{", "}", "{}"]];

/// A name, a literal, some punctuation, or a pair of brackets.
#[derive(PartialEq, Eq)]
pub(super) struct Piece<'a> {
    /// The piece as it is written. Three kinds are shortened: a pair of brackets is `()`, `[]` or
    /// `{}`, a doc comment is `///` or `//!`, and a block comment that never ends is `/*`.
    pub(super) text: &'a str,
    pub(super) start: usize,
}

/// Where a string ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strings {
    /// At its closing quote, as in Rust.
    AsInRust,
    /// Also where a declaration seems to start inside it. In a text that has errors, this keeps
    /// one missing quote from turning all later strings inside out.
    CutAtDeclarations,
}

/// The outline of a text, and the range of each comment that is not a doc comment.
pub(super) fn scan(text: &str, strings: Strings) -> (Vec<Piece<'_>>, Vec<Range<usize>>) {
    let (mut pieces, mut comments) = (Vec::<Piece<'_>>::new(), Vec::new());
    // The index in `pieces` of each bracket that may still be closed.
    let mut open = Vec::<usize>::new();
    let mut end = 0;
    while let Some(blanks) = text[end..].find(|char| !is_blank(char)) {
        let (start, rest) = (end + blanks, &text[end + blanks..]);
        let (len, piece) = first_piece(rest, strings);
        end = start + len;
        let Some(piece) = piece else {
            comments.push(start..end);
            continue;
        };
        if let Some([opener, _, pair]) = BRACKETS.into_iter().find(|it| it[1] == piece) {
            if let Some(index) = open.pop().filter(|&index| pieces[index].text == opener) {
                pieces.truncate(index + 1);
                pieces[index].text = pair;
                continue;
            }
            // No valid pair can hold this bracket, so the brackets before it all stay open.
            open.clear();
        } else if BRACKETS.iter().any(|it| it[0] == piece) {
            open.push(pieces.len());
        }
        pieces.push(Piece { text: piece, start });
    }
    (pieces, comments)
}

/// The length of what a text starts with, and its [`Piece::text`]. That is `None` for a comment.
fn first_piece(text: &str, strings: Strings) -> (usize, Option<&str>) {
    let len = match text.as_bytes() {
        [b'/', b'/', ..] => text.find('\n').unwrap_or(text.len()),
        [b'/', b'*', ..] => match block_comment_len(text) {
            Some(len) => len,
            None => return (text.len(), Some("/*")),
        },
        [b'=' | b'-', b'>', ..] | [b'#', b'!', ..] => return (2, Some(&text[..2])),
        _ => {
            // A word straight after a literal is its suffix, as in `1u8`, even if it is an `r`.
            let len = string_len(text, strings).or_else(|| char_len(text)).unwrap_or(0);
            let len = len + word_len(&text[len..]);
            let len = len.max(text.chars().next().map_or(0, char::len_utf8));
            return (len, Some(&text[..len]));
        }
    };
    let doc_comment = match &text.as_bytes()[..len] {
        [_, _, b'!', ..] => Some("//!"),
        [_, b'/', b'/', b'/', ..] | [_, b'*', b'*', b'*' | b'/', ..] => None,
        [_, b'/', b'/', ..] | [_, b'*', b'*', ..] => Some("///"),
        _ => None,
    };
    (len, doc_comment)
}

/// Block comments nest, so `/* a /* b */ c */` is one. `None` if the comment never ends.
fn block_comment_len(text: &str) -> Option<usize> {
    let (mut len, mut depth) = (2, 1_usize);
    while depth > 0 {
        (len, depth) = match text.as_bytes().get(len..len + 2)? {
            b"/*" => (len + 2, depth + 1),
            b"*/" => (len + 2, depth - 1),
            _ => (len + 1, depth),
        };
    }
    Some(len)
}

/// The length of the string or raw string that a text starts with, if it starts with one.
fn string_len(text: &str, strings: Strings) -> Option<usize> {
    let raw = ["r", "br", "cr"].into_iter().find_map(|prefix| text.strip_prefix(prefix));
    let (hashes, quoted) =
        raw.map_or(("", text), |it| it.split_at(it.find(|c| c != '#').unwrap_or(0)));
    let mut chars = quoted.strip_prefix('"')?.chars();
    while let Some(char) = chars.next() {
        let (rest, len) = (chars.as_str(), text.len() - chars.as_str().len());
        match char {
            '\\' if raw.is_none() => drop(chars.next()),
            '"' if rest.starts_with(hashes) => return Some(len + hashes.len()),
            '\n' | ';' if strings == Strings::CutAtDeclarations && seems_declaration(rest) => {
                return Some(len - 1);
            }
            _ => {}
        }
    }
    Some(text.len())
}

/// Whether a text starts like `rule a =`, or like another declaration that is rare in strings.
fn seems_declaration(text: &str) -> bool {
    fn split_word(text: &str) -> (&str, &str) {
        let text = text.trim_start_matches([' ', '\t']);
        (&text[..word_len(text)], text[word_len(text)..].trim_start_matches(' '))
    }
    match split_word(text) {
        ("", rest) => rest.starts_with("#[") || rest.starts_with("#!["),
        ("pub" | "extern", _) => true,
        ("skip" | "token", rest) if rest.starts_with('"') || rest.starts_with("r\"") => true,
        (word, rest) => KEYWORDS.contains(&word) && split_word(rest).1.starts_with(['=', '-', '<']),
    }
}

/// The length of the character literal that a text starts with. `None` for a lifetime.
fn char_len(text: &str) -> Option<usize> {
    let mut chars = text.strip_prefix('\'')?.chars();
    let is_escape = chars.next()? == '\\';
    let rest = if is_escape { chars.as_str().get(1..)? } else { chars.as_str() };
    // An escape such as `\u{41}` goes on after its first letter.
    let rest = rest.trim_start_matches(|char| is_escape && char != '\'' && char != '\n');
    Some(text.len() - rest.strip_prefix('\'')?.len())
}

/// The length of the name or number that a text starts with, which may be 0.
pub(super) fn word_len(text: &str) -> usize {
    let in_word = |char: char| {
        char.is_ascii_alphanumeric() || char == '_' || !(char.is_ascii() || is_blank(char))
    };
    text.len() - text.strip_prefix("r#").unwrap_or(text).trim_start_matches(in_word).len()
}

/// Rust counts the two marks of writing direction as blanks.
fn is_blank(char: char) -> bool {
    char.is_whitespace() || matches!(char, '\u{200e}' | '\u{200f}')
}
