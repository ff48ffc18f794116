//! The tokens of an input, for a reader that goes back and forth. Nothing is lexed twice.

use alloc::vec::Vec;

use super::recogniser::SetId;
use crate::engine::{END, Kind, Lexeme, TokenSet};
use crate::error::Fault;
use crate::lexer::Scanner;
use crate::memo::Memo;

/// A place between tokens: a count of tokens, or a byte offset where lexing depends on context.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cursor(usize);

impl Cursor {
    pub(super) const START: Self = Self(0);
    pub(super) const BEYOND_THE_END: Self = Self(usize::MAX);
}

/// A token with the skipped text before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lookahead(usize);

enum Origin {
    /// The user's lexer, with the faults of its invalid tokens, in order.
    External(Vec<(Lookahead, Fault)>),
    Text(Scanner),
    /// With the lookahead for each cursor and set of expected tokens.
    Contextual(Scanner, Memo),
}

pub(crate) struct Stream<'input> {
    input: &'input str,
    invalid: Kind,
    origin: Origin,
    lexemes: Vec<Lexeme>,
    /// For each lookahead, the index of its token in `lexemes`.
    tokens: Vec<usize>,
}

impl<'input> Stream<'input> {
    pub(crate) fn of_text(input: &'input str, scanner: Scanner) -> Self {
        let invalid = scanner.invalid();
        let origin = if scanner.is_contextual() {
            Origin::Contextual(scanner.remembering_matches(), Memo::default())
        } else {
            Origin::Text(scanner)
        };
        Self { input, invalid, origin, lexemes: Vec::new(), tokens: Vec::new() }
    }

    /// Reads all of the user's tokens. Gaps become skipped text, and overlaps are cut away.
    pub(crate) fn of_tokens(
        input: &'input str,
        invalid: Kind,
        next: &mut dyn FnMut() -> (Lexeme, Option<Fault>),
    ) -> Self {
        let mut lexemes = Vec::new();
        let mut tokens = Vec::new();
        let mut faults = Vec::new();
        let mut offset = 0;
        loop {
            let (Lexeme { kind, start, end }, fault) = next();
            if start > offset {
                lexemes.push(Lexeme { kind: invalid + 1, start: offset, end: start });
            }
            faults.extend(fault.map(|fault| (Lookahead(tokens.len()), fault)));
            if kind <= invalid {
                tokens.push(lexemes.len());
            }
            lexemes.push(Lexeme { kind, start: start.max(offset), end: end.max(offset) });
            offset = offset.max(end);
            if kind == END {
                return Self { input, invalid, origin: Origin::External(faults), lexemes, tokens };
            }
        }
    }

    /// The token at a cursor. `context` gives the expected tokens, if lexing depends on them.
    pub(super) fn peek<'a>(
        &mut self,
        cursor: Cursor,
        context: impl FnOnce() -> (SetId, &'a TokenSet),
    ) -> Lookahead {
        let lexed = self.tokens.len();
        let last_end = self.lexemes.last().map_or(0, |last| last.end);
        let mut lex = |scanner: &mut Scanner, mut offset, expected: &[u64]| loop {
            let found = scanner.lexeme(self.input, offset, expected);
            self.lexemes.push(found);
            if found.kind <= self.invalid {
                self.tokens.push(self.lexemes.len() - 1);
                return Lookahead(lexed);
            }
            offset = found.end;
        };
        match &mut self.origin {
            Origin::Contextual(scanner, known) => {
                let (id, expected) = context();
                let key = [cursor.0, id.index(), 0];
                known.get(key).map(Lookahead).unwrap_or_else(|| {
                    known.insert(key, lexed);
                    lex(scanner, cursor.0, expected.words())
                })
            }
            Origin::Text(scanner) if cursor.0 == lexed => lex(scanner, last_end, &[]),
            _ => Lookahead(cursor.0),
        }
    }

    /// Whether trials have lexed too much. Only where lexing depends on context can they.
    pub(super) fn is_overworked(&self) -> bool {
        matches!(&self.origin, Origin::Contextual(scanner, _) if scanner.is_overworked(self.input))
    }

    /// The cursor after a token that is not the end of input.
    pub(super) fn after(&self, lookahead: Lookahead) -> Cursor {
        match self.origin {
            Origin::Contextual(..) => Cursor(self.token(lookahead).end),
            _ => Cursor(lookahead.0 + 1),
        }
    }

    pub(crate) fn token(&self, lookahead: Lookahead) -> Lexeme {
        self.lexemes[self.tokens[lookahead.0]]
    }

    pub(crate) fn skipped_before(&self, lookahead: Lookahead) -> &[Lexeme] {
        let first = lookahead.0.checked_sub(1).map_or(0, |previous| self.tokens[previous] + 1);
        &self.lexemes[first..self.tokens[lookahead.0]]
    }

    /// Why the token is invalid, if it is.
    pub(super) fn fault(&mut self, lookahead: Lookahead) -> Option<Fault> {
        let token = self.token(lookahead);
        (token.kind == self.invalid).then(|| match &mut self.origin {
            Origin::External(faults) => {
                let index = faults.partition_point(|it| it.0 < lookahead);
                core::mem::replace(&mut faults[index].1, Fault::Undeclared)
            }
            Origin::Text(scanner) | Origin::Contextual(scanner, _) => {
                scanner.fault(self.input, token.span())
            }
        })
    }
}
