//! How far recovery has come, and what it has decided about each token so far.
//!
//! For `a b;` the decisions are `Take(a)`, `InsertMissing("=")`, `Take(b)`, `Take(;)` and a `Take`
//! of the end of input.

use alloc::vec::Vec;

use ll1_format::{END, Kind};

use super::recognise::{Fed, Purpose, Recognise};
use super::stream::{Cursor, Stream, TokenId};
use crate::token::Lexeme;

/// One thing for the replay to do.
#[derive(Clone, Copy)]
pub(crate) enum Decision {
    /// Consume a real token, or accept at the end of input.
    Take(TokenId),
    /// Put a real token in an error node.
    Delete(TokenId),
    /// Consume a token that is not in the input.
    InsertMissing(Kind),
    /// End the current state, which can be empty, and go back to the state below.
    Leave,
    /// Stop at this end of input with rules open, since they have no short completion.
    GiveUp(TokenId),
}

pub(super) struct Progress<'a, R: Recognise> {
    pub(super) recogniser: R,
    pub(super) stream: Stream<'a>,
    pub(super) decisions: Vec<Decision>,
    /// The parser's stack after those decisions.
    pub(super) config: R::Config,
    /// The place in the stream after those decisions.
    pub(super) cursor: Cursor,
}

impl<'a, R: Recognise> Progress<'a, R> {
    pub(super) fn new((recogniser, config): (R, R::Config), stream: Stream<'a>) -> Self {
        Self { recogniser, stream, decisions: Vec::new(), config, cursor: Cursor::START }
    }

    /// The token at a cursor, as it is lexed for a parser with this stack.
    #[inline(always)]
    pub(super) fn peek(&mut self, config: R::Config, cursor: Cursor) -> (TokenId, Lexeme) {
        let id = self.stream.peek::<R>(cursor, || self.recogniser.lexer_set(config));
        (id, self.stream.token(id))
    }

    /// Feeds a token of the input to the recogniser.
    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        config: R::Config,
        id: TokenId,
        purpose: Purpose,
    ) -> Fed<R::Config> {
        self.recogniser.feed_token(config, &self.stream, id, purpose)
    }

    /// Records that the next token is consumed, which leaves the stack `config`.
    pub(super) fn take(&mut self, id: TokenId, config: R::Config) {
        self.decisions.push(Decision::Take(id));
        (self.config, self.cursor) = (config, self.stream.after(id));
    }

    /// Whether recovery has given up, or has had the end of input accepted.
    pub(super) fn has_ended(&self) -> bool {
        match self.decisions.last() {
            Some(&Decision::Take(id)) => R::HAS_CHOICES && self.stream.token(id).kind == END,
            last => matches!(last, Some(Decision::GiveUp(_))),
        }
    }

    /// Deletes the next token.
    pub(super) fn delete(&mut self, id: TokenId) {
        self.decisions.push(Decision::Delete(id));
        self.cursor = self.stream.after(id);
    }

    /// Inserts a token if the parser can take it, and returns whether it could.
    pub(super) fn insert(&mut self, kind: Kind) -> bool {
        let Fed::Taken(config) = self.recogniser.feed_missing(self.config, kind, Purpose::Parse)
        else {
            return false;
        };
        self.decisions.push(Decision::InsertMissing(kind));
        self.config = config;
        true
    }
}
