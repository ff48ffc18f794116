//! Tells the actions of a translation scheme from the other uses of braces.
//!
//! ```text
//! {print("+")}   { E.val = 1 }   { $$ = $1 }     actions
//! { stmts }      { , id(E) }                     a block, and a repeat
//! ```

use std::collections::HashSet;
use std::ops::Range;

use crate::textbook::NoticeKind;
use crate::textbook::rules::Outline;
use crate::textbook::scan::{Unit, lookahead, shortened, strip_prefix, words};
use crate::textbook::spelling::{is_word_for_name, is_wordlike};

/// Gives the bytes of each action. One flag leaves them all out, so only the first gets a notice.
pub(super) fn find(
    Outline { input, names, .. }: &Outline<'_>,
    lines: &[&[Unit]],
) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    for units in lines {
        for at in (0..units.len()).filter(|&at| units[at].is('{')) {
            let after = &lookahead(&units[at..])[1..];
            let Some(len) = after.iter().position(|unit| unit.is_in("{}|")) else { continue };
            if after[len].is('}') && is_code(&after[..len], names) {
                found.push(units[at].span.start..after[len].span.end);
            }
        }
    }
    if let Some(first) = found.first() {
        let action = shortened(&input.text[first.clone()]);
        input.add_notice_at(first.start, NoticeKind::MaybeAction(action));
    }
    found
}

/// Whether the units have a call, an attribute such as `E.val` or yacc's `$$`, or are like
/// `print x`.
fn is_code(inside: &[Unit], names: &HashSet<String>) -> bool {
    let is_new = |word: &str| word.len() > 2 && !names.contains(word) && !is_word_for_name(word);
    let has_sign_at = |at: usize| {
        let (before, after) = (&inside[..at], &inside[at + 1..]);
        let follows_word = before.last().is_some_and(Unit::continues_name);
        match (inside[at].char(), after.first().and_then(Unit::char)) {
            (Some('('), _) if follows_word => {
                words(before).last().is_some_and(|callee| is_new(&callee) && is_wordlike(&callee))
            }
            (Some('.'), Some(next)) if follows_word && next.is_lowercase() => {
                words(after).next().is_some_and(|attribute| !names.contains(&attribute))
            }
            (Some('$'), Some(next)) => next == '$' || next.is_numeric(),
            _ => false,
        }
    };
    let is_command = |word: &&str| is_new(word) && strip_prefix(inside, word).is_some();
    (0..inside.len()).any(has_sign_at)
        || ["print", "emit"].iter().any(is_command) && inside.iter().any(|unit| unit.is(' '))
}
