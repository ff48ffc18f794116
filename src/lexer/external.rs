//! Takes tokens from the user's own lexer, which an `extern` grammar has. Any spans are accepted:
//! they may overlap, split a character, or lie past the end of the input.

use alloc::collections::VecDeque;
use core::marker::PhantomData;
use core::ops::Range;

use ll1_format::{END, Kind};

use crate::engine::{StackView, TokenSource};
use crate::error::{BoxError, LexError, TokenDetails};
use crate::portable::floor_boundary;
use crate::token::{Lexeme, TokenSet};

/// What a grammar makes of one of the user's tokens.
pub enum Class {
    /// A token whose value is its text, or a skip.
    Plain(Kind),
    /// A token whose value comes from the token itself.
    Payload(Kind),
    /// No declaration matches it.
    Undeclared,
}

/// A grammar's declarations of the user's tokens.
pub trait Classify<T> {
    /// The kind of a token that the lexer or the grammar refuses. Greater kinds are skipped.
    const INVALID: Kind;

    /// Matches a token against the declarations.
    fn classify(token: &T) -> Class;
}

/// The tokens of an iterator.
pub struct External<G, I, T> {
    tokens: I,
    /// Tokens with payloads that are read but not yet used. Deferred work can leave many.
    payloads: VecDeque<T>,
    error: Option<BoxError>,
    grammar: PhantomData<G>,
}

impl<G, I, T, E> External<G, I, T>
where
    G: Classify<T>,
    I: Iterator<Item = (Result<T, E>, Range<usize>)>,
    E: Into<BoxError>,
{
    /// Reads from `tokens`.
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        let tokens = tokens.into_iter();
        Self { tokens, payloads: VecDeque::new(), error: None, grammar: PhantomData }
    }

    /// The next token, skipped or not. `from` is where the one before it ends.
    ///
    /// Within the input, a span is widened to whole characters. Past its end, a span stays as it
    /// is, since the tokens may come from a text that the parser was not given.
    #[inline]
    pub(crate) fn lexeme(&mut self, input: &str, from: usize) -> Lexeme {
        let Some((token, span)) = self.tokens.next() else {
            let end = from.max(input.len());
            return Lexeme { kind: END, start: end, end };
        };
        let kind = match token.map(|token| (G::classify(&token), token)) {
            Ok((Class::Plain(kind), _)) => kind,
            Ok((Class::Payload(kind), token)) => {
                self.payloads.push_back(token);
                kind
            }
            Ok((Class::Undeclared, _)) => G::INVALID,
            Err(error) => {
                self.error = Some(error.into());
                G::INVALID
            }
        };
        let is_within = span.start < input.len();
        let start = if is_within { floor_boundary(input, span.start) } else { span.start };
        let mut end = span.end.max(start);
        while end < input.len() && !input.is_char_boundary(end) {
            end += 1;
        }
        Lexeme { kind, start, end }
    }

    /// The next token that is not skipped.
    #[inline(always)]
    pub(crate) fn token(&mut self, input: &str, mut from: usize) -> Lexeme {
        loop {
            let found = self.lexeme(input, from);
            if found.kind <= G::INVALID {
                return found;
            }
            from = found.end;
        }
    }

    /// Why the latest token is invalid, if it is.
    pub(crate) fn take_error(&mut self, found: Lexeme) -> Option<LexError> {
        (found.kind == G::INVALID)
            .then(|| self.error.take().map_or(LexError::Undeclared, LexError::External))
    }

    /// The tokens with payloads, oldest first.
    pub fn payloads(&mut self) -> &mut VecDeque<T> {
        &mut self.payloads
    }
}

impl<G, I, T, E> TokenSource for External<G, I, T>
where
    G: Classify<T>,
    I: Iterator<Item = (Result<T, E>, Range<usize>)>,
    E: Into<BoxError>,
{
    #[inline]
    fn next(&mut self, input: &str, from: usize, _view: StackView<'_>) -> Lexeme {
        self.token(input, from)
    }

    fn explain(&mut self, _input: &str, found: Lexeme, _expected: &TokenSet) -> TokenDetails {
        TokenDetails { error: self.take_error(found), is_open: false }
    }
}
