//! Look-ahead and conditions against the backtracking parser. However ambiguous the grammar, one
//! outcome alone is right.

use ll1_frontend::Code;
use ll1_frontend::file::GrammarFile;
use ll1_random::compiled::{Entry, PARSERS};
use ll1_random::model::grammar::{
    Family, Gap, Grammar, Lookahead, RuleId, Sampler, Sentence, Shape,
};
use ll1_random::model::reference::{Meaning, Referee, Verdict, Whens};
use ll1_random::model::{Rng, seeds};
use ll1_random::{Log, Outline};

use crate::features::{count_choices, count_conditions};
use crate::interpreted::{interpreter, outline};
use crate::invariants::check_invariants;
use crate::oracle::check_error;
use crate::parsers::fail_an_action;
use crate::tally::{Context, Tally};

/// An input for an entry rule.
struct Case<'a> {
    grammar: &'a Grammar,
    referee: &'a Referee<'a>,
    rule: RuleId,
    sentence: Sentence,
}

impl Case<'_> {
    fn verdict(&self, whens: Whens) -> Verdict {
        self.referee.verdict(self.rule, &self.sentence, whens)
    }

    /// Checks the first error or the lack of one, and gives the meaning of a valid input.
    fn check_outcome(
        &self,
        verdict: &Verdict,
        error: Option<(&ll1::Error, &Vec<String>)>,
    ) -> Option<Meaning> {
        let meaning = |way| Meaning::of(self.grammar, self.rule, &self.sentence, way);
        match (verdict, error) {
            (Ok(winner), None) => Some(meaning(&winner.way)),
            (Ok(winner), Some((error, _))) => panic!("{error}, for {}", meaning(&winner.way).sexp),
            (Err(refusal), None) => panic!("accepted, but the reference says {refusal:?}"),
            (Err(refusal), Some((error, expected))) => {
                check_error(self.grammar, &self.sentence, refusal, error, expected);
                None
            }
        }
    }

    fn check_tree(&self, verdict: &Verdict, tree: &Outline) {
        let text = &self.sentence.text;
        let pieces = tree.tokens.iter().map(|(span, _)| &text[span.clone()]);
        assert_eq!(&String::from_iter(pieces), text);
        let error = tree.errors.first().zip(tree.expected.first());
        if let Some(meaning) = self.check_outcome(verdict, error) {
            assert_eq!(tree.sexp, meaning.sexp);
            let spans = tree.nodes[1..].iter().filter(|it| !it.is_empty()).cloned();
            assert_eq!(Vec::from_iter(spans), meaning.node_spans);
        }
    }

    /// Checks an entry function, and gives its error.
    fn check_entry(
        &self,
        verdict: &Verdict,
        entry: &Entry,
        tally: &mut Tally,
    ) -> Option<ll1::Error> {
        let mut log = Log::default();
        let outcome = (entry.parse)(&self.sentence.text, &mut log);
        let error = outcome.as_ref().err();
        let names = error.map(|it| it.expected().iter().map(|&name| name.to_owned()).collect());
        if let Some(meaning) = self.check_outcome(verdict, error.zip(names.as_ref())) {
            assert_eq!(log.lines, Vec::from_iter(meaning.calls.iter().map(|it| it.line.clone())));
            assert_eq!(outcome.as_ref(), Ok(&meaning.value));
            let rng = &mut Rng::with_seed(self.sentence.text.len() as u64);
            tally.count("failed action", fail_an_action(entry, &self.sentence.text, &meaning, rng));
        }
        outcome.err()
    }

    fn count(&self, verdict: &Verdict, tally: &mut Tally) {
        let len = self.sentence.tokens.len();
        tally.count("inputs", true);
        tally.count("accepted", verdict.is_ok());
        tally.count("accepted and long", verdict.is_ok() && len > 4);
        tally.count("refused at a token", verdict.as_ref().is_err_and(|it| it.at < len));
        tally.count("refused at the end", verdict.as_ref().is_err_and(|it| it.at == len));
        let gaps = Vec::from_iter((1..len).map(|at| self.sentence.gap_before(at)));
        let has_all = [Gap::Nothing, Gap::Blanks, Gap::LineFeed].iter().all(|it| gaps.contains(it));
        tally.count("accepted with each kind of gap", verdict.is_ok() && has_all);
    }
}

