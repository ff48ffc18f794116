//! Writes a plain grammar in the Rust notation, ready to compile.

use std::collections::{HashMap, HashSet, VecDeque};

use ll1_core::internal::IdVec;
use ll1_core::{NonterminalId, Symbol};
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
pub fn write(analysis @ Analysis { grammar, helpers, .. }: &Analysis) -> String {
    // A run of blanks would be a longer match than a terminal that is a blank.
    let has_blank = grammar.terminals().any(|id| grammar.name(id).starts_with(char::is_whitespace));
    let mut text = format!("skip r\"\\s{}\";\n\n", if has_blank { "" } else { "+" });
    let pending = grammar.nonterminals().filter(|&id| helpers.get(id).is_none()).collect();
    let mut writer =
        Writer { analysis, names: rule_names(analysis), pending, has_rule: HashSet::new() };
    while let Some(id) = writer.pending.pop_front() {
        let (prefix, alternatives) = match helpers.get(id) {
            Some(_) => ("#[flatten]\n", vec![writer.item(id.into(), 0)]),
            None if grammar.starts().contains(&id) => ("pub ", writer.alternatives(id, 0)),
            None => ("", writer.alternatives(id, 0)),
        };
        let name = &writer.names[id];
        let line = format!("{prefix}rule {name} = {};\n", alternatives.join(" | "));
        if line.len() <= LINE_WIDTH {
            text += &line;
        } else {
            text += &format!("{prefix}rule {name} =\n    | {};\n", alternatives.join("\n    | "));
        }
    }
    text
}

struct Writer<'a> {
    analysis: &'a Analysis,
    names: IdVec<NonterminalId, String>,
    /// The rules that are still to be written.
    pending: VecDeque<NonterminalId>,
    /// The helpers that were too deep to write in place.
    has_rule: HashSet<NonterminalId>,
}

impl Writer<'_> {
    fn alternatives(&mut self, id: NonterminalId, depth: usize) -> Vec<String> {
        let Analysis { grammar, helpers, .. } = self.analysis;
        let alternative = |right: &[Symbol]| {
            let mut items = Vec::new();
            for run in right.chunk_by(|a, b| a == b) {
                // `3 * ( … )` would write its brackets three times, and those inside nine times.
                let depth = if run.len() > 1 { MAX_NESTING_DEPTH } else { depth };
                items.extend(run.iter().map(|&symbol| self.item(symbol, depth)));
            }
            if items.is_empty() { "()".to_owned() } else { items.join(" ") }
        };
        helpers.alternatives(grammar, id).into_iter().map(alternative).collect()
    }

    fn item(&mut self, symbol: Symbol, depth: usize) -> String {
        let Analysis { grammar, helpers, .. } = self.analysis;
        let id = match symbol {
            Symbol::Terminal(terminal) => return format!("{:?}", grammar.name(terminal)),
            Symbol::Nonterminal(id) => id,
        };
        let Some(helper) = helpers.get(id) else { return self.names[id].clone() };
        if depth == MAX_NESTING_DEPTH {
            self.pending.extend(self.has_rule.insert(id).then_some(id));
            return self.names[id].clone();
        }
        let inside = self.alternatives(id, depth + 1).join(" | ");
        let is_one_name = match helpers.alternatives(grammar, id)[..] {
            [&[Symbol::Nonterminal(only)]] => helpers.get(only).is_none(),
            [&[Symbol::Terminal(_)]] => true,
            _ => false,
        };
        let suffix = helper.kind.suffix();
        if is_one_name { inside + suffix } else { format!("({inside}){suffix}") }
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
