//! The parser that says which reading wins: it tries alternatives in written order, goes on before
//! it stops, and backtracks without limit.
//!
//! Each function lists the ways in which something matches, in the order in which they are tried.
//! What follows a match depends only on where it ends, so a later way to the same end never wins.
//! All but two are dropped, which keeps the search quick and still shows an ambiguity.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::Derivation;
use crate::model::grammar::{Corners, Fixity, Gap, Grammar, Guard, Item, Repeat, RuleId, TokenId};

/// A token of the input, or its end, with all that a condition can ask about it.
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    /// `None` is the end of input.
    pub kind: Option<TokenId>,
    pub gap: Gap,
    /// `None` makes every `#[when]` true.
    pub is_upper: Option<bool>,
}

/// What a search found.
pub(super) struct Findings {
    /// The first two readings that reach the end of input.
    pub readings: Vec<Derivation>,
    /// How many tokens the furthest reading took.
    pub taken: usize,
    /// Each token that a `!` named, after the place at which it did.
    pub forbidden: BTreeSet<(usize, TokenId)>,
}

/// Tries all readings of an input. If that has no end, every reading fails after its last token.
pub(super) fn search(
    grammar: &Grammar,
    corners: &Corners<'_>,
    rule: RuleId,
    input: &[Symbol],
) -> Findings {
    let mut search = Search::new(grammar, corners, input);
    let mut readings = search.item(&Item::Rule(rule), 0);
    readings.retain(|way| input.get(way.tokens.end).is_some_and(|it| it.kind.is_none()));
    Findings { readings, taken: search.taken, forbidden: search.forbidden }
}

/// The operators that may not come next, because of the operands that have just ended.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Barred {
    /// A bit for each level that one of those operands could have taken.
    levels: u32,
    /// A bit for each level at which a non-associative operator has just ended.
    nonassoc_levels: u32,
}

/// A match of a rule.
type Expression = (Derivation, Barred);

/// Lets only the first two ways to each state through.
struct FirstTwo<State>(BTreeMap<State, usize>);

impl<State: Ord> FirstTwo<State> {
    fn new() -> Self {
        Self(BTreeMap::new())
    }

    fn admits(&mut self, state: State) -> bool {
        let visits = self.0.entry(state).or_default();
        *visits += 1;
        *visits <= 2
    }
}

fn thinned(mut ways: Vec<Derivation>) -> Vec<Derivation> {
    let mut ends = FirstTwo::new();
    ways.retain(|way| ends.admits(way.tokens.end));
    ways
}

struct Search<'a> {
    grammar: &'a Grammar,
    corners: &'a Corners<'a>,
    input: &'a [Symbol],
    taken: usize,
    forbidden: BTreeSet<(usize, TokenId)>,
    /// The results of [`Self::rule`], by its arguments.
    known: BTreeMap<(RuleId, u32, usize), Rc<[Expression]>>,
}

impl<'a> Search<'a> {
    fn new(grammar: &'a Grammar, corners: &'a Corners<'a>, input: &'a [Symbol]) -> Self {
        Self {
            grammar,
            corners,
            input,
            taken: 0,
            forbidden: BTreeSet::new(),
            known: BTreeMap::new(),
        }
    }

    /// A rule with only the operators from level `loosest` on.
    fn rule(&mut self, rule: RuleId, loosest: u32, at: usize) -> Rc<[Expression]> {
        if let Some(known) = self.known.get(&(rule, loosest, at)) {
            return known.clone();
        }
        let found: Rc<[_]> = if self.corners.group(rule).is_empty() {
            self.expression(rule, loosest, at).into()
        } else {
            self.left_recursive(rule, at).into_iter().map(|it| (it, Barred::default())).collect()
        };
        self.known.insert((rule, loosest, at), found.clone());
        found
    }

    /// Pratt's parser. A rule without operators is the case in which its loop has nothing to try.
    fn expression(&mut self, rule: RuleId, loosest: u32, at: usize) -> Vec<Expression> {
        let (mut seen, mut found) = (FirstTwo::new(), Vec::new());
        for (choice, alternative) in self.grammar.rules[rule].alternatives.iter().enumerate() {
            if !alternative.has_left_operand() {
                for left in self.finish(rule, Derivation::empty(at, choice)) {
                    self.operators(rule, loosest, left, &mut seen, &mut found);
                }
            }
        }
        found
    }