/// Calls `check` with the index of each entry rule, and some inputs for it.
fn for_cases(grammar: &Grammar, seed: u64, inputs: usize, mut check: impl FnMut(usize, Case<'_>)) {
    let rng = &mut Rng::with_seed(seed);
    let referee = &Referee::new(grammar);
    let sampler = Sampler::new(grammar);
    for (entry, rule) in grammar.entries().enumerate() {
        for sentence in (0..inputs).map(|_| sampler.varied_input(rule, 8, rng)) {
            let _input = Context(format!("{}: {:?}", grammar.rules[rule].name, sentence.text));
            check(entry, Case { grammar, referee, rule, sentence });
        }
    }
}

#[test]
fn compiled_parsers_give_the_winning_reading() {
    let mut tally = Tally::default();
    for parser in PARSERS.iter().filter(|it| matches!(it.family, Family::Tangled(_))) {
        let grammar = parser.family.grammar(parser.seed);
        let _grammar = Context(format!("{:?} {}:\n{grammar}", parser.family, parser.seed));
        tally.count("grammars", true);
        for_cases(&grammar, parser.seed, 200, |entry, case| {
            let entry = &parser.entries[entry];
            let [asked, unasked] = [Whens::Asked, Whens::True].map(|it| case.verdict(it));
            let tree = (entry.tree)(&case.sentence.text);
            case.check_tree(&unasked, &tree);
            let error = case.check_entry(&asked, entry, &mut tally);
            if asked == unasked {
                assert_eq!(error.as_ref(), tree.errors.first());
            }
            case.count(&asked, &mut tally);
            tally.count("changed by a #[when]", asked != unasked);
            tally.count("several readings", asked.is_ok_and(|it| it.rival.is_some()));
        });
    }
    tally.finish();
}

/// Interpreting costs no compile time, so it reaches many more grammars.
fn check_interpreted(lookahead: Lookahead, grammars: u64) {
    let mut tally = Tally::default();
    for seed in seeds(grammars) {
        let grammar = Family::Tangled(lookahead).grammar(seed);
        let _grammar = Context(format!("{lookahead:?} {seed}:\n{grammar}"));
        let parser = interpreter(&grammar.to_string());
        for_cases(&grammar, seed, 30, |entry, case| {
            let verdict = case.verdict(Whens::True);
            let tree = parser.parse(entry, &case.sentence.text);
            check_invariants(&case.sentence.text, &tree);
            case.check_tree(&verdict, &outline(&parser, tree));
            case.count(&verdict, &mut tally);
            let Ok(winner) = verdict else { return };
            if lookahead == Lookahead::Everywhere {
                tally.count("keyword as a name", winner.has_keyword_as_name);
            }
            if lookahead == Lookahead::Nowhere {
                // As in `&"}" | #[new_line] ()`, two readings are fine if no user can tell them apart.
                let meaning = |way| Meaning::of(&grammar, case.rule, &case.sentence, way);
                if let Some(rival) = &winner.rival {
                    assert_eq!(meaning(rival), meaning(&winner.way), "the grammar is ambiguous");
                }
            } else {
                tally.count("several readings", winner.rival.is_some());
            }
        });
        tally.count("grammars", true);
        count_conditions(&grammar, &mut tally);
        if lookahead == Lookahead::Everywhere {
            count_choices(&grammar, &mut tally);
        } else {
            tally.count("with #![rewrite]", grammar.rewrite);
            tally.count("without #![rewrite]", !grammar.rewrite);
        }
    }
    tally.finish();
}

#[test]
fn interpreted_parsers_that_look_ahead_everywhere_give_the_winning_reading() {
    check_interpreted(Lookahead::Everywhere, 50);
}

#[test]
fn interpreted_parsers_that_look_ahead_in_some_rules_give_the_winning_reading() {
    check_interpreted(Lookahead::InSomeRules, 30);
}

#[test]
fn interpreted_parsers_with_conditions_alone_give_the_only_reading() {
    check_interpreted(Lookahead::Nowhere, 25);
}

/// The other tests see only grammars that the generator accepts, so it must not refuse too many.
#[test]
fn looking_ahead_everywhere_leaves_no_conflict() {
    let has_conflict = |grammar: &Grammar| {
        let conflicts = [Code::FirstFirst, Code::FirstFollow, Code::EmptyEmpty];
        let file = GrammarFile::read(&grammar.to_string());
        file.diagnostics().iter().any(|fault| conflicts.contains(&fault.code))
    };
    let shape = Shape { tokens: 3, steps: 3, operators: true, greedy: false, rewrite: false };
    let mut tally = Tally::default();
    for seed in seeds(30) {
        let rng = &mut Rng::with_seed(seed);
        let sound = shape.grow(rng);
        let strict = shape.step(shape.step(sound, rng), rng);
        tally.count("conflict without look-ahead", has_conflict(&strict));
        let lenient = Grammar { lookahead: true, ..strict };
        assert!(!has_conflict(&lenient), "seed {seed}:\n{lenient}");
    }
    tally.finish();
}
