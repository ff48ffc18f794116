//! A set of characters, which stands for a choice between terminals: `[a-c_]` is `_ | a | b | c`.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::textbook::spelling::split_hex;

/// Each member is a column of the table, so a larger set is not spelt out.
const MAX_MEMBERS: usize = 128;

#[derive(Clone)]
pub(super) struct CharacterSet {
    /// How it is shown.
    pub text: String,
    /// Empty if the members are unknown. They are if the set is negated, has a range that runs
    /// backwards, or has an escape, whose meaning differs from tool to tool.
    pub ranges: Vec<RangeInclusive<char>>,
}

impl CharacterSet {
    /// The text includes the square brackets.
    pub fn from_brackets(text: &str) -> Self {
        let inside = &text[1..text.len() - 1];
        // In `[a-z A-Z]` the blank only sets the ranges apart.
        let has_blank_between =
            inside.trim().contains(' ') && inside.split_whitespace().all(|part| part.contains('-'));
        let (mut ranges, mut rest) = (Vec::new(), inside);
        while let Some((low, after)) = split_member(rest) {
            let (high, after) =
                after.strip_prefix('-').and_then(split_member).unwrap_or((low, after));
            if !(has_blank_between && low == ' ') {
                ranges.push(low..=high);
            }
            rest = after;
        }
        if inside.starts_with('^') || inside.contains('\\') || ranges.iter().any(|it| it.is_empty())
        {
            ranges.clear();
        }
        Self { text: text.to_owned(), ranges }
    }

    /// Its characters, unless they are too many or unknown.
    pub fn members(&self) -> Option<BTreeSet<char>> {
        let members: Vec<_> = self.ranges.iter().cloned().flatten().take(MAX_MEMBERS + 1).collect();
        (1..=MAX_MEMBERS).contains(&members.len()).then(|| members.into_iter().collect())
    }
}

/// Splits off a character, which is written as itself or as `#x20`.
fn split_member(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    text.strip_prefix("#x").and_then(split_hex).or_else(|| Some((chars.next()?, chars.as_str())))
}
