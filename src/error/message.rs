//! Words each kind of error.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;

use super::{BoxError, Details, Error, ErrorKind, Position};
use crate::engine::{END, Kind, Lexeme, Table, TokenSet};

/// How many characters of the offending text a message quotes.
const QUOTED_CHARS: usize = 32;

/// Why a lexer gave the invalid kind.
pub enum Fault {
    /// No token starts with this character.
    NoMatch,
    /// The closer of an `#[until]` or `#[nested]` token never came.
    Unclosed { opener_len: usize, closer: &'static str },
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
pub(crate) struct Reporter<'input> {
    input: &'input str,
    position: Position,
}

impl<'input> Reporter<'input> {
    pub(crate) fn new(input: &'input str) -> Self {
        Self { input, position: Position::START }
    }

    /// The parser cannot take `found`. `fault` is given for the invalid kind.
    pub(crate) fn syntax(
        &mut self,
        table: &Table,
        found: Lexeme,
        fault: Option<Fault>,
        expected: &TokenSet,
    ) -> Error {
        let names = sorted_names(table, expected);
        let text = self.input.get(found.span()).unwrap_or_default();
        let instead = |found: &str| match names.split_last() {
            None => format!("unexpected {found}"),
            Some((only, [])) => format!("expected {only}, found {found}"),
            Some((last, rest)) => format!("expected {} or {last}, found {found}", rest.join(", ")),
        };
        let mut source = None;
        let (kind, message) = match fault {
            None if found.kind == END => (ErrorKind::UnexpectedEnd, instead(table.name(END))),
            None if text.trim().is_empty() => {
                (ErrorKind::UnexpectedToken, instead(table.name(found.kind)))
            }
            None | Some(Fault::Undeclared) => (ErrorKind::UnexpectedToken, instead(&quote(text))),
            // "Expected a string, found `"`" would mislead.
            Some(Fault::Unfinished { kind, stop })
                if expected.contains(kind) && !is_literal(table.name(kind)) =>
            {
                (ErrorKind::InvalidToken, self.unfinished(table.name(kind), found.start..stop))
            }
            Some(Fault::NoMatch | Fault::Unfinished { .. }) => {
                (ErrorKind::InvalidToken, instead(&quote(text)))
            }
            Some(Fault::Refused(kind)) => {
                let name = match table.names.get(usize::from(kind)) {
                    None => "skipped text",
                    Some(name) if is_literal(name) => "a token",
                    Some(name) => name,
                };
                let message =
                    format!("{} starts {name}, but that is malformed or not closed", quote(text));
                (ErrorKind::InvalidToken, message)
            }
            Some(Fault::Unclosed { opener_len, closer }) => {
                let opener = quote(text.get(..opener_len).unwrap_or(text));
                (ErrorKind::InvalidToken, format!("{opener} is never closed by {}", quote(closer)))
            }
            Some(Fault::External(error)) => {
                (ErrorKind::InvalidToken, source.insert(error).to_string())
            }
        };
        let mut error = self.error(kind, found.span(), message);
        error.0.expected = names;
        error.0.source = source.map(Into::into);
        error
    }

    fn unfinished(&self, name: &str, read: Range<usize>) -> String {
        let start = format!("{} starts {name}", quote(&self.input[read.clone()]));
        let Some(next) = self.input[read.end..].chars().next() else {
            return format!("{start}, but the input ends inside it");
        };
        let Position { line, column, .. } = self.position.moved_to(self.input, read.end);
        format!(
            "{start}, which cannot go on with {} at {line}:{column}",
            quote(next.encode_utf8(&mut [0; 4]))
        )
    }

    pub(crate) fn too_deep(&mut self, span: Range<usize>, limit: u32) -> Error {
        let message = format!(
            "nested too deeply: more than {limit} rules are open, the limit that `#![max_depth]` \
             sets"
        );
        self.error(ErrorKind::TooDeep, span, message)
    }

    pub(crate) fn too_large(&mut self) -> Error {
        let message = "the input is too large for a tree, whose offsets end at 4 GiB";
        self.error(ErrorKind::TooLarge, 0..self.input.len(), message.into())
    }

    fn error(&mut self, kind: ErrorKind, span: Range<usize>, message: String) -> Error {
        self.position = self.position.moved_to(self.input, span.start);
        let position = self.position;
        Error(Box::new(Details {
            kind,
            span,
            position,
            message,
            expected: Vec::new(),
            source: None,
        }))
    }
}

/// The error for a `=>?` action that failed on `span`.
#[cold]
pub fn action_error(input: &str, span: Range<usize>, source: BoxError) -> Error {
    let mut error = Reporter::new(input).error(ErrorKind::Action, span, source.to_string());
    error.0.source = Some(source.into());
    error
}

fn is_literal(token_name: &str) -> bool {
    token_name.starts_with('`')
}

fn sorted_names(table: &Table, tokens: &TokenSet) -> Vec<&'static str> {
    let mut names: Vec<_> =
        tokens.iter().filter(|&it| it != END).map(|it| table.name(it)).collect();
    names.sort_unstable();
    names.dedup();
    if tokens.contains(END) {
        names.push(table.name(END));
    }
    names
}

/// Text in backticks, cut short, with what a terminal would hide or obey written as escapes.
fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    let mut chars = text.chars();
    for (index, char) in chars.by_ref().take(QUOTED_CHARS).enumerate() {
        if char.is_ascii_graphic() || (index > 0 && !super::render::is_unsafe_to_show(char)) {
            quoted.push(char);
        } else {
            quoted.extend(char.escape_debug());
        }
    }
    if chars.next().is_some() {
        quoted.push('…');
    }
    quoted + "`"
}
