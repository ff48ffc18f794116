//! Warns where dropping a literal from a value makes two different inputs look the same.
//!
//! A sequence without an action drops its literals, so `("-" NUMBER | NUMBER)` gives `1` for both
//! `-1` and `1`. To find that, each alternative of a choice is written out as its *forms*: flat lists
//! of kept and dropped items, with one alternative taken from each group. Dropped items are in
//! brackets here:
//!
//! ```text
//! rule r -> &str = "not" (NAME | "#" NUMBER) | NAME;
//!
//! first alternative    ["not"] NAME
//!                      ["not"] ["#"] NUMBER
//! second alternative   NAME
//! ```
//!
//! Two forms of different alternatives *clash* if they keep the same items and drop different
//! literals. Here the first and the last do, so `not a` and `a` get a warning.
//!
//! Some literals carry no meaning, and never clash: brackets that only group, commas and
//! semicolons, line ends, and a plus sign in front.

use std::collections::{HashMap, HashSet};

use ll1_core::marked::RuleId;

use super::dropped_separator::{LossyList, only_separates, same_value};
use super::lexicon::Lexicon;
use super::samples::Samples;
use crate::definition::{Alternative, Definition, Item, Leaf};
use crate::diagnostic::Diagnostic;
use crate::lower::Types;
use crate::syntax::{ItemKind, Syntax};

/// Past this many forms of an alternative, its further groups count as single items.
const MAX_FORMS: usize = 32;
/// How many rules without actions an alternative is followed through.
const MAX_RULES_DEPTH: usize = 2;
/// How many items may be written out for the whole grammar.
const BUDGET: usize = 2_000_000;
/// Only so many warnings are worded.
const MAX_WARNINGS: usize = 100;

/// One item of a form.
#[derive(Clone, Copy)]
struct Part<'a> {
    item: &'a Item,
    is_kept: bool,
}

#[derive(Clone)]
struct Form<'a> {
    alternative: &'a Alternative,
    parts: Vec<Part<'a>>,
}

/// What tells apart the forms that keep the same items.
struct Dropped<'a> {
    /// The opener of the brackets around the whole form, unless those are quotes.
    bracket: Option<&'a str>,
    /// Each other dropped literal that has a meaning, after the number of kept items before it.
    literals: Vec<(usize, &'a str)>,
}

struct Search<'a> {
    definition: &'a Definition,
    lexicon: Option<&'a Lexicon<'a>>,
    types: Types,
    budget: usize,
    /// The pairs of forms that clash. The first of a pair is at least as long as the second.
    clashes: Vec<[Form<'a>; 2]>,
    lists: Vec<LossyList<'a>>,
}

pub(super) fn find(
    syntax: &Syntax,
    definition: &Definition,
    lexicon: Option<&Lexicon<'_>>,
) -> Vec<Diagnostic> {
    let Ok(types) = Types::new(syntax, definition) else { return Vec::new() };
    let (clashes, lists) = (Vec::new(), Vec::new());
    let mut search = Search { definition, lexicon, types, budget: BUDGET, clashes, lists };
    for (id, rule) in definition.rules.entries() {
        if search.types.has_value(id) {
            search.choice(&rule.alternatives, Some(id));
        }
        for alternative in rule.alternatives.iter().filter(|it| it.action.is_some()) {
            search.kept_items(alternative);
        }
    }
    if search.clashes.is_empty() && search.lists.is_empty() {
        return Vec::new();
    }
    let samples = Samples::new(syntax, definition, lexicon);
    let clashes =
        search.clashes.iter().map(|[longer, other]| report_clash(&samples, longer, other));
    let all = clashes.chain(search.lists.iter().map(|list| list.diagnostic(&samples)));
    // A template is searched once for each set of arguments, but gets only one warning.
    let mut reported = HashSet::new();
    all.filter(|it| reported.insert(it.labels[0].place.loc)).take(MAX_WARNINGS).collect()
}

impl<'a> Search<'a> {
    /// Searches the items that make up the value of an alternative.
    fn kept_items(&mut self, alternative: &'a Alternative) {
        for item in &alternative.items {
            if self.types.is_kept(alternative, item) {
                self.kept_item(item);
            }
        }
    }

    fn kept_item(&mut self, item: &'a Item) {
        match &unwrapped(item).kind {
            ItemKind::Optional(inner) => self.kept_item(inner),
            ItemKind::Group(alternatives) => self.choice(alternatives, None),
            ItemKind::Repeat(repeat) => {
                self.kept_item(&repeat.item);
                self.lists.extend(LossyList::of(self.definition, self.lexicon, unwrapped(item)));
            }
            // A leaf drops nothing. With a span, the user can still tell the inputs apart.
            _ => {}
        }
    }

