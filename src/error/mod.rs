//! The error that every generated parser returns.

mod message;
mod position;
mod render;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub use message::action_error;
pub(crate) use message::{Fault, Reporter};
use position::Position;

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
}

/// Why an input was refused, and where.
///
/// It displays as ``3:7: expected `,` or `]`, found `}` ``. Two errors are equal when their kinds,
/// spans and messages are.
#[derive(Clone)]
pub struct Error(Box<Details>);

/// Boxed, so that a `Result` is no larger than its value needs.
#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    span: Range<usize>,
    position: Position,
    message: String,
    expected: Vec<&'static str>,
    source: Option<Arc<dyn core::error::Error + Send + Sync>>,
}

impl Error {
    /// What kind of thing went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes at fault, on character boundaries. It is empty at the end of the input.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line where the span starts, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column where the span starts, in characters from 1. A byte-order mark is not counted.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// The message, without the line and column.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Exactly the tokens that could have come next, sorted.
    ///
    /// A literal is in backticks, a pattern has its name, and `end of input` comes last. It is
    /// empty unless the error is one of syntax.
    #[must_use]
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// Shows the message, the line of `input` and a caret. `path` names the input.
    ///
    /// ```text
    /// error: expected `,` or `]`, found `}`
    ///  --> list.json:3:7
    ///   |
    /// 3 | [1, 2 }
    ///   |       ^
    /// ```
    pub fn render(&self, path: impl fmt::Display, input: &str) -> impl fmt::Display {
        fmt::from_fn(move |f| render::render(self, &path, input, f))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.0.kind)
            .field("span", &self.0.span)
            .field("line", &self.line())
            .field("column", &self.column())
            .field("message", &self.0.message)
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
        Some(self.0.source.as_deref()?)
    }
}
