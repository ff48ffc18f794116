//! Lexers against the `regex` engine. Entry functions run the emitted code, and interpreted trees
//! run the automaton's table.

use std::ops::Range;

use ll1::ErrorKind;
use ll1_random::Outline;
use ll1_random::compiled::LEXERS;
use ll1_random::model::lexicon::{Lexicon, Role};
use ll1_random::model::reference::{Lexed, Lexer, Stop};
use ll1_random::model::{Rng, is_accepted, seeds};

use crate::interpreted::{interpreter, outline};
use crate::invariants::check_invariants;
use crate::tally::{Context, Tally};

/// Calls `check` on random inputs, with what the reference makes of each.
fn for_inputs(lexicon: &Lexicon, count: usize, tally: &mut Tally, check: impl Fn(&str, &Lexed)) {
    let _lexicon = Context(lexicon.to_string());
    let reference = Lexer::new(lexicon);
    let rng = &mut Rng::with_seed(seeds(1).start);
    for input in (0..count).map(|_| lexicon.input(rng)) {
        let _input = Context(format!("{input:?}"));
        let lexed = reference.lex(&input);
        check(&input, &lexed);
        tally.count("valid", lexed.stop.is_none());
        tally.count("invalid", matches!(lexed.stop, Some(Stop::Invalid(_))));
        tally.count("out of place", matches!(lexed.stop, Some(Stop::Unexpected(_))));
        tally.count("tie", lexed.ties > 0);
        for (index, span) in lexed.lexemes {
            let entry = &lexicon.entries[index];
            tally.count("skip", entry.role == Role::Skip);
            tally.count("contextual", entry.role == Role::Contextual);
            tally.count("verbatim", entry.role == Role::Verbatim);
            tally.count("long", span.len() > 64);
            tally.count("beyond ASCII", !input[span.clone()].is_ascii());
            tally.count("other case", entry.is_literal && input[span] != entry.text);
        }
    }
}

fn stop(error: &ll1::Error) -> Stop {
    match error.kind() {
        ErrorKind::InvalidToken => Stop::Invalid(error.span()),
        ErrorKind::UnexpectedToken => Stop::Unexpected(error.span()),
        _ => panic!("{error:?}"),
    }
}

fn check_tree(lexicon: &Lexicon, input: &str, lexed: &Lexed, tree: &Outline) {
    assert_eq!(tree.errors.first().map(stop), lexed.stop);
    if lexed.stop.is_some() {
        return;
    }
    let is_skip = |index: usize| lexicon.entries[index].role == Role::Skip;
    let start = lexed.lexemes.first().map_or(input.len(), |(_, span)| span.start);
    let mut tokens = Vec::new();
    // A byte-order mark that no entry matches is skipped.
    if start > 0 {
        tokens.push((0..start, true));
    }
    tokens.extend(lexed.lexemes.iter().map(|(index, span)| (span.clone(), is_skip(*index))));
    assert_eq!(tree.tokens, tokens);

    // Each token is alone in a node that is named after it.
    let mut rest = &*tree.sexp;
    for (index, span) in lexed.lexemes.iter().filter(|(index, _)| !is_skip(*index)) {
        let node = format!("(t{index} {:?})", &input[span.clone()]);
        rest = rest.split_once(&node).unwrap_or_else(|| panic!("no {node} in {}", tree.sexp)).1;
    }
}

#[test]
fn compiled_lexers_agree_with_regex() {
    let mut tally = Tally::default();
    for compiled in LEXERS {
        let lexicon = Lexicon::random(compiled.seed);
        let parser = interpreter(&lexicon.to_string());
        for_inputs(&lexicon, 200, &mut tally, |input, lexed| {
            let mut found = Vec::new();
            let outcome = (compiled.parse)(input, &mut found);
            assert_eq!(outcome.as_ref().err().map(stop), lexed.stop);
            let mut tokens = lexed.lexemes.clone();
            tokens.retain(|(index, _)| lexicon.entries[*index].role != Role::Skip);
            assert!(tokens.starts_with(&found), "{found:?} is not the start of {tokens:?}");
            assert!(outcome.is_err() || found == tokens, "{found:?} is not all of {tokens:?}");

            let tree = (compiled.tree)(input);
            check_tree(&lexicon, input, lexed, &tree);
            assert_eq!(tree.errors.first(), outcome.as_ref().err());
            assert_eq!(tree, outline(&parser, parser.parse(0, input)));
        });
    }
    tally.finish();
}

#[test]
fn interpreted_lexers_agree_with_regex() {
    let mut tally = Tally::default();
    for lexicon in seeds(20).map(Lexicon::random) {
        let parser = interpreter(&lexicon.to_string());
        for_inputs(&lexicon, 40, &mut tally, |input, lexed| {
            let tree = parser.parse(0, input);
            check_invariants(input, &tree);
            check_tree(&lexicon, input, lexed, &outline(&parser, tree));
        });
    }
    tally.finish();
}

/// These inputs waste enough reading that the lexer looks for dead ends, and then relies on them.
#[test]
fn scans_that_fail_far_agree_with_regex() {
    let mut tally = Tally::default();
    for seed in seeds(16) {
        let (lexicon, rng) = (Lexicon::wasteful(seed), &mut Rng::with_seed(seed));
        if !is_accepted(&lexicon.to_string()) {
            continue;
        }
        let _lexicon = Context(lexicon.to_string());
        let (parser, reference) = (interpreter(&lexicon.to_string()), Lexer::new(&lexicon));
        for _ in 0..4 {
            let letter = |_| match rng.u8(..) {
                0 => "b",
                1 => "bb",
                2 => "é",
                _ => "a",
            };
            let input: String = (0..700).map(letter).collect();
            let _input = Context(format!("{input:?}"));
            let lexed = reference.lex(&input);
            check_tree(&lexicon, &input, &lexed, &outline(&parser, parser.parse(0, &input)));
            let is_late_and_long =
                |(_, span): &(usize, Range<usize>)| span.start > 200 && span.len() > 64;
            tally
                .count("a long token after much waste", lexed.lexemes.iter().any(is_late_and_long));
        }
    }
    tally.finish();
}
