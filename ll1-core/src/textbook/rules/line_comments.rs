//! Cuts out of each line what is certainly no part of the language: a `//` comment, and the action
//! symbols that the user asked to ignore.
//!
//! ```text
//! T -> F // a factor       the comment is dropped
//! T -> T // F | F          `//` is a terminal, since it has operands
//! F -> #push(x) id         with `--ignore '#'`, this is `F -> id`
//! ```

use std::collections::HashSet;

use super::shape::Marks;
use crate::textbook::scan::{
    Line, Unit, hyphenated_words, shortened, strip_prefix, text_of, trim, up_to_bar,
};
use crate::textbook::spelling::is_name_char;
use crate::textbook::{Input, NoticeKind};

/// Cuts each line at its first `//` that is not an operator.
pub(super) fn drop_comments(input: &Input<'_>, lines: &mut Vec<Line<'_>>, marks: Marks<'_>) {
    if lines.iter().all(|line| slashes(&line.units, marks).is_empty()) {
        return;
    }
    let mut known = Known::default();
    for Line { units, .. } in lines.iter() {
        let before = slashes(units, marks).first().map_or(&units[..], |&at| &units[..at]);
        known.words.extend(hyphenated_words(before));
        known.nonterminals.extend(marks.shape(before).left().map(str::to_owned));
    }
    for Line { units, number, .. } in lines.iter_mut() {
        // Each `//` is judged by the text between its neighbours, which keeps the work linear.
        let cuts = [&[0][..], &slashes(units, marks), &[units.len()]].concat();
        let is_comment =
            |cut: &&[usize]| !known.is_operator(&units[cut[0]..cut[1]], &units[cut[1] + 2..cut[2]]);
        if let Some(cut) = cuts.windows(3).find(is_comment) {
            let comment = text_of(&units.split_off(cut[1]));
            input.add_notice(*number, NoticeKind::Comment(shortened(&comment)));
        }
    }
    lines.retain(|line| !trim(&line.units).is_empty());
}

/// Where `//` may start a comment. It does not in `http://`, nor in `a//b` if `/` means "or".
fn slashes(units: &[Unit], marks: Marks<'_>) -> Vec<usize> {
    let needs_blank = marks.separator.is_some_and(|mark| mark.contains('/'));
    let may_precede = |unit: &Unit| unit.is(' ') || !needs_blank && !unit.is_in(":/");
    let starts = (0..units.len()).filter(|&at| strip_prefix(&units[at..], "//").is_some());
    starts.filter(|&at| units[..at].last().is_none_or(may_precede)).collect()
}

/// What the text has outside its possible comments.
#[derive(Default)]
struct Known {
    words: HashSet<String>,
    nonterminals: HashSet<String>,
}

impl Known {
    /// Whether a `//` between these units is an alternative by itself, or has operands.
    fn is_operator(&self, before: &[Unit], after: &[Unit]) -> bool {
        let starts_alternative = trim(before).last().is_some_and(|unit| unit.is_in("|>→=:"));
        let operand = up_to_bar(after);
        if trim(operand).is_empty() {
            return starts_alternative;
        }
        let words: Vec<_> = hyphenated_words(operand).collect();
        let ([first] | [first, _]) = &words[..] else { return false };
        let has_left_operand = starts_alternative
            || hyphenated_words(before)
                .next_back()
                .is_some_and(|it| self.nonterminals.contains(&it));
        let is_known = words.iter().all(|word| self.words.contains(word));
        // Comments rarely hold a bar, so less evidence is enough if one follows.
        let precedes_bar = operand.len() < after.len();
        precedes_bar && (has_left_operand || is_known)
            || has_left_operand && is_known && self.nonterminals.contains(first)
    }
}

/// Leaves out the words that start with one of the prefixes, but never a rule's left side.
pub(super) fn drop_actions(lines: &mut [Line<'_>], marks: Marks<'_>, prefixes: &[String]) {
    if prefixes.is_empty() {
        return;
    }
    for Line { units, .. } in lines {
        let offset = marks.shape(units).body().map_or(0, |body| body.offset);
        let body = units.split_off(units.iter().filter(|unit| unit.span.start < offset).count());
        let (mut at, mut in_word) = (0, false);
        while let Some(unit) = body.get(at) {
            let len = prefixes.iter().find_map(|prefix| action_len(&body[at..], prefix, in_word));
            in_word = len.is_none() && unit.continues_name();
            if len.is_none() {
                units.push(unit.clone());
            } else if units.last().is_some_and(Unit::continues_name) {
                // The blank keeps the names on both sides of the action apart.
                units.push(Unit::new(' ', unit.span.clone()));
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
            _ if depth == 0 && len >= prefix_len && unit.is_in(" |;,)]}") => break,
            Some('(' | '[' | '{') => depth += 1,
            Some(')' | ']' | '}') if depth == 1 => return Some(len + 1),
            Some(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        len += 1;
    }
    // A `#` by itself may be the end marker, or stand for ε.
    (len > prefix_len || prefix.ends_with(is_name_char)).then_some(len)
}
