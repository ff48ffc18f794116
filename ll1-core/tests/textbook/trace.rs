//! A trace accepts just the language, says what was expected, and stops at a conflict.

use ll1_core::textbook::{Step, Trace, tokenize};
use ll1_core::{Grammar, Sets, Table, TerminalId, TerminalSet};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{grammars, names, seeded};
use crate::{language, read};

/// The last step, how many tokens were matched, and what was expected then.
fn run(grammar: &Grammar, input: &[TerminalId]) -> (Step, usize, TerminalSet) {
    let sets = Sets::new(grammar);
    let table = Table::new(grammar, &sets);
    let mut trace = Trace::new(grammar, &sets, &table);
    let mut matched = 0;
    loop {
        match trace.step(input.get(matched).copied().unwrap_or(TerminalId::END)) {
            Step::Match(_) => matched += 1,
            Step::Expand(_) => {}
            last => return (last, matched, trace.expected()),
        }
    }
}

fn terminals(grammar: &Grammar, text: &str) -> Vec<TerminalId> {
    tokenize(grammar, text).into_iter().map(|token| token.terminal.unwrap()).collect()
}

#[test]
fn an_empty_production_taken_on_a_wrong_token_hides_nothing() {
    let grammar = read("S -> let V ; | ( V ) \n V -> x M \n M -> ! | ε");
    let (last, matched, expected) = run(&grammar, &terminals(&grammar, "let x )"));
    assert_eq!((last, matched), (Step::Reject, 2));
    assert!(expected.iter().map(|it| grammar.name(it)).eq([";", "!"]));
}

#[test]
fn a_conflict_stops_the_parse() {
    let grammar = read("E -> E + x | x");
    let (last, ..) = run(&grammar, &terminals(&grammar, "x+x"));
    assert_eq!(last, Step::Conflict(grammar.productions().collect()));
}

#[test]
fn the_end_marker_may_be_typed_and_a_stray_character_is_no_terminal() {
    let grammar = read("S -> a");
    assert_eq!(terminals(&grammar, " a $ "), terminals(&grammar, "a"));
    let stray = &tokenize(&grammar, "a é")[1];
    assert_eq!((stray.terminal, stray.span.clone()), (None, 2..4));
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_verdict_is_right(
        grammar in grammars(names("A B C"), names("a b c")),
        input in vec("[abc]", 0..4),
    ) {
        let input: Vec<_> = input.iter().map(|it| grammar.terminal_named(it).unwrap()).collect();
        let (last, matched, expected) = run(&grammar, &input);
        if !matches!(last, Step::Conflict(_)) {
            prop_assert_eq!(last == Step::Accept, language(&grammar, 3).contains(&input));
        }
        if last == Step::Reject {
            for next in grammar.terminals() {
                let (last, now_matched, _) = run(&grammar, &[&input[..matched], &[next]].concat());
                if !matches!(last, Step::Conflict(_)) {
                    let goes_on = now_matched > matched || last == Step::Accept;
                    prop_assert_eq!(expected.contains(next), goes_on);
                }
            }
        }
    }
}
