//! Splits a word into symbols, in either of the two ways in which people write them. With rules for
//! `E` and `E'`:
//!
//! ```text
//! word       spaced        glued
//! (E')       ( E' )        ( E' )
//! ifEid      ifEid         i f E id
//! :=         :=            : =
//! ```

use std::collections::HashSet;

use super::alternatives::{Alternative, Piece};
use super::hyphens::{Chain, Hyphens};
use crate::textbook::rules::Outline;
use crate::textbook::spelling::{is_combining, is_name_char};
use crate::textbook::trie::Trie;
use crate::textbook::{Item, Role};

/// The names that are known before any right side is split.
pub(super) struct Vocabulary {
    pub hyphens: Hyphens,
    /// What each known name means where it stands bare.
    bare: Trie<Role>,
}

impl Vocabulary {
    pub fn new(outline: &Outline<'_>, alternatives: &[Alternative<'_>]) -> Self {
        let mut used_bracketed = HashSet::new();
        for piece in alternatives.iter().flat_map(|alternative| &alternative.pieces) {
            if let Piece::Bracketed(name) = piece {
                // The first rule may have no uses. It is taken to follow the habit of the others.
                used_bracketed.extend([name, &outline.rules[0].left.text]);
            }
        }
        // In `<program> ::= program <block>`, the bare word is a keyword.
        let lefts = outline.rules.iter().map(|rule| &rule.left);
        let bare = lefts.filter(|left| !left.bracketed || !used_bracketed.contains(&left.text));
        let options = outline.input.options;
        let literals =
            ["id", "num"].into_iter().chain(options.terminals.iter().map(String::as_str));
        let names = (options.end_marker.iter().map(|name| (name.as_str(), Role::Terminal)))
            .chain(literals.map(|name| (name, Role::Literal)))
            .chain(bare.map(|left| (left.text.as_str(), Role::Nonterminal)));
        Self { hyphens: Hyphens::of(outline, alternatives), bare: names.collect() }
    }

    /// The name as one symbol.
    pub fn whole<'w>(&self, name: &'w str) -> Item<'w> {
        let known = self.bare.prefixes(name).find(|&(_, len)| len == name.len());
        Item { name, role: known.map_or(Role::Terminal, |(role, _)| role) }
    }

    /// Takes the longest known name at each position, and otherwise one character.
    pub fn glued<'w>(&self, mut word: &'w str) -> Vec<Item<'w>> {
        let mut items = Vec::new();
        while let Some(first) = word.chars().next() {
            let len = self.bare.prefixes(word).last().map_or(first.len_utf8(), |(_, len)| len);
            // `A'` without a rule is one unknown symbol, and not `A` and a stray prime.
            let is_attached = |c| is_combining(c) || c == '\'' && is_name_char(first);
            let rest = word[len..].trim_start_matches(is_attached);
            items.push(self.whole(&word[..word.len() - rest.len()]));
            word = rest;
        }
        items
    }

    /// Takes the word as one symbol, unless it has known names with punctuation stuck to them.
    pub fn spaced<'w>(&self, word: &'w str) -> Vec<Item<'w>> {
        // `starts` has the offset of each item in the word, and then the word's length.
        let (mut items, mut starts, mut rest) = (Vec::new(), vec![0], word);
        while !rest.is_empty() {
            let ends_cleanly = |&(_, len): &(Role, usize)| {
                !rest[..len].ends_with(in_name)
                    || !rest[len..].starts_with(in_name) && !self.continues_name(&rest[len..])
            };
            let known = self.bare.prefixes(rest).filter(ends_cleanly).last();
            let len = known.map_or_else(|| self.unknown_len(rest), |(_, len)| len);
            items.push(self.whole(&rest[..len]));
            rest = &rest[len..];
            starts.push(word.len() - rest.len());
        }
        let (mut joined, mut done) = (Vec::new(), 0);
        for chain in self.hyphens.chains(&items, Chain::OneName) {
            joined.extend(&items[done..chain.start]);
            joined.push(self.whole(&word[starts[chain.start]..starts[chain.end]]));
            done = chain.end;
        }
        joined.extend(&items[done..]);
        let has_known_name = joined.iter().any(|item| item.role != Role::Terminal);
        if has_known_name { joined } else { vec![self.whole(word)] }
    }

    /// The length of the unknown name, bracket or operator with which the text starts.
    fn unknown_len(&self, text: &str) -> usize {
        let stands_alone = |c| "()[]{},;".contains(c);
        if text.starts_with(stands_alone) {
            return 1;
        }
        if !text.starts_with(is_name_char) {
            return text.find(|c| is_name_char(c) || stands_alone(c)).unwrap_or(text.len());
        }
        let mut rest = text.trim_start_matches(in_name);
        while self.continues_name(rest) {
            rest = rest[1..].trim_start_matches(in_name);
        }
        text.len() - rest.len()
    }

    /// Whether the text starts with a hyphen and an unknown word, as the rest of `id-list` does.
    /// The rest of `E-T` does not.
    fn continues_name(&self, text: &str) -> bool {
        let name = text.strip_prefix('-').and_then(|rest| rest.split(|c| !in_name(c)).next());
        name.is_some_and(|it| it.chars().nth(1).is_some() && self.whole(it).role == Role::Terminal)
    }
}

fn in_name(c: char) -> bool {
    is_name_char(c) || c == '\''
}
