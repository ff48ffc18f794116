//! Words what the parser expected.
//!
//! Say that `(`, `-`, `;` and a number could come next, and that a rule with
//! `#[name("an expression")]` could start there. Three of the four tokens start that rule, so the
//! message says "`;` or an expression". [`Error::expected`](super::Error::expected) lists all four.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::engine::{END, Kind, State, Table, TokenSet, has_bit};
use crate::portable::Shared;

/// A message lists up to this many things whole.
const MAX_LIST_LEN: usize = 16;
/// Of a longer list it shows this many.
const SHORTENED_LIST: usize = 10;

/// What a grammar's messages need beside the names of its tokens.
pub struct Wording {
    /// The rules with a `#[name]`.
    pub rules: &'static [NamedRule],
    /// Sorted pairs of a state and the index of a rule that could start in it. Of rules that
    /// start inside each other, only the outermost is listed.
    pub starts: &'static [(State, u16)],
    /// One bit for each token that some rule needs once it has begun, such as `)` or `then`. The
    /// user has most likely left out one of these, so a shortened list keeps them.
    pub required: &'static [u64],
}

/// A rule with a `#[name]`.
pub struct NamedRule {
    /// That name.
    pub name: &'static str,
    /// One bit for each token that can start it.
    pub first: &'static [u64],
}

impl Wording {
    /// For a grammar with no named rules and few tokens.
    pub const NONE: Self = Self { rules: &[], starts: &[], required: &[] };

    /// The indexes of the named rules that could start in a state.
    pub(crate) fn rules_in(&self, state: State) -> impl Iterator<Item = u16> {
        let starts = &self.starts[self.starts.partition_point(|it| it.0 < state)..];
        starts.iter().take_while(move |it| it.0 == state).map(|it| it.1)
    }

    /// The same for a stack of states, given top first.
    pub(crate) fn rules_on(&self, table: &Table, stack: impl Iterator<Item = State>) -> TokenSet {
        let mut rules = TokenSet::default();
        for state in stack {
            rules.extend(self.rules_in(state));
            if !table.can_be_empty(state) {
                break;
            }
        }
        rules
    }
}

/// What could have come next. All the errors of a tree that expect the same share one of these.
pub(crate) struct Expectation {
    pub(crate) tokens: TokenSet,
    /// The name of each token, for [`Error::expected`](super::Error::expected).
    pub(super) names: Shared<[&'static str]>,
    /// The list for the message. It is empty if nothing could have come.
    pub(super) phrase: String,
}

impl Expectation {
    /// `rules` holds the indexes of the named rules that could start here.
    pub(crate) fn new(
        table: &Table,
        wording: &Wording,
        tokens: TokenSet,
        rules: &TokenSet,
    ) -> Self {
        let mut rules: Vec<_> = rules.iter().map(|it| &wording.rules[usize::from(it)]).collect();
        rules.retain(|rule| tokens.iter().any(|kind| has_bit(rule.first, kind)));
        let starts_a_rule = |kind| rules.iter().any(|rule| has_bit(rule.first, kind));
        let listed = |with_rules: bool, is_listed: &dyn Fn(Kind) -> bool| {
            let kinds = tokens.iter().filter(|&kind| kind != END && is_listed(kind));
            let mut names: Vec<_> = kinds.map(|kind| table.name(kind)).collect();
            names.extend(rules.iter().filter(|_| with_rules).map(|rule| rule.name));
            names.sort_unstable();
            names.dedup();
            names.extend(tokens.contains(END).then(|| table.name(END)));
            names
        };
        let all = listed(true, &|kind| !starts_a_rule(kind));
        let phrase = if all.len() <= MAX_LIST_LEN {
            either(&all)
        } else {
            let is_telling =
                |kind| has_bit(wording.required, kind) || !is_literal(table.name(kind));
            shortened(&all, listed(true, &|kind| !starts_a_rule(kind) && is_telling(kind)))
        };
        Self { names: listed(false, &|_| true).into(), phrase, tokens }
    }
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
fn shortened(all: &[&'static str], mut preferred: Vec<&'static str>) -> String {
    preferred.truncate(SHORTENED_LIST);
    for name in all {
        if preferred.len() < SHORTENED_LIST && !preferred.contains(name) {
            preferred.push(name);
        }
    }
    format!("{} or one of {} others", preferred.join(", "), all.len() - preferred.len())
}
