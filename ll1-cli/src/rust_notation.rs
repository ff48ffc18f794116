//! Writes a plain grammar in the Rust notation, ready to compile.

use std::collections::{HashMap, HashSet};

use ll1_core::internal::IdVec;
use ll1_core::{Grammar, NonterminalId, Symbol};
use unicode_ident::{is_xid_continue, is_xid_start};

/// Long rules get a line for each alternative.
const LINE_WIDTH: usize = 100;

/// What a rule may not be named: Rust's keywords, and the notation's.
const RESERVED: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield fragment param rule skip token";

/// Each terminal becomes a literal, and blanks are skipped. Rules are renamed as Rust functions.
pub fn write(grammar: &Grammar) -> String {
    // A run of blanks would be a longer match than a terminal that is a blank.
    let has_blank = grammar.terminals().any(|id| grammar.name(id).starts_with(char::is_whitespace));
    let mut text = format!("skip r\"\\s{}\";\n\n", if has_blank { "" } else { "+" });
    let names = rule_names(grammar);
    let item = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => format!("{:?}", grammar.name(terminal)),
        Symbol::Nonterminal(nonterminal) => names[nonterminal].clone(),
    };
    let alternative = |&id| match grammar.production(id).right() {
        [] => "()".to_owned(),
        right => right.iter().map(item).collect::<Vec<_>>().join(" "),
    };
    for (id, name) in names.entries() {
        let visibility = if grammar.starts().contains(&id) { "pub " } else { "" };
        let alternatives: Vec<_> = grammar.productions_of(id).iter().map(alternative).collect();
        let line = format!("{visibility}rule {name} = {};\n", alternatives.join(" | "));
        if line.len() <= LINE_WIDTH {
            text += &line;
        } else {
            text +=
                &format!("{visibility}rule {name} =\n    | {};\n", alternatives.join("\n    | "));
        }
    }
    text
}

/// A distinct identifier for each nonterminal.
pub fn rule_names(grammar: &Grammar) -> IdVec<NonterminalId, String> {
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
