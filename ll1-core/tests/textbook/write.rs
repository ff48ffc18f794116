//! What is written reads back, whatever the names.

use ll1_core::Grammar;
use ll1_core::textbook::write;
use proptest::collection::btree_set;
use proptest::prelude::*;

use crate::support::{grammars, names, seeded};
use crate::{listing, read};

#[test]
fn only_doubtful_terminals_are_quoted() {
    assert_eq!(write(&read("S -> '(' S ')' | 'eps' | '|'")), "S -> ( S ) | 'eps' | '|'\n");
    assert_eq!(write(&read("S -> 'ab'")), "S -> 'ab'\n");
}

#[test]
fn a_name_that_cannot_be_spelt_is_replaced() {
    let mut builder = Grammar::builder();
    let list = builder.nonterminal("(\",\" item)*");
    let x = builder.terminal("x");
    builder.production(list, [x.into(), list.into()]);
    assert_eq!(write(&builder.build().unwrap()), "item_1 -> x item_1\n");
}

#[test]
fn a_name_that_ends_in_a_dash_is_written_so_that_it_reads_back() {
    let mut builder = Grammar::builder();
    let name = builder.nonterminal("E-'");
    let x = builder.terminal("x");
    builder.production(name, [x.into()]);
    assert_eq!(read(&write(&builder.build().unwrap())).productions().len(), 1);
}

fn awkward_grammars() -> impl Strategy<Value = Grammar> {
    let terminal = r#"[aeSε'"\\|$#<>(){};:&/ \n’-]{1,3}|->|eps|\\to|S'"#;
    btree_set(terminal, 1..4).prop_flat_map(|terminals| {
        grammars(names("S S' eps 1 two-words 式"), Vec::from_iter(terminals))
    })
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_grammar_reads_back(grammar in awkward_grammars()) {
        let again = read(&write(&grammar));
        prop_assert_eq!(listing(&again), listing(&grammar));
        prop_assert_eq!(again.start(), grammar.start());
    }
}

#[test]
fn a_new_name_never_starts_with_a_numeral() {
    let written = write(&crate::read("<Ⅳ+x> -> a <Ⅳ+x> | b"));
    assert_eq!(written, "x_1 -> a x_1 | b\n");
}

#[test]
fn names_that_look_garbled_read_back() {
    let written = write(&read("Î\u{200B}µ -> '\\u{ce}µ' | '\\u{fffd}'"));
    assert_eq!(written, "group_1 -> '\\u{ce}µ' | '\\u{fffd}'\n");
    assert_eq!(write(&read(&written)), written);
}

#[test]
fn a_name_whose_primes_would_read_as_quotes_gets_another() {
    assert_eq!(write(&read("_'_` -> a")), "group_1 -> a\n");
    assert_eq!(write(&read("<it's one> -> a")), "<it's one> -> a\n");
}
