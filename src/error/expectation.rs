//! Words what the parser expected.
//!
//! Say that `(`, `-`, `;` and a number could come next, and that a rule with
//! `#[name("an expression")]` could start there. Three of the four tokens start that rule, so the
//! message says "`;` or an expression". [`Error::expected`](crate::Error::expected) lists all four.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use ll1_format::bits::has_bit;
use ll1_format::wording::MAX_LIST_LEN;
use ll1_format::{END, Kind, Table, Wording};

use crate::portable::Shared;
use crate::token::TokenSet;

/// Of a list that is longer than [`MAX_LIST_LEN`], a message shows this many names.
const SHORTENED_LIST: usize = 10;

/// The names that a grammar's errors use.
#[derive(Clone, Copy)]
pub(crate) struct Vocabulary<'a> {
    pub(crate) table: &'a Table<'a>,
    pub(crate) wording: &'a Wording<'a>,
    /// The names of the tokens again, if they last for ever. Only then can an error keep them.
    pub(crate) static_names: Option<&'static [&'static str]>,
}

impl<'a> Vocabulary<'a> {
    #[inline]
    pub(crate) fn generated(table: &'a Table<'static>, wording: &'a Wording<'a>) -> Self {
        Self { table, wording, static_names: Some(table.names) }
    }
}

/// What could have come next. All the errors of a tree that expect the same share one of these.
pub(crate) struct Expectation {
    pub(crate) tokens: TokenSet,
    /// The names for [`Error::expected`](crate::Error::expected). The interpreter has none.
    pub(super) names: Vec<&'static str>,
    /// The list for the message. It is empty if nothing could have come.
    pub(super) phrase: String,
}

impl Expectation {
    /// `rules` holds the indexes of the named rules that could start here.
    pub(crate) fn new(vocabulary: Vocabulary, tokens: TokenSet, rules: &TokenSet) -> Shared<Self> {
        let Vocabulary { table, wording, static_names } = vocabulary;
        let mut rules = Vec::from_iter(rules.iter().map(|id| &wording.rules[usize::from(id)]));
        rules.retain(|rule| tokens.iter().any(|kind| has_bit(rule.first, kind)));
        let rule_names = Vec::from_iter(rules.iter().map(|rule| rule.name));
        let mut kinds = Vec::from_iter(tokens.iter());
        kinds.retain(|&kind| kind == END || !rules.iter().any(|rule| has_bit(rule.first, kind)));
        let all = sorted_names(table.names, &kinds, rule_names.clone());
        let phrase = if all.len() <= MAX_LIST_LEN {
            either(&all)
        } else {
            let is_helpful =
                |kind| has_bit(wording.required, kind) || !is_literal(table.name(kind));
            kinds.retain(|&kind| is_helpful(kind));
            shortened(&all, sorted_names(table.names, &kinds, rule_names))
        };
        let names = static_names.map_or(Vec::new(), |names| token_names(names, &tokens));
        Shared::new(Self { tokens, names, phrase })
    }
}

/// The names of all `tokens`, as [`Error::expected`](crate::Error::expected) lists them.
pub(crate) fn token_names<'a>(names: &[&'a str], tokens: &TokenSet) -> Vec<&'a str> {
    sorted_names(names, &Vec::from_iter(tokens.iter()), Vec::new())
}

/// Adds the names of some `kinds` to `list`, and sorts it. The end of input always comes last.
fn sorted_names<'a>(names: &[&'a str], kinds: &[Kind], mut list: Vec<&'a str>) -> Vec<&'a str> {
    let name = |&kind: &Kind| names[usize::from(kind)];
    list.extend(kinds.iter().filter(|&&kind| kind != END).map(name));
    list.sort_unstable();
    list.dedup();
    list.extend(kinds.contains(&END).then(|| name(&END)));
    list
}

pub(super) fn is_literal(token_name: &str) -> bool {
    token_name.starts_with('`')
}

fn either(names: &[&str]) -> String {
    match names {
        [] => String::new(),
        [only] => (*only).into(),
        [others @ .., last] => format!("{} or {last}", others.join(", ")),
    }
}

/// The `preferred` names, filled up with the first of the others, and then a count of the rest.
fn shortened<'a>(all: &[&'a str], mut preferred: Vec<&'a str>) -> String {
    preferred.truncate(SHORTENED_LIST);
    for name in all {
        if preferred.len() < SHORTENED_LIST && !preferred.contains(name) {
            preferred.push(name);
        }
    }
    format!("{} or one of {} others", preferred.join(", "), all.len() - preferred.len())
}
