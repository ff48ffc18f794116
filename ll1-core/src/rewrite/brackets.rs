//! Finds the tokens that a nonterminal can hold outside all brackets.
//!
//! ```text
//! e → ID | "-" e | "(" e "," e ")"        outer tokens of e:  ID "-" "("
//! ```
//!
//! If one input is a whole `e`, and is also the start of a longer `e`, all its brackets are closed.
//! So the longer one goes on with an outer token. Here that cannot be `","` or `")"`, and so an `e`
//! in front of those tokens can end in only one place.
//!
//! Two tokens are *brackets* if every production that has either of them has them in pairs.

use std::collections::HashMap;

use crate::grammar::{Grammar, Symbol};
use crate::graph::{Edges, propagate};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

/// The outer tokens of each nonterminal.
pub(super) fn outer_tokens(grammar: &Grammar) -> IdVec<NonterminalId, TerminalSet> {
    let (openers, closers) = brackets(grammar);
    let mut tokens = IdVec::filled(TerminalSet::new(), grammar.nonterminals.len());
    let mut holds = Edges::filled(Vec::new(), tokens.len());
    for production in grammar.productions.iter() {
        let mut depth = 0;
        for &symbol in &production.right {
            match symbol {
                Symbol::Terminal(token) if depth == 0 => tokens[production.left].insert(token),
                Symbol::Nonterminal(inner) if depth == 0 => holds[production.left].push(inner),
                _ => {}
            }
            if let Symbol::Terminal(token) = symbol {
                depth += usize::from(openers.contains(token));
                depth -= usize::from(closers.contains(token));
            }
        }
    }
    propagate(&mut tokens, &holds);
    tokens
}

/// The opening and the closing brackets.
fn brackets(grammar: &Grammar) -> (TerminalSet, TerminalSet) {
    let mut places = IdVec::<TerminalId, Vec<_>>::filled(Vec::new(), grammar.terminals.len());
    for (id, production) in grammar.productions.entries() {
        for (position, &symbol) in production.right.iter().enumerate() {
            if let Symbol::Terminal(token) = symbol {
                places[token].push((id, position));
            }
        }
    }
    // Two tokens can be a pair only if they stand equally often in the same productions.
    let mut unpaired = HashMap::<Vec<ProductionId>, TerminalId>::new();
    let (mut openers, mut closers) = (TerminalSet::new(), TerminalSet::new());
    for (token, own) in places.entries().filter(|(_, own)| !own.is_empty()) {
        let productions = Vec::from_iter(own.iter().map(|&(production, _)| production));
        let Some(other) = unpaired.remove(&productions) else {
            unpaired.insert(productions, token);
            continue;
        };
        for (opener, closer) in [(other, token), (token, other)] {
            if places[opener].iter().zip(&places[closer]).all(|(open, close)| open < close) {
                openers.insert(opener);
                closers.insert(closer);
            }
        }
    }
    (openers, closers)
}
