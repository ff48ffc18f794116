//! Splits each rule at its bars, and each alternative at its blanks, quotes and angle brackets.

use std::collections::HashSet;
use std::ops::Range;

use super::Options;
use super::line::{Name, strip_bar};
use super::message::{NoticeKind, Notices, ReadError};
use super::outline::{Part, Rule};
use super::spelling::{is_colon, is_name_char};
use super::unit::{Kind, Unit, span_of, split_bracketed, strip_prefix, trim};

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Piece {
    /// Text without blanks, which may be several symbols.
    Word(String),
    Quoted(String),
    Styled(String),
    Bracketed(String),
}

pub(super) struct Alternative<'a> {
    pub left: &'a Name,
    pub pieces: Vec<Piece>,
    /// Whether a blank stands between two of the pieces.
    pub spaced: bool,
    pub line: usize,
    pub span: Range<usize>,
}

pub(super) fn split<'a>(
    rules: &'a [Rule<'a>],
    options: &Options,
    notices: &mut Notices,
) -> Result<Vec<Alternative<'a>>, ReadError> {
    let bracketed = rules.iter().filter(|it| it.left.bracketed).map(|it| it.left.text.as_str());
    let splitter =
        Splitter { bracketed: bracketed.collect(), separator: options.separator.as_deref() };
    let mut alternatives = Vec::new();
    for rule in rules {
        if let [first, _, ..] = &rule.parts[..]
            && trim(first.body.units).is_empty()
        {
            notices.add(first.line.number, NoticeKind::EmptyFirst);
        }
        for part in &rule.parts {
            refuse_second_arrow(part, rule.parts[0].body.arrow)?;
            let is_alignment = |unit: &&Unit| part.body.aligned && unit.is('&');
            let units: Vec<_> =
                part.body.units.iter().filter(|it| !is_alignment(it)).cloned().collect();
            let line = part.line.number;
            for (units, offset) in splitter.split_at_bars(&units, part.body.offset) {
                let (pieces, spaced) = splitter.pieces(units);
                let span = span_of(units).unwrap_or(offset..offset);
                alternatives.push(Alternative { left: &rule.left, pieces, spaced, line, span });
            }
        }
    }
    Ok(alternatives)
}

/// Two rules on one line would otherwise be read as one, with an arrow among its terminals.
fn refuse_second_arrow(part: &Part<'_>, arrow: &str) -> Result<(), ReadError> {
    let units = part.body.units;
    if !is_colon(arrow) && (0..units.len()).any(|at| strip_prefix(&units[at..], arrow).is_some()) {
        return Err(ReadError::SecondArrow(part.line.number, part.line.excerpt()));
    }
    Ok(())
}

struct Splitter<'a> {
    /// The nonterminals whose rules have them in angle brackets.
    bracketed: HashSet<&'a str>,
    separator: Option<&'a str>,
}

impl Splitter<'_> {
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
                    (Kind::Styled(name), _) => pieces.push(Piece::Styled(name.clone())),
                }
            }
            (units, in_word) = (rest, !unit.is(' '));
        }
        (pieces, spaced)
    }

    /// A name without a rule must look like one, or `a < b > c` and `x<y+z>w` would hold names.
    fn bracketed_name<'u>(&self, units: &'u [Unit]) -> Option<(String, &'u [Unit])> {
        let (inside, name, rest) = split_bracketed(units)?;
        let is_tight = trim(inside).len() == inside.len() || !units[0].is('<');
        let is_plain = name.chars().all(|c| is_name_char(c) || " -'".contains(c));
        (self.bracketed.contains(name.as_str()) || is_tight && is_plain).then_some((name, rest))
    }
}

/// Whether `||` comes next, between two symbols. Nobody writes an empty alternative that way.
fn is_or_operator(before: &[Unit], rest: &[Unit]) -> bool {
    let after = strip_prefix(rest, "||").and_then(|after| trim(after).first());
    after.is_some_and(|next| !next.is('|')) && !trim(before).is_empty()
}
