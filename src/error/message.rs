//! Makes each kind of [`Error`], with its message, its line and its column.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::{String, ToString};
use core::ops::Range;

use ll1_format::{END, Kind, Table};

use super::escape::quoted;
use super::expectation::{Expectation, is_literal};
use super::position::Position;
use super::value::{BoxError, Cause, Error, ErrorKind, Occurrence};
use crate::portable::Shared;
use crate::token::Lexeme;

/// An error shares its cause with an equal one among this many before it.
const RECENT_CAUSES: usize = 8;

/// What a lexer knows about a token that the parser has refused.
pub struct TokenDetails {
    /// Present if the token is of the invalid kind.
    pub error: Option<LexError>,
    /// Whether the input ends inside a token that starts here or earlier.
    pub is_open: bool,
}

/// Why a lexer gave the invalid kind.
pub enum LexError {
    /// No token starts with this character.
    NoMatch,
    /// The closer of an `#[until]` or `#[nested]` token never came.
    Unclosed { opener_len: usize, closer: String },
    /// A token of this kind starts here, but cannot go on at the offset `stop`.
    Unfinished { kind: Kind, stop: usize },
    /// A `#[scan]` function refused a token or a skip of this kind.
    Refused(Kind),
    /// The user's lexer gave a token that the grammar does not declare.
    Undeclared,
    /// The user's lexer gave an error.
    External(BoxError),
}

/// Makes the errors of one input.
pub(crate) struct ErrorMaker<'input> {
    input: &'input str,
    position: Position,
    recent: VecDeque<Shared<Cause>>,
}

impl<'input> ErrorMaker<'input> {
    pub(crate) fn new(input: &'input str) -> Self {
        Self { input, position: Position::START, recent: VecDeque::new() }
    }

    /// The error for a token that the parser refuses. The token before it ends at `last_end`.
    pub(crate) fn syntax(
        &mut self,
        table: &Table,
        found: Lexeme,
        TokenDetails { error, is_open }: TokenDetails,
        expected: Shared<Expectation>,
        last_end: usize,
    ) -> Error {
        let text = self.input.get(found.span()).unwrap_or_default();
        let instead = |found: &str| match expected.phrase.as_str() {
            "" => format!("unexpected {found}"),
            phrase => format!("expected {phrase}, found {found}"),
        };
        let kind = match error {
            None if found.kind == END => ErrorKind::UnexpectedEnd,
            None | Some(LexError::Undeclared) => ErrorKind::UnexpectedToken,
            Some(_) => ErrorKind::InvalidToken,
        };
        let message = match error {
            None if text.trim().is_empty() => instead(table.name(found.kind)),
            Some(LexError::Undeclared) if text.is_empty() => instead("another token"),
            // "Expected a string, found `"`" would mislead.
            Some(LexError::Unfinished { kind, stop })
                if expected.tokens.contains(kind) && !is_literal(table.name(kind)) =>
            {
                self.unfinished(table.name(kind), found.start..stop)
            }
            None | Some(LexError::Undeclared | LexError::NoMatch | LexError::Unfinished { .. }) => {
                instead(&quoted(text))
            }
            Some(LexError::Refused(kind)) => {
                let name = match table.names.get(usize::from(kind)) {
                    None => "skipped text",
                    Some(name) if is_literal(name) => "a token",
                    Some(name) => name,
                };
                format!("{} starts {name}, but that is malformed or not closed", quoted(text))
            }
            Some(LexError::Unclosed { opener_len, ref closer }) => {
                let opener = quoted(text.get(..opener_len).unwrap_or(text));
                format!("{opener} is never closed by {}", quoted(closer))
            }
            Some(LexError::External(ref error)) => error.to_string(),
        };
        let source =
            if let Some(LexError::External(own)) = error { Some(own.into()) } else { None };
        let (expected, is_incomplete) = (Some(expected), is_open || found.kind == END);
        let last_token_end = (found.kind == END).then_some(last_end);
        let cause = Cause { kind, message, expected, source, is_incomplete, last_token_end };
        self.error(found.span(), cause)
    }

    fn unfinished(&self, name: &str, read: Range<usize>) -> String {
        let start = format!("{} starts {name}", quoted(&self.input[read.clone()]));
        let Some(next) = self.input[read.end..].chars().next() else {
            return format!("{start}, but the input ends inside it");
        };
        let Position { line, column, .. } = self.position.moved_to(self.input, read.end);
        format!(
            "{start}, which cannot go on with {} at {line}:{column}",
            quoted(next.encode_utf8(&mut [0; 4]))
        )
    }

    pub(super) fn action(&mut self, span: Range<usize>, source: BoxError) -> Error {
        let cause = Cause::new(ErrorKind::Action, source.to_string());
        self.error(span, Cause { source: Some(source.into()), ..cause })
    }

    pub(crate) fn too_deep(&mut self, span: Range<usize>, limit: u32) -> Error {
        let message = format!(
            "nested too deeply: more than {limit} rules are open, the limit that `#![max_depth]` \
             sets"
        );
        self.error(span, Cause::new(ErrorKind::TooDeep, message))
    }

    #[inline]
    pub(crate) fn too_complex(&mut self, span: Range<usize>) -> Error {
        let message = "too complex: the input up to here can be read in too many ways";
        self.error(span, Cause::new(ErrorKind::TooComplex, message.into()))
    }

    pub(crate) fn too_large(&mut self) -> Error {
        let message = "the input is too large for a tree, whose offsets end at 4 GiB";
        self.error(0..self.input.len(), Cause::new(ErrorKind::TooLarge, message.into()))
    }

    fn error(&mut self, span: Range<usize>, cause: Cause) -> Error {
        self.position = self.position.moved_to(self.input, span.start);
        let Position { line, column, .. } = self.position;
        Error(Box::new(Occurrence { span, line, column, cause: self.shared(cause) }))
    }

    /// Reuses an equal recent cause. A broken file tends to repeat its mistakes, so this saves
    /// most of its errors' memory.
    fn shared(&mut self, cause: Cause) -> Shared<Cause> {
        if let Some(known) = self.recent.iter().find(|known| known.is_same_as(&cause)) {
            return known.clone();
        }
        let cause = Shared::new(cause);
        self.recent.truncate(RECENT_CAUSES - 1);
        self.recent.push_front(cause.clone());
        cause
    }
}

impl Cause {
    fn new(kind: ErrorKind, message: String) -> Self {
        let (expected, source, last_token_end) = (None, None, None);
        Self { kind, message, expected, source, is_incomplete: false, last_token_end }
    }

    fn is_same_as(&self, other: &Self) -> bool {
        let key = |cause: &Self| {
            let expected = cause.expected.as_ref().map(Shared::as_ptr);
            (cause.kind, expected, cause.is_incomplete, cause.last_token_end)
        };
        let has_source = self.source.is_some() || other.source.is_some();
        !has_source && key(self) == key(other) && self.message == other.message
    }
}
