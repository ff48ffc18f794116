//! A parser for any grammar, left-recursive or ambiguous. It tries every way from the top down,
//! and starts again until it learns nothing new. It ignores precedence and `#[greedy]`.

use std::collections::{HashMap, HashSet};

use super::{Derivation, Refusal};
use crate::model::grammar::{Grammar, Item, Repeat, RuleId, TokenId};

/// The ways in which a rule derives all of `input`, but no more than `most`.
///
/// # Errors
///
/// Refuses input that has none.
pub fn derivations(
    grammar: &Grammar,
    rule: RuleId,
    input: &[TokenId],
    most: usize,
) -> Result<Vec<Derivation>, Refusal> {
    let mut parser = Parser {
        grammar,
        input,
        most,
        known: HashMap::new(),
        visited: HashSet::new(),
        learned: true,
        refusal: Refusal::default(),
    };
    let mut ways = Vec::new();
    while std::mem::take(&mut parser.learned) {
        parser.visited.clear();
        ways = parser.rule(rule, 0);
    }
    ways.iter().for_each(|way| parser.refusal.note(way.tokens.end, None));
    ways.retain(|way| way.tokens.end == input.len());
    if ways.is_empty() { Err(parser.refusal) } else { Ok(ways) }
}

struct Parser<'a> {
    grammar: &'a Grammar,
    input: &'a [TokenId],
    most: usize,
    /// The ways of each rule from each position, as far as they are known.
    known: HashMap<(RuleId, usize), Vec<Derivation>>,
    visited: HashSet<(RuleId, usize)>,
    learned: bool,
    refusal: Refusal,
}

impl Parser<'_> {
    fn rule(&mut self, rule: RuleId, at: usize) -> Vec<Derivation> {
        if self.visited.insert((rule, at)) {
            let alternatives = &self.grammar.rules[rule].alternatives;
            let ways = self.choice(alternatives.iter().map(|it| &it.items), at);
            let known = self.known.entry((rule, at)).or_default();
            self.learned |= ways.len() > known.len();
            *known = ways;
        }
        self.known.get(&(rule, at)).cloned().unwrap_or_default()
    }

    fn choice<'i>(
        &mut self,
        sequences: impl Iterator<Item = &'i Vec<Item>>,
        at: usize,
    ) -> Vec<Derivation> {
        let mut all = Vec::new();
        for (choice, items) in sequences.enumerate() {
            let start = vec![Derivation::empty(at, choice)];
            all.extend(items.iter().fold(start, |ways, item| self.extend(&ways, item)));
        }
        self.thinned(all)
    }

    /// Each way, followed by each way of an item.
    fn extend(&mut self, ways: &[Derivation], item: &Item) -> Vec<Derivation> {
        let mut longer = Vec::new();
        for way in ways {
            let parts = self.item(item, way.tokens.end);
            longer.extend(parts.into_iter().map(|part| way.clone().then(part)));
        }
        self.thinned(longer)
    }

    fn item(&mut self, item: &Item, at: usize) -> Vec<Derivation> {
        match item {
            Item::Token(token) => {
                self.refusal.note(at, Some(*token));
                if self.input.get(at) == Some(token) {
                    vec![Derivation::token(at)]
                } else {
                    Vec::new()
                }
            }
            Item::Rule(rule) => self.rule(*rule, at),
            Item::Group(sequences) => self.choice(sequences.iter(), at),
            Item::Optional(inner) => {
                let absent = vec![Derivation::empty(at, 0)];
                [self.extend(&absent, inner), absent].concat()
            }
            Item::Repeat(repeat) => self.repeat(repeat, at),
            Item::Spanned(inner) | Item::Greedy(inner) => self.item(inner, at),
            Item::Peek(_) | Item::Guarded(..) => unreachable!("the grammar has no conditions"),
        }
    }

    fn repeat(&mut self, repeat: &Repeat, at: usize) -> Vec<Derivation> {
        let mut open = vec![Derivation::empty(at, 0)];
        let mut all = if repeat.may_be_empty { open.clone() } else { Vec::new() };
        // A longer list would have to go round without a token.
        for _ in at..=self.input.len() + 1 {
            open = self.extend(&open, &repeat.item);
            all.extend(open.iter().cloned());
            if let Some(separator) = &repeat.separator {
                open = self.extend(&open, separator);
                if repeat.trailing {
                    all.extend(open.iter().cloned());
                }
            }
            if open.is_empty() {
                break;
            }
        }
        self.thinned(all)
    }

    /// At most `most` of the ways that end at each place.
    fn thinned(&self, mut ways: Vec<Derivation>) -> Vec<Derivation> {
        let mut counts = vec![0; self.input.len() + 1];
        ways.retain(|way| {
            counts[way.tokens.end] += 1;
            counts[way.tokens.end] <= self.most
        });
        ways
    }
}
