//! What a parser of a tangled grammar must make of an input. The kinds of contextual tokens and the
//! expected tokens are found by trial: each candidate is put to the backtracking parser.

use super::backtracking::{Findings, Symbol, search};
use super::{Derivation, Refusal};
use crate::model::grammar::{Corners, Grammar, RuleId, Sentence, TokenId};

/// What becomes of each `#[when]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Whens {
    /// It is asked, as by an entry function.
    Asked,
    /// It is true, as for a tree.
    True,
}

/// The reading of a valid input.
#[derive(Debug, PartialEq, Eq)]
pub struct Winner {
    /// How it matched.
    pub way: Derivation,
    /// Whether the input has another reading.
    pub has_rival: bool,
    /// Whether it reads a contextual keyword as a name.
    pub has_keyword_as_name: bool,
}

/// The one right outcome of a parse.
pub type Verdict = Result<Winner, Refusal>;

/// Gives the verdicts for a grammar whose named token, if it has one, matches all its literals.
pub struct Referee<'a> {
    grammar: &'a Grammar,
    corners: Corners<'a>,
    used_tokens: Vec<TokenId>,
}

impl<'a> Referee<'a> {
    /// The grammar's left recursion must be plain.
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, corners: Corners::new(grammar), used_tokens: grammar.used_tokens() }
    }

    /// The winning reading of a sentence.
    ///
    /// # Errors
    ///
    /// Refuses the first token that no reading can take.
    pub fn verdict(&self, rule: RuleId, sentence: &Sentence, whens: Whens) -> Verdict {
        let input = self.lex(rule, sentence, whens);
        let Findings { readings, taken: at, .. } = self.search(rule, &input);
        let has_rival = readings.len() > 1;
        if let Some(way) = readings.into_iter().next() {
            let has_keyword_as_name =
                input.iter().zip(&sentence.tokens).any(|(read, &meant)| read.kind != Some(meant));
            return Ok(Winner { way, has_rival, has_keyword_as_name });
        }
        let kinds = self.used_tokens.iter().copied().map(Some).chain([None]);
        let expected = kinds.filter(|&kind| {
            let candidate = Symbol { kind, is_upper: None, ..input[at] };
            let trial = self.search(rule, &[&input[..at], &[candidate]].concat());
            trial.taken > at || !trial.readings.is_empty()
        });
        Err(Refusal { at, expected: expected.collect() })
    }

    /// A contextual keyword is a name, unless some reading takes it there or forbids it with `!`.
    fn lex(&self, rule: RuleId, sentence: &Sentence, whens: Whens) -> Vec<Symbol> {
        let is_named = |token: &TokenId| self.grammar.tokens[*token].declared.is_some();
        let name = self.used_tokens.iter().copied().find(is_named);
        let mut input = Vec::new();
        for (at, &token) in sentence.tokens.iter().enumerate() {
            input.push(Symbol { kind: Some(token), gap: sentence.gap_before(at), is_upper: None });
            if self.grammar.contextual && name.is_some_and(|name| name != token) {
                let trial = self.search(rule, &input);
                if trial.taken <= at && !trial.forbidden.contains(&(at, token)) {
                    input[at].kind = name;
                }
            }
            input[at].is_upper =
                (whens == Whens::Asked).then(|| sentence.word(at).contains(char::is_uppercase));
        }
        input.push(Symbol { kind: None, gap: sentence.gap_before(input.len()), is_upper: None });
        input
    }

    fn search(&self, rule: RuleId, input: &[Symbol]) -> Findings {
        search(self.grammar, &self.corners, rule, input)
    }
}
