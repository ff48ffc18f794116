//! Scans a text from left to right, and decides at each position which kind of unit starts there.
//!
//! ```text
//! text     S ->  'a b' S’ \\ T -> \textbf{id}
//! lines    S ␣ - > ␣ Quoted(a b) ␣ S ' ␣
//!          ␣ T ␣ - > ␣ Styled(id)
//! ```

use super::enclosed::{self, Comments};
use super::latex::{self, Group, Markup};
use super::{Line, Unit, UnitKind, quotation, span_of, text_of, trim};
use crate::textbook::spelling::{
    self, ARROWS, GARBLED, LINE_ENDS, MAX_NAME_LEN, closes_name, is_bar, is_name_char, primes,
};
use crate::textbook::{Dialect, Input, ReadError};

/// Gives the lines that are not empty, and whether a `(* … *)` or a `/* … */` was dropped.
pub(crate) fn scan<'a>(
    input: &Input<'a>,
    dialect: Dialect,
) -> Result<(Vec<Line<'a>>, bool), ReadError> {
    let mut scanner = Scanner {
        is_latex: latex::is_latex(input.text),
        is_ebnf: dialect == Dialect::Ebnf,
        may_be_w3c: input.text.contains('"') || input.text.contains(" '"),
        comments: Comments::new(input.text),
        ..Scanner::default()
    };
    let (mut lines, mut offset) = (Vec::new(), 0);
    for piece in input.text.split_inclusive(LINE_ENDS) {
        let (number, text) = (input.line_at(offset), piece.trim_end());
        if scanner.comments.is_open() || !scanner.is_comment(text) {
            let mut found = scanner.scan_line(text, offset);
            found.retain(|units| !trim(units).is_empty());
            if !found.is_empty() {
                refuse_garbled(number, text)?;
            }
            let line = |units| Line { number, last_number: number, text, units };
            lines.extend(found.into_iter().map(line));
        }
        offset += piece.len();
    }
    Ok((lines, scanner.comments.has_found))
}

fn refuse_garbled(number: usize, line: &str) -> Result<(), ReadError> {
    let is_control = |c: char| c.is_control() && !c.is_whitespace() && !spelling::is_invisible(c);
    let garbled = GARBLED.into_iter().find(|mark| line.contains(mark));
    match garbled.or_else(|| line.matches(is_control).next()) {
        Some(mark) => Err(ReadError::Garbled(number, mark.to_owned())),
        None => Ok(()),
    }
}

#[derive(Default)]
struct Scanner<'a> {
    is_latex: bool,
    is_ebnf: bool,
    /// Whether the text seems to quote its terminals, as the W3C's EBNF does. Only then is `[^a]` a
    /// set of characters.
    may_be_w3c: bool,
    comments: Comments,
    /// What is left of the current line. The fields below are also about that line.
    rest: &'a str,
    /// The offset in the text at which `rest` ends.
    end: usize,
    /// Whether each `$` opens or closes LaTeX's mathematics, and so is not a terminal.
    dollars_are_markup: bool,
    /// The units before each of LaTeX's line breaks.
    finished: Vec<Vec<Unit>>,
    /// The units since the last line break.
    units: Vec<Unit>,
    /// LaTeX's open groups, each with the index of its first unit and its offset in the text.
    groups: Vec<(Group, usize, usize)>,
}

impl<'a> Scanner<'a> {
    /// Whether the whole line is a comment or markup.
    fn is_comment(&self, line: &str) -> bool {
        let line = line.trim_start_matches(spelling::is_blank);
        let is_hex = |digits: &str| digits.starts_with(|c: char| c.is_ascii_hexdigit());
        let is_code_point = self.is_ebnf && line.strip_prefix("#x").is_some_and(is_hex);
        ["#", "//", "```", "%%"].iter().any(|mark| line.starts_with(mark)) && !is_code_point
// `>` is an empty line of a Markdown quote. Some EBNF tools put the other two above the rules for
// tokens.
|| [">", "@terminals", "<?TOKENS?>"].contains(&line)
|| !self.is_ebnf && line.starts_with("/*") && line.ends_with("*/")
|| self.is_latex && line.starts_with('%')
    }

    /// Scans the line that starts at `offset`. LaTeX's `\\` can make several lines of it.
    fn scan_line(&mut self, line: &'a str, offset: usize) -> Vec<Vec<Unit>> {
        self.rest = line.strip_suffix("\\\\").unwrap_or(line);
        self.end = offset + self.rest.len();
        let dollars = self.rest.matches('$').count() - self.rest.matches("\\$").count();
        self.dollars_are_markup =
            self.rest.trim_start().starts_with('$') || self.is_latex && dollars.is_multiple_of(2);
        while let Some(c) = self.rest.chars().next() {
            let start = self.offset();
            if let Some((kind, rest)) = self.enclosed().or_else(|| self.quotation(c)) {
                self.rest = rest;
                self.push(kind, start);
            } else if self.is_latex
                && let Some((markup, rest)) = latex::markup(self.rest)
            {
                self.rest = rest;
                self.markup(markup, start);
            } else {
                self.rest = &self.rest[c.len_utf8()..];
                self.character(c, start);
            }
        }
        self.markup(Markup::LineBreak, self.end);
        std::mem::take(&mut self.finished)
    }

    fn offset(&self) -> usize {
        self.end - self.rest.len()
    }

