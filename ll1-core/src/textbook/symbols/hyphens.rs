//! Tells the hyphen in `while-stmt`, where only `stmt` has a rule, from the minus in `expr-term`.
//!
//! | The text also has | `while-stmt` is |
//! |---|---|
//! | `expr+term` | three symbols |
//! | a rule for `if-stmt` | one terminal |
//! | neither | three symbols, with a doubt |

use std::ops::Range;

use super::alternatives::{Alternative, Piece};
use crate::textbook::rules::Outline;
use crate::textbook::spelling::is_name_char;
use crate::textbook::{Item, Role};

/// What the whole text shows about a `-` that touches a name on each side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hyphens {
    /// It writes `expr+term`, so `expr-term` subtracts.
    Subtract,
    /// The name of some rule has a hyphen.
    JoinNames,
    Unknown,
}

/// How a *chain* is read. That is two or more names with a `-` between each two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Chain {
    OneName,
    /// As several symbols, although it may be one name.
    Doubtful,
    Difference,
}

impl Hyphens {
    pub fn of(outline: &Outline<'_>, alternatives: &[Alternative<'_>]) -> Self {
        let words = alternatives.iter().flat_map(|it| &it.pieces).filter_map(Piece::word);
        let mut sums = words.filter_map(|word| word.split_once('+'));
        if sums.any(|(left, right)| left.ends_with(is_name_char) && right.starts_with(is_name_char))
        {
            Self::Subtract
        } else if outline.names.iter().any(|name| name.contains('-')) {
            Self::JoinNames
        } else {
            Self::Unknown
        }
    }

    /// The chains among the items of one word that are read as `wanted`.
    pub fn chains(self, items: &[Item<'_>], wanted: Chain) -> Vec<Range<usize>> {
        let is_name = |at: usize| items.get(at).is_some_and(|it| it.name.starts_with(is_name_char));
        let (mut found, mut start) = (Vec::new(), 0);
        while start < items.len() {
            let mut end = start + 1;
            while is_name(end - 1) && is_name(end + 1) && items[end].name == "-" {
                end += 2;
            }
            if end > start + 1 && self.classify(&items[start..end]) == wanted {
                found.push(start..end);
            }
            start = end;
        }
        found
    }

    fn classify(self, chain: &[Item<'_>]) -> Chain {
        let names = || chain.iter().step_by(2);
        let is_word = |item: &Item<'_>| item.name.matches(char::is_alphabetic).count() > 1;
        let mut unknown = names().filter(|item| item.role == Role::Terminal);
        match self {
            _ if !names().any(is_word) => Chain::Difference,
            Self::JoinNames if unknown.next().is_some() => Chain::OneName,
            Self::JoinNames => Chain::Doubtful,
            Self::Unknown if unknown.any(is_word) => Chain::Doubtful,
            Self::Unknown | Self::Subtract => Chain::Difference,
        }
    }
}
