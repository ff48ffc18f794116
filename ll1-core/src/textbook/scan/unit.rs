//! Units, which later stages use in place of characters, and the functions on slices of them.

use std::collections::HashSet;
use std::ops::Range;

use crate::textbook::spelling::{closes_name, is_name_char, opens_name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum UnitKind {
    /// A character. Neighbouring blanks are one `' '`, every bar is `'|'`, and every prime is
    /// `'\''`.
    Char(char),
    /// A quoted terminal, without its quotes.
    Quoted(String),
    /// A name in a LaTeX font command.
    Styled(String),
    /// In EBNF, a set of characters such as `[a-z]`, with its brackets.
    CharacterSet(String),
}

/// A character, or a symbol that the scanner has recognised as a whole.
#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub kind: UnitKind,
    /// Its bytes in the text.
    pub span: Range<usize>,
}

impl Unit {
    pub fn new(c: char, span: Range<usize>) -> Self {
        Self { kind: UnitKind::Char(c), span }
    }

    pub fn char(&self) -> Option<char> {
        match self.kind {
            UnitKind::Char(c) => Some(c),
            _ => None,
        }
    }

    pub fn is(&self, c: char) -> bool {
        self.char() == Some(c)
    }

    pub fn is_any(&self, test: impl FnOnce(char) -> bool) -> bool {
        self.char().is_some_and(test)
    }

    /// Whether it is one of the characters of `set`.
    pub fn is_in(&self, set: &str) -> bool {
        self.is_any(|c| set.contains(c))
    }

    /// Whether it can be inside a name.
    pub fn continues_name(&self) -> bool {
        matches!(self.kind, UnitKind::Styled(_)) || self.is_any(|c| is_name_char(c) || c == '\'')
    }
}

pub(crate) fn text_of(units: &[Unit]) -> String {
    use UnitKind::*;
    let mut text = String::new();
    for unit in units {
        match &unit.kind {
            Char(c) => text.push(*c),
            Quoted(name) | Styled(name) | CharacterSet(name) => text.push_str(name),
        }
    }
    text
}

/// The words among the units. A hyphen separates words, so `if-stmt` is two.
pub(crate) fn words(units: &[Unit]) -> impl Iterator<Item = String> {
    units.split(|unit| !unit.continues_name()).filter(|word| !word.is_empty()).map(text_of)
}

/// The words among the units. A hyphen is a part of its word, so `if-stmt` is one.
pub(crate) fn hyphenated_words(units: &[Unit]) -> impl DoubleEndedIterator<Item = String> {
    let words = units.split(|unit| !unit.continues_name() && !unit.is('-'));
    words.filter(|word| word.iter().any(Unit::continues_name)).map(text_of)
}

/// All the [`hyphenated_words`] of some lines.
pub(crate) fn word_set<'a>(lines: impl IntoIterator<Item = &'a [Unit]>) -> HashSet<String> {
    lines.into_iter().flat_map(hyphenated_words).collect()
}

/// The first 200 units. A search that starts at each mark looks only at these, so that a line of
/// marks is read in linear time.
pub(crate) fn lookahead(units: &[Unit]) -> &[Unit] {
    &units[..units.len().min(200)]
}

pub(crate) fn up_to_bar(units: &[Unit]) -> &[Unit] {
    units.split(|unit| unit.is('|')).next().unwrap_or(units)
}

pub(crate) fn span_of(units: &[Unit]) -> Option<Range<usize>> {
    Some(units.first()?.span.start..units.last()?.span.end)
}

/// Splits off the longest prefix of characters that pass a test.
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

/// The index at which `pattern` first occurs.
pub(crate) fn find(units: &[Unit], pattern: &str) -> Option<usize> {
    (0..units.len()).find(|&at| strip_prefix(&units[at..], pattern).is_some())
}

pub(crate) fn has_bar(units: &[Unit]) -> bool {
    units.iter().any(|unit| unit.is('|'))
}

/// The last unit that is not a blank, if that is a character.
pub(crate) fn last_char(units: &[Unit]) -> Option<char> {
    trim(units).last()?.char()
}

/// How many more brackets open than close.
pub(crate) fn bracket_balance(units: &[Unit]) -> isize {
    units.iter().map(|unit| isize::from(unit.is_in("([{")) - isize::from(unit.is_in(")]}"))).sum()
}

/// The length of the name with which the units start. A hyphen or a full stop between two letters
/// is a part of the name, and a prime cannot be its first character.
pub(crate) fn name_len(units: &[Unit], is_letter: impl Fn(&Unit) -> bool) -> usize {
    let is_in_name = |&at: &usize| match at {
        0 => is_letter(&units[0]) && !units[0].is('\''),
        _ if units[at].is_in("-.") => units.get(at + 1).is_some_and(&is_letter),
        _ => is_letter(&units[at]),
    };
    (0..units.len()).take_while(is_in_name).count()
}

/// Splits off a name in angle brackets, with any primes after it. For `< a b >' c` it gives the
/// units between the brackets, the name `a b'`, and the units of ` c`.
pub(crate) fn split_bracketed(units: &[Unit]) -> Option<(&[Unit], String, &[Unit])> {
    let (open, units) = units.split_first()?;
    if !open.is_any(opens_name) {
        return None;
    }
    let (inside, rest) =
        units.split_at(units.iter().position(|it| it.is_any(|c| opens_name(c) || closes_name(c)))?);
    let (primes, after) = split_while(&rest[1..], |c| c == '\'');
    let is_name = trim(inside).first()?.continues_name() && !has_bar(inside);
    (is_name && rest[0].is_any(closes_name))
        .then(|| (inside, text_of(trim(inside)) + &text_of(primes), after))
}
