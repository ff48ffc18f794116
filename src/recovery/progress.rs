//! How far recovery has come, and what it has decided about each token so far.
//!
//! For `a b;` the decisions are `Take(a)`, `InsertMissing("=")`, `Take(b)`, `Take(;)` and a `Take`
//! of the end of input.

use alloc::vec::Vec;

use ll1_format::{Entry, Kind, Wording};

use super::recogniser::{Config, Fed, Purpose, Recogniser};
use super::sets::Property;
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

pub(super) struct Progress<'a> {
    pub(super) recogniser: Recogniser<'a>,
    pub(super) stream: Stream<'a>,
    pub(super) decisions: Vec<Decision>,
    /// The parser's stack after those decisions.
    pub(super) config: Config,
    /// The place in the stream after those decisions.
    pub(super) cursor: Cursor,
}

impl<'a> Progress<'a> {
    pub(super) fn new(entry: &'a Entry, wording: &'a Wording, stream: Stream<'a>) -> Self {
        let (recogniser, config) = Recogniser::start(entry, wording);
        Self { recogniser, stream, decisions: Vec::new(), config, cursor: Cursor::START }
    }

    /// The token at a cursor, as it is lexed for a parser with this stack.
    #[inline(always)]
    pub(super) fn peek(&mut self, config: Config, cursor: Cursor) -> (TokenId, Lexeme) {
        let id = self.stream.peek(cursor, || self.recogniser.set(config, Property::Expected));
        (id, self.stream.token(id))
    }

    /// Records that the next token is consumed, which leaves the stack `config`.
    pub(super) fn take(&mut self, id: TokenId, config: Config) {
        self.decisions.push(Decision::Take(id));
        (self.config, self.cursor) = (config, self.stream.after(id));
    }

    /// Deletes the next token.
    pub(super) fn delete(&mut self, id: TokenId) {
        self.decisions.push(Decision::Delete(id));
        self.cursor = self.stream.after(id);
    }

    /// Inserts a token if the parser can take it, and returns whether it could.
    pub(super) fn insert(&mut self, kind: Kind) -> bool {
        let Fed::Taken(config) = self.recogniser.feed(self.config, kind, Purpose::Parse) else {
            return false;
        };
        self.decisions.push(Decision::InsertMissing(kind));
        self.config = config;
        true
    }
}
