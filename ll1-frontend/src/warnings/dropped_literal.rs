//! Warns where dropping a literal from a value makes two different inputs look the same.
//!
//! A sequence without an action drops its literals, so `("-" NUMBER | NUMBER)` gives `1` for both
//! `-1` and `1`. To find that, each alternative of a choice is written out as its *readings*: lists
//! of kept and dropped items. Two readings clash if they keep the same items and drop different
//! literals.
//!
//! Some literals carry no meaning, and never clash: brackets that only group, commas and
//! semicolons, line ends, and a plus sign in front.

use std::collections::{HashMap, HashSet};

use ll1_core::marked::RuleId;

use super::dropped_separator::{LossyList, only_separates};
use super::lexicon::Lexicon;
use super::samples::Samples;
use crate::definition::{Alternative, Definition, Item, Leaf, shown};
use crate::diagnostic::{Code, Diagnostic};
use crate::lower::Types;
use crate::syntax::{ItemKind, Syntax};

/// Past this many readings of an alternative, its further groups count as single items.
const MAX_READINGS: usize = 32;
/// How many rules without actions an alternative is followed through.
const MAX_RULES_DEPTH: usize = 2;
/// How many items may be written out for the whole grammar.
const BUDGET: usize = 2_000_000;
/// Only so many warnings are worded.
const MAX_WARNINGS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Kept,
    Dropped,
}

type Reading<'a> = Vec<(&'a Item, Fate)>;

/// What tells apart the readings that keep the same items.
#[derive(Default)]
struct Marks<'a> {
    /// The opener of the brackets around the whole reading, unless those are quotes.
    bracket: Option<&'a str>,
    /// Each dropped literal with a meaning, and how many kept items stand before it.
    literals: Vec<(usize, &'a str)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    /// Its alternatives are often several ways to group, so brackets around a phrase never tell
    /// them apart.
    OfRule(RuleId),
    OfGroup,
}

struct Search<'a> {
    definition: &'a Definition,
    lexicon: Option<&'a Lexicon<'a>>,
    types: Types,
    budget: usize,
    /// Pairs of readings that clash, with the alternative of the first.
    clashes: Vec<(&'a Alternative, Reading<'a>, Reading<'a>)>,
    lists: Vec<LossyList<'a>>,
}

pub(super) fn find(
    syntax: &Syntax,
    definition: &Definition,
    lexicon: Option<&Lexicon<'_>>,
) -> Vec<Diagnostic> {
    let Ok(types) = Types::new(syntax, definition) else { return Vec::new() };
    let mut search = Search {
        definition,
        lexicon,
        types,
        budget: BUDGET,
        clashes: Vec::new(),
        lists: Vec::new(),
    };
    definition.rules.ids().for_each(|rule| search.rule(rule));
    if search.clashes.is_empty() && search.lists.is_empty() {
        return Vec::new();
    }
    let samples = Samples::new(syntax, definition, lexicon);
    let clashes =
        search.clashes.iter().map(|(at, a, b)| report_clash(definition, &samples, at, a, b));
    let lists = search.lists.iter().map(|list| list.diagnostic(definition, &samples));
    // A template is searched once for each set of arguments.
    let mut reported = HashSet::new();
    clashes
        .chain(lists)
        .filter(|it| reported.insert(it.labels[0].place.loc))
        .take(MAX_WARNINGS)
        .collect()
}

impl<'a> Search<'a> {
    fn has_value(&self, rule: RuleId) -> bool {
        self.types.of_rule(rule).is_some_and(|ty| !self.types.is_unit(ty))
    }

    fn rule(&mut self, rule: RuleId) {
        let alternatives = &self.definition.rules[rule].alternatives;
        let (plain, with_actions): (Vec<_>, Vec<_>) =
            alternatives.iter().partition(|it| it.action.is_none());
        if self.has_value(rule) {
            self.choice(&plain, Choice::OfRule(rule));
        }
        let bound = with_actions.iter().flat_map(|it| &it.items).filter(|it| it.binding.is_some());
        bound.for_each(|item| self.used_item(item));
    }

    /// Searches an item whose value reaches the user.
    fn used_item(&mut self, item: &'a Item) {
        match &item.kind {
            // With a span, the user can still tell the inputs apart.
            ItemKind::Leaf(_) | ItemKind::Spanned(_) => {}
            ItemKind::Optional(inner) | ItemKind::Greedy(inner) | ItemKind::Argument(inner) => {
                self.used_item(inner)
            }
            ItemKind::Group(alternatives) => {
                self.choice(&Vec::from_iter(alternatives), Choice::OfGroup)
            }
            ItemKind::Repeat(repeat) => {
                self.used_item(&repeat.item);
                self.lists.extend(LossyList::of(self.definition, self.lexicon, item));
            }
        }
    }

