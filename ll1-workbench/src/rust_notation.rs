//! Converts a textbook grammar to the Rust notation.
//!
//! [`syntax`] gives the result as a value, which the interpreter compiles. [`write()`] prints that
//! value, for `show --format ll1` and `generate`. The EBNF `List ::= "[" { Item } "]"` with
//! `Item ::= "x" | List` becomes:
//!
//! ```text
//! skip r"\s+";
//!
//! pub rule list = "[" item* "]";
//! rule item = "x" | list;
//! ```

use std::collections::{HashMap, HashSet, VecDeque};

use ll1_core::internal::{HelperKind, IdVec};
use ll1_core::{NonterminalId, Symbol};
use ll1_frontend::file::SyntaxBuilder;
use ll1_frontend::syntax::{Alternative, Item, ItemKind, Least, Mention, Repeat};
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::analysis::Analysis;

/// Long rules get a line for each alternative.
const LINE_WIDTH: usize = 100;

/// What a rule may not be named: Rust's keywords, and the notation's.
const RESERVED: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield fragment param rule skip token";

/// Brackets that nest deeper than this get a rule of their own, since the notation limits nesting.
const MAX_NESTING_DEPTH: usize = 12;

/// Each terminal becomes a literal, and blanks are skipped. Rules are renamed as Rust functions.
/// The brackets of EBNF become groups, options and repeats.
pub fn syntax(analysis @ Analysis { grammar, helpers, .. }: &Analysis) -> SyntaxBuilder {
    let mut converter = Converter {
        analysis,
        builder: SyntaxBuilder::with_skip(skip_pattern(analysis)),
        names: rule_names(analysis),
        pending: analysis.rules().collect(),
        has_rule: HashSet::new(),
    };
    while let Some(id) = converter.pending.pop_front() {
        let is_helper = helpers.get(id).is_some();
        let alternatives = if is_helper {
            vec![converter.alternative(&[id.into()], 0)]
        } else {
            converter.alternatives(id, 0)
        };
        let is_entry = grammar.starts().contains(&id);
        let rule = converter.builder.rule(&converter.names[id], is_entry, alternatives);
        rule.attributes.flatten = is_helper;
    }
    converter.builder
}

/// With a terminal that starts with a blank, the skip takes one blank at a time. Otherwise a run of
/// blanks would be a longer match than that terminal.
fn skip_pattern(Analysis { grammar, .. }: &Analysis) -> &'static str {
    let has_blank = grammar.terminals().any(|id| grammar.name(id).starts_with(char::is_whitespace));
    if has_blank { r"\s" } else { r"\s+" }
}

struct Converter<'a> {
    analysis: &'a Analysis,
    builder: SyntaxBuilder,
    names: IdVec<NonterminalId, String>,
    /// The nonterminals that are still to become rules.
    pending: VecDeque<NonterminalId>,
    /// The helpers that were too deep to stand in place.
    has_rule: HashSet<NonterminalId>,
}

/// `depth` is always the number of brackets around the symbols at hand.
impl Converter<'_> {
    fn alternatives(&mut self, id: NonterminalId, depth: usize) -> Vec<Alternative<Mention>> {
        let rights = self.analysis.helpers.alternatives(&self.analysis.grammar, id);
        rights.into_iter().map(|right| self.alternative(right, depth)).collect()
    }

    fn alternative(&mut self, right: &[Symbol], depth: usize) -> Alternative<Mention> {
        let mut items = Vec::new();
        for copies in right.chunk_by(|a, b| a == b) {
            // In place, `3 * ( … )` would have its brackets three times, and a `3 * ( … )` inside
            // them nine times. So a bracket that is copied gets a rule too.
            let depth = if copies.len() > 1 { MAX_NESTING_DEPTH } else { depth };
            for &symbol in copies {
                items.push(Item::new(self.item(symbol, depth), self.builder.loc()));
            }
        }
        Alternative::bare(items, self.builder.loc())
    }

    fn item(&mut self, symbol: Symbol, depth: usize) -> ItemKind<Mention> {
        let Analysis { grammar, helpers, .. } = self.analysis;
        let Symbol::Nonterminal(id) = symbol else {
            return ItemKind::Leaf(Mention::Literal(grammar.name(symbol).to_owned()));
        };
        let Some(helper) = helpers.get(id).filter(|_| depth < MAX_NESTING_DEPTH) else {
            if helpers.get(id).is_some() && self.has_rule.insert(id) {
                self.pending.push_back(id);
            }
            return ItemKind::Leaf(Mention::Name(self.names[id].clone(), Vec::new()));
        };
        // A lone terminal or rule needs no parentheses: `{ x }` is `x*`.
        let is_helper = |it| matches!(it, Symbol::Nonterminal(id) if helpers.get(id).is_some());
        let inside = match helpers.alternatives(grammar, id)[..] {
            [&[only]] if !is_helper(only) => self.item(only, depth + 1),
            _ => ItemKind::Group(self.alternatives(id, depth + 1)),
        };
        let item = Item::new(inside, self.builder.loc());
        let least = match helper.kind {
            HelperKind::Group => return item.kind,
            HelperKind::Option => return ItemKind::Optional(Box::new(item)),
            HelperKind::Repeat => Least::Zero,
            HelperKind::OnceOrMore => Least::One,
        };
        ItemKind::Repeat(Box::new(Repeat { item, least, separator: None }))
    }
}

