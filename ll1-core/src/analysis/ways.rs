//! Lists the *ways* of a cell: its productions in written order, each with what it must still test.
//!
//! Most cells have one way with no tests, and the parser simply takes it. Any other cell is a
//! *choice*, which the parser makes at run time. These are three choices on the token `ID`:
//!
//! ```text
//! the grammar has                    first way            second way
//! ID "=" ID | ID "(" ")"             no test              no test, so the parser looks ahead
//! (#[same_line] ID)?, and then an    not after a line     after a line feed
//!   ID only on a new line            feed
//! #[greedy] (#[when(f)] ID)?         when f               unless f
//! ```

use std::collections::HashSet;

use super::guarded::{GuardedSets, Reach};
use super::{Sets, Table};
use crate::grammar::{Grammar, Symbol, nonterminals_in};
use crate::graph::propagate;
use crate::guard::{Gap, Guard, Tests, WhenId};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

/// A production that the parser may take on some token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Way {
    /// The production.
    pub production: ProductionId,
    /// What must hold for the parser to take it.
    pub tests: Tests,
}

/// The ways of one cell of `table`.
pub fn ways(grammar: &Grammar, table: &Table, left: NonterminalId, token: TerminalId) -> Vec<Way> {
    let cell = Vec::from_iter(table.cell(left, token));
    // A lone production needs no tests of its own, since the guards inside it make theirs.
    if cell.len() < 2 || table.guarded.is_empty() {
        let tests = grammar.nonterminals[left].guard.as_ref().map(|guard| guard.tests(token));
        let Some(tests) = tests.unwrap_or(Some(Tests::NONE)) else { return Vec::new() };
        return cell
            .into_iter()
            .map(|production| Way { production, tests: tests.clone() })
            .collect();
    }
    let mut ways = Vec::<Way>::new();
    for &production in &cell {
        for gap in Gap::ALL {
            let Some(mut tests) = tests_of(grammar, table.after(gap), production, token) else {
                continue;
            };
            let is_same = |way: &&mut Way| {
                (way.production, way.tests.when, &way.tests.unless)
                    == (production, tests.when, &tests.unless)
            };
            if let Some(way) = ways.iter_mut().find(is_same) {
                way.tests.gaps[gap as usize] = true;
            } else {
                tests.gaps = Gap::ALL.map(|other| other == gap);
                ways.push(Way { production, tests });
            }
        }
    }
    ways
}

/// The `#[when]`s that decide whether a production is taken on a token, if it ever is.
fn tests_of(
    grammar: &Grammar,
    sets: &GuardedSets,
    id: ProductionId,
    token: TerminalId,
) -> Option<Tests> {
    let (production, own) = (grammar.production(id), &sets.of_production[id]);
    let mut tests = sets.predict[id].contains(token).then_some(Tests::NONE)?;
    if sets.yields[id].contains(token) {
        tests.unless = whens_before(grammar, sets, &[production.left.into()], token);
    } else if !own.surely_takes.contains(token)
        && !own.passes.contains(token)
        && let [only] = whens_before(grammar, sets, &production.right, token)[..]
    {
        // Asking early often leaves one way, and so saves looking ahead.
        tests.when = Some(only);
    }
    Some(tests)
}

/// Each `#[when]` that can stand before `token` at the start of some symbols.
fn whens_before(
    grammar: &Grammar,
    sets: &GuardedSets,
    symbols: &[Symbol],
    token: TerminalId,
) -> Vec<WhenId> {
    let (mut found, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![symbols]);
    while let Some(symbols) = pending.pop() {
        for &symbol in symbols {
            let Symbol::Nonterminal(id) = symbol else { break };
            if let Some(Guard::When(when, guarded)) = grammar.nonterminals[id].guard {
                found.extend((guarded == token && !found.contains(&when)).then_some(when));
                break;
            }
            if seen.insert(id) {
                let productions = grammar.productions_of(id).iter();
                let taking =
                    productions.filter(|&&it| sets.of_production[it].takes.contains(token));
                pending.extend(taking.map(|&it| grammar.production(it).right()));
            }
            if !sets.of_nonterminal[id].passes.contains(token) {
                break;
            }
        }
    }
    found
}

/// What some symbols can do with a token that comes after `gap`.
pub fn reach(grammar: &Grammar, sets: &Sets, table: &Table, symbols: &[Symbol], gap: Gap) -> Reach {
    if !table.guarded.is_empty() {
        return table.after(gap).of_symbols(grammar, symbols);
    }
    let passes = grammar.terminals().filter(|_| sets.all_nullable(symbols)).collect();
    Reach { takes: sets.first_of(symbols), passes, ..Reach::default() }
}

/// Whether any guard of a grammar depends on the gap before a token.
pub fn sees_gaps(table: &Table) -> bool {
    table.guarded.len() > 1
}

/// For each nonterminal, the tokens that it cannot start with, and that it may still treat in a
/// way of their own. It passes all the others alike, or refuses them alike.
pub fn irregular_tokens(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
) -> IdVec<NonterminalId, TerminalSet> {
    let mut tokens = IdVec::filled(TerminalSet::new(), grammar.nonterminals.len());
    let mut is_nullable_in = IdVec::<NonterminalId, _>::filled(Vec::new(), tokens.len());
    for (left, nonterminal) in grammar.nonterminals.entries() {
        let mut nullable = nonterminal.productions.clone();
        nullable.retain(|&id| sets.all_nullable(grammar.production(id).right()));
        for &id in &nullable {
            is_nullable_in[left].extend(nonterminals_in(grammar.production(id).right()));
            match &nonterminal.guard {
                Some(Guard::AfterOperand { contested, banned, .. }) => {
                    tokens[left].insert_all(contested);
                    tokens[left].insert_all(banned);
                }
                Some(Guard::Operator { contested, .. } | Guard::EndOfExpression { contested }) => {
                    tokens[left].insert_all(contested);
                }
                None if nullable.len() == 1 => {}
                _ => tokens[left].insert_all(table.predict(id)),
            }
        }
    }
    propagate(&mut tokens, &is_nullable_in);
    tokens
}
