//! Takes out of a rule what is no part of the language: a `//` comment, and action symbols.

use std::collections::HashSet;

use super::line::{self, Marks, Shape};
use super::spelling::is_name_char;
use super::unit::{Line, Unit, hyphenated_words, shortened, strip_prefix, text_of, trim};
use crate::textbook::message::{NoticeKind, Notices};

/// Cuts each line at its `//`, unless that is an operator, as in `T -> T // F | F`.
pub(crate) fn drop_comments(lines: &mut Vec<Line<'_>>, marks: Marks<'_>, notices: &mut Notices) {
    if lines.iter().all(|line| slashes(&line.units, marks).next().is_none()) {
        return;
    }
    let mut known = Known::default();
    for line in lines.iter() {
        let code = &line.units[..slashes(&line.units, marks).next().unwrap_or(line.units.len())];
        known.words.extend(hyphenated_words(code));
        if let Shape::Rule(left, _) = line::shape(code, marks) {
            known.nonterminals.insert(left.text);
        }
    }
    for line in lines.iter_mut() {
        let starts: Vec<_> = slashes(&line.units, marks).collect();
        // Each `//` is judged by the text between its neighbours, which keeps the work linear.
        let is_comment = |&index: &usize| {
            let from = if index == 0 { 0 } else { starts[index - 1] };
            let to = starts.get(index + 1).copied().unwrap_or(line.units.len());
            !known.is_operator(&line.units[from..starts[index]], &line.units[starts[index] + 2..to])
        };
        if let Some(index) = (0..starts.len()).find(is_comment) {
            let comment = line.units.split_off(starts[index]);
            notices.add(line.number, NoticeKind::Comment(shortened(&text_of(&comment))));
        }
    }
    lines.retain(|line| !trim(&line.units).is_empty());
}

/// Where `//` may start a comment. It does not in `http://`, nor in `a//b` if `/` means "or".
fn slashes(units: &[Unit], marks: Marks<'_>) -> impl Iterator<Item = usize> {
    let needs_blank = marks.separator.is_some_and(|it| it.contains('/'));
    (0..units.len()).filter(move |&at| {
        let may_follow = |it: &Unit| it.is(' ') || !needs_blank && !it.is(':') && !it.is('/');
        strip_prefix(&units[at..], "//").is_some() && units[..at].last().is_none_or(may_follow)
    })
}

/// What the text has outside its comments.
#[derive(Default)]
struct Known {
    words: HashSet<String>,
    nonterminals: HashSet<String>,
}

impl Known {
    /// Whether a `//` between these units is an alternative by itself, or has operands.
    fn is_operator(&self, before: &[Unit], after: &[Unit]) -> bool {
        let bar = after.iter().position(|unit| unit.is('|'));
        let operand = trim(&after[..bar.unwrap_or(after.len())]);
        let starts_alternative =
            trim(before).last().is_some_and(|it| it.is_any(|c| "|>→=:".contains(c)));
        if operand.is_empty() {
            return starts_alternative;
        }
        let is_nonterminal =
            |word: Option<String>| word.is_some_and(|it| self.nonterminals.contains(&it));
        let has_left_operand =
            starts_alternative || is_nonterminal(hyphenated_words(before).next_back());
        let is_known = hyphenated_words(operand).all(|word| self.words.contains(&word));
        let is_like_rule = match bar {
            Some(_) => has_left_operand || is_known,
            None => {
                has_left_operand && is_known && is_nonterminal(hyphenated_words(operand).next())
            }
        };
        is_like_rule && (1..=2).contains(&hyphenated_words(operand).count())
    }
}

/// Leaves out the words that start with one of the prefixes, but never a rule's left side.
pub(crate) fn drop_actions(lines: &mut [Line<'_>], marks: Marks<'_>, prefixes: &[String]) {
    if prefixes.is_empty() {
        return;
    }
    for line in lines {
        let body_len = match line::shape(&line.units, marks) {
            Shape::Rule(_, body) | Shape::Arrow(body) | Shape::Bar(body) => {
                line.units.iter().filter(|unit| unit.span.start >= body.offset).count()
            }
            _ => line.units.len(),
        };
        let body = line.units.split_off(line.units.len() - body_len);
        let (mut at, mut in_word) = (0, false);
        while let Some(unit) = body.get(at) {
            let len = prefixes.iter().find_map(|prefix| action_len(&body[at..], prefix, in_word));
            in_word = len.is_none() && unit.continues_name();
            if len.is_none() {
                line.units.push(unit.clone());
            } else if line.units.last().is_some_and(Unit::continues_name) {
                line.units.push(Unit::new(' ', unit.span.clone()));
            }
            at += len.unwrap_or(1);
        }
    }
}

/// The length of the action symbol with which the units start. It ends with its word, but takes in
/// whole brackets, so that `#emit(a, b)` and `{print x}` are one symbol each.
fn action_len(units: &[Unit], prefix: &str, in_word: bool) -> Option<usize> {
    if prefix.is_empty() || in_word && prefix.starts_with(is_name_char) {
        return None;
    }
    let prefix_len = units.len() - strip_prefix(units, prefix)?.len();
    let (mut depth, mut len) = (0_usize, 0);
    for unit in units {
        match unit.char() {
            Some('(' | '[' | '{') => depth += 1,
            Some(' ' | '|' | ';' | ',' | ')' | ']' | '}') if depth == 0 && len >= prefix_len => {
                break;
            }
            Some(')' | ']' | '}') if depth == 1 => return Some(len + 1),
            Some(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        len += 1;
    }
    // A `#` by itself may be the end marker, or stand for ε.
    (len > prefix_len || prefix.ends_with(is_name_char)).then_some(len)
}
