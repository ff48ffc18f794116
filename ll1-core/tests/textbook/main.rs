//! The textbook notation, traces, reasons and rewriting.

mod around;
mod dialects;
mod ebnf;
mod notation;
mod reads;
mod reasons;
mod rewrite;
mod trace;
mod write;
mod yacc;

use std::collections::BTreeSet;

use core_test_support as support;
use ll1_core::textbook::{self, Options};
use ll1_core::{Grammar, Symbol, TerminalId};

fn read(text: &str) -> Grammar {
    textbook::read(text, &Options::default()).unwrap().grammar
}

/// Every production, with nonterminals bare and terminals in backticks.
fn listing(grammar: &Grammar) -> String {
    let productions = grammar.productions().map(|id| grammar.production(id)).map(|production| {
        let right = production.right().iter().map(|&symbol| match symbol {
            Symbol::Terminal(_) => format!(" `{}`", grammar.name(symbol)),
            Symbol::Nonterminal(_) => format!(" {}", grammar.name(symbol)),
        });
        format!("{} ={}", grammar.name(production.left()), right.collect::<String>())
    });
    productions.collect::<Vec<_>>().join("; ")
}

/// The sentences of up to `longest` tokens, by a plain fixed point.
fn language(grammar: &Grammar, longest: usize) -> BTreeSet<Vec<TerminalId>> {
    let mut derived = vec![BTreeSet::<Vec<TerminalId>>::new(); grammar.nonterminals().len()];
    loop {
        let mut grew = false;
        for production in grammar.productions().map(|id| grammar.production(id)) {
            let mut heads = BTreeSet::from([Vec::new()]);
            for &symbol in production.right() {
                let tails = match symbol {
                    Symbol::Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                    Symbol::Nonterminal(inner) => &derived[inner.index()],
                };
                let pairs =
                    heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
                let short = pairs.filter(|(head, tail)| head.len() + tail.len() <= longest);
                heads = short.map(|(head, tail)| [&head[..], tail].concat()).collect();
            }
            for sentence in heads {
                grew |= derived[production.left().index()].insert(sentence);
            }
        }
        if !grew {
            return derived.swap_remove(grammar.start().index());
        }
    }
}
