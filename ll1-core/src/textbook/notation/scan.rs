//! Turns text into lines of units: drops comments and LaTeX's markup, finds quotations, and gives
//! blanks, bars and primes one spelling each.

use super::latex::{self, Group, Markup};
use super::message::ReadError;
use super::spelling::{
    self, ARROWS, GARBLED, LONGEST_NAME, closes_name, closing_quotes, is_bar, is_name_char, primes,
};
use super::unit::{Kind, Line, Unit, span_of, text_of, trim};

/// Bounds the search for a closing quote, so that a line of stray ones is read in linear time.
const LONGEST_QUOTATION: usize = 1000;

pub(super) fn scan(text: &str) -> Result<Vec<Line<'_>>, ReadError> {
    let latex = latex::is_latex(text);
    let (mut lines, mut end, mut number) = (Vec::new(), 0, 0);
    for piece in text.split_inclusive(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']) {
        let ends_crlf = piece == "\n" && text[..end].ends_with('\r');
        number += usize::from(!ends_crlf);
        let line = piece.trim_end();
        if !is_comment(line, latex) {
            refuse_garbled(number, line)?;
            let scanner = Scanner::new(line, end + line.len(), latex);
            let units = scanner.run().into_iter().filter(|units| !trim(units).is_empty());
            lines.extend(units.map(|units| Line { number, text: line, units }));
        }
        end += piece.len();
    }
    Ok(lines)
}

fn is_comment(line: &str, latex: bool) -> bool {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || spelling::is_invisible(c));
    ["#", "//", "```", "%%"].iter().any(|mark| line.starts_with(mark))
        || line.starts_with("/*") && line.ends_with("*/")
        || latex && line.starts_with('%')
}

fn refuse_garbled(number: usize, line: &str) -> Result<(), ReadError> {
    let is_control = |c: char| c.is_control() && !c.is_whitespace() && !spelling::is_invisible(c);
    let garbled = GARBLED.into_iter().find(|mark| line.contains(mark));
    match garbled.or_else(|| line.matches(is_control).next()) {
        Some(mark) => Err(ReadError::Garbled(number, mark.to_owned())),
        None => Ok(()),
    }
}

struct Scanner<'a> {
    rest: &'a str,
    /// Where `rest` ends in the text.
    end: usize,
    latex: bool,
    /// Whether each `$` opens or closes mathematics.
    dollars_are_markup: bool,
    /// What came before each of LaTeX's line breaks.
    finished: Vec<Vec<Unit>>,
    units: Vec<Unit>,
    /// The open groups, each with its first unit's index and its place in the text.
    groups: Vec<(Group, usize, usize)>,
}

impl<'a> Scanner<'a> {
    fn new(line: &'a str, end: usize, latex: bool) -> Self {
        let rest = line.strip_suffix("\\\\").unwrap_or(line);
        let dollars = rest.matches('$').count() - rest.matches("\\$").count();
        let dollars_are_markup =
            rest.trim_start().starts_with('$') || latex && dollars.is_multiple_of(2);
        let end = end - (line.len() - rest.len());
        let (finished, units, groups) = Default::default();
        Self { rest, end, latex, dollars_are_markup, finished, units, groups }
    }

    fn offset(&self) -> usize {
        self.end - self.rest.len()
    }

    fn run(mut self) -> Vec<Vec<Unit>> {
        while let Some(c) = self.rest.chars().next() {
            let start = self.offset();
            if let Some((name, rest)) = self.quotation(c) {
                self.rest = rest;
                self.push(Kind::Quoted(name), start);
            } else if self.latex
                && let Some((markup, rest)) = latex::markup(self.rest)
            {
                self.rest = rest;
                self.markup(markup, start);
            } else {
                self.rest = &self.rest[c.len_utf8()..];
                self.plain(c, start);
            }
        }
        self.finished.push(self.units);
        self.finished
    }

