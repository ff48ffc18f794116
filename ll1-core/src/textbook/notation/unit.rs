//! A line as the later stages see it: characters in one spelling, and symbols that are kept whole.

use std::ops::Range;

use super::spelling::{closes_name, is_name_char, opens_name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Any run of blanks is one `' '`, any bar is `'|'`, and any prime is `'\''`.
    Char(char),
    /// A terminal in quotes, without them.
    Quoted(String),
    /// A name in a LaTeX font command.
    Styled(String),
    /// In EBNF, a set of characters such as `[a-z]`, with its brackets.
    CharacterSet(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub kind: Kind,
    /// Its bytes in the text.
    pub span: Range<usize>,
}

impl Unit {
    pub fn new(c: char, span: Range<usize>) -> Self {
        Self { kind: Kind::Char(c), span }
    }

    pub fn char(&self) -> Option<char> {
        match self.kind {
            Kind::Char(c) => Some(c),
            _ => None,
        }
    }

    pub fn is(&self, c: char) -> bool {
        self.char() == Some(c)
    }

    pub fn is_any(&self, test: impl FnOnce(char) -> bool) -> bool {
        self.char().is_some_and(test)
    }

    /// Whether it can be inside a name.
    pub fn continues_name(&self) -> bool {
        matches!(self.kind, Kind::Styled(_)) || self.is_any(|c| is_name_char(c) || c == '\'')
    }
}

/// A line with something on it.
#[derive(Debug)]
pub(crate) struct Line<'a> {
    /// From 1.
    pub number: usize,
    /// The number of the last line that was joined to this one, or else its own.
    pub last_number: usize,
    /// As typed, without the lines that were joined to it.
    pub text: &'a str,
    pub units: Vec<Unit>,
}

impl Line<'_> {
    /// The start of the line, for a message.
    pub fn excerpt(&self) -> String {
        shortened(self.text)
    }

    pub fn has_quotation(&self) -> bool {
        self.units.iter().any(|unit| matches!(unit.kind, Kind::Quoted(_)))
    }

    /// How far it is indented, where a tab counts as four blanks.
    pub fn indent(&self) -> usize {
        let blanks = self.text.chars().take_while(|c| c.is_whitespace());
        blanks.map(|c| if c == '\t' { 4 } else { 1 }).sum()
    }

    /// Joins the next line to this one, with a blank or a bar between them.
    pub fn append(&mut self, between: char, next: Line<'_>) {
        self.units.pop_if(|unit| unit.is(' '));
        let end = self.units.last().map_or(0, |unit| unit.span.end);
        self.units.push(Unit::new(between, end..end));
        self.units.extend_from_slice(trim(&next.units));
        self.last_number = next.last_number;
    }
}

/// Where each line of a text starts.
pub(crate) struct LineNumbers(Vec<usize>);

pub(crate) const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

impl LineNumbers {
    pub fn of(text: &str) -> Self {
        let ends = text.match_indices(LINE_ENDS).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        Self(std::iter::once(0).chain(ends.map(|(at, end)| at + end.len())).collect())
    }

    /// The line that holds a byte, from 1.
    pub fn at(&self, offset: usize) -> usize {
        self.0.partition_point(|&start| start <= offset)
    }
}

/// The start of a text, for a message.
pub(crate) fn shortened(text: &str) -> String {
    let text = text.trim();
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

pub(crate) fn text_of(units: &[Unit]) -> String {
    let mut text = String::new();
    for unit in units {
        match &unit.kind {
            Kind::Char(c) => text.push(*c),
            Kind::Quoted(name) | Kind::Styled(name) | Kind::CharacterSet(name) => {
                text.push_str(name)
            }
        }
    }
    text
}

/// The words among the units, where a hyphen is a part of its word, as in `if-stmt`.
pub(crate) fn hyphenated_words(units: &[Unit]) -> impl DoubleEndedIterator<Item = String> {
    let words = units.split(|unit| !unit.continues_name() && !unit.is('-'));
    words.filter(|word| word.iter().any(Unit::continues_name)).map(text_of)
}

pub(crate) fn span_of(units: &[Unit]) -> Option<Range<usize>> {
    Some(units.first()?.span.start..units.last()?.span.end)
}

/// Splits the units after those at the start that pass a test.
pub(crate) fn split_while(units: &[Unit], test: impl Fn(char) -> bool) -> (&[Unit], &[Unit]) {
    units.split_at(units.iter().take_while(|unit| unit.is_any(&test)).count())
}

pub(crate) fn trim(units: &[Unit]) -> &[Unit] {
    let units = split_while(units, |c| c == ' ').1;
    &units[..units.len() - units.iter().rev().take_while(|unit| unit.is(' ')).count()]
}

pub(crate) fn strip_prefix<'a>(units: &'a [Unit], prefix: &str) -> Option<&'a [Unit]> {
    prefix.chars().try_fold(units, |units, c| {
        units.split_first().and_then(|(first, rest)| first.is(c).then_some(rest))
    })
}

/// Splits off `<…>` and any primes after it: the inside, the name, and what is left.
pub(crate) fn split_bracketed(units: &[Unit]) -> Option<(&[Unit], String, &[Unit])> {
    let (open, units) = units.split_first()?;
    if !open.is_any(opens_name) {
        return None;
    }
    let (inside, rest) =
        units.split_at(units.iter().position(|it| it.is_any(|c| opens_name(c) || closes_name(c)))?);
    let (primes, after) = split_while(&rest[1..], |c| c == '\'');
    let is_name = trim(inside).first()?.continues_name() && !inside.iter().any(|it| it.is('|'));
    (is_name && rest[0].is_any(closes_name))
        .then(|| (inside, text_of(trim(inside)) + &text_of(primes), after))
}
