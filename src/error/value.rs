//! [`Error`], and what a user can ask of it.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;
use core::ops::Range;

use super::escape::escaped;
use super::expectation::Expectation;
use crate::portable::Shared;

/// The error of a `=>?` action, or of the user's own lexer.
pub type BoxError = Box<dyn core::error::Error + Send + Sync>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token stands where the grammar does not allow it.
    UnexpectedToken,
    /// The input ended too soon.
    UnexpectedEnd,
    /// Some text is no token, or a token is never closed.
    InvalidToken,
    /// The input is nested more deeply than `#![max_depth]` allows.
    TooDeep,
    /// A `=>?` action failed. Its error is the [`source`](core::error::Error::source).
    Action,
    /// The input is too large for a [`Tree`](crate::tree::Tree), whose offsets have 32 bits.
    TooLarge,
    /// Looking ahead took too much work, because the input has very many readings.
    TooComplex,
}

/// Why an input was refused, and where.
///
/// It displays as ``3:7: expected `,` or `]`, found `}` ``. Two errors are equal when their kinds,
/// spans and messages are.
#[derive(Clone)]
pub struct Error(pub(super) Box<Occurrence>);

/// Where an error is. It is boxed, so that a `Result` is no larger than its value needs.
#[derive(Clone)]
pub(super) struct Occurrence {
    pub(super) span: Range<usize>,
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) cause: Shared<Cause>,
}

/// The part of an error that others in the same input may share.
pub(super) struct Cause {
    pub(super) kind: ErrorKind,
    pub(super) message: String,
    pub(super) expected: Option<Shared<Expectation>>,
    pub(super) source: Option<Shared<dyn core::error::Error + Send + Sync>>,
    pub(super) is_incomplete: bool,
    /// For an unexpected end, where the last token ends.
    pub(super) last_token_end: Option<usize>,
}

impl Error {
    /// What kind of thing went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.cause.kind
    }

    /// Whether the input ended too soon, so that a prompt should ask for another line.
    ///
    /// That is so for [`UnexpectedEnd`](ErrorKind::UnexpectedEnd), and where the input ends inside
    /// a token, such as a string or a comment that is still open.
    ///
    /// ```
    /// ll1::grammar! {
    ///     skip " ";
    ///     token STRING = r#""[^"]*""#;
    ///     pub rule list = "(" STRING* ")";
    /// }
    ///
    /// assert!(list(r#"("a" "#).unwrap_err().is_incomplete());
    /// assert!(list(r#"("a" "b"#).unwrap_err().is_incomplete());
    /// assert!(!list(r#"("a" ?b"#).unwrap_err().is_incomplete());
    /// ```
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.0.cause.is_incomplete
    }

    /// The bytes at fault, on character boundaries. It is empty at the end of the input.
    ///
    /// A span from [`error_at`](crate::error_at), or one from your own lexer that lies past the
    /// input, is as given.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line where the span starts, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column where the span starts, in characters from 1. A byte-order mark is not counted.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// The message, without the line and column.
    ///
    /// The message of your action or lexer is as you gave it. `Display` and
    /// [`render`](Self::render) write its control characters as escapes.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.cause.message
    }

    /// Exactly the tokens that could have come next, sorted.
    ///
    /// A literal is in backticks, a pattern has its name, and `end of input` comes last. It is
    /// empty unless the error is one of syntax.
    #[must_use]
    pub fn expected(&self) -> &[&'static str] {
        self.expectation().map_or(&[], |expected| &expected.names)
    }

    pub(crate) fn expectation(&self) -> Option<&Expectation> {
        self.0.cause.expected.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = escaped(self.message(), &['\n', '\t']);
        write!(f, "{}:{}: {}", self.line(), self.column(), message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.0.span)
            .field("line", &self.line())
            .field("column", &self.column())
            .field("message", &self.message())
            .finish_non_exhaustive()
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.kind(), self.span(), self.message()) == (other.kind(), other.span(), other.message())
    }
}

impl Eq for Error {}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.0.cause.source.as_deref()?)
    }
}
