//! Finds the parts of an EBNF text inside which quotes and bars have no special meaning: block
//! comments, and sets of characters.
//!
//! ```text
//! (* don't | care *)    a comment
//! (*|/)                 not a comment, but a group of `*` and `/`
//! [a-z_]                a set of characters
//! [if-stmt]             not a set, but an option
//! ```

use super::UnitKind;
use crate::textbook::spelling::is_name_char;

/// Bounds the search for a closing bracket, so that a line of open ones is read in linear time.
const MAX_SET_LEN: usize = 200;

/// Tracks `(* … *)` and `/* … */`, which may span several lines.
#[derive(Default)]
pub(crate) struct Comments {
    /// The offsets of the text's last `*)` and last `*/`. An opener after those would never be
    /// closed, so it opens no comment.
    last_closers: [Option<usize>; 2],
    /// The delimiters of the open comment, and how deeply it is nested.
    open: Option<(Delimiters, usize)>,
    /// Whether there has been any comment.
    pub has_found: bool,
}

type Delimiters = (&'static str, &'static str);

const DELIMITERS: [Delimiters; 2] = [("(*", "*)"), ("/*", "*/")];

impl Comments {
    pub fn new(text: &str) -> Self {
        Self { last_closers: DELIMITERS.map(|(_, closer)| text.rfind(closer)), ..Self::default() }
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// Skips a comment that is open, or that opens at the start of `rest`, and gives what is left
    /// of the line. Gives `None` if there is no comment. `offset` is where `rest` starts in the
    /// text.
    pub fn skip<'a>(
        &mut self,
        mut rest: &'a str,
        offset: usize,
        starts_line: bool,
    ) -> Option<&'a str> {
        if self.open.is_none() {
            let index = DELIMITERS.iter().position(|(opener, _)| rest.starts_with(opener))?;
            let is_closed = self.last_closers[index].is_some_and(|at| at >= offset + 2);
            if !is_closed || index == 0 && !starts_line && is_group(&rest[2..]) {
                return None;
            }
            self.has_found = true;
            (self.open, rest) = (Some((DELIMITERS[index], 1)), &rest[2..]);
        }
        while let Some(((opener, closer), depth)) = &mut self.open {
            let mut chars = rest.chars();
            if let Some(after) = rest.strip_prefix(*closer) {
                *depth -= 1;
                self.open.take_if(|(_, depth)| *depth == 0);
                rest = after;
            } else if *opener == "(*" && rest.starts_with("(* ") {
                // ISO 14977 nests comments.
                *depth += 1;
                rest = &rest[2..];
            } else if chars.next().is_some() {
                rest = chars.as_str();
            } else {
                break;
            }
        }
        Some(rest)
    }
}

/// Whether the text after `(*` shows that it opens a group whose first terminal is `*`, as in
/// `(*|/)` and `(* factor)*`.
fn is_group(rest: &str) -> bool {
    let near = &rest[..rest.char_indices().nth(MAX_SET_LEN).map_or(rest.len(), |(at, _)| at)];
    let Some(bracket) = near.find(['(', ')']) else { return false };
    let (inside, after) = near.split_at(bracket);
    let is_operator = inside.is_empty() || inside.trim_start().starts_with('|');
    after.starts_with(')') && !inside.ends_with('*') && (is_operator || !after.contains("*)"))
}

/// Reads the square brackets with which the text starts, unless they are an option. Gives their
/// unit, and what is left after them.
///
/// They are a set of characters, or else one of the W3C's constraints, such as
/// `[ VC: Unique Name ]`, which counts as a blank. `[^a]` and `["']` are sets only if `may_be_w3c`
/// is true.
pub(crate) fn square_brackets(text: &str, may_be_w3c: bool) -> Option<(UnitKind, &str)> {
    let mut chars = text.strip_prefix('[')?.char_indices().take(MAX_SET_LEN);
    let mut end = chars.find(|&(_, c)| c == ']')?.0 + 1;
    end += usize::from(text[..end].ends_with('\\') && text[end..].starts_with("]]"));
    let (inside, rest) = (&text[1..end], &text[end + 1..]);
    let label = inside.trim_start().split_once(':').map(|(label, _)| label.to_lowercase());
    if matches!(label.as_deref(), Some("vc" | "wfc" | "nsc" | "ws" | "gn" | "xgc")) {
        return Some((UnitKind::Char(' '), rest));
    }
    let is_tight = !inside.contains(' ');
    let is_negated = inside.len() > 1 && inside.starts_with('^') && (is_tight || inside.len() < 12);
    let is_set = has_ranges(inside)
        || is_tight && inside.contains("#x") && !inside.starts_with(['"', '\''])
        || may_be_w3c && (is_negated || is_tight && has_stray_quote(inside, rest));
    is_set.then(|| (UnitKind::CharacterSet(text[..=end].to_owned()), rest))
}

/// Whether the inside of the brackets lists ranges, as `a-zA-Z_` and `0-9abc` do. `if-stmt` does
/// not, although it holds `f-s`.
fn has_ranges(inside: &str) -> bool {
    let chars: Vec<_> = inside.chars().collect();
    let (mut rest, mut ranges, mut has_digits, mut other_letters) = (&chars[..], 0, false, 0);
    loop {
        match *rest {
            [low, '-', high, ..]
                if low < high && low.is_alphanumeric() && high.is_alphanumeric() =>
            {
                ranges += 1;
                has_digits |= low.is_ascii_digit() && high.is_ascii_digit();
                rest = &rest[3..];
            }
            [c, ..] => {
                other_letters += usize::from(c.is_alphanumeric());
                rest = &rest[1..];
            }
            [] => break,
        }
    }
    ranges > 0
        && (other_letters == 0
            || (has_digits || ranges > 1) && !inside.contains([' ', '|']) && !is_name(inside))
}

/// Whether the text is words joined by hyphens, each of more than one letter.
fn is_name(text: &str) -> bool {
    text.split('-').all(|word| word.len() > 1 && word.chars().all(char::is_alphabetic))
}

/// Whether a quote inside the brackets has no partner, as in `["']`. A prime does not count, and
/// nor does a quote that encloses the closing bracket, as in `[']'`.
fn has_stray_quote(inside: &str, after: &str) -> bool {
    let is_quotation = ['\'', '"'].into_iter().any(|quote| {
        inside.len() > 2 && inside.starts_with(quote) && inside.ends_with(quote)
            || inside.ends_with(quote) && after.starts_with(quote)
    });
    let is_primed = inside.chars().all(|c| is_name_char(c) || "'<>".contains(c));
    let is_odd = |quote| inside.matches(quote).count() % 2 == 1;
    !is_quotation && !is_primed && (is_odd('\'') || is_odd('"'))
}