    fn operators(
        &mut self,
        rule: RuleId,
        loosest: u32,
        (left, barred): Expression,
        seen: &mut FirstTwo<(usize, Barred)>,
        found: &mut Vec<Expression>,
    ) {
        if !seen.admits((left.tokens.end, barred)) {
            return;
        }
        for (choice, alternative) in self.grammar.rules[rule].alternatives.iter().enumerate() {
            let Some((fixity, level)) = alternative.operator else { continue };
            let nonassoc = if fixity == Fixity::Nonassoc { barred.nonassoc_levels } else { 0 };
            let is_barred = (barred.levels | nonassoc) & (1 << level) != 0;
            if fixity != Fixity::Prefix && level >= loosest && !is_barred {
                let way = Derivation::empty(left.tokens.start, choice).then(left.clone());
                for longer in self.finish(rule, way) {
                    self.operators(rule, loosest, longer, seen, found);
                }
            }
        }
        found.push((left, barred));
    }

    /// Matches the items of a rule's alternative that `way` does not have yet.
    fn finish(&mut self, rule: RuleId, way: Derivation) -> Vec<Expression> {
        let alternative = &self.grammar.rules[rule].alternatives[way.choice];
        let rest = &alternative.items[way.parts.len()..];
        let Some((fixity, level)) = alternative.operator.filter(|it| it.0 != Fixity::Postfix)
        else {
            return self
                .sequence(rest, way)
                .into_iter()
                .map(|it| (it, Barred::default()))
                .collect();
        };
        let (operand, operator) = rest.split_last().expect("a right operand");
        let loosest = if fixity == Fixity::Right { level } else { level + 1 };
        let mut found = Vec::new();
        for way in self.sequence(operator, way) {
            for (right, mut barred) in self.operand(operand, loosest, way.tokens.end) {
                barred.levels |= u32::MAX << loosest;
                barred.nonassoc_levels |= u32::from(fixity == Fixity::Nonassoc) << level;
                found.push((way.clone().then(right), barred));
            }
        }
        found
    }

    fn operand(&mut self, item: &Item, loosest: u32, at: usize) -> Vec<Expression> {
        match item {
            Item::Guarded(guard, inner) if self.holds(*guard, at) => {
                self.operand(inner, loosest, at)
            }
            Item::Guarded(..) => Vec::new(),
            _ => self.rule(item.as_rule().expect("an operand"), loosest, at).to_vec(),
        }
    }

    /// Left recursion is a loop, which starts with an alternative that is not recursive.
    fn left_recursive(&mut self, goal: RuleId, at: usize) -> Vec<Derivation> {
        let group = self.corners.group(goal);
        let (mut seen, mut found) = (FirstTwo::new(), Vec::new());
        for &rule in &group {
            for (choice, alternative) in self.grammar.rules[rule].alternatives.iter().enumerate() {
                if !alternative.leader().is_some_and(|it| group.contains(&it)) {
                    for way in self.sequence(&alternative.items, Derivation::empty(at, choice)) {
                        self.grow(goal, rule, way, &mut seen, &mut found);
                    }
                }
            }
        }
        found
    }

    /// Makes `left`, a match of the rule `matched`, the first item of ever longer matches.
    fn grow(
        &mut self,
        goal: RuleId,
        matched: RuleId,
        left: Derivation,
        seen: &mut FirstTwo<(RuleId, usize)>,
        found: &mut Vec<Derivation>,
    ) {
        if !seen.admits((matched, left.tokens.end)) {
            return;
        }
        for rule in self.corners.group(goal) {
            for (choice, alternative) in self.grammar.rules[rule].alternatives.iter().enumerate() {
                if alternative.leader() == Some(matched) {
                    let way = Derivation::empty(left.tokens.start, choice).then(left.clone());
                    for longer in self.sequence(&alternative.items[1..], way) {
                        self.grow(goal, rule, longer, seen, found);
                    }
                }
            }
        }
        if matched == goal {
            found.push(left);
        }
    }