    fn plain(&mut self, c: char, start: usize) {
        let follows = |c| self.units.last().is_some_and(|unit| unit.is(c));
        match c {
            '$' if self.dollars_are_markup => {}
            '{' if self.latex && (follows('_') || !self.groups.is_empty()) => {
                self.markup(Markup::Open(Group::Plain), start);
            }
            '}' if !self.groups.is_empty() => self.close_group(),
            _ if spelling::is_invisible(c) => {}
            _ if c.is_whitespace() => self.push_char(' ', start),
            _ if is_bar(c) => self.push_char('|', start),
            _ if primes(c) > 0 && self.follows_name() => {
                for _ in 0..primes(c) {
                    self.push_char('\'', start);
                }
            }
            _ => self.push_char(c, start),
        }
    }

    fn markup(&mut self, markup: Markup<'_>, start: usize) {
        match markup {
            Markup::Char(c) => self.push_char(c, start),
            Markup::Escaped(name) => self.push(Kind::Quoted(name.to_owned()), start),
            Markup::Unknown(name) => self.push(Kind::Styled(name.to_owned()), start),
            Markup::Open(group) => self.groups.push((group, self.units.len(), start)),
            Markup::LineBreak => {
                self.groups.clear();
                self.finished.push(std::mem::take(&mut self.units));
            }
            Markup::Nothing => {}
        }
    }

    /// Makes one symbol of a font's argument, if it is a name or is set as a terminal.
    fn close_group(&mut self) {
        let Some((group, first, start)) = self.groups.pop() else { return };
        let inside = trim(&self.units[first..]);
        let is_word =
            inside.len() <= LONGEST_NAME && inside.iter().all(|unit| unit.is_any(|c| c != ' '));
        if group == Group::Plain || !is_word || span_of(inside).is_none() {
            return;
        }
        let name = text_of(inside);
        let kind = if name.starts_with(is_name_char) && !name.contains('|') {
            Kind::Styled(name)
        } else if group == Group::TerminalFont && name != "$" {
            Kind::Quoted(name)
        } else {
            return;
        };
        self.units.truncate(first);
        self.push(kind, start);
    }

    fn push_char(&mut self, c: char, start: usize) {
        let end = self.offset();
        match self.units.last_mut() {
            Some(last) if c == ' ' && last.is(' ') => {}
            Some(Unit { kind: Kind::Styled(name), span }) if c == '\'' => {
                name.push(c);
                span.end = end;
            }
            _ => self.push(Kind::Char(c), start),
        }
    }

    fn push(&mut self, kind: Kind, start: usize) {
        self.units.push(Unit { kind, span: start..self.offset() });
    }

    fn follows_name(&self) -> bool {
        match &self.units[..] {
            [.., name, close] if close.is_any(closes_name) => name.continues_name(),
            [.., last] => last.continues_name(),
            [] => false,
        }
    }

    /// The quotation that starts here with `open`, and what is left after it.
    fn quotation(&self, open: char) -> Option<(String, &'a str)> {
        let closers = Some(closing_quotes(open)).filter(|closers| !closers.is_empty())?;
        let inside = &self.rest[open.len_utf8()..];
        let (name, rest) = match inside.strip_prefix(open).and_then(|it| it.strip_prefix(open)) {
            Some(rest) => (open.to_string(), rest),
            // Without escapes as a second try, since BNF writes a backslash as `'\'`.
            None => quoted(inside, closers, true).or_else(|| quoted(inside, closers, false))?,
        };
        // After a name it is a prime, except in the likes of `E'+'T` and `<a>'x'`.
        let is_operator = name.chars().all(|c| c.is_ascii_punctuation() && c != '|' && c != '\'');
        let is_word = self.units.last().is_some_and(|it| it.is_any(closes_name))
            && name.chars().all(is_name_char);
        let may_follow_name =
            !name.is_empty() && (is_operator || is_word) && !ARROWS.contains(&name.as_str());
        (primes(open) == 0 || !self.follows_name() || may_follow_name).then_some((name, rest))
    }
}

/// The text up to a closing quote, and what is left after that. Blanks at the ends of it mean
/// that the quotes are terminals themselves, as in `" chars "`.
fn quoted<'a>(text: &'a str, closers: &[char], escapes: bool) -> Option<(String, &'a str)> {
    let (mut name, mut rest) = (String::new(), text);
    for _ in 0..=LONGEST_QUOTATION {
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