    /// Searches the alternatives without an action of a `rule`, or else of a group. It records only
    /// the first clash between them.
    fn choice(&mut self, alternatives: &'a [Alternative], rule: Option<RuleId>) {
        // The forms so far, by the items that they keep.
        let mut seen = HashMap::<String, Vec<Form<'a>>>::new();
        let mut has_clash = false;
        for alternative in alternatives.iter().filter(|it| it.action.is_none()) {
            self.kept_items(alternative);
            for parts in self.forms(alternative, MAX_RULES_DEPTH) {
                let kept: Vec<_> = parts.iter().copied().filter(|part| part.is_kept).collect();
                if kept.is_empty() || has_clash {
                    continue;
                }
                let key = kept.iter().map(|part| self.identity(part.item) + " ").collect();
                let (form, earlier) = (Form { alternative, parts }, seen.entry(key).or_default());
                // `e = "-" e` gives the value of the `e` inside, whatever the other alternatives
                // are. So it is also compared with a form that is just that `e`.
                let is_own_value = matches!(kept[0].item.core().kind,
                    ItemKind::Leaf(Leaf::Rule(used)) if Some(used) == rule && kept.len() == 1);
                let inner = is_own_value.then_some(Form { alternative, parts: kept });
                let others = earlier.iter().filter(|it| !std::ptr::eq(it.alternative, alternative));
                let clash = inner.iter().chain(others).find(|other| self.clash(&form, other, rule));
                has_clash = clash.is_some();
                match clash.cloned() {
                    Some(other) if other.parts.len() < form.parts.len() => {
                        self.clashes.push([form, other])
                    }
                    Some(other) => self.clashes.push([other, form]),
                    None if earlier.len() < MAX_FORMS => earlier.push(form),
                    None => {}
                }
            }
        }
    }

