//! Trees of arbitrary text.

use ll1_random::compiled::PARSERS;
use ll1_random::model::grammar::{Family, Grammar, RuleId, Sampler};
use ll1_random::model::{Rng, pick, seeds};
use ll1_random::{Log, Outline};

use crate::interpreted::{Tree, interpreter, outline};
use crate::invariants::check_invariants;
use crate::tally::{Context, Tally};

const JUNK: [&str; 7] = ["?", " ", "é", "\u{feff}", "t0", "\r\n", " t000 "];

/// Sentences run together, with junk in random places.
fn arbitrary_text(sampler: &Sampler<'_>, rule: RuleId, rng: &mut Rng) -> String {
    let mut text: String = (0..rng.u8(1..4)).map(|_| sampler.input(rule, 15, rng).text).collect();
    while rng.bool() {
        let at = (0..=rng.usize(..=text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap();
        text.insert_str(at, pick::<&str>(rng, &JUNK));
    }
    text
}

/// Calls `check` with the index of an entry rule, a text, its interpreted tree, and the
/// outline of that tree.
fn for_texts(grammar: &Grammar, seed: u64, mut check: impl FnMut(usize, &str, Tree<'_>, Outline)) {
    let _grammar = Context(grammar.to_string());
    let parser = interpreter(&grammar.to_string());
    let sampler = Sampler::new(grammar);
    let rng = &mut Rng::with_seed(seed);
    for (entry, rule) in grammar.entries().enumerate() {
        for text in (0..40).map(|_| arbitrary_text(&sampler, rule, rng)) {
            let _input = Context(format!("{}: {text:?}", grammar.rules[rule].name));
            let tree = parser.parse(entry, &text);
            check(entry, &text, tree.clone(), outline(&parser, tree));
        }
    }
}

#[test]
fn trees_hold_together() {
    let mut tally = Tally::default();
    for seed in seeds(6) {
        let family = if seed % 2 == 0 { Family::Plain } else { Family::Rewritten };
        for_texts(&family.grammar(seed), seed, |_, text, tree, _| {
            check_invariants(text, &tree);
            tally.count("valid", tree.errors().is_empty());
            tally.count("several errors", tree.errors().len() > 1);
            tally.count("error node", tree.root().descendants().any(|node| node.is_error()));
        });
    }
    tally.finish();
}

#[test]
fn compiled_trees_are_the_interpreted_ones_and_start_with_the_entry_functions_error() {
    let mut tally = Tally::default();
    for parser in PARSERS {
        let grammar = parser.family.grammar(parser.seed);
        for_texts(&grammar, parser.seed, |entry, text, interpreted, its_outline| {
            check_invariants(text, &interpreted);
            let entry = &parser.entries[entry];
            let tree = (entry.tree)(text);
            let outcome = (entry.parse)(text, &mut Log::default());
            assert_eq!(tree, its_outline);
            // A tree takes each `#[when]` as true, so there the two may part.
            if !grammar.has_when() {
                assert_eq!(tree.errors.first(), outcome.as_ref().err());
            }
            tally.count("valid", outcome.is_ok());
            tally.count("several errors", tree.errors.len() > 1);
        });
    }
    tally.finish();
}

/// Beside so many layers of precedence, only the last way to fuse fits.
#[test]
fn trees_stay_the_same_in_the_least_fused_table() {
    let layer = |it| format!("rule layer{it} = layer{0} (\"§{it}\" layer{0})*;", it + 1);
    let layers: String = (0..150).map(layer).collect();
    let ballast =
        format!("pub rule ballast = layer0; {layers} rule layer150 = '§' | '«' layer0 '»';");
    let mut tally = Tally::default();
    for (seed, family) in seeds(2).zip([Family::Plain, Family::Rewritten].into_iter().cycle()) {
        let grammar = family.grammar(seed);
        let parser = interpreter(&format!("{grammar} {ballast}"));
        for_texts(&grammar, seed, |entry, text, _, fused| {
            let tree = parser.parse(entry, text);
            check_invariants(text, &tree);
            assert_eq!(tree.errors().first(), fused.errors.first());
            tally.count("valid", tree.errors().is_empty());
            tally.count("invalid", !tree.errors().is_empty());
            if tree.errors().is_empty() {
                assert_eq!(outline(&parser, tree), fused);
            }
        });
    }
    tally.finish();
}
