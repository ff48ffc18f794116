//! Collects the errors that recovery meets. The first is the one that an entry function gives.

use alloc::vec::Vec;

use ll1_format::END;

use super::progress::{Decision, Progress};
use super::recognise::{Expected, Recognise};
use super::stream::TokenId;
use crate::error::{Error, ErrorMaker, Expectation, Vocabulary};
use crate::memo::Memo;
use crate::portable::Shared;

pub(super) struct ErrorList<'a> {
    vocabulary: Vocabulary<'a>,
    pub(super) maker: ErrorMaker<'a>,
    pub(super) errors: Vec<Error>,
    /// A list of hundreds of tokens is sorted and worded once, however many errors have it.
    expectations: Vec<Shared<Expectation>>,
    /// For a set of tokens and a set of named rules, an index into `expectations`.
    known: Memo,
}

impl<'a> ErrorList<'a> {
    pub(super) fn new(vocabulary: Vocabulary<'a>, input: &'a str) -> Self {
        let (errors, expectations, known) = Default::default();
        Self { vocabulary, maker: ErrorMaker::new(input), errors, expectations, known }
    }

    /// Reports that the parser refuses its next token.
    pub(super) fn add_refusal(&mut self, parse: &mut Progress<impl Recognise>, id: TokenId) {
        let found = parse.stream.token(id);
        // After a repair, contextual tokens may split the text of the last error anew.
        let is_reported = self.errors.last().is_some_and(|last| last.span().end > found.start);
        if is_reported && parse.stream.is_contextual() {
            return;
        }
        let expected =
            self.expectation(parse.recogniser.expected_for(parse.config, &parse.stream, id));
        let details = parse.stream.explain(id, &expected.tokens);
        // Only an unexpected end needs to know where the last token is.
        let last_end = if found.kind == END { last_token_end(parse) } else { 0 };
        let error = self.maker.syntax(self.vocabulary.table, found, details, expected, last_end);
        self.errors.push(error);
    }

    fn expectation(
        &mut self,
        Expected { tokens, rules, numbers }: Expected,
    ) -> Shared<Expectation> {
        let key = [numbers[0], numbers[1], 0];
        let index = self.known.get(key).unwrap_or_else(|| {
            self.known.insert(key, self.expectations.len());
            self.expectations.push(Expectation::new(self.vocabulary, tokens.clone(), rules));
            self.expectations.len() - 1
        });
        self.expectations[index].clone()
    }
}

fn last_token_end(parse: &Progress<impl Recognise>) -> usize {
    let last = parse.decisions.iter().rev().find_map(|decision| match *decision {
        Decision::Take(id) | Decision::Delete(id) => Some(id),
        Decision::InsertMissing(_) | Decision::Leave | Decision::GiveUp(_) => None,
    });
    last.map_or(0, |id| parse.stream.token(id).end)
}
