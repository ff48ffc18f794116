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
    /// The next best reading, if there is one.
    pub rival: Option<Derivation>,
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
        let mut readings = readings.into_iter();
        if let Some(way) = readings.next() {
            let has_keyword_as_name =
                input.iter().zip(&sentence.tokens).any(|(read, &meant)| read.kind != Some(meant));
            return Ok(Winner { way, rival: readings.next(), has_keyword_as_name });
        }
        let expected = self.kinds().filter(|&kind| {
            let trial = self.trial(rule, &input, at, kind);
            trial.taken > at || !trial.readings.is_empty()
        });
        Err(Refusal { at, expected: expected.collect() })
    }

    /// A contextual keyword is a name wherever it is not looked for.
    fn lex(&self, rule: RuleId, sentence: &Sentence, whens: Whens) -> Vec<Symbol> {
        let is_named = |token: &TokenId| self.grammar.tokens[*token].declared.is_some();
        let name = self.used_tokens.iter().copied().find(is_named);
        let mut input = Vec::new();
        for (at, &token) in sentence.tokens.iter().enumerate() {
            input.push(Symbol { kind: Some(token), gap: sentence.gap_before(at), is_upper: None });
            if self.grammar.contextual
                && name.is_some_and(|name| name != token)
                && !self.is_sought(rule, &input, token)
            {
                input[at].kind = name;
            }
            input[at].is_upper =
                (whens == Whens::Asked).then(|| sentence.word(at).contains(char::is_uppercase));
        }
        input.push(Symbol { kind: None, gap: sentence.gap_before(input.len()), is_upper: None });
        input
    }

    /// Whether some reading takes the keyword that ends `input`, or forbids it with `!`. The lexer
    /// cannot know the kind yet, so a `!` counts if the reading gets to it before any kind of token.
    fn is_sought(&self, rule: RuleId, input: &[Symbol], keyword: TokenId) -> bool {
        let at = input.len() - 1;
        self.search(rule, input).taken > at
            || self
                .kinds()
                .any(|kind| self.trial(rule, input, at, kind).forbidden.contains(&(at, keyword)))
    }

    fn kinds(&self) -> impl Iterator<Item = Option<TokenId>> {
        self.used_tokens.iter().copied().map(Some).chain([None])
    }

    /// Searches an input that is cut off at `at`, with another kind of token after the gap there.
    fn trial(&self, rule: RuleId, input: &[Symbol], at: usize, kind: Option<TokenId>) -> Findings {
        let candidate = Symbol { kind, is_upper: None, ..input[at] };
        self.search(rule, &[&input[..at], &[candidate]].concat())
    }

    fn search(&self, rule: RuleId, input: &[Symbol]) -> Findings {
        search(self.grammar, &self.corners, rule, input)
    }
}
