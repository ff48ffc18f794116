//! Sets of characters: `[a-z]`, `[eE]`, `#x20`, `"a" … "z"` and `0 | 1 | ... | 9`.

use std::collections::{BTreeSet, HashSet};
use std::ops::RangeInclusive;

use super::lexeme::{Form, Lexeme};
use crate::textbook::notation::Page;
use crate::textbook::notation::alternatives::Piece;
use crate::textbook::notation::outline::{Rule, rule_names};
use crate::textbook::notation::unit::{Unit, split_while, strip_prefix, text_of};

/// Each member is a column of the table, so a larger set is not spelt out.
const MAX_MEMBERS: usize = 128;

/// The most lexemes between the brackets of a set such as `[eE]`.
const MAX_PLAIN_SET_LEN: usize = 40;

#[derive(Clone, Debug)]
pub(super) struct CharacterSet {
    pub text: String,
    /// `None` if it is negated, or has an escape whose meaning differs from tool to tool.
    ranges: Option<Vec<RangeInclusive<char>>>,
}

impl CharacterSet {
    /// The text includes the square brackets.
    pub fn from_brackets(text: &str) -> Self {
        let mut rest = &text[1..text.len() - 1];
        let is_known = !rest.starts_with('^') && !rest.contains('\\');
        // In `[a-z A-Z]` the blank only sets the ranges apart.
        let has_blank_between =
            rest.trim().contains(' ') && rest.split_whitespace().all(|it| it.contains('-'));
        let mut ranges = Vec::new();
        while let Some((low, after)) = member(rest) {
            let (high, after) = after.strip_prefix('-').and_then(member).unwrap_or((low, after));
            if !(has_blank_between && low == ' ') {
                ranges.push(low..=high);
            }
            rest = after;
        }
        let is_valid = ranges.iter().all(|range| !range.is_empty());
        Self { text: text.to_owned(), ranges: (is_known && is_valid).then_some(ranges) }
    }

    /// Its characters, unless they are too many or unknown.
    pub fn members(&self) -> Option<BTreeSet<char>> {
        let members = self.ranges.as_ref()?.iter().cloned().flatten().take(MAX_MEMBERS + 1);
        let members: Vec<_> = members.collect();
        (1..=MAX_MEMBERS).contains(&members.len()).then(|| members.into_iter().collect())
    }
}

/// The character with which the inside of a set starts, as itself or as `#x20`.
fn member(text: &str) -> Option<(char, &str)> {
    let numbered = text.strip_prefix("#x").and_then(|rest| {
        let (digits, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_hexdigit).count());
        Some((from_hex(digits)?, rest))
    });
    let mut chars = text.chars();
    numbered.or_else(|| Some((chars.next()?, chars.as_str())))
}

