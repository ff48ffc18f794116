//! Collects the errors that recovery meets.

use alloc::vec::Vec;

use super::sets::Property;
use super::stream::Lookahead;
use super::{Move, Recovery};
use crate::engine::{END, Lexeme};
use crate::error::{Error, Expectation, Refusal, Reporter, Vocabulary};
use crate::memo::Memo;
use crate::portable::Shared;

pub(super) struct Errors<'a> {
    vocabulary: Vocabulary<'a>,
    reporter: Reporter<'a>,
    errors: Vec<Error>,
    /// A list of hundreds of tokens is sorted and worded once, however many errors have it.
    expectations: Vec<Shared<Expectation>>,
    /// For a set of tokens and a set of named rules, an index into `expectations`.
    known: Memo,
}

impl<'a> Errors<'a> {
    pub(super) fn new(vocabulary: Vocabulary<'a>, input: &'a str) -> Self {
        let (errors, expectations, known) = Default::default();
        Self { vocabulary, reporter: Reporter::new(input), errors, expectations, known }
    }

    pub(super) fn into_vec(self) -> Vec<Error> {
        self.errors
    }

    pub(super) fn add_too_deep(&mut self, token: Lexeme) {
        self.errors.push(self.reporter.too_deep(token.span(), self.vocabulary.table.max_depth));
    }

    /// Reports that the parse cannot take its next token.
    pub(super) fn add_refusal(&mut self, parse: &mut Recovery<'_, '_>, lookahead: Lookahead) {
        let found = parse.stream.token(lookahead);
        // After a repair, contextual tokens may split the text of the last error anew.
        let is_reported = self.errors.last().is_some_and(|last| last.span().end > found.start);
        if is_reported && parse.stream.is_contextual() {
            return;
        }
        let index = self.expectation(parse);
        let expected = self.expectations[index].clone();
        let diagnosis = parse.stream.diagnose(lookahead, &expected.tokens);
        // Only the message for an unexpected end needs it.
        let last_end = if found.kind == END { last_token_end(parse) } else { 0 };
        let refusal = Refusal { found, diagnosis, expected, last_end };
        self.errors.push(self.reporter.syntax(self.vocabulary.table, refusal));
    }

    fn expectation(&mut self, parse: &mut Recovery<'_, '_>) -> usize {
        let Recovery { recogniser, config, .. } = parse;
        let [tokens, rules] =
            [Property::Expected, Property::NamedRules].map(|it| recogniser.set(*config, it).0);
        let key = [tokens.index(), rules.index(), 0];
        self.known.get(key).unwrap_or_else(|| {
            let tokens = recogniser.expected(*config).clone();
            let rules = recogniser.set(*config, Property::NamedRules).1;
            self.known.insert(key, self.expectations.len());
            self.expectations.push(Expectation::new(self.vocabulary, tokens, rules));
            self.expectations.len() - 1
        })
    }
}

fn last_token_end(parse: &Recovery<'_, '_>) -> usize {
    let last = parse.moves.iter().rev().find_map(|it| match *it {
        Move::Take(token) | Move::Skip(token) => Some(token),
        Move::Suppose(_) | Move::Leave | Move::GiveUp(_) => None,
    });
    last.map_or(0, |token| parse.stream.token(token).end)
}