    fn sequence<'i>(
        &mut self,
        items: impl IntoIterator<Item = &'i Item>,
        way: Derivation,
    ) -> Vec<Derivation> {
        items.into_iter().fold(vec![way], |ways, item| {
            thinned(ways.iter().flat_map(|way| self.extend(way, item)).collect())
        })
    }

    fn extend(&mut self, way: &Derivation, item: &Item) -> Vec<Derivation> {
        self.item(item, way.tokens.end).into_iter().map(|part| way.clone().then(part)).collect()
    }

    fn item(&mut self, item: &Item, at: usize) -> Vec<Derivation> {
        thinned(self.ways(item, false, at))
    }

    fn ways(&mut self, item: &Item, greedy: bool, at: usize) -> Vec<Derivation> {
        let empty = Derivation::empty(at, 0);
        let Some(next) = self.input.get(at) else { return Vec::new() };
        match item {
            Item::Token(token) if next.kind == Some(*token) => {
                self.taken = self.taken.max(at + 1);
                vec![Derivation::token(at)]
            }
            Item::Guarded(guard, inner) if self.holds(*guard, at) => self.ways(inner, greedy, at),
            Item::Token(_) | Item::Guarded(..) => Vec::new(),
            Item::Peek(peek) => {
                if peek.negated {
                    self.forbidden.extend(peek.tokens.iter().map(|&token| (at, token)));
                }
                let is_named = next.kind.is_some_and(|it| peek.tokens.contains(&it));
                Vec::from_iter((is_named != peek.negated).then_some(empty))
            }
            Item::Rule(rule) => self.rule(*rule, 0, at).iter().map(|it| it.0.clone()).collect(),
            Item::Group(sequences) => (sequences.iter().enumerate())
                .flat_map(|(choice, items)| self.sequence(items, Derivation::empty(at, choice)))
                .collect(),
            Item::Optional(inner) => {
                let mut found = self.extend(&empty, inner);
                found.extend(self.may_stop(greedy, [&**inner], at).then_some(empty));
                found
            }
            Item::Repeat(repeat) => {
                let mut found = Vec::new();
                self.list(repeat, greedy, &empty, &mut FirstTwo::new(), &mut found);
                if repeat.may_be_empty && self.may_stop(greedy, [&repeat.item], at) {
                    found.push(empty);
                }
                found
            }
            Item::Spanned(inner) => self.ways(inner, greedy, at),
            Item::Greedy(inner) => self.ways(inner, true, at),
        }
    }

    /// Adds one item or more to a list.
    fn list(
        &mut self,
        repeat: &Repeat,
        greedy: bool,
        start: &Derivation,
        seen: &mut FirstTwo<usize>,
        found: &mut Vec<Derivation>,
    ) {
        for list in self.extend(start, &repeat.item) {
            if !seen.admits(list.tokens.end) {
                continue;
            }
            for longer in self.sequence(&repeat.separator, list.clone()) {
                self.list(repeat, greedy, &longer, seen, found);
                if repeat.trailing && self.may_stop(greedy, [&repeat.item], longer.tokens.end) {
                    found.push(longer);
                }
            }
            let more = repeat.separator.iter().chain([&repeat.item]);
            if self.may_stop(greedy, more, list.tokens.end) {
                found.push(list);
            }
        }
    }

    /// A greedy item does not stop where `more` of it could take the next token.
    fn may_stop<'i>(
        &self,
        greedy: bool,
        more: impl IntoIterator<Item = &'i Item>,
        at: usize,
    ) -> bool {
        let Some(next) = self.input.get(at..=at).filter(|_| greedy) else { return true };
        let mut trial = Search::new(self.grammar, self.corners, next);
        trial.sequence(more, Derivation::empty(0, 0));
        trial.taken == 0
    }

    fn holds(&self, guard: Guard, at: usize) -> bool {
        let Some(next) = self.input.get(at) else { return false };
        let is_on_same_line = next.gap != Gap::LineFeed && next.kind.is_some();
        match guard {
            Guard::Adjacent => next.gap == Gap::Nothing,
            Guard::SameLine => is_on_same_line,
            Guard::NewLine => !is_on_same_line,
            Guard::When { upper } => next.is_upper.is_none_or(|it| it == upper),
        }
    }
}
