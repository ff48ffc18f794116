//! Looks at the lines that go on with a rule of EBNF where only their indentation says so. They
//! need not be more of one sequence:
//!
//! ```text
//! Statement:                  letter ::= "b"
//!     "if" Test Statement         where b is any letter
//!     Block
//! ```
//!
//! The first is how the books on C and Java write alternatives.

use std::collections::HashSet;

use super::continuation::bracket_balance;
use super::line::{self, Marks, Shape};
use super::spelling::{is_colon, is_epsilon};
use super::unit::{Line, Unit, span_of, text_of, trim};
use crate::textbook::message::{Doubt, NoticeKind, Notices};

/// Words that show a line to be prose, even among terminals that have no quotes.
const PROSE_WORDS: [&str; 7] = ["is", "are", "the", "any", "denotes", "means", "stands"];

/// What stands between a line and the one above it, when they are joined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Joint {
    Blank,
    Bar,
}

pub(crate) struct Layout<'a> {
    marks: Marks<'a>,
    names: HashSet<String>,
    bars: Bars,
}

/// Where a text has bars between the alternatives of its rules.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Bars {
    Nowhere,
    WithinLines,
    BetweenLines,
}

impl Bars {
    fn of(lines: &[Line<'_>]) -> Self {
        let (mut found, mut depth) = (Self::Nowhere, 0);
        for line in lines {
            let units = trim(&line.units);
            for (at, unit) in units.iter().enumerate() {
                depth = 0.max(depth + bracket_balance(std::slice::from_ref(unit)));
                if unit.is('|') && depth == 0 {
                    let is_at_edge = at == 0 || at + 1 == units.len();
                    found =
                        found.max(if is_at_edge { Self::BetweenLines } else { Self::WithinLines });
                }
            }
        }
        found
    }
}

impl<'a> Layout<'a> {
    pub fn of(lines: &[Line<'_>], marks: Marks<'a>) -> Self {
        let names = lines.iter().filter_map(|line| match line::shape(&line.units, marks) {
            Shape::Rule(name, _) => Some(name.text),
            _ => None,
        });
        Self { marks, names: names.collect(), bars: Bars::of(lines) }
    }

    /// Says how each of the `continuations` is joined. They are indexes into the `lines` of a rule
    /// that has no mark to end it.
    pub fn joints(
        &self,
        lines: &[Line<'_>],
        continuations: &[usize],
        notices: &mut Notices,
    ) -> Vec<Joint> {
        let mut joints = vec![Joint::Blank; continuations.len()];
        for line in continuations.iter().map(|&at| &lines[at]) {
            if let Some(span) = span_of(&line.units).filter(|_| self.is_prose(line, &lines[0])) {
                notices.add_surplus(line.number, NoticeKind::MaybeProse(line.excerpt()), span);
            }
        }
        let Shape::Rule(_, body) = line::shape(&lines[0].units, self.marks) else { return joints };
        let Some(&last) = continuations.last() else { return joints };
        if !trim(body.units).is_empty() || Bars::of(&lines[..=last]) != Bars::Nowhere {
            return joints;
        }
        let mut depth = 0;
        for (joint, &at) in joints.iter_mut().zip(continuations).skip(1) {
            let (above, line) = (&lines[at - 1], &lines[at]);
            depth += bracket_balance(&above.units);
            let goes_on = depth > 0 || trim(&above.units).last().is_some_and(|it| it.is(','));
            let indentation = line.units.first().filter(|it| it.is(' ') && !it.span.is_empty());
            let Some(blank) =
                indentation.filter(|_| !goes_on && line.indent() == lines[1].indent())
            else {
                continue;
            };
            match (self.bars, is_colon(body.arrow)) {
                (Bars::BetweenLines, _) => {}
                (Bars::Nowhere, true) => {
                    notices.add(line.number, NoticeKind::LinesAsAlternatives);
                    *joint = Joint::Bar;
                }
                _ => {
                    let doubt = Doubt::Bars(Vec::from([blank.span.clone()]));
                    notices.add_with(line.number, NoticeKind::LinesAsSequence, doubt);
                }
            }
        }
        joints
    }

    /// Whether a line has more words without rules than a line of the rule `head` would.
    fn is_prose(&self, line: &Line<'_>, head: &Line<'_>) -> bool {
        let is_plain = |unit: &Unit| unit.is_any(|c| c.is_alphabetic() || ",.".contains(c));
        let words = trim(&line.units).split(|unit| unit.is(' ')).map(|word| {
            let text = text_of(word).trim_end_matches([',', '.']).to_owned();
            let is_free = word.iter().all(is_plain)
                && text.contains(char::is_lowercase)
                && !self.names.contains(&text)
                && !is_epsilon(&text);
            is_free.then_some(text)
        });
        let words: Vec<_> = words.collect();
        let free = || words.iter().flatten();
        let has_prose_word = free().any(|word| PROSE_WORDS.contains(&&*word.to_lowercase()));
        let lacks_quotes = head.has_quotation() && !line.has_quotation();
        has_prose_word && free().count() > 1
            || lacks_quotes && free().count() > 2
            || words.split(Option::is_none).any(|run| run.len() > 3)
    }
}
