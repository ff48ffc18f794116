//! Grammars as courses hand them out, each with its right reading. The readings are model-labelled.

use std::collections::{BTreeSet, HashMap};

use serde::Deserialize;
use serde_json::{Value, json};

use crate::run_on;

#[derive(Deserialize)]
struct Cases {
    cases: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    name: String,
    text: String,
    flags: Vec<String>,
    start: String,
    productions: Option<Vec<(String, Vec<String>)>>,
    #[serde(default)]
    accepts: Vec<String>,
    #[serde(default)]
    rejects: Vec<String>,
}

#[test]
fn the_course_cases() {
    let Cases { cases } = serde_json::from_str(include_str!("course.json")).unwrap();
    assert!(!cases.is_empty());
    for Case { name, text, flags, start, productions, accepts, rejects } in cases {
        let without_flags = run_on(&name, &text, &["check"]).stderr.replace('\'', "");
        assert!(without_flags.contains(&flags.join(" ")), "{name}: {without_flags}");

        let flags = flags.iter().map(String::as_str);
        let args: Vec<_> =
            ["show", "--strict", "--format", "json"].into_iter().chain(flags).collect();
        let found = run_on(&name, &text, &args).exits(0).json();
        assert_eq!(found["start"], start, "{name}");
        if let Some(productions) = productions {
            let expected =
                productions.iter().map(|(left, right)| json!({ "left": left, "right": right }));
            assert_eq!(found["productions"], Value::from_iter(expected), "{name}");
        }
        for sentence in accepts {
            assert!(derives(&found, &sentence), "{name} rejects `{sentence}`");
        }
        for sentence in rejects {
            assert!(!derives(&found, &sentence), "{name} accepts `{sentence}`");
        }
    }
}

/// Whether the grammar derives the sentence, even if it has conflicts. This collects the stretches
/// of the sentence that each nonterminal derives, until there are no more.
fn derives(grammar: &Value, sentence: &str) -> bool {
    let words: Vec<_> = sentence.split_whitespace().collect();
    let mut stretches = HashMap::<&str, BTreeSet<(usize, usize)>>::new();
    for (at, word) in words.iter().enumerate() {
        stretches.entry(word).or_default().insert((at, at + 1));
    }
    loop {
        let before = stretches.clone();
        for production in grammar["productions"].as_array().unwrap() {
            let mut found: BTreeSet<_> = (0..=words.len()).map(|at| (at, at)).collect();
            for symbol in production["right"].as_array().unwrap() {
                let next = before.get(symbol.as_str().unwrap()).cloned().unwrap_or_default();
                let pairs = found.iter().flat_map(|head| next.iter().map(move |tail| (head, tail)));
                let joined = pairs.filter(|(head, tail)| head.1 == tail.0);
                found = joined.map(|(head, tail)| (head.0, tail.1)).collect();
            }
            stretches.entry(production["left"].as_str().unwrap()).or_default().extend(found);
        }
        if stretches == before {
            return stretches[grammar["start"].as_str().unwrap()].contains(&(0, words.len()));
        }
    }
}