fn from_hex(digits: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

/// Splits off the W3C's `#x20`.
pub(super) fn code_point(units: &[Unit]) -> Option<(CharacterSet, &[Unit])> {
    let (digits, rest) = split_while(strip_prefix(units, "#x")?, |c| c.is_ascii_hexdigit());
    let digits = text_of(digits);
    let c = from_hex(&digits).filter(|_| !rest.first().is_some_and(Unit::continues_name))?;
    Some((CharacterSet { text: format!("#x{digits}"), ranges: Some(Vec::from([c..=c])) }, rest))
}

/// Makes one lexeme of each set that is written as several.
pub(super) fn gather(bodies: &mut [Vec<Lexeme>], rules: &[Rule<'_>], page: &Page<'_>) {
    let names = rule_names(rules);
    let has_plain_sets = rules[0].parts[0].body.arrow == "::=" && is_w3c(bodies, &names);
    for body in bodies {
        let (mut gathered, mut rest) = (Vec::<Lexeme>::new(), &body[..]);
        while let Some(first) = rest.first() {
            let starts_alternative = gathered.last().is_none_or(|last| !last.is_operand());
            let plain = plain_set_len(rest, &names).filter(|_| has_plain_sets).and_then(|len| {
                let text = &page.text[first.span.start..rest[len - 1].span.end];
                (text.starts_with('[') && text.ends_with(']'))
                    .then(|| (CharacterSet::from_brackets(text), len))
            });
            let (form, len) = match plain.or_else(|| range(rest, starts_alternative, &names)) {
                Some((set, len)) => (Form::Set(set), len),
                None => (first.form.clone(), 1),
            };
            let span = first.span.start..rest[len - 1].span.end;
            gathered.push(Lexeme { form, span, follows_blank: first.follows_blank });
            rest = &rest[len..];
        }
        *body = gathered;
    }
}

/// Whether `[eE]` is a set, as the W3C means it, and not an option. It is if the text has no braces
/// and no plain option, but has another set, or a suffix where an option could have stood.
fn is_w3c(bodies: &[Vec<Lexeme>], names: &HashSet<&str>) -> bool {
    let mut has_sign = false;
    for body in bodies {
        for (at, lexeme) in body.iter().enumerate() {
            if lexeme.is('[') {
                let Some(len) = plain_set_len(&body[at..], names) else { return false };
                has_sign |= body.get(at + len).is_some_and(|next| next.is('+') || next.is('*'));
            } else if lexeme.is('{') {
                return false;
            }
            has_sign |=
                matches!(lexeme.form, Form::Set(_)) || lexeme.is('?') && !lexeme.follows_blank;
        }
    }
    has_sign
}

/// How many lexemes there are in square brackets that hold no blank, bar, quotation or rule.
fn plain_set_len(lexemes: &[Lexeme], names: &HashSet<&str>) -> Option<usize> {
    lexemes.first().filter(|first| first.is('['))?;
    let close = lexemes.iter().take(MAX_PLAIN_SET_LEN).position(|lexeme| lexeme.is(']'))?;
    let is_member = |lexeme: &Lexeme| match &lexeme.form {
        Form::Word(word) => !names.contains(word.as_str()),
        Form::Mark(_) | Form::Dots(_) => true,
        Form::Symbol(_) | Form::Set(_) | Form::Bar => false,
    };
    let is_set = lexemes[1..=close].iter().all(|it| is_member(it) && !it.follows_blank);
    (is_set && close > 1).then_some(close + 1)
}

/// Reads `a … z`, `'a'-'z'` or `a | … | z`, and says how many lexemes that is.
fn range(
    lexemes: &[Lexeme],
    starts_alternative: bool,
    names: &HashSet<&str>,
) -> Option<(CharacterSet, usize)> {
    let character = |lexeme: &Lexeme| {
        let name = match &lexeme.form {
            Form::Word(word) if !names.contains(word.as_str()) => word,
            Form::Symbol(Piece::Quoted(name)) => name,
            _ => return None,
        };
        name.parse::<char>().ok()
    };
    let low = character(lexemes.first()?)?;
    let after_bar = |at: usize| {
        at + usize::from(starts_alternative && lexemes.get(at).is_some_and(Lexeme::is_bar))
    };
    let middle = after_bar(1);
    let last = match lexemes.get(middle)?.form {
        Form::Dots(_) => after_bar(middle + 1),
        Form::Mark('-') if middle == 1 && lexemes[0].quoted().is_some() => 2,
        _ => return None,
    };
    let high = character(lexemes.get(last)?)?;
    let class = |c: char| (c.is_numeric(), c.is_lowercase(), c.is_uppercase());
    let ranges = match (low, high) {
        // `a | b | … | Y | Z` lists the letters of both cases, and not all that lies between.
        ('a'..='z', 'A'..='Z') if last > 2 => Vec::from([low..='z', 'A'..=high]),
        ('A'..='Z', 'a'..='z') if last > 2 => Vec::from([low..='Z', 'a'..=high]),
        _ if low < high && (last == 2 || class(low) == class(high)) => Vec::from([low..=high]),
        _ => return None,
    };
    let text = format!("{}…{}", low.escape_debug(), high.escape_debug());
    Some((CharacterSet { text, ranges: Some(ranges) }, last + 1))
}
