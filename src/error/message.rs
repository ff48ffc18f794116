//! Words each kind of error.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::{String, ToString};
use core::ops::Range;

use super::escape::quoted;
use super::expectation::is_literal;
use super::{BoxError, Cause, Error, ErrorKind, Expectation, Occurrence, Position};
use crate::engine::{END, Kind, Lexeme, Table};
use crate::portable::Shared;

/// An error shares its cause with an equal one among this many before it.
const RECENT_CAUSES: usize = 8;

/// What a lexer knows about a token that the parser has refused.
#[derive(Default)]
pub struct Diagnosis {
    /// Present if the token is of the invalid kind.
    pub fault: Option<Fault>,
    /// Whether the input ends inside a token that starts here or earlier.
    pub is_open: bool,
}

/// Why a lexer gave the invalid kind.
pub enum Fault {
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

/// A token that the parser cannot take.
pub(crate) struct Refusal {
    pub(crate) found: Lexeme,
    pub(crate) diagnosis: Diagnosis,
    pub(crate) expected: Shared<Expectation>,
    /// Where the token before it ends.
    pub(crate) last_end: usize,
}

/// Makes the errors of one input.
pub(crate) struct Reporter<'input> {
    input: &'input str,
    position: Position,
    recent: VecDeque<Shared<Cause>>,
}

impl<'input> Reporter<'input> {
    pub(crate) fn new(input: &'input str) -> Self {
        Self { input, position: Position::START, recent: VecDeque::new() }
    }

    pub(crate) fn syntax(&mut self, table: &Table, refusal: Refusal) -> Error {
        let Refusal { found, diagnosis: Diagnosis { fault, is_open }, expected, last_end } =
            refusal;
        let kind = match fault {
            None if found.kind == END => ErrorKind::UnexpectedEnd,
            None | Some(Fault::Undeclared) => ErrorKind::UnexpectedToken,
            Some(_) => ErrorKind::InvalidToken,
        };
        let cause = Cause {
            kind,
            message: self.message(table, found, fault.as_ref(), &expected),
            expected: Some(expected),
            source: if let Some(Fault::External(error)) = fault {
                Some(error.into())
            } else {
                None
            },
            is_incomplete: is_open || found.kind == END,
            last_token_end: (found.kind == END).then_some(last_end),
        };
        self.error(found.span(), cause)
    }

    fn message(
        &self,
        table: &Table,
        found: Lexeme,
        fault: Option<&Fault>,
        expected: &Expectation,
    ) -> String {
        let text = self.input.get(found.span()).unwrap_or_default();
        let instead = |found: &str| match expected.phrase.as_str() {
            "" => format!("unexpected {found}"),
            phrase => format!("expected {phrase}, found {found}"),
        };
        match fault {
            None if text.trim().is_empty() => instead(table.name(found.kind)),
            Some(Fault::Undeclared) if text.is_empty() => instead("another token"),
            // "Expected a string, found `"`" would mislead.
            Some(&Fault::Unfinished { kind, stop })
                if expected.tokens.contains(kind) && !is_literal(table.name(kind)) =>
            {
                self.unfinished(table.name(kind), found.start..stop)
            }
            None | Some(Fault::Undeclared | Fault::NoMatch | Fault::Unfinished { .. }) => {
                instead(&quoted(text))
            }
            Some(&Fault::Refused(kind)) => {
                let name = match table.names.get(usize::from(kind)) {
                    None => "skipped text",
                    Some(name) if is_literal(name) => "a token",
                    Some(name) => name,
                };
                format!("{} starts {name}, but that is malformed or not closed", quoted(text))
            }
            Some(&Fault::Unclosed { opener_len, ref closer }) => {
                let opener = quoted(text.get(..opener_len).unwrap_or(text));
                format!("{opener} is never closed by {}", quoted(closer))
            }
            Some(Fault::External(error)) => error.to_string(),
        }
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

    pub(crate) fn too_large(&mut self) -> Error {
        let message = "the input is too large for a tree, whose offsets end at 4 GiB";
        self.error(0..self.input.len(), Cause::new(ErrorKind::TooLarge, message.into()))
    }

    fn error(&mut self, span: Range<usize>, cause: Cause) -> Error {
        self.position = self.position.moved_to(self.input, span.start);
        let Position { line, column, .. } = self.position;
        Error(Box::new(Occurrence { span, line, column, cause: self.shared(cause) }))
    }

    /// A broken file tends to repeat its mistakes, so this saves most of its errors' memory.
    fn shared(&mut self, cause: Cause) -> Shared<Cause> {
        if let Some(known) = self.recent.iter().find(|known| known.can_stand_for(&cause)) {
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

    fn can_stand_for(&self, other: &Self) -> bool {
        let traits = |cause: &Self| {
            let expected = cause.expected.as_ref().map(Shared::as_ptr);
            (cause.kind, expected, cause.is_incomplete, cause.last_token_end)
        };
        let has_source = self.source.is_some() || other.source.is_some();
        !has_source && traits(self) == traits(other) && self.message == other.message
    }
}