    /// The parts of each form of a sequence. A sequence that is just a rule also has the forms of
    /// that rule's alternatives without an action, down to a `depth` of rules.
    fn forms(&mut self, sequence: &'a Alternative, depth: usize) -> Vec<Vec<Part<'a>>> {
        let (mut forms, is_alone) = (vec![Vec::new()], sequence.matching_items().count() == 1);
        for item in sequence.matching_items() {
            let is_kept = self.types.is_kept(sequence, item);
            // The ways to write this item. Each form so far goes on with each of them.
            let mut endings = vec![vec![Part { item, is_kept }]];
            match &unwrapped(item).kind {
                ItemKind::Group(group) if is_kept => {
                    let inner: Vec<_> = group.iter().flat_map(|it| self.forms(it, 0)).collect();
                    if inner.len() * forms.len() <= MAX_FORMS || is_alone {
                        endings = inner;
                    }
                }
                &ItemKind::Leaf(Leaf::Rule(rule))
                    if is_alone && depth > 0 && self.types.has_value(rule) =>
                {
                    let alternatives = self.definition.rules[rule].alternatives.iter();
                    for inner in alternatives.filter(|it| it.action.is_none()).take(MAX_FORMS) {
                        endings.extend(self.forms(inner, depth - 1));
                    }
                }
                _ => {}
            }
            let mut cost = forms.len();
            if let [only] = &endings[..] {
                forms.iter_mut().for_each(|form| form.extend(only));
            } else {
                for start in std::mem::take(&mut forms) {
                    forms.extend(endings.iter().map(|end| [&start[..], end].concat()));
                }
                cost = forms.iter().map(Vec::len).sum();
            }
            let is_affordable = cost <= self.budget;
            self.budget = self.budget.saturating_sub(cost);
            if !is_affordable {
                return Vec::new();
            }
        }
        forms
    }

    /// A text that is the same for items that can give the same value, such as a literal and its
    /// token's name, or `x*` and `x+ % ","`.
    fn identity(&self, item: &Item) -> String {
        match &item.core().kind {
            &ItemKind::Leaf(Leaf::Literal(id) | Leaf::Token(id)) => {
                self.definition.tokens[id].written()
            }
            ItemKind::Repeat(repeat) => format!("({})*", self.identity(&repeat.item)),
            _ => self.definition.item(item.core()),
        }
    }

    /// Whether two forms that keep the same items mean different things. They are forms of a `rule`,
    /// or else of a group.
    fn clash(&self, form: &Form<'a>, other: &Form<'a>, rule: Option<RuleId>) -> bool {
        let mut uses_a_rule = false;
        for part in &form.parts {
            part.item
                .visit(&mut |it| uses_a_rule |= matches!(it.kind, ItemKind::Leaf(Leaf::Rule(_))));
        }
        let (a, b) = (self.dropped(&form.parts), self.dropped(&other.parts));
        a.literals != b.literals
            || match (a.bracket, b.bracket) {
                (None, None) => false,
                // Around a rule, any brackets may just group. Around a token only round ones do.
                (Some(only), None) | (None, Some(only)) => !uses_a_rule && only != "(",
                // A rule often has several ways to group, as in `"(" e ")" | "[" e "]"`.
                (Some(a), Some(b)) => a != b && (rule.is_none() || !uses_a_rule),
            }
    }

    fn dropped(&self, parts: &[Part<'a>]) -> Dropped<'a> {
        let text = |part: &Part<'a>| match part.item.core().kind {
            ItemKind::Leaf(Leaf::Literal(id)) if !part.is_kept => {
                self.definition.tokens[id].declared.literal.as_deref()
            }
            _ => None,
        };
        let (bracket, inside) = match parts {
            [first, middle @ .., last] => match text(first).zip(text(last)) {
                Some(("\"", "\"") | ("'", "'") | ("`", "`")) => (None, middle),
                Some(("begin", "end")) => (Some("{"), middle),
                Some(("(", ")") | ("[", "]") | ("{", "}") | ("<", ">")) => (text(first), middle),
                _ => (None, parts),
            },
            _ => (None, parts),
        };
        let (mut kept, mut literals) = (0, Vec::new());
        for part in inside {
            kept += usize::from(part.is_kept);
            let has_meaning = |&text: &&str| !only_separates(text) && (kept, text) != (0, "+");
            literals.extend(text(part).filter(has_meaning).map(|text| (kept, text)));
        }
        Dropped { bracket, literals }
    }
}

/// The item inside the wrappers that leave its value as it is.
fn unwrapped(mut item: &Item) -> &Item {
    while let ItemKind::Argument(inner) | ItemKind::Greedy(inner) = &item.kind {
        item = inner;
    }
    item
}

/// The warning points at the alternative of the `longer` form, since that one loses more.
fn report_clash(samples: &Samples<'_>, longer: &Form<'_>, other: &Form<'_>) -> Diagnostic {
    let input = |form: &Form<'_>| samples.of(&Vec::from_iter(form.parts.iter().map(|it| it.item)));
    let advice =
        "give each alternative an action that tells it from the other, in a rule of its own";
    let help = match merged(samples.definition, longer, other) {
        Some(sequence) => format!("keep the literal in the value, as in `{sequence}`, or {advice}"),
        None => advice.to_owned(),
    };
    same_value(longer.alternative.loc, &[input(longer), input(other)])
        .note("a sequence without an action drops the literals that stand directly in it")
        .help(help)
}

/// One sequence for both forms, if they differ in a single item. For `"-" N` and `N` that is
/// `"-"? N`, and for `"-" N` and `"!" N` it is `("-" | "!") N`.
fn merged(definition: &Definition, longer: &Form<'_>, other: &Form<'_>) -> Option<String> {
    let items = &longer.alternative.items;
    let position = |part: &Part<'_>| items.iter().position(|item| std::ptr::eq(item, part.item));
    // Making the literal of `e = "-" e` optional would leave `e = e`.
    if other.parts.iter().any(|part| position(part).is_some()) {
        return None;
    }
    // A literal that is kept needs parentheses to stay so.
    let written = |&Part { item, is_kept }: &Part<'_>| match item.kind {
        ItemKind::Leaf(Leaf::Literal(_)) if is_kept => format!("({})", definition.item(item)),
        _ => definition.item(item),
    };
    let [a, b] = [longer, other].map(|form| Vec::from_iter(form.parts.iter().map(written)));
    // The lengths of the common prefix and suffix.
    let start = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    let end =
        a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    let middle = match (&a[start..a.len() - end], &b[start..b.len() - end]) {
        ([only], []) => match position(&longer.parts[start]) {
            // A form has only one side of each group, so the alternative is shown as it is written.
            Some(index) => {
                let mut texts = Vec::from_iter(items.iter().map(|item| definition.item(item)));
                texts[index].push('?');
                return Some(texts.join(" "));
            }
            None => format!("{only}?"),
        },
        ([a], [b]) => format!("({a} | {b})"),
        _ => return None,
    };
    Some([&a[..start], &[middle], &a[a.len() - end..]].concat().join(" "))
}
