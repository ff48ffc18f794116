//! Tells `A -> ε # empty` from `S -> # S #`, and `A -> a -- the rest` from `E -> E -- id`.
//!
//! Every mark that starts a comment in some language is a terminal in another. So the words after
//! it decide: those of a comment are mostly ones that the grammar has no other use for.

use std::collections::HashSet;
use std::ops::Range;

use super::{MAX_LOOK_LEN, Stretch, words};
use crate::textbook::message::{NoticeKind, Notices};
use crate::textbook::notation::spelling::{
    is_epsilon, is_name_char, is_word_for_empty, is_word_for_name, is_word_for_value, is_wordlike,
    is_yacc_word_for_empty,
};
use crate::textbook::notation::unit::{Kind, Unit, span_of, strip_prefix, text_of, trim};

/// What may open a comment, and what closes it before the end of the line.
const MARKS: [(&str, Option<&str>); 7] = [
    ("#", None),
    ("--", None),
    ("%", None),
    (";", None),
    ("(*", Some("*)")),
    ("/*", Some("*/")),
    ("(", Some(")")),
];

/// The most units in a spelling of ε, with a blank on each side.
const MAX_EPSILON_LEN: usize = 9;

/// What the alternative has before a mark.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Before {
    Nothing,
    Epsilon,
    Symbols,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Likeness {
    /// It counts as a comment only if the same mark starts a plain one somewhere in the text.
    Faint,
    /// It looks like a comment by itself, as `# the empty string` does.
    Plain,
}

struct Comment {
    line: usize,
    mark: String,
    span: Range<usize>,
    likeness: Likeness,
}

/// Gives the bytes of each likely comment. Those with the same mark are one doubt.
pub(super) fn note(
    lines: &[Stretch<'_>],
    names: &HashSet<&str>,
    notices: &mut Notices,
) -> Vec<Range<usize>> {
    let used = lines.iter().flat_map(|(_, units)| words(before_marks(units))).collect();
    let judge = Judge { names, used };
    let comments: Vec<_> = lines.iter().flat_map(|&line| judge.comments(line)).collect();
    let plain = comments.iter().filter(|it| it.likeness == Likeness::Plain);
    let marks: HashSet<_> = plain.map(|it| &it.mark).collect();
    let mut found = Vec::<Range<usize>>::new();
    for Comment { line, mark, span, .. } in comments.iter().filter(|it| marks.contains(&it.mark)) {
        if found.last().is_none_or(|last| last.end <= span.start) {
            notices.add_surplus(*line, NoticeKind::MaybeComment(mark.clone()), span.clone());
            found.push(span.clone());
        }
    }
    found
}

fn mark_at(units: &[Unit]) -> Option<(&'static str, Option<&'static str>)> {
    MARKS.into_iter().find(|(mark, _)| strip_prefix(units, mark).is_some())
}

/// The start of a line, which cannot be in a comment.
fn before_marks(units: &[Unit]) -> &[Unit] {
    let may_open = |&at: &usize| mark_at(&units[at..]).is_some_and(|(mark, _)| mark != "(");
    &units[..(0..units.len()).find(may_open).unwrap_or(units.len())]
}

impl Before {
    fn of(units: &[Unit]) -> Self {
        match trim(units) {
            [] => Self::Nothing,
            _ if units.len() > MAX_EPSILON_LEN => Self::Symbols,
            [Unit { kind: Kind::Quoted(name), .. }] if !name.is_empty() => Self::Symbols,
            units => match text_of(units).as_str() {
                // `λ` also starts a function.
                word if word.is_empty() || is_epsilon(word) && word != "λ" => Self::Epsilon,
                _ => Self::Symbols,
            },
        }
    }
}

struct Judge<'a> {
    names: &'a HashSet<&'a str>,
    /// The words that stand outside every possible comment somewhere.
    used: HashSet<String>,
}

