//! Splits each plain rule at its bars, and each alternative at its blanks, quotes and angle
//! brackets.
//!
//! ```text
//! S -> aS 'b'<rest> | x || y
//! Word(aS) Quoted(b) Bracketed(rest)        Word(x) Word(||) Word(y)
//! ```

use std::ops::Range;

use crate::textbook::rules::{Name, Outline};
use crate::textbook::scan::{Unit, UnitKind, span_of, strip_prefix, trim};

#[derive(Clone)]
pub(crate) enum Piece {
    /// Text without blanks, which may be several symbols.
    Word(String),
    Quoted(String),
    /// A bare name that is known to be one symbol, such as one in a LaTeX font.
    Whole(String),
    /// A name in angle brackets, without them.
    Bracketed(String),
}

impl Piece {
    pub fn word(&self) -> Option<&str> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }
}

/// An alternative of a plain rule. In EBNF it is a fragment: the symbols between two operators.
pub(crate) struct Alternative<'a> {
    pub left: &'a Name,
    pub pieces: Vec<Piece>,
    /// Whether a blank stands between two of the pieces.
    pub has_blanks: bool,
    pub span: Range<usize>,
}

pub(crate) fn split<'a>(outline: &'a Outline<'_>) -> Vec<Alternative<'a>> {
    let mut alternatives = Vec::new();
    for rule in &outline.rules {
        for line in &rule.lines {
            let units = line.body.unaligned();
            // `offset` is where the alternative is in the text if it is empty.
            let (mut start, mut at, mut offset) = (0, 0, line.body.offset);
            while at < units.len() {
                if is_or_operator(&units[start..at], &units[at..]) {
                    at += 2;
                } else if let Some(rest) = outline.page.marks.strip_bar(&units[at..]) {
                    alternatives.push(alternative(outline, &rule.left, &units[start..at], offset));
                    at = units.len() - rest.len();
                    (start, offset) = (at, units[at - 1].span.end);
                } else {
                    at += 1;
                }
            }
            alternatives.push(alternative(outline, &rule.left, &units[start..], offset));
        }
    }
    alternatives
}

fn alternative<'a>(
    outline: &Outline<'_>,
    left: &'a Name,
    units: &[Unit],
    offset: usize,
) -> Alternative<'a> {
    let mut units = trim(units);
    let span = span_of(units).unwrap_or(offset..offset);
    let (mut pieces, mut has_blanks, mut in_word) = (Vec::new(), false, false);
    while let Some((unit, mut rest)) = units.split_first() {
        match (outline.split_bracketed_name(units), &unit.kind, pieces.last_mut()) {
            (Some((name, after)), ..) => {
                pieces.push(Piece::Bracketed(name));
                rest = after;
            }
            (_, UnitKind::Char(' '), _) => has_blanks = true,
            (_, UnitKind::Char(c), Some(Piece::Word(word))) if in_word => word.push(*c),
            (_, UnitKind::Char(c), _) => pieces.push(Piece::Word(c.to_string())),
            (_, UnitKind::Quoted(name), _) => pieces.push(Piece::Quoted(name.clone())),
            (_, UnitKind::Styled(name) | UnitKind::CharacterSet(name), _) => {
                pieces.push(Piece::Whole(name.clone()))
            }
        }
        (units, in_word) = (rest, !unit.is(' '));
    }
    Alternative { left, pieces, has_blanks, span }
}

/// Whether `rest` starts with a `||` that is a terminal, since nobody writes an empty alternative
/// that way. It is between two symbols, as in `x || y`, or is one of several operators, as in
/// `&& | ||`.
fn is_or_operator(before: &[Unit], rest: &[Unit]) -> bool {
    let Some(after) = strip_prefix(rest, "||") else { return false };
    if trim(before).is_empty() {
        return !before.is_empty() && (after.is_empty() || strip_prefix(after, " |").is_some());
    }
    trim(after).first().is_some_and(|next| !next.is('|'))
}