    fn choice(&mut self, alternatives: &[&'a Alternative], choice: Choice) {
        let mut seen = HashMap::<String, Vec<(usize, Reading<'a>)>>::new();
        let mut has_clash = false;
        for (index, &alternative) in alternatives.iter().enumerate() {
            for (item, is_kept) in alternative.items.iter().zip(self.types.kept(&alternative.items))
            {
                if is_kept {
                    self.used_item(item);
                }
            }
            for reading in self.readings(&alternative.items, MAX_RULES_DEPTH) {
                let kept: Vec<_> =
                    reading.iter().filter(|it| it.1 == Fate::Kept).map(|it| it.0).collect();
                if kept.is_empty() || has_clash {
                    continue;
                }
                let rivals = seen
                    .entry(kept.iter().map(|it| self.identity(it) + " ").collect())
                    .or_default();
                // `e = "-" e` gives the value of the `e` inside, whatever the other alternatives are.
                let is_own_value = matches!((&kept[..], choice), ([only], Choice::OfRule(rule))
                    if matches!(only.core().kind, ItemKind::Leaf(Leaf::Rule(it)) if it == rule));
                let inner = is_own_value.then(|| vec![(kept[0], Fate::Kept)]);
                let others = rivals.iter().filter(|it| it.0 != index).map(|it| &it.1);
                if let Some(other) =
                    inner.iter().chain(others).find(|it| self.differ(&reading, it, choice))
                {
                    has_clash = true;
                    // The warning points at the alternative that loses more.
                    let other_index =
                        rivals.iter().find(|it| std::ptr::eq(&it.1, other)).map(|it| it.0);
                    self.clashes.push(match other_index {
                        Some(index) if other.len() >= reading.len() => {
                            (alternatives[index], other.clone(), reading)
                        }
                        _ => (alternative, reading, other.clone()),
                    });
                } else if rivals.len() < MAX_READINGS {
                    rivals.push((index, reading));
                }
            }
        }
    }

    /// The readings of a sequence. One that is just a rule also has those of the rule's
    /// alternatives without actions, down to a `depth` of rules.
    fn readings(&mut self, items: &'a [Item], depth: usize) -> Vec<Reading<'a>> {
        let mut readings = vec![Reading::new()];
        for (item, is_kept) in items.iter().zip(self.types.kept(items)) {
            let mut endings = vec![vec![(item, if is_kept { Fate::Kept } else { Fate::Dropped })]];
            match &unwrapped(item).kind {
                ItemKind::Group(alternatives) if is_kept => {
                    let inner: Vec<_> =
                        alternatives.iter().flat_map(|it| self.readings(&it.items, 0)).collect();
                    if inner.len() * readings.len() <= MAX_READINGS || items.len() == 1 {
                        endings = inner;
                    }
                }
                &ItemKind::Leaf(Leaf::Rule(rule))
                    if items.len() == 1 && depth > 0 && self.has_value(rule) =>
                {
                    let plain = self.definition.rules[rule]
                        .alternatives
                        .iter()
                        .filter(|it| it.action.is_none());
                    for alternative in plain.take(MAX_READINGS) {
                        endings.extend(self.readings(&alternative.items, depth - 1));
                    }
                }
                _ => {}
            }
            let mut written = readings.len();
            if let [only] = &endings[..] {
                readings.iter_mut().for_each(|reading| reading.extend(only));
            } else {
                let joined = |start: &Reading<'a>| {
                    Vec::from_iter(endings.iter().map(|end| [&start[..], end].concat()))
                };
                readings = readings.iter().flat_map(joined).collect();
                written = readings.iter().map(Vec::len).sum();
            }
            let Some(left) = self.budget.checked_sub(written) else {
                self.budget = 0;
                return Vec::new();
            };
            self.budget = left;
        }
        readings
    }

    /// Equal for items that can give the same value, such as a literal and its token's name, or
    /// any two lists of one item.
    fn identity(&self, item: &Item) -> String {
        match &item.core().kind {
            &ItemKind::Leaf(Leaf::Literal(id) | Leaf::Token(id)) => {
                self.definition.tokens[id].written()
            }
            ItemKind::Repeat(repeat) => format!("({})*", self.identity(&repeat.item)),
            _ => self.definition.item(item.core()),
        }
    }

    fn literal(&self, item: &Item) -> Option<&'a str> {
        let ItemKind::Leaf(Leaf::Literal(id)) = item.core().kind else { return None };
        self.definition.tokens[id].declared.literal.as_deref()
    }

    fn differ(&self, a: &Reading<'a>, b: &Reading<'a>, choice: Choice) -> bool {
        let holds_a_rule = a.iter().any(|(item, _)| {
            let mut found = false;
            item.visit(&mut |it| found |= matches!(it.kind, ItemKind::Leaf(Leaf::Rule(_))));
            found
        });
        let (a, b) = (self.marks(a), self.marks(b));
        a.literals != b.literals
            || match (a.bracket, b.bracket) {
                (None, None) => false,
                // Around a phrase, any brackets may just group. Around a token only round ones do.
                (Some(only), None) | (None, Some(only)) => !holds_a_rule && only != "(",
                (Some(a), Some(b)) => a != b && (choice == Choice::OfGroup || !holds_a_rule),
            }
    }

    fn marks(&self, reading: &Reading<'a>) -> Marks<'a> {
        let dropped =
            |part: &(&Item, Fate)| self.literal(part.0).filter(|_| part.1 == Fate::Dropped);
        let (mut marks, mut inside) = (Marks::default(), &reading[..]);
        if let [first, middle @ .., last] = inside
            && let Some(pair) = dropped(first).zip(dropped(last))
        {
            match pair {
                ("\"", "\"") | ("'", "'") | ("`", "`") => inside = middle,
                ("begin", "end") => (marks.bracket, inside) = (Some("{"), middle),
                ("(", ")") | ("[", "]") | ("{", "}") | ("<", ">") => {
                    (marks.bracket, inside) = (Some(pair.0), middle);
                }
                _ => {}
            }
        }
        let mut kept = 0;
        for part in inside {
            kept += usize::from(part.1 == Fate::Kept);
            let text =
                dropped(part).filter(|&text| !only_separates(text) && (kept, text) != (0, "+"));
            marks.literals.extend(text.map(|text| (kept, text)));
        }
        marks
    }
}

/// The item inside the wrappers that leave its value as it is.
fn unwrapped(mut item: &Item) -> &Item {
    while let ItemKind::Argument(inner) | ItemKind::Greedy(inner) = &item.kind {
        item = inner;
    }
    item
}

fn report_clash(
    definition: &Definition,
    samples: &Samples<'_>,
    at: &Alternative,
    reading: &Reading<'_>,
    other: &Reading<'_>,
) -> Diagnostic {
    let [first, second] = [reading, other].map(|it| shown(&samples.of(it.iter().map(|it| it.0))));
    // Making the literal of `e = "-" e` optional would leave `e = e`.
    let is_recursive =
        other.iter().any(|(item, _)| at.items.iter().any(|own| std::ptr::eq(own, *item)));
    let advice =
        "give each alternative an action that tells it from the other, in a rule of its own";
    let help = match merged(definition, at, reading, other).filter(|_| !is_recursive) {
        Some(sequence) => format!("keep the literal in the value, as in `{sequence}`, or {advice}"),
        None => advice.to_owned(),
    };
    Diagnostic::new(
        Code::DroppedLiteral,
        at.loc,
        format!("{first} and {second} give the same value"),
    )
    .note("a sequence without an action drops the literals that stand directly in it")
    .help(help)
}

/// One sequence for both readings, if they differ in a single item.
fn merged(
    definition: &Definition,
    at: &Alternative,
    longer: &Reading<'_>,
    other: &Reading<'_>,
) -> Option<String> {
    // A literal that is kept needs parentheses to stay so.
    let written = |&(item, fate): &(&Item, Fate)| match item.kind {
        ItemKind::Leaf(Leaf::Literal(_)) if fate == Fate::Kept => {
            format!("({})", definition.item(item))
        }
        _ => definition.item(item),
    };
    let [a, b] = [longer, other].map(|it| Vec::from_iter(it.iter().map(written)));
    let start = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    let end =
        a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    let middle = match (&a[start..a.len() - end], &b[start..b.len() - end]) {
        // A reading has only one side of each group, so the alternative is shown as it is written.
        ([_], []) if at.items.iter().any(|it| std::ptr::eq(it, longer[start].0)) => {
            let mark = |item| if std::ptr::eq(item, longer[start].0) { "?" } else { "" };
            return Some(
                Vec::from_iter(at.items.iter().map(|it| definition.item(it) + mark(it))).join(" "),
            );
        }
        ([only], []) => format!("{only}?"),
        ([a], [b]) => format!("({a} | {b})"),
        _ => return None,
    };
    Some([&a[..start], &[middle], &a[a.len() - end..]].concat().join(" "))
}
