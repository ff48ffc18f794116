//! Rewriting gives the books' answers, and keeps the language of any grammar.

use std::collections::HashSet;

use ll1_core::internal::LeftRecursion;
use ll1_core::textbook::{RewriteError, rewrite, write};
use ll1_core::{Grammar, Sets};
use proptest::prelude::*;

use crate::support::{grammars, names, seeded};
use crate::{language, listing, read};

#[track_caller]
fn assert_rewrites(text: &str, expected: &str) {
    assert_eq!(write(&rewrite(&read(text)).unwrap()), write(&read(expected)));
}

#[track_caller]
fn assert_predictive_in_form(grammar: &Grammar) {
    assert_eq!(LeftRecursion::find(grammar, &Sets::new(grammar)), []);
    let mut openings = HashSet::new();
    for production in grammar.productions().map(|id| grammar.production(id)) {
        assert!(openings.insert((production.left(), production.right().first())));
    }
}

#[test]
fn the_books_examples_get_the_books_answers() {
    assert_rewrites(
        "E->E+T|T \n T->T*F|F \n F->(E)|i",
        "E->TE' \n E'->+TE'|ε \n T->FT' \n T'->*FT'|ε \n F->(E)|i",
    );
    assert_rewrites("S->Aa|b \n A->Ac|Sd|ε", "S->Aa|b \n A->bdA'|A' \n A'->cA'|adA'|ε");
    assert_rewrites("S->iEtS|iEtSeS|a \n E->b", "S->iEtSS'|a \n S'->eS|ε \n E->b");
    assert_rewrites("A->aAB|aBc|aAc \n B->b", "A->aA' \n A'->AA''|Bc \n A''->B|c \n B->b");
}

#[test]
fn hidden_recursion_and_cycles_go() {
    assert_rewrites("A->BAx|y \n B->b|ε", "A->B'AxA'|yA' \n A'->xA'|ε \n B'->b");
    assert_rewrites("A->B|a \n B->A|b", "A->a|b");
    assert_rewrites("S->SS|ε", "S->ε");
}

#[test]
fn a_new_name_is_never_one_in_use() {
    assert_rewrites("E -> E a | E' \n E' -> b", "E -> E' E'' \n E'' -> a E'' | ε \n E' -> b");
}

#[test]
fn an_empty_language_is_refused() {
    assert_eq!(rewrite(&read("S -> S a")), Err(RewriteError::EmptyLanguage("S".into())));
}

#[test]
fn a_group_that_would_double_at_each_step_stays_small() {
    let rules = (0..40).map(|i| format!("A{i} -> A{0} a | A{0} b | c\n", (i + 1) % 40));
    let rewritten = rewrite(&read(&rules.collect::<String>())).unwrap();
    assert_predictive_in_form(&rewritten);
    assert!(rewritten.productions().len() < 2000);
}

#[test]
fn too_much_work_is_refused() {
    let text = format!("S -> {} S a | b \n N -> n | ε", "N ".repeat(4000));
    assert_eq!(rewrite(&read(&text)), Err(RewriteError::TooLarge("S".into())));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn the_language_stays_and_the_result_reads_back(
        grammar in grammars(names("A B A' C D"), names("a b")),
    ) {
        let sentences = language(&grammar, 4);
        match rewrite(&grammar) {
            Ok(rewritten) => {
                assert_predictive_in_form(&rewritten);
                prop_assert_eq!(language(&rewritten, 4), sentences);
                prop_assert_eq!(listing(&read(&write(&rewritten))), listing(&rewritten));
            }
            Err(error) => {
                prop_assert!(matches!(error, RewriteError::EmptyLanguage(_)), "{}", error);
                prop_assert!(sentences.is_empty());
            }
        }
    }
}
