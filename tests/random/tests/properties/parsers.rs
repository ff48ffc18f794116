//! Parsers against the references, on random sentences and their mutations.

use ll1::ErrorKind;
use ll1_frontend::Code;
use ll1_frontend::file::GrammarFile;
use ll1_random::Log;
use ll1_random::compiled::{Entry, PARSERS};
use ll1_random::model::grammar::{Family, Grammar, Item, Sampler, Shape};
use ll1_random::model::reference::Meaning;
use ll1_random::model::{Rng, is_accepted, seeds};

use crate::interpreted::{interpreter, outline};
use crate::oracle::Oracle;
use crate::tally::{Context, Tally};

#[test]
fn compiled_parsers_agree_with_the_references() {
    let mut tally = Tally::default();
    for parser in PARSERS {
        let (inputs, choices) = match parser.family {
            Family::Plain | Family::Rewritten => (100, 12),
            Family::Large { .. } => (300, 20),
            Family::Python => (25, 30),
            // These have a reference of their own, in `choices`.
            Family::Tangled(_) => continue,
        };
        let grammar = parser.family.grammar(parser.seed);
        let rng = &mut Rng::with_seed(parser.seed);
        let _grammar = Context(format!("{:?} {}:\n{grammar}", parser.family, parser.seed));
        let oracle = Oracle::new(&grammar);
        let sampler = Sampler::new(&grammar);
        for (rule, entry) in grammar.entries().zip(parser.entries) {
            for _ in 0..inputs {
                let sentence = sampler.input(rule, choices, rng);
                let _input = Context(format!("{}: {:?}", grammar.rules[rule].name, sentence.text));
                let tree = (entry.tree)(&sentence.text);
                let meanings = oracle.judge(rule, &sentence, &tree);
                let mut log = Log::default();
                let outcome = (entry.parse)(&sentence.text, &mut log);
                assert_eq!(outcome.as_ref().err(), tree.errors.first());
                tally.count("refused", outcome.is_err());
                if let Ok(value) = outcome
                    && !meanings.is_empty()
                {
                    let meaning = find_meaning(&meanings, &value, &log);
                    let has_failed = fail_an_action(entry, &sentence.text, meaning, rng);
                    tally.count("long", sentence.tokens.len() > 10);
                    tally.count("failed action", has_failed);
                }
            }
        }
    }
    tally.finish();
}

/// The meaning that has this value and these actions. There must be one.
fn find_meaning<'a>(meanings: &'a [Meaning], value: &str, log: &Log) -> &'a Meaning {
    let found = meanings.iter().find(|meaning| {
        meaning.value == value && meaning.calls.iter().map(|call| &call.line).eq(&log.lines)
    });
    found.unwrap_or_else(|| panic!("{value} after {:#?} is none of {meanings:#?}", log.lines))
}

/// Makes a random action fail and checks the error. Tells whether there was one that could.
pub fn fail_an_action(entry: &Entry, input: &str, meaning: &Meaning, rng: &mut Rng) -> bool {
    let calls = meaning.calls.iter().enumerate();
    let fallible: Vec<_> = calls.filter_map(|(at, it)| Some((at, it.failure.clone()?))).collect();
    let Some((at, span)) = rng.choice(fallible) else { return false };
    let mut log = Log { failing: Some(at), ..Log::default() };
    let error = (entry.parse)(input, &mut log).unwrap_err();
    assert_eq!((error.kind(), error.span(), log.lines.len()), (ErrorKind::Action, span, at + 1));
    true
}

#[test]
fn large_grammars_are_large() {
    let families = PARSERS.iter().filter_map(|parser| match parser.family {
        Family::Large { tokens, .. } => Some((tokens, parser.family.grammar(parser.seed))),
        _ => None,
    });
    let sizes = families.map(|(tokens, grammar)| {
        let plain = GrammarFile::read(&grammar.to_string()).grammar().unwrap();
        assert!(plain.terminals().len() > tokens);
        plain.productions().len()
    });
    assert!(sizes.min() > Some(300));
}

/// Interpreting costs no compile time, so it reaches many more grammars.
fn check_interpreted(
    family: Family,
    tally: &mut Tally,
    mut count_features: impl FnMut(&Grammar, &mut Tally),
) {
    for seed in seeds(10) {
        let grammar = family.grammar(seed);
        let rng = &mut Rng::with_seed(seed);
        let _grammar = Context(format!("{family:?} {seed}:\n{grammar}"));
        let oracle = Oracle::new(&grammar);
        let sampler = Sampler::new(&grammar);
        let parser = interpreter(&grammar.to_string());
        for (entry, rule) in grammar.entries().enumerate() {
            for sentence in (0..40).map(|_| sampler.input(rule, 10, rng)) {
                let _input = Context(format!("{}: {:?}", grammar.rules[rule].name, sentence.text));
                let tree = outline(&parser, parser.parse(entry, &sentence.text));
                tally.count("accepted", !oracle.judge(rule, &sentence, &tree).is_empty());
                tally.count("refused", !tree.errors.is_empty());
            }
        }
        tally.count("several entries", grammar.entries().count() > 1);
        tally.count("operators", grammar.alternatives().any(|it| it.operator.is_some()));
        count_features(&grammar, tally);
    }
}

#[test]
fn interpreted_parsers_agree_with_the_predictive_parser() {
    let mut tally = Tally::default();
    check_interpreted(Family::Plain, &mut tally, |grammar, tally| {
        for item in grammar.items() {
            tally.count("greedy", matches!(item, Item::Greedy(_)));
            tally.count("trailing separator", matches!(item, Item::Repeat(it) if it.trailing));
        }
    });
    tally.finish();
}

#[test]
fn rewritten_parsers_agree_with_the_general_parser() {
    let mut tally = Tally::default();
    check_interpreted(Family::Rewritten, &mut tally, |grammar, tally| {
        let as_written = Grammar { rewrite: false, ..grammar.clone() };
        for fault in GrammarFile::read(&as_written.to_string()).diagnostics() {
            let is_direct = fault.message.ends_with("it can start with itself");
            tally.count("direct left recursion", is_direct);
            tally.count("indirect left recursion", fault.code == Code::LeftRecursion && !is_direct);
            tally.count("shared prefix", fault.code == Code::FirstFirst);
            tally.count("prefix of what follows", fault.code == Code::FirstFollow);
        }
    });
    tally.finish();
}

#[test]
fn bindings_types_and_spans_never_change_acceptance() {
    let mut tally = Tally::default();
    for seed in seeds(4) {
        let rng = &mut Rng::with_seed(seed);
        let shape = Shape::random(true, rng);
        let sound = shape.grow(rng);
        for _ in 0..6 {
            let bare = shape.step(sound.clone(), rng);
            let accepted = is_accepted(&bare.to_string());
            tally.count("accepted", accepted);
            tally.count("refused", !accepted);
            for dressed in [bare.clone().dressed(rng), bare.fully_dressed()] {
                let file = GrammarFile::read(&dressed.to_string());
                let items = ll1_backend::file::items(&file);
                assert_eq!(items.is_ok(), accepted, "{dressed}\n{:#?}", items.err());
            }
        }
    }
    tally.finish();
}
