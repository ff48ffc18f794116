//! Looks again at the lines that continue a rule of EBNF which has no terminator. Often only their
//! indentation joins them, and they need not be more of one sequence:
//!
//! ```text
//! Statement:                  letter ::= "b"
//!     "if" Test Statement         where b is any letter
//!     Block
//! ```
//!
//! On the left, each line is an alternative, as in the books on C and Java. On the right, the
//! second line is joined, but gets a doubt because it looks like prose.

use std::collections::HashSet;

use super::shape::Shape;
use crate::textbook::scan::{Line, Unit, bracket_balance, last_char, span_of, text_of, trim};
use crate::textbook::spelling::is_epsilon;
use crate::textbook::{Doubt, Input, NoticeKind};

/// Words that show a line to be prose, even among terminals that have no quotes.
const PROSE_WORDS: [&str; 7] = ["is", "are", "the", "any", "denotes", "means", "stands"];

/// What the whole text shows. In the methods, `lines` are those of one rule, and `continuations`
/// are the indexes of those that will be joined.
pub(super) struct Layout<'a> {
    input: &'a Input<'a>,
    names: HashSet<&'a str>,
    bars: Bars,
}

/// Where some lines have bars, outside all brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Bars {
    Nowhere,
    WithinLines,
    /// At the start or the end of some line.
    BetweenLines,
}

impl Bars {
    fn of(lines: &[Line<'_>]) -> Self {
        let (mut found, mut depth) = (Self::Nowhere, 0);
        for units in lines.iter().map(|line| trim(&line.units)) {
            for at in 0..units.len() {
                depth = 0.max(depth + bracket_balance(&units[at..=at]));
                if units[at].is('|') && depth == 0 {
                    let is_inside = at > 0 && at + 1 < units.len();
                    found =
                        found.max(if is_inside { Self::WithinLines } else { Self::BetweenLines });
                }
            }
        }
        found
    }
}

impl<'a> Layout<'a> {
    pub fn new(input: &'a Input<'a>, lines: &[Line<'_>], shapes: &'a [Shape<'_>]) -> Self {
        Self {
            input,
            names: shapes.iter().filter_map(Shape::left).collect(),
            bars: Bars::of(lines),
        }
    }

    /// Those of the `continuations` that start an alternative. `head` is the first line's shape.
    pub fn alternatives(
        &self,
        head: &Shape<'_>,
        lines: &[Line<'_>],
        continuations: &[usize],
    ) -> Vec<usize> {
        let (mut found, mut depth) = (Vec::new(), 0);
        let (Shape::Rule(_, body), [_, later @ ..]) = (head, continuations) else { return found };
        let has_bars = later.last().is_some_and(|&last| Bars::of(&lines[..=last]) != Bars::Nowhere);
        if !trim(body.units).is_empty() || has_bars || self.bars == Bars::BetweenLines {
            return found;
        }
        for &at in later {
            let (above, line) = (&lines[at - 1], &lines[at]);
            depth += bracket_balance(&above.units);
            let is_unfinished = depth > 0 || last_char(&above.units) == Some(',');
            let is_aligned = line.indent() == lines[1].indent();
            let indentation =
                line.units.first().filter(|unit| unit.is(' ') && !unit.span.is_empty());
            let Some(blank) = indentation.filter(|_| is_aligned && !is_unfinished) else {
                continue;
            };
            if self.bars == Bars::Nowhere && body.has_colon() {
                self.input.add_notice(line.number, NoticeKind::LinesAsAlternatives);
                found.push(at);
            } else {
                let doubt = Doubt::Bars(Vec::from([blank.span.clone()]));
                self.input.add_doubt(line.number, NoticeKind::LinesAsSequence, doubt);
            }
        }
        found
    }

    pub fn doubt_prose(&self, lines: &[Line<'_>], continuations: &[usize]) {
        for line in continuations.iter().map(|&at| &lines[at]) {
            if let Some(span) = span_of(&line.units).filter(|_| self.is_prose(line, &lines[0])) {
                self.input.add_surplus(line.number, NoticeKind::MaybeProse(line.excerpt()), span);
            }
        }
    }

    /// Whether a line has too many ordinary words to belong to the rule that starts with `head`.
    fn is_prose(&self, line: &Line<'_>, head: &Line<'_>) -> bool {
        let is_plain = |unit: &Unit| unit.is_any(char::is_alphabetic) || unit.is_in(",.");
        let words = trim(&line.units).split(|unit| unit.is(' ')).map(|word| {
            let text = text_of(word).trim_end_matches([',', '.']).to_owned();
            let is_symbol = self.names.contains(text.as_str()) || is_epsilon(&text);
            (word.iter().all(is_plain) && text.contains(char::is_lowercase) && !is_symbol)
                .then_some(text)
        });
        let words: Vec<_> = words.collect();
        let ordinary = || words.iter().flatten();
        let has_prose_word = ordinary().any(|word| PROSE_WORDS.contains(&&*word.to_lowercase()));
        let lacks_quotes = head.has_quotation() && !line.has_quotation();
        has_prose_word && ordinary().count() > 1
            || lacks_quotes && ordinary().count() > 2
            || words.split(Option::is_none).any(|in_a_row| in_a_row.len() > 3)
    }
}