/// The text of a `.ll1` file that has the grammar's [`syntax`].
pub fn write(analysis: &Analysis) -> String {
    let mut text = format!("skip r\"{}\";\n\n", skip_pattern(analysis));
    for rule in syntax(analysis).rules() {
        let attribute = if rule.attributes.flatten { "#[flatten]\n" } else { "" };
        let visibility = if rule.visibility.is_some() { "pub " } else { "" };
        let head = format!("{attribute}{visibility}rule {} =", rule.name.text);
        let alternatives = Vec::from_iter(rule.alternatives.iter().flatten().map(sequence_text));
        let line = format!("{head} {};\n", alternatives.join(" | "));
        if line.len() <= LINE_WIDTH {
            text += &line;
        } else {
            text += &format!("{head}\n    | {};\n", alternatives.join("\n    | "));
        }
    }
    text
}

fn sequence_text(alternative: &Alternative<Mention>) -> String {
    let items = Vec::from_iter(alternative.items.iter().map(item_text));
    if items.is_empty() { "()".to_owned() } else { items.join(" ") }
}

fn item_text(item: &Item<Mention>) -> String {
    match &item.kind {
        ItemKind::Leaf(Mention::Literal(text)) => format!("{text:?}"),
        ItemKind::Leaf(Mention::Name(name, _)) => name.clone(),
        ItemKind::Group(alternatives) => {
            format!("({})", Vec::from_iter(alternatives.iter().map(sequence_text)).join(" | "))
        }
        ItemKind::Optional(inner) => item_text(inner) + "?",
        ItemKind::Repeat(repeat) if repeat.least == Least::Zero => item_text(&repeat.item) + "*",
        ItemKind::Repeat(repeat) => item_text(&repeat.item) + "+",
        _ => {
            unreachable!("a bug in ll1: a textbook grammar has a span, an attribute or a template")
        }
    }
}

/// A distinct identifier for each nonterminal.
pub fn rule_names(analysis: &Analysis) -> IdVec<NonterminalId, String> {
    let grammar = &analysis.helpers.with_simple_names(&analysis.grammar);
    let (mut taken, mut repeats) = (HashSet::new(), HashMap::new());
    let distinct = |id| {
        let stem = snake_case(grammar.name(id));
        let mut name = stem.clone();
        while !taken.insert(name.clone()) {
            let repeat = repeats.entry(stem.clone()).or_insert(1);
            *repeat += 1;
            name = format!("{}_{repeat}", stem.trim_end_matches('_'));
        }
        name
    };
    grammar.nonterminals().map(distinct).collect()
}

/// `IfStmt` and `if-stmt` are `if_stmt`, and `E'` is `e_prime`.
fn snake_case(name: &str) -> String {
    let (mut spaced, mut after_lowercase) = (String::new(), false);
    for c in name.chars() {
        match c {
            '\'' => spaced += " prime ",
            '₀'..='₉' => spaced.extend(char::from_digit(u32::from(c) - u32::from('₀'), 10)),
            _ if c.is_uppercase() && after_lowercase => spaced.extend([' ', c]),
            _ => spaced.push(c),
        }
        after_lowercase = c.is_lowercase();
    }
    let spaced = spaced.to_lowercase();
    let words = spaced.split(|c| c == '_' || !is_xid_continue(c)).filter(|word| !word.is_empty());
    match words.collect::<Vec<_>>().join("_") {
        name if !name.starts_with(is_xid_start) => format!("rule_{name}"),
        name if RESERVED.split(' ').any(|word| word == name) => name + "_",
        name => name,
    }
}