    /// In EBNF, the block comment or the set of characters that starts here, and what is left after
    /// it. A comment counts as a blank.
    fn enclosed(&mut self) -> Option<(UnitKind, &'a str)> {
        if !self.is_ebnf {
            return None;
        }
        let starts_line = self.units.len() <= 1 && trim(&self.units).is_empty();
        match self.comments.skip(self.rest, self.offset(), starts_line) {
            Some(rest) => Some((UnitKind::Char(' '), rest)),
            None => enclosed::square_brackets(self.rest, self.may_be_w3c),
        }
    }

    /// Handles a character that starts no quotation, comment or command.
    fn character(&mut self, c: char, start: usize) {
        let follows = |c| self.units.last().is_some_and(|unit| unit.is(c));
        match c {
            '$' if self.dollars_are_markup => {}
            '{' if self.is_latex && (follows('_') || !self.groups.is_empty()) => {
                self.markup(Markup::Open(Group::Braces), start);
            }
            // In LaTeX, a suffix of EBNF is a superscript: `A^*`, `A^{+}`. The `^` is dropped.
            '^' if self.is_ebnf && self.is_latex && is_raised_operator(self.rest) => {
                if let Some(rest) = self.rest.strip_prefix('{') {
                    self.rest = rest;
                    self.markup(Markup::Open(Group::Braces), start);
                }
            }
            '}' if !self.groups.is_empty() => self.close_group(),
            _ if spelling::is_invisible(c) => {}
            _ if c.is_whitespace() => self.push(UnitKind::Char(' '), start),
            _ if is_bar(c) => self.push(UnitKind::Char('|'), start),
            _ if primes(c) > 0 && self.follows_name() => {
                for _ in 0..primes(c) {
                    self.push(UnitKind::Char('\''), start);
                }
            }
            _ => self.push(UnitKind::Char(c), start),
        }
    }

    fn markup(&mut self, markup: Markup<'_>, start: usize) {
        match markup {
            Markup::Char(c) => self.push(UnitKind::Char(c), start),
            Markup::Escaped("{") if self.is_ebnf => self.push(UnitKind::Char('{'), start),
            Markup::Escaped("}") if self.is_ebnf => self.push(UnitKind::Char('}'), start),
            Markup::Escaped(name) => self.push(UnitKind::Quoted(name.to_owned()), start),
            Markup::Unknown(name) => self.push(UnitKind::Styled(name.to_owned()), start),
            Markup::Open(group) => self.groups.push((group, self.units.len(), start)),
            Markup::LineBreak => {
                self.groups.clear();
                self.finished.push(std::mem::take(&mut self.units));
            }
            Markup::Nothing => {}
        }
    }

    /// Closes a group. The argument of a font command becomes one unit if it is a name, as in
    /// `\textit{expr}`, or if the font is one for terminals, as in `\texttt{:=}`.
    fn close_group(&mut self) {
        let Some((group, first, start)) = self.groups.pop() else { return };
        let inside = trim(&self.units[first..]);
        let is_word =
            inside.len() <= MAX_NAME_LEN && inside.iter().all(|unit| unit.is_any(|c| c != ' '));
        if group == Group::Braces || !is_word || span_of(inside).is_none() {
            return;
        }
        let name = text_of(inside);
        let kind = if name.starts_with(is_name_char) && !name.contains('|') {
            UnitKind::Styled(name)
        } else if group == Group::TerminalFont && name != "$" {
            UnitKind::Quoted(name)
        } else {
            return;
        };
        self.units.truncate(first);
        self.push(kind, start);
    }

    /// Adds a unit that ends here. A blank merges into a blank before it, and a prime into a styled
    /// name.
    fn push(&mut self, kind: UnitKind, start: usize) {
        let end = self.offset();
        match (self.units.last_mut(), kind) {
            (Some(last), UnitKind::Char(' ')) if last.is(' ') => {}
            (Some(Unit { kind: UnitKind::Styled(name), span }), UnitKind::Char('\'')) => {
                name.push('\'');
                span.end = end;
            }
            (_, kind) => self.units.push(Unit { kind, span: start..end }),
        }
    }

    fn follows_name(&self) -> bool {
        match &self.units[..] {
            [.., name, close] if close.is_any(closes_name) => name.continues_name(),
            [.., last] => last.continues_name(),
            [] => false,
        }
    }

    /// The quotation that starts here with `open`, and what is left after it.
    fn quotation(&self, open: char) -> Option<(UnitKind, &'a str)> {
        let (name, rest) = quotation::read(open, &self.rest[open.len_utf8()..], self.is_ebnf)?;
        // After a name, a quote is a prime. The exceptions are a quoted operator, as in `E'+'T`,
        // and a quoted word after an angle bracket, as in `<a>'x'`.
        let is_operator = name.chars().all(|c| c.is_ascii_punctuation() && c != '|' && c != '\'');
        let is_word = self.units.last().is_some_and(|it| it.is_any(closes_name))
            && name.chars().all(is_name_char);
        let may_follow_name =
            !name.is_empty() && (is_operator || is_word) && !ARROWS.contains(&name.as_str());
        let is_prime = primes(open) > 0 && self.follows_name() && !may_follow_name;
        (!is_prime).then_some((UnitKind::Quoted(name), rest))
    }
}

fn is_raised_operator(text: &str) -> bool {
    let text = text.strip_prefix('{').unwrap_or(text);
    text.starts_with(['*', '+', '?']) || text.starts_with("\\ast")
}
