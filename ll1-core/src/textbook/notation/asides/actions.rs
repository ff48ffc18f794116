//! Tells the actions of a translation scheme, `{print("+")}`, from a block and from a repeat.

use std::collections::HashSet;
use std::ops::Range;

use super::{MAX_LOOK_LEN, Stretch, words};
use crate::textbook::message::{NoticeKind, Notices};
use crate::textbook::notation::spelling::{is_word_for_name, is_wordlike};
use crate::textbook::notation::unit::{Unit, shortened, strip_prefix};

/// Gives the bytes of each action. One flag leaves them all out, so only the first gets a notice.
pub(super) fn note(
    lines: &[Stretch<'_>],
    names: &HashSet<&str>,
    text: &str,
    notices: &mut Notices,
) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    for &(line, units) in lines {
        for at in (0..units.len()).filter(|&at| units[at].is('{')) {
            let near = &units[at + 1..units.len().min(at + MAX_LOOK_LEN)];
            let len = near.iter().position(|it| it.is_any(|c| "{}|".contains(c)));
            let Some(len) = len.filter(|&len| near[len].is('}') && is_code(&near[..len], names))
            else {
                continue;
            };
            let span = units[at].span.start..near[len].span.end;
            if found.is_empty() {
                notices.add(line, NoticeKind::MaybeAction(shortened(&text[span.clone()])));
            }
            found.push(span);
        }
    }
    found
}

/// Whether it has a call, an attribute such as `E.val`, yacc's `$$`, or starts as `print x` does.
fn is_code(inside: &[Unit], names: &HashSet<&str>) -> bool {
    let is_new = |word: &str| word.len() > 2 && !names.contains(word) && !is_word_for_name(word);
    let has_sign_at = |at: usize| {
        let (before, after) = (&inside[..at], &inside[at + 1..]);
        let starts_word = |unit: Option<&Unit>| unit.is_some_and(Unit::continues_name);
        match inside[at].char() {
            Some('(') if starts_word(before.last()) => {
                words(before).last().is_some_and(|it| is_new(&it) && is_wordlike(&it))
            }
            Some('.') if starts_word(before.last()) && starts_word(after.first()) => {
                words(after).next().is_some_and(|it| !names.contains(it.as_str()))
                    && after[0].is_any(char::is_lowercase)
            }
            Some('$') => after.first().is_some_and(|it| it.is_any(|c| c == '$' || c.is_numeric())),
            _ => false,
        }
    };
    let is_command = |word: &&str| is_new(word) && strip_prefix(inside, word).is_some();
    (0..inside.len()).any(has_sign_at)
        || ["print", "emit"].iter().any(is_command) && inside.iter().any(|unit| unit.is(' '))
}
