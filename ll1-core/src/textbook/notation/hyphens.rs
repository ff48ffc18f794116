//! Tells the hyphen in `while-stmt`, where only `stmt` has a rule, from the minus in `expr-term`.

use std::ops::Range;

use super::alternatives::{Alternative, Piece};
use super::outline::Rule;
use super::spelling::is_name_char;
use super::words::{Item, Role};

/// What a text shows about a `-` that touches a name on each side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Hyphens {
    /// It writes `expr+term`, so `expr-term` subtracts.
    Subtract,
    /// The name of some rule has one.
    JoinNames,
    Unknown,
}

/// What names with a `-` between them are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Chain {
    OneName,
    /// They are read as several symbols, but may be one name.
    Doubtful,
    Difference,
}

impl Hyphens {
    pub fn of(rules: &[Rule<'_>], alternatives: &[Alternative<'_>]) -> Self {
        let is_sum = |piece: &Piece| {
            let Piece::Word(word) = piece else { return false };
            let operands = word.split_once('+');
            operands.is_some_and(|(a, b)| a.ends_with(is_name_char) && b.starts_with(is_name_char))
        };
        if alternatives.iter().flat_map(|it| &it.pieces).any(is_sum) {
            Self::Subtract
        } else if rules.iter().any(|rule| rule.left.text.contains('-')) {
            Self::JoinNames
        } else {
            Self::Unknown
        }
    }

    /// Each stretch of a word's items in which names and hyphens take turns, and what it is.
    pub fn chains(self, items: &[Item<'_>]) -> Vec<(Range<usize>, Chain)> {
        let is_name = |at: usize| items.get(at).is_some_and(|it| it.name.starts_with(is_name_char));
        let (mut found, mut start) = (Vec::new(), 0);
        while start < items.len() {
            let mut end = start + 1;
            while is_name(end - 1) && is_name(end + 1) && items[end].name == "-" {
                end += 2;
            }
            if end > start + 1 {
                found.push((start..end, self.judge(&items[start..end])));
            }
            start = end;
        }
        found
    }

    fn judge(self, chain: &[Item<'_>]) -> Chain {
        let names = || chain.iter().step_by(2);
        let is_word = |it: &Item<'_>| it.name.chars().filter(|c| c.is_alphabetic()).count() > 1;
        let mut unknown = names().filter(|it| it.role == Role::Terminal);
        match self {
            _ if !names().any(is_word) => Chain::Difference,
            Self::JoinNames if unknown.next().is_some() => Chain::OneName,
            Self::JoinNames => Chain::Doubtful,
            Self::Unknown if unknown.any(is_word) => Chain::Doubtful,
            Self::Unknown | Self::Subtract => Chain::Difference,
        }
    }
}
