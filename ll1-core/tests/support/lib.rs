//! Random grammars for property tests.

use ll1_core::{Grammar, Symbol};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Grammars over the first few of these names, rich in ε, recursion and useless rules.
pub fn grammars(
    nonterminals: Vec<String>,
    terminals: Vec<String>,
) -> impl Strategy<Value = Grammar> {
    // Whether it is a terminal, and which of its kind.
    let symbol = (any::<bool>(), any::<Index>());
    let rule = vec(vec(symbol, 0..4), 1..4);
    (vec(rule, 1..=nonterminals.len()), any::<Index>()).prop_map(move |(rules, start)| {
        let mut builder = Grammar::builder();
        let names = &nonterminals[..rules.len()];
        let lefts: Vec<_> = names.iter().map(|name| builder.nonterminal(name)).collect();
        let terminals: Vec<_> = terminals.iter().map(|name| builder.terminal(name)).collect();
        let symbol = |(is_terminal, index): (bool, Index)| -> Symbol {
            if is_terminal { (*index.get(&terminals)).into() } else { (*index.get(&lefts)).into() }
        };
        for (&left, rights) in lefts.iter().zip(rules) {
            for right in rights {
                builder.production(left, right.into_iter().map(symbol));
            }
        }
        builder.start(*start.get(&lefts));
        builder.build().unwrap()
    })
}

/// The names in a list with spaces between.
pub fn names(list: &str) -> Vec<String> {
    list.split(' ').map(str::to_owned).collect()
}