impl Judge<'_> {
    fn comments(&self, (line, units): Stretch<'_>) -> Vec<Comment> {
        let (mut found, mut alternative) = (Vec::new(), 0);
        for (at, unit) in units.iter().enumerate() {
            if unit.is('|') {
                alternative = at + 1;
            } else if !unit.is(' ') {
                let before = Before::of(&units[alternative..at]);
                let is_apart = at == alternative || units[at - 1].is(' ');
                if is_apart || before == Before::Epsilon && mark_at(&units[at..]).is_some() {
                    found.extend(self.comment(line, &units[at..], before));
                }
            }
        }
        found
    }

    /// The comment with which the rest of a line may start.
    fn comment(&self, line: usize, rest: &[Unit], before: Before) -> Option<Comment> {
        let near = &rest[..rest.len().min(MAX_LOOK_LEN)];
        let (mark, closer) = match mark_at(near) {
            Some((mark, closer)) => (mark.to_owned(), closer),
            // No symbol follows ε, so words there are a comment even without a mark: `ε the end`.
            None if before == Before::Epsilon && self.is_prose(up_to_bar(near)) => {
                let mark = text_of(near.split(|unit| unit.is(' ')).next()?);
                let span = span_of(trim(up_to_bar(near)))?;
                return Some(Comment { line, mark, span, likeness: Likeness::Plain });
            }
            None => return None,
        };
        let after = &near[mark.len()..];
        let (inside, whole) = match closer {
            Some(closer) => {
                let len =
                    (0..after.len()).find(|&at| strip_prefix(&after[at..], closer).is_some())?;
                (&after[..len], &near[..mark.len() + len + closer.len()])
            }
            None => (up_to_bar(after), trim(rest)),
        };
        let likeness = self.likeness(&mark, inside, before)?;
        Some(Comment { line, mark, span: span_of(whole)?, likeness })
    }

    fn is_new(&self, word: &str) -> bool {
        !self.names.contains(word) && !self.used.contains(word)
    }

    /// Whether it has a word of some human language that is no nonterminal.
    fn is_prose(&self, units: &[Unit]) -> bool {
        words(units).any(|word| is_wordlike(&word) && !self.names.contains(word.as_str()))
    }

    fn likeness(&self, mark: &str, inside: &[Unit], before: Before) -> Option<Likeness> {
        let words: Vec<_> = words(inside).collect();
        let first = words.first()?;
        let is_apart = inside[0].is(' ');
        let is_only_words =
            inside.iter().all(|it| it.is_any(|c| is_name_char(c) || " ,".contains(c)))
                && !words.iter().any(|word| self.names.contains(word.as_str()));
        let new = || words.iter().filter(|word| self.is_new(word));
        let is_mostly_new = 2 * new().count() >= words.len() && new().any(|it| is_wordlike(it));
        // These stand for ε in a comment, but are keywords after a bracket or a semicolon.
        let is_keyword = |word: &str| ["lambda", "null", "nil"].contains(&&*word.to_lowercase());
        let mut for_empty = words.iter().filter(|word| {
            (is_word_for_empty(word) || *word == "none") && !self.names.contains(word.as_str())
        });
        let is_plain = match (mark, &words[..]) {
            // These are read as ε already, or as an action symbol.
            ("%", _) if !is_apart && first == "empty" => return None,
            ("#", _) if !is_apart => return None,
            ("/*", [only]) if before == Before::Nothing && is_yacc_word_for_empty(only) => {
                return None;
            }
            ("(", _) => {
                let is_remark = before == Before::Epsilon && self.is_prose(inside)
                    || is_only_words && for_empty.any(|word| !is_keyword(word));
                return is_remark.then_some(Likeness::Plain);
            }
            _ if before == Before::Epsilon => true,
            (";", _) => {
                let is_sentence = new().filter(|it| it.contains(char::is_lowercase)).count() > 2;
                is_only_words && (is_sentence || for_empty.any(|word| !is_keyword(word)))
            }
            _ if for_empty.next().is_some() => true,
            // One word is as likely an operand, as in `E % number` and `-- text`.
            (_, [only]) => {
                let is_operand = is_word_for_name(only) || is_word_for_value(only);
                is_apart && is_mostly_new && before == Before::Symbols && !is_operand
            }
            _ => is_apart && is_mostly_new,
        };
        let is_faint =
            if mark == ";" { is_only_words && is_mostly_new } else { new().next().is_some() };
        is_plain.then_some(Likeness::Plain).or(is_faint.then_some(Likeness::Faint))
    }
}

fn up_to_bar(units: &[Unit]) -> &[Unit] {
    units.split(|unit| unit.is('|')).next().unwrap_or(units)
}
