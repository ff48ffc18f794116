//! Splits a word into symbols, in either of the two ways in which people write them.

use std::collections::HashSet;

use super::alternatives::{Alternative, Piece};
use super::hyphens::{Chain, Hyphens};
use super::outline::Rule;
use super::spelling::{is_mark, is_name_char};
use crate::textbook::Options;
use crate::textbook::reading::BracketId;
use crate::textbook::trie::Trie;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Nonterminal,
    /// A terminal for want of a rule.
    Terminal,
    /// A terminal beyond doubt: quoted, or named as one.
    Literal,
    /// A group, an option or a repeat of EBNF. Its item has no name.
    Bracket(BracketId),
}

/// A symbol on a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Item<'a> {
    pub name: &'a str,
    pub role: Role,
}

impl Item<'_> {
    /// Whether it is this terminal, unquoted.
    pub fn is(&self, name: &str) -> bool {
        self.role == Role::Terminal && self.name == name
    }
}

/// The names that are known before any right side is read.
pub(crate) struct Vocabulary<'a> {
    pub nonterminals: HashSet<&'a str>,
    /// Whether some rule has its nonterminal in angle brackets.
    pub brackets_names: bool,
    pub hyphens: Hyphens,
    /// What a name means where it stands bare.
    bare: Trie<Role>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(rules: &'a [Rule<'_>], alternatives: &[Alternative<'_>], options: &Options) -> Self {
        let pieces = alternatives.iter().flat_map(|it| &it.pieces);
        let mut used_bracketed: HashSet<_> = pieces
            .filter_map(|piece| match piece {
                Piece::Bracketed(name) => Some(name.as_str()),
                _ => None,
            })
            .collect();
        if !used_bracketed.is_empty() {
            used_bracketed.insert(&rules[0].left.text);
        }
        // In `<program> ::= program <block>`, the bare word is a keyword.
        let lefts = || rules.iter().map(|rule| &rule.left);
        let bare = lefts().filter(|it| !it.bracketed || !used_bracketed.contains(it.text.as_str()));
        let literals =
            ["id", "num"].into_iter().chain(options.terminals.iter().map(String::as_str));
        Self {
            nonterminals: lefts().map(|left| left.text.as_str()).collect(),
            brackets_names: lefts().any(|left| left.bracketed),
            hyphens: Hyphens::of(rules, alternatives),
            bare: (options.end_marker.iter().map(|name| (name.as_str(), Role::Terminal)))
                .chain(literals.map(|name| (name, Role::Literal)))
                .chain(bare.map(|left| (left.text.as_str(), Role::Nonterminal)))
                .collect(),
        }
    }

    /// The name as one symbol.
    pub fn whole<'w>(&self, name: &'w str) -> Item<'w> {
        let known = self.bare.prefixes(name).find(|&(_, len)| len == name.len());
        Item { name, role: known.map_or(Role::Terminal, |(role, _)| role) }
    }

    /// Known names longest first, and otherwise a symbol for each character.
    pub fn glued<'w>(&self, mut word: &'w str) -> Vec<Item<'w>> {
        let mut items = Vec::new();
        while let Some(c) = word.chars().next() {
            let len = self.bare.prefixes(word).last().map_or(c.len_utf8(), |(_, len)| len);
            // `A'` without a rule is one unknown symbol, and not `A` and a stray prime.
            let rest =
                word[len..].trim_start_matches(|it| is_mark(it) || it == '\'' && is_name_char(c));
            items.push(self.whole(&word[..word.len() - rest.len()]));
            word = rest;
        }
        items
    }

    /// The word as one symbol, unless it is known names with punctuation stuck to them.
    pub fn spaced<'w>(&self, word: &'w str) -> Vec<Item<'w>> {
        let (mut items, mut rest) = (Vec::new(), word);
        while !rest.is_empty() {
            let ends_cleanly = |len: usize| {
                !rest[..len].ends_with(in_name)
                    || !rest[len..].starts_with(in_name) && !self.is_hyphenated(&rest[len..])
            };
            let known =
                self.bare.prefixes(rest).map(|(_, len)| len).filter(|&len| ends_cleanly(len));
            let (name, after) =
                rest.split_at(known.last().unwrap_or_else(|| self.unknown_len(rest)));
            items.push(self.whole(name));
            rest = after;
        }
        let items = self.with_hyphenated_names(word, &items);
        if items.iter().all(|item| item.role == Role::Terminal) {
            vec![self.whole(word)]
        } else {
            items
        }
    }

    /// The items of a word, with those put together again that are one name.
    fn with_hyphenated_names<'w>(&self, word: &'w str, items: &[Item<'w>]) -> Vec<Item<'w>> {
        let len = |items: &[Item<'_>]| items.iter().map(|item| item.name.len()).sum::<usize>();
        let (mut joined, mut done, mut rest) = (Vec::new(), 0, word);
        for (range, chain) in self.hyphens.chains(items) {
            if chain == Chain::OneName {
                let before = &items[done..range.start];
                let (name, after) = rest[len(before)..].split_at(len(&items[range.clone()]));
                joined.extend(before.iter().copied().chain([self.whole(name)]));
                (done, rest) = (range.end, after);
            }
        }
        joined.extend(&items[done..]);
        joined
    }

    /// The length of the unknown name, bracket or operator with which the text starts.
    fn unknown_len(&self, text: &str) -> usize {
        let stands_alone = |c| "()[]{},;".contains(c);
        if !text.starts_with(is_name_char) {
            let first = text.chars().next().map_or(0, char::len_utf8);
            let operator = text[first..].find(|c| is_name_char(c) || stands_alone(c));
            return if text.starts_with(stands_alone) {
                first
            } else {
                operator.map_or(text.len(), |len| first + len)
            };
        }
        let mut rest = text.trim_start_matches(in_name);
        while self.is_hyphenated(rest) {
            rest = rest[1..].trim_start_matches(in_name);
        }
        text.len() - rest.len()
    }

    /// Whether the text goes on as `-list` does in `id-list`, and not as `-T` does in `E-T`.
    fn is_hyphenated(&self, text: &str) -> bool {
        text.strip_prefix('-').is_some_and(|text| {
            let name = &text[..text.len() - text.trim_start_matches(in_name).len()];
            name.chars().nth(1).is_some() && self.whole(name).role == Role::Terminal
        })
    }
}

fn in_name(c: char) -> bool {
    is_name_char(c) || c == '\''
}
