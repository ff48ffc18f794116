//! Judges what a parser made of a sentence, by the reference that fits its grammar.

use ll1::ErrorKind;
use ll1_random::Outline;
use ll1_random::model::grammar::{Grammar, RuleId, Sentence};
use ll1_random::model::reference::{Meaning, Predictive, Refusal, derivations};

/// How many readings of a sentence are compared, where attributes choose among them.
const MAX_READINGS: usize = 24;

pub struct Oracle<'a> {
    grammar: &'a Grammar,
    predictive: Predictive<'a>,
}

impl<'a> Oracle<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, predictive: Predictive::new(grammar) }
    }

    /// Checks a tree and its first error. Gives each meaning that has this tree, which is none for
    /// an invalid sentence, and for one with too many readings to list.
    pub fn judge(&self, rule: RuleId, sentence: &Sentence, tree: &Outline) -> Vec<Meaning> {
        let grammar = self.grammar;
        let readings = if grammar.rewrite {
            derivations(grammar, rule, &sentence.tokens, MAX_READINGS)
        } else {
            self.predictive.parse(rule, &sentence.tokens).map(|only| vec![only])
        };
        // The general parser does not know which sentences attributes take away.
        let is_exact = !(grammar.rewrite && grammar.refuses_some_sentences());
        let readings = match (readings, tree.errors.first()) {
            (Ok(readings), None) => readings,
            (Err(refusal), None) => panic!("accepted, but the reference says {refusal:?}"),
            (_, Some(_)) if !is_exact => return Vec::new(),
            (Ok(_), Some(error)) => panic!("a valid sentence is refused: {error}"),
            (Err(refusal), Some(error)) => {
                check_error(grammar, sentence, &refusal, error, &tree.expected[0]);
                return Vec::new();
            }
        };
        if is_exact && grammar.alternatives().all(|it| it.operator.is_none()) {
            assert_eq!(readings.len(), 1, "an ambiguous grammar was accepted");
        }
        if readings.len() == MAX_READINGS {
            return Vec::new();
        }
        let spans = Vec::from_iter(tree.nodes[1..].iter().filter(|it| !it.is_empty()).cloned());
        let meanings = readings.iter().map(|way| Meaning::of(grammar, rule, sentence, way));
        let (fitting, others): (Vec<_>, _) =
            meanings.partition(|it| it.sexp == tree.sexp && it.node_spans == spans);
        assert!(!fitting.is_empty(), "{} at {spans:?} is none of {others:#?}", tree.sexp);
        fitting
    }
}

/// Checks the kind and the place of an error, and the names of the tokens that it expects.
pub fn check_error(
    grammar: &Grammar,
    sentence: &Sentence,
    refusal: &Refusal,
    error: &ll1::Error,
    expected: &[String],
) {
    let place = match sentence.spans.get(refusal.at) {
        Some(span) => (ErrorKind::UnexpectedToken, span.clone()),
        None => (ErrorKind::UnexpectedEnd, sentence.text.len()..sentence.text.len()),
    };
    assert_eq!((error.kind(), error.span()), place);

    let tokens = refusal.expected.iter().flatten().map(|&token| &grammar.tokens[token]);
    let mut names = Vec::from_iter(tokens.map(|token| match &token.declared {
        Some((name, _)) => name.clone(),
        None => format!("`{}`", token.text),
    }));
    names.sort();
    if refusal.expected.contains(&None) {
        names.push("end of input".to_owned());
    }
    assert_eq!(expected, names);
}
