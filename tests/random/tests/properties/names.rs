//! `#[name]` on a rule shows in a message exactly where that rule could start.
//!
//! To learn where that is, the reference gets a copy of the grammar in which the rule also matches
//! a token of its own. The rule could start wherever that token is expected.

use ll1_random::model::grammar::{Alternative, Family, Grammar, Item, RuleId, Sampler, Token};
use ll1_random::model::reference::derivations;
use ll1_random::model::{Rng, seeds};

use crate::interpreted::interpreter;
use crate::tally::{Context, Tally};

const NAME: &str = "a phrase";

fn with_name(grammar: &Grammar, rule: RuleId) -> String {
    let rule = &grammar.rules[rule];
    let head = format!("{}rule {} ", if rule.public { "pub " } else { "" }, rule.name);
    grammar.to_string().replace(&head, &format!("#[name({NAME:?})] {head}"))
}

#[test]
fn a_name_stands_for_the_tokens_that_start_its_rule() {
    let mut tally = Tally::default();
    for seed in seeds(12) {
        let grammar = if seed % 3 == 0 { Family::Plain } else { Family::Rewritten }.grammar(seed);
        // The reference does not know which sentences attributes take away.
        if grammar.refuses_some_sentences() {
            continue;
        }
        let rng = &mut Rng::with_seed(seed);
        let (named, marker) = (rng.usize(..grammar.rules.len()), grammar.tokens.len());
        let mut marked = grammar.clone();
        marked.tokens.push(Token { text: "§".to_owned(), declared: None });
        let alone = Alternative { items: vec![Item::Token(marker)], ..Alternative::default() };
        marked.rules[named].alternatives.push(alone);
        let first = derivations(&grammar, named, &[marker], 1).unwrap_err().expected;

        let text = with_name(&grammar, named);
        let _grammar = Context(text.clone());
        let (parser, sampler) = (interpreter(&text), Sampler::new(&grammar));
        for (entry, rule) in grammar.entries().enumerate() {
            for sentence in (0..40).map(|_| sampler.input(rule, 8, rng)) {
                let _input = Context(format!("{}: {:?}", grammar.rules[rule].name, sentence.text));
                let Err(refusal) = derivations(&marked, rule, &sentence.tokens, 1) else {
                    continue;
                };
                let could_start = refusal.expected.contains(&Some(marker));
                let (mut listed, mut is_named) = (Vec::new(), false);
                for &token in refusal.expected.iter().flatten().filter(|&&it| it != marker) {
                    if could_start && first.contains(&Some(token)) {
                        is_named = true;
                    } else {
                        let Token { text, declared } = &grammar.tokens[token];
                        listed
                            .push(declared.as_ref().map_or(format!("`{text}`"), |it| it.0.clone()));
                    }
                }
                listed.extend(is_named.then(|| NAME.to_owned()));
                listed.sort();
                listed.extend(refusal.expected.contains(&None).then(|| "end of input".to_owned()));
                if listed.len() > 16 {
                    continue;
                }
                let last = listed.pop().unwrap();
                let or = if listed.is_empty() { "" } else { " or " };
                let start = format!("expected {}{or}{last}, found ", listed.join(", "));
                let message = parser.parse(entry, &sentence.text).errors()[0].message().to_owned();
                assert!(message.starts_with(&start), "{message:?} does not start with {start:?}");
                tally.count("named", is_named);
                tally.count("named in a rewritten grammar", is_named && grammar.rewrite);
                let has_a_first =
                    refusal.expected.iter().any(|it| it.is_some() && first.contains(it));
                tally.count("its token, but not the rule", has_a_first && !could_start);
            }
        }
    }
    tally.finish();
}
