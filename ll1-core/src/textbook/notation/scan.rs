//! Turns text into lines of units: drops comments and LaTeX's markup, finds quotations, and gives
//! blanks, bars and primes one spelling each.

use super::enclosed::{self, Comments, Square};
use super::latex::{self, Group, Markup};
use super::quotation;
use super::spelling::{
    self, ARROWS, GARBLED, MAX_NAME_LEN, closes_name, is_bar, is_name_char, primes,
};
use super::unit::{Kind, LINE_ENDS, Line, LineNumbers, Unit, span_of, text_of, trim};
use crate::textbook::Dialect;
use crate::textbook::message::ReadError;

/// What the text as a whole says about each of its lines.
#[derive(Clone, Copy)]
struct Habits {
    is_latex: bool,
    is_ebnf: bool,
    /// Whether it has quotations, beside which `[^a]` is a set of characters.
    may_be_w3c: bool,
}

pub(crate) struct Scanned<'a> {
    pub lines: Vec<Line<'a>>,
    pub numbers: LineNumbers,
    pub has_block_comments: bool,
}

pub(crate) fn scan(text: &str, dialect: Dialect) -> Result<Scanned<'_>, ReadError> {
    let habits = Habits {
        is_latex: latex::is_latex(text),
        is_ebnf: dialect == Dialect::Ebnf,
        may_be_w3c: text.contains('"') || text.contains(" '"),
    };
    let mut comments = Comments::new(text);
    let (mut lines, numbers, mut end) = (Vec::new(), LineNumbers::of(text), 0);
    for piece in text.split_inclusive(LINE_ENDS) {
        let (number, line) = (numbers.at(end), piece.trim_end());
        if comments.is_open() || !is_comment(line, habits) {
            let scanner = Scanner::new(line, end + line.len(), habits);
            let mut units = scanner.run(&mut comments);
            units.retain(|units| !trim(units).is_empty());
            if !units.is_empty() {
                refuse_garbled(number, line)?;
            }
            let line = |units| Line { number, last_number: number, text: line, units };
            lines.extend(units.into_iter().map(line));
        }
        end += piece.len();
    }
    Ok(Scanned { lines, numbers, has_block_comments: comments.has_found })
}

fn is_comment(line: &str, habits: Habits) -> bool {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || spelling::is_invisible(c));
    let is_code_point = habits.is_ebnf
        && line
            .strip_prefix("#x")
            .is_some_and(|it| it.starts_with(|c: char| c.is_ascii_hexdigit()));
    ["#", "//", "```", "%%"].iter().any(|mark| line.starts_with(mark)) && !is_code_point
        || line == ">"
        // These set the tokens apart in the EBNF of some tools.
        || ["@terminals", "<?TOKENS?>"].contains(&line)
        || !habits.is_ebnf && line.starts_with("/*") && line.ends_with("*/")
        || habits.is_latex && line.starts_with('%')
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
    habits: Habits,
    /// Whether each `$` opens or closes mathematics.
    dollars_are_markup: bool,
    /// What came before each of LaTeX's line breaks.
    finished: Vec<Vec<Unit>>,
    units: Vec<Unit>,
    /// The open groups, each with its first unit's index and its place in the text.
    groups: Vec<(Group, usize, usize)>,
}

impl<'a> Scanner<'a> {
    fn new(line: &'a str, end: usize, habits: Habits) -> Self {
        let rest = line.strip_suffix("\\\\").unwrap_or(line);
        let dollars = rest.matches('$').count() - rest.matches("\\$").count();
        let dollars_are_markup =
            rest.trim_start().starts_with('$') || habits.is_latex && dollars.is_multiple_of(2);
        let end = end - (line.len() - rest.len());
        let (finished, units, groups) = Default::default();
        Self { rest, end, habits, dollars_are_markup, finished, units, groups }
    }

    fn offset(&self) -> usize {
        self.end - self.rest.len()
    }

    fn run(mut self, comments: &mut Comments) -> Vec<Vec<Unit>> {
        while let Some(c) = self.rest.chars().next() {
            let start = self.offset();
            if self.habits.is_ebnf && self.enclosed(comments, start) {
                continue;
            }
            if let Some((name, rest)) = self.quotation(c) {
                self.rest = rest;
                self.push(Kind::Quoted(name), start);
            } else if self.habits.is_latex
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

    /// Reads a comment or a set of characters, if one starts here.
    fn enclosed(&mut self, comments: &mut Comments, start: usize) -> bool {
        let starts_line = self.units.len() <= 1 && trim(&self.units).is_empty();
        if let Some(rest) = comments.skip(self.rest, start, starts_line) {
            self.rest = rest;
            self.push_char(' ', start);
            return true;
        }
        let Some((square, rest)) = enclosed::square(self.rest, self.habits.may_be_w3c) else {
            return false;
        };
        self.rest = rest;
        match square {
            Square::CharacterSet(text) => self.push(Kind::CharacterSet(text.to_owned()), start),
            Square::Constraint => self.push_char(' ', start),
        }
        true
    }

    fn plain(&mut self, c: char, start: usize) {
        let follows = |c| self.units.last().is_some_and(|unit| unit.is(c));
        match c {
            '$' if self.dollars_are_markup => {}
            '{' if self.habits.is_latex && (follows('_') || !self.groups.is_empty()) => {
                self.markup(Markup::Open(Group::Plain), start);
            }
            // LaTeX raises the operators of EBNF: `A^*`, `A^{+}`.
            '^' if self.habits.is_ebnf && self.habits.is_latex && is_raised_operator(self.rest) => {
                if let Some(rest) = self.rest.strip_prefix('{') {
                    self.rest = rest;
                    self.markup(Markup::Open(Group::Plain), start);
                }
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
            Markup::Escaped("{") if self.habits.is_ebnf => self.push_char('{', start),
            Markup::Escaped("}") if self.habits.is_ebnf => self.push_char('}', start),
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
            inside.len() <= MAX_NAME_LEN && inside.iter().all(|unit| unit.is_any(|c| c != ' '));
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
        let (name, rest) =
            quotation::read(open, &self.rest[open.len_utf8()..], self.habits.is_ebnf)?;
        // After a name it is a prime, except in the likes of `E'+'T` and `<a>'x'`.
        let is_operator = name.chars().all(|c| c.is_ascii_punctuation() && c != '|' && c != '\'');
        let is_word = self.units.last().is_some_and(|it| it.is_any(closes_name))
            && name.chars().all(is_name_char);
        let may_follow_name =
            !name.is_empty() && (is_operator || is_word) && !ARROWS.contains(&name.as_str());
        (primes(open) == 0 || !self.follows_name() || may_follow_name).then_some((name, rest))
    }
}

fn is_raised_operator(text: &str) -> bool {
    let text = text.strip_prefix('{').unwrap_or(text);
    text.starts_with(['*', '+', '?']) || text.starts_with("\\ast")
}
