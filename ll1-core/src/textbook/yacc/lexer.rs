//! Splits a yacc or Bison file into tokens. A block of code is one token, and comments are dropped.
//!
//! ```text
//! sum : sum '+' NUM { $$ = f("}"); } /* add */ ;
//! Name(sum) Mark(:) Name(sum) Character(+) Name(NUM) Code Mark(;)
//! ```

use std::ops::Range;

use crate::textbook::spelling::is_blank;
use crate::textbook::{Input, ReadError};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum TokenKind<'a> {
    Name(&'a str),
    /// `'+'`, with its escapes decoded.
    Character(String),
    /// `"<="`, with its escapes decoded.
    Text(String),
    Number,
    /// `%token`, without the `%`.
    Directive(&'a str),
    /// `{ … }`, `%{ … %}`, a type such as `<int>`, or a symbol's label such as `[left]`.
    Code,
    /// `%%`.
    Section,
    Mark(char),
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: TokenKind<'a>,
    pub span: Range<usize>,
}

/// The tokens up to the second `%%`. What follows that is code, which need not even be C.
pub(super) fn tokens<'a>(input: &Input<'a>) -> Result<Vec<Token<'a>>, ReadError> {
    let text = input.text;
    let (mut tokens, mut rest, mut sections) = (Vec::new(), text, 0);
    loop {
        rest = rest.trim_start_matches(is_blank);
        let start = text.len() - rest.len();
        let unclosed = |what: &str| {
            ReadError::Malformed(input.line_at(start), format!("opens {what} that is never closed"))
        };
        let Some(first) = rest.chars().next().filter(|_| sections < 2) else { return Ok(tokens) };
        if rest.starts_with("//") || rest.starts_with("/*") || rest.starts_with("#line") {
            rest = after_comment(rest).ok_or_else(|| unclosed("a comment"))?;
            continue;
        }
        let (kind, after) = match first {
            '%' if rest.starts_with("%%") => (TokenKind::Section, &rest[2..]),
            '%' if rest.starts_with("%{") => {
                (TokenKind::Code, after_code(rest).ok_or_else(|| unclosed("a `%{`"))?)
            }
            '%' if rest.starts_with("%?") => (TokenKind::Code, &rest[2..]),
            '%' => {
                let (name, after) = split_name(&rest[1..]);
                (TokenKind::Directive(name), after)
            }
            '{' => (TokenKind::Code, after_code(rest).ok_or_else(|| unclosed("a `{`"))?),
            '<' | '[' if after_label(rest).is_some() => {
                (TokenKind::Code, after_label(rest).unwrap_or_default())
            }
            '\'' | '"' => {
                let after = after_quotation(rest).ok_or_else(|| unclosed("a quotation"))?;
                let name = unescaped(&rest[1..rest.len() - after.len() - 1]);
                (
                    if first == '"' { TokenKind::Text(name) } else { TokenKind::Character(name) },
                    after,
                )
            }
            _ if first.is_ascii_digit() => (TokenKind::Number, split_name(rest).1),
            _ if first.is_alphabetic() || first == '_' || first == '.' => {
                let (name, after) = split_name(rest);
                (TokenKind::Name(name), after)
            }
            _ => (TokenKind::Mark(first), &rest[first.len_utf8()..]),
        };
        sections += usize::from(kind == TokenKind::Section);
        tokens.push(Token { kind, span: start..text.len() - after.len() });
        rest = after;
    }
}

fn split_name(text: &str) -> (&str, &str) {
    let in_name = |c: char| c.is_alphanumeric() || "_.-".contains(c);
    text.split_at(text.find(|c| !in_name(c)).unwrap_or(text.len()))
}

/// What follows the comment with which the text starts. That is a `/* … */`, or else the whole
/// line.
fn after_comment(text: &str) -> Option<&str> {
    match text.strip_prefix("/*") {
        Some(inside) => Some(inside.split_once("*/")?.1),
        None => Some(text.trim_start_matches(|c| c != '\n' && c != '\r')),
    }
}

/// What follows the quotation with which the text starts. It must end in its line.
fn after_quotation(text: &str) -> Option<&str> {
    let mut chars = text.chars();
    let quote = chars.next()?;
    loop {
        match chars.next()? {
            '\\' if quote != '`' => _ = chars.next(),
            '\n' => return None,
            c if c == quote => return Some(chars.as_str()),
            _ => {}
        }
    }
}

/// What follows `{ … }` or `%{ … %}`. Braces in the code's strings and comments do not count.
fn after_code(text: &str) -> Option<&str> {
    let is_prologue = text.starts_with('%');
    let (mut rest, mut depth) = (text, 0_usize);
    loop {
        let mut chars = rest.chars();
        rest = match chars.next()? {
            '%' if is_prologue && rest.starts_with("%}") => return Some(&rest[2..]),
            '/' if rest.starts_with("//") || rest.starts_with("/*") => after_comment(rest)?,
            '"' | '`' => after_quotation(rest).unwrap_or(chars.as_str()),
            // A single quote need not open anything: C++ has `1'000`, and Rust has `'a`.
            '\'' if is_character(rest) => after_quotation(rest).unwrap_or(chars.as_str()),
            '\\' => chars.next().map(|_| chars.as_str())?,
            '}' if depth == 1 && !is_prologue => return Some(chars.as_str()),
            c => {
                depth = (depth + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
                chars.as_str()
            }
        };
    }
}

/// Whether a quote starts `'x'`, an escape, or a short string of a language such as PHP.
fn is_character(text: &str) -> bool {
    let mut chars = text.chars().skip(1);
    !chars.next().is_some_and(char::is_alphanumeric)
        || chars.find(|&c| !c.is_alphanumeric() && c != '_') == Some('\'')
}

/// What follows `[name]`, or a type such as `<std::vector<int>>`, if it ends in its line.
fn after_label(text: &str) -> Option<&str> {
    const MAX_LEN: usize = 300;
    let mut depth = 0;
    for (at, c) in text.char_indices().take(MAX_LEN) {
        match c {
            '<' | '[' => depth += 1,
            '>' if text[..at].ends_with('-') => {}
            '>' | ']' if depth == 1 => return Some(&text[at + 1..]),
            '>' | ']' => depth -= 1,
            '\n' => break,
            _ => {}
        }
    }
    None
}

/// Decodes the escapes of C.
fn unescaped(mut text: &str) -> String {
    let mut name = String::new();
    while let Some((before, escape)) = text.split_once('\\') {
        let numbered = |from: usize, radix: u32, most: usize| {
            let len = escape[from..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
            let code = u32::from_str_radix(&escape[from..from + len], radix).ok()?;
            Some((char::from_u32(code)?, from + len))
        };
        let first = escape.chars().next().unwrap_or('\\');
        let known = match first {
            'x' => numbered(1, 16, 8),
            'u' => numbered(1, 16, 4),
            'U' => numbered(1, 16, 8),
            '0'..='7' => numbered(0, 8, 3),
            // `\a` to `\r`, in this order, are the codes from 7 to 13.
            _ => "abtnvfr".find(first).map(|at| (char::from(7 + at as u8), 1)),
        };
        let (c, len) = known.unwrap_or((first, first.len_utf8()));
        name += before;
        name.push(c);
        text = escape.get(len..).unwrap_or_default();
    }
    name + text
}
