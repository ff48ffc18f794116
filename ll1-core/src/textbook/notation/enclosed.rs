//! Finds the parts of an EBNF text in which quotes and bars mean nothing: comments, and sets of
//! characters such as `[^"|]`.

use super::spelling::is_name_char;

/// Bounds the search for a closing bracket, so that a line of open ones is read in linear time.
const MAX_SET_LEN: usize = 200;

/// Follows `(* … *)` and `/* … */` from line to line.
pub(crate) struct Comments {
    /// Where the text has its last `*)` and its last `*/`. No comment opens after those.
    last_closers: [Option<usize>; 2],
    /// The marks of the open comment, and how many such are open.
    open: Option<(Delimiters, usize)>,
    pub has_found: bool,
}

type Delimiters = (&'static str, &'static str);

const DELIMITERS: [Delimiters; 2] = [("(*", "*)"), ("/*", "*/")];

impl Comments {
    pub fn new(text: &str) -> Self {
        Self {
            last_closers: DELIMITERS.map(|(_, closer)| text.rfind(closer)),
            open: None,
            has_found: false,
        }
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// If `rest`, which is at `offset` in the text, starts with a comment or inside one, gives what
    /// is left of the line after it.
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

/// Whether what follows `(*` shows the `*` to be a terminal, as in `(*|/)` and `(* factor)*`.
fn is_group(rest: &str) -> bool {
    let near = &rest[..rest.char_indices().nth(MAX_SET_LEN).map_or(rest.len(), |(at, _)| at)];
    let Some(bracket) = near.find(['(', ')']) else { return false };
    let (inside, after) = near.split_at(bracket);
    let is_operator = inside.is_empty() || inside.trim_start().starts_with('|');
    after.starts_with(')') && !inside.ends_with('*') && (is_operator || !after.contains("*)"))
}

/// What a pair of square brackets is, if it is not an option.
pub(crate) enum Square<'a> {
    /// `[a-z]`, with its brackets.
    CharacterSet(&'a str),
    /// The W3C's `[ VC: Unique Name ]`, which names a constraint.
    Constraint,
}

/// Reads the square brackets with which the text starts, and gives what is left after them.
/// `may_be_w3c` allows sets that only their `^` or a stray quote sets apart from an option.
pub(crate) fn square(text: &str, may_be_w3c: bool) -> Option<(Square<'_>, &str)> {
    let mut chars = text.strip_prefix('[')?.char_indices().take(MAX_SET_LEN);
    let mut end = chars.find(|&(_, c)| c == ']')?.0 + 1;
    end += usize::from(text[..end].ends_with('\\') && text[end..].starts_with("]]"));
    let (inside, rest) = (&text[1..end], &text[end + 1..]);
    let label = inside.trim_start().split_once(':').map(|(label, _)| label.to_lowercase());
    if matches!(label.as_deref(), Some("vc" | "wfc" | "nsc" | "ws" | "gn" | "xgc")) {
        return Some((Square::Constraint, rest));
    }
    let is_tight = !inside.contains(' ');
    let is_negated = inside.len() > 1 && inside.starts_with('^') && (is_tight || inside.len() < 12);
    let is_set = has_ranges(inside)
        || is_tight && inside.contains("#x") && !inside.starts_with(['"', '\''])
        || may_be_w3c && (is_negated || is_tight && has_stray_quote(inside, rest));
    is_set.then_some((Square::CharacterSet(&text[..=end]), rest))
}

/// Whether it is like `a-zA-Z_` or `0-9abc`, and unlike `if-stmt`.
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

/// Whether it is words joined by hyphens, each of more than one letter.
fn is_name(text: &str) -> bool {
    text.split('-').all(|word| word.len() > 1 && word.chars().all(char::is_alphabetic))
}

/// Whether a quote has no partner, as in `["']`, and is neither a prime nor a part of `']'`.
fn has_stray_quote(inside: &str, after: &str) -> bool {
    let is_quotation = ['\'', '"'].into_iter().any(|quote| {
        inside.len() > 2 && inside.starts_with(quote) && inside.ends_with(quote)
            || inside.ends_with(quote) && after.starts_with(quote)
    });
    let is_primed = inside.chars().all(|c| is_name_char(c) || "'<>".contains(c));
    let is_odd = |quote| inside.matches(quote).count() % 2 == 1;
    !is_quotation && !is_primed && (is_odd('\'') || is_odd('"'))
}
