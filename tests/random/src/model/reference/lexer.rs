//! A lexer that tries every pattern at every token's start, on the engine of the `regex` crate.

use std::cmp::Reverse;
use std::ops::Range;

use regex_automata::meta::{Config, Regex};
use regex_automata::{Anchored, Input, MatchKind};

use crate::model::lexicon::{Lexicon, Role};

/// The lexer of a [`Lexicon`].
pub struct Lexer<'a> {
    lexicon: &'a Lexicon,
    regexes: Vec<Regex>,
}

/// An input, as far as its first error.
#[derive(Debug, Default)]
pub struct Lexed {
    /// The index and the span of each token and skip.
    pub lexemes: Vec<(usize, Range<usize>)>,
    /// What stopped the parser.
    pub stop: Option<Stop>,
    /// How often several entries matched the longest text.
    pub ties: usize,
}

/// Why an input is refused.
#[derive(Debug, PartialEq, Eq)]
pub enum Stop {
    /// No token matches this character.
    Invalid(Range<usize>),
    /// This token is not expected.
    Unexpected(Range<usize>),
}

impl<'a> Lexer<'a> {
    /// Compiles the patterns.
    pub fn new(lexicon: &'a Lexicon) -> Self {
        // With every match in play, an anchored search gives the longest.
        let config = Config::new().match_kind(MatchKind::All);
        let regexes = lexicon.entries.iter().map(|entry| {
            Regex::builder().configure(config.clone()).build(&entry.regex()).expect("it is valid")
        });
        Self { lexicon, regexes: regexes.collect() }
    }

    /// Lexes an input, and follows the lexicon's modes.
    pub fn lex(&self, input: &str) -> Lexed {
        let entries = &self.lexicon.entries;
        let mut lexed = Lexed::default();
        let mut at = 0;
        let mut mode = 0;
        while let Some(first) = input[at..].chars().next() {
            let is_expected = |index: usize| entries[index].next_modes[mode].is_some();
            let is_verbatim =
                (0..entries.len()).any(|it| entries[it].role == Role::Verbatim && is_expected(it));
            let is_sought = |&(index, _): &(usize, usize)| {
                is_expected(index)
                    || (!is_verbatim && matches!(entries[index].role, Role::Skip | Role::Token))
            };
            let matches = self.matches(input, at);
            let mut sought = matches.iter().copied().filter(is_sought);
            let Some((index, end)) = sought.next() else {
                if at == 0 && first == '\u{feff}' {
                    at = first.len_utf8();
                    continue;
                }
                let nameable = matches.iter().find(|it| entries[it.0].role != Role::Verbatim);
                lexed.stop = Some(match nameable {
                    Some(&(it, end)) if entries[it].role != Role::Skip => Stop::Unexpected(at..end),
                    _ => Stop::Invalid(at..at + first.len_utf8()),
                });
                break;
            };
            lexed.ties += usize::from(sought.next().is_some_and(|(_, other)| other == end));
            if entries[index].role != Role::Skip && !is_expected(index) {
                lexed.stop = Some(Stop::Unexpected(at..end));
                break;
            }
            lexed.lexemes.push((index, at..end));
            at = end;
            mode = entries[index].next_modes[mode].unwrap_or(mode);
        }
        lexed
    }

    /// The index of each entry that matches, and where its longest match ends. The best is first.
    fn matches(&self, input: &str, at: usize) -> Vec<(usize, usize)> {
        let search = Input::new(input).range(at..).anchored(Anchored::Yes);
        let ends = self.regexes.iter().map(|regex| regex.search_half(&search));
        let mut matches: Vec<_> =
            ends.enumerate().filter_map(|(index, end)| Some((index, end?.offset()))).collect();
        matches.sort_by_key(|&(index, end)| {
            let entry = &self.lexicon.entries[index];
            let is_contextual = matches!(entry.role, Role::Contextual | Role::Verbatim);
            (Reverse((end, is_contextual, entry.is_literal)), index)
        });
        matches
    }
}
