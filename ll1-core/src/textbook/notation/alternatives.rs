//! Splits each rule at its bars, and each alternative at its blanks, quotes and angle brackets.

use std::collections::HashSet;
use std::ops::Range;

use super::Page;
use super::line::{self, Name, strip_bar};
use super::outline::{Part, Rule, rule_names};
use super::spelling::{ARROWS, is_colon, is_name_char};
use super::unit::{Kind, Unit, span_of, split_bracketed, strip_prefix, trim};
use crate::textbook::message::{NoticeKind, Notices, ReadError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// Text without blanks, which may be several symbols.
    Word(String),
    Quoted(String),
    Styled(String),
    Bracketed(String),
}

/// An alternative of a plain rule. In EBNF, it is a run of symbols between two operators.
pub(crate) struct Alternative<'a> {
    pub left: &'a Name,
    pub pieces: Vec<Piece>,
    /// Whether a blank stands between two of the pieces.
    pub spaced: bool,
    pub line: usize,
    pub span: Range<usize>,
}

pub(crate) fn split<'a>(
    rules: &'a [Rule<'a>],
    page: &Page<'_>,
    notices: &mut Notices,
) -> Result<Vec<Alternative<'a>>, ReadError> {
    check_arrows(rules, notices)?;
    let splitter = Splitter::new(rules, page);
    let mut alternatives = Vec::new();
    for rule in rules {
        for part in &rule.parts {
            let units: Vec<_> = part.units().cloned().collect();
            for (units, offset) in splitter.split_at_bars(&units, part.body.offset) {
                let (pieces, spaced) = splitter.pieces(units);
                let span = span_of(units).unwrap_or(offset..offset);
                let line = page.numbers.at(span.start);
                alternatives.push(Alternative { left: &rule.left, pieces, spaced, line, span });
            }
        }
    }
    Ok(alternatives)
}

/// Refuses two rules on one line, and notes a rule that has nothing beside its arrow.
pub(crate) fn check_arrows(rules: &[Rule<'_>], notices: &mut Notices) -> Result<(), ReadError> {
    let names = rule_names(rules);
    for rule in rules {
        if let [first, second, ..] = &rule.parts[..]
            && trim(first.body.units).is_empty()
        {
            let gap = first.body.offset..second.body.offset;
            notices.add_surplus(first.line.number, NoticeKind::EmptyFirst, gap);
        }
        let arrow = rule.parts[0].body.arrow;
        if let Some(part) = rule.parts.iter().find(|part| has_second_rule(part, arrow, &names)) {
            return Err(ReadError::SecondArrow(part.line.number, part.line.excerpt()));
        }
    }
    Ok(())
}

/// Two rules on one line would otherwise be read as one, with an arrow among its terminals.
fn has_second_rule(part: &Part<'_>, arrow: &str, names: &HashSet<&str>) -> bool {
    let units = part.body.units;
    if is_colon(arrow) || arrow.trim().is_empty() {
        return false;
    }
    if ARROWS.contains(&arrow) {
        return (0..units.len()).any(|at| strip_prefix(&units[at..], arrow).is_some());
    }
    // An arrow such as `=` is a common terminal, so it must stand as it would in a rule.
    units.split(|unit| unit.is(',') || unit.is(';')).skip(1).any(|after| {
        line::name(trim(after)).is_some_and(|(name, rest)| {
            names.contains(name.text.as_str()) && strip_prefix(trim(rest), arrow).is_some()
        })
    })
}

pub(crate) struct Splitter<'a> {
    /// The nonterminals whose rules have them in angle brackets.
    bracketed: HashSet<&'a str>,
    separator: Option<&'a str>,
}

impl<'a> Splitter<'a> {
    pub fn new(rules: &'a [Rule<'_>], page: &Page<'a>) -> Self {
        let bracketed = rules.iter().filter(|it| it.left.bracketed).map(|it| it.left.text.as_str());
        Self { bracketed: bracketed.collect(), separator: page.marks.separator }
    }

    /// Each alternative, with the place in the text where it would be if it is empty.
    fn split_at_bars<'u>(&self, units: &'u [Unit], mut offset: usize) -> Vec<(&'u [Unit], usize)> {
        let (mut found, mut start, mut at) = (Vec::new(), 0, 0);
        while at < units.len() {
            if is_or_operator(&units[start..at], &units[at..]) {
                at += 2;
            } else if let Some(rest) = strip_bar(&units[at..], self.separator) {
                found.push((trim(&units[start..at]), offset));
                at = units.len() - rest.len();
                (start, offset) = (at, units[at - 1].span.end);
            } else {
                at += 1;
            }
        }
        found.push((trim(&units[start..]), offset));
        found
    }

    /// The pieces of an alternative, and whether it has blanks between them.
    fn pieces(&self, mut units: &[Unit]) -> (Vec<Piece>, bool) {
        let mut pieces = Vec::new();
        let mut spaced = false;
        let mut in_word = false;
        while let Some((unit, mut rest)) = units.split_first() {
            if let Some((name, after)) = self.bracketed_name(units) {
                pieces.push(Piece::Bracketed(name));
                rest = after;
            } else {
                match (&unit.kind, pieces.last_mut()) {
                    (Kind::Char(' '), _) => spaced = true,
                    (Kind::Char(c), Some(Piece::Word(word))) if in_word => word.push(*c),
                    (Kind::Char(c), _) => pieces.push(Piece::Word(c.to_string())),
                    (Kind::Quoted(name), _) => pieces.push(Piece::Quoted(name.clone())),
                    (Kind::Styled(name) | Kind::CharacterSet(name), _) => {
                        pieces.push(Piece::Styled(name.clone()))
                    }
                }
            }
            (units, in_word) = (rest, !unit.is(' '));
        }
        (pieces, spaced)
    }

    /// A name without a rule must look like one, or `a < b > c` and `x<y+z>w` would hold names.
    pub fn bracketed_name<'u>(&self, units: &'u [Unit]) -> Option<(String, &'u [Unit])> {
        let (inside, name, rest) = split_bracketed(units)?;
        let is_tight = trim(inside).len() == inside.len() || !units[0].is('<');
        let is_plain = name.chars().all(|c| is_name_char(c) || " -'".contains(c));
        (self.bracketed.contains(name.as_str()) || is_tight && is_plain).then_some((name, rest))
    }
}

/// Whether `||` comes next, between two symbols or as one of several operators, as in `&& | ||`.
/// Nobody writes an empty alternative that way.
fn is_or_operator(before: &[Unit], rest: &[Unit]) -> bool {
    let Some(after) = strip_prefix(rest, "||") else { return false };
    if trim(before).is_empty() {
        return !before.is_empty() && (after.is_empty() || strip_prefix(after, " |").is_some());
    }
    trim(after).first().is_some_and(|next| !next.is('|'))
}
