//! A line as the later stages see it: characters in one spelling, and symbols that are kept whole.

use std::ops::Range;

use super::spelling::{closes_name, is_name_char, opens_name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Any run of blanks is one `' '`, any bar is `'|'`, and any prime is `'\''`.
    Char(char),
    /// A terminal in quotes, without them.
    Quoted(String),
    /// A name in a LaTeX font command.
    Styled(String),
}

#[derive(Clone, Debug)]
pub(super) struct Unit {
    pub kind: Kind,
    /// Its bytes in the text.
    pub span: Range<usize>,
}

impl Unit {
    pub fn char(&self) -> Option<char> {
        match self.kind {
            Kind::Char(c) => Some(c),
            Kind::Quoted(_) | Kind::Styled(_) => None,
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
pub(super) struct Line<'a> {
    /// From 1.
    pub number: usize,
    /// As typed.
    pub text: &'a str,
    pub units: Vec<Unit>,
}

impl Line<'_> {
    /// The start of the line, for a message.
    pub fn excerpt(&self) -> String {
        let text = self.text.trim();
        match text.char_indices().nth(60) {
            Some((cut, _)) => format!("{}…", &text[..cut]),
            None => text.to_owned(),
        }
    }
}

pub(super) fn text_of(units: &[Unit]) -> String {
    let mut text = String::new();
    for unit in units {
        match &unit.kind {
            Kind::Char(c) => text.push(*c),
            Kind::Quoted(name) | Kind::Styled(name) => text.push_str(name),
        }
    }
    text
}

pub(super) fn span_of(units: &[Unit]) -> Option<Range<usize>> {
    Some(units.first()?.span.start..units.last()?.span.end)
}

/// Splits the units after those at the start that pass a test.
pub(super) fn split_while(units: &[Unit], test: impl Fn(char) -> bool) -> (&[Unit], &[Unit]) {
    units.split_at(units.iter().take_while(|unit| unit.is_any(&test)).count())
}

pub(super) fn trim(units: &[Unit]) -> &[Unit] {
    let units = split_while(units, |c| c == ' ').1;
    &units[..units.len() - units.iter().rev().take_while(|unit| unit.is(' ')).count()]
}

pub(super) fn strip_prefix<'a>(units: &'a [Unit], prefix: &str) -> Option<&'a [Unit]> {
    prefix.chars().try_fold(units, |units, c| {
        units.split_first().and_then(|(first, rest)| first.is(c).then_some(rest))
    })
}

/// Splits off `<…>` and any primes after it: the inside, the name, and what is left.
pub(super) fn split_bracketed(units: &[Unit]) -> Option<(&[Unit], String, &[Unit])> {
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
