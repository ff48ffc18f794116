//! The tokens of an input, for a reader that goes back and forth.
//!
//! Each token is lexed once and kept. With contextual tokens, a place is lexed once for each set
//! of expected tokens that it is asked about.

use alloc::vec::Vec;

use ll1_format::kind::unnamed_skip;

use super::sets::SetId;
use crate::engine::{END, Kind, Lexeme, TokenSet};
use crate::error::{Diagnosis, Fault};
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
pub(crate) struct Lookahead(u32);

impl Lookahead {
    fn new(index: usize) -> Self {
        Self(u32::try_from(index).expect("memory runs out before ids do"))
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

enum Origin<'a> {
    /// The user's lexer, with the faults of its invalid tokens, in order.
    External(Vec<(Lookahead, Fault)>),
    Text(Scanner<'a>),
    /// With the lookahead for each cursor and set of expected tokens.
    Contextual(Scanner<'a>, Memo),
}

pub(crate) struct Stream<'input> {
    input: &'input str,
    invalid: Kind,
    origin: Origin<'input>,
    lexemes: Vec<Lexeme>,
    /// For each lookahead, the index of its token in `lexemes`.
    tokens: Vec<usize>,
}

impl<'input> Stream<'input> {
    pub(crate) fn of_text(input: &'input str, scanner: Scanner<'input>) -> Self {
        let invalid = scanner.invalid();
        let origin = if scanner.is_contextual() {
            Origin::Contextual(scanner.remembering_matches(), Memo::default())
        } else {
            Origin::Text(scanner)
        };
        Self { input, invalid, origin, lexemes: Vec::new(), tokens: Vec::new() }
    }

    /// Reads all of the user's tokens. Gaps become skipped text. `next` is told where the token
    /// before ends.
    pub(crate) fn of_tokens(
        input: &'input str,
        invalid: Kind,
        next: &mut dyn FnMut(usize) -> (Lexeme, Option<Fault>),
    ) -> Self {
        let mut lexemes = Vec::new();
        let mut tokens = Vec::new();
        let mut faults = Vec::new();
        let mut offset = 0;
        loop {
            let from = lexemes.last().map_or(0, |last: &Lexeme| last.end);
            let (found @ Lexeme { kind, start, end }, fault) = next(from);
            if start.min(input.len()) > offset {
                lexemes.push(Lexeme { kind: unnamed_skip(invalid), start: offset, end: start });
            }
            faults.extend(fault.map(|fault| (Lookahead::new(tokens.len()), fault)));
            if kind <= invalid {
                tokens.push(lexemes.len());
            }
            lexemes.push(found);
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
                return Lookahead::new(lexed);
            }
            offset = found.end;
        };
        match &mut self.origin {
            Origin::Contextual(scanner, known) => {
                let (id, expected) = context();
                let key = [cursor.0, id.index(), 0];
                known.get(key).map(Lookahead::new).unwrap_or_else(|| {
                    known.insert(key, lexed);
                    lex(scanner, cursor.0, expected.words())
                })
            }
            Origin::Text(scanner) if cursor.0 == lexed => lex(scanner, last_end, &[]),
            _ => Lookahead::new(cursor.0),
        }
    }

    /// Whether trials have lexed too much. Only where lexing depends on context can they.
    pub(super) fn is_overworked(&self) -> bool {
        matches!(&self.origin, Origin::Contextual(scanner, _) if scanner.is_overworked(self.input))
    }

    /// Whether the same text can be split into tokens in several ways.
    pub(super) fn is_contextual(&self) -> bool {
        matches!(self.origin, Origin::Contextual(..))
    }

    /// Forgets what the lexer has concluded from tokens that only a failed repair led it to.
    pub(super) fn end_trials(&mut self) {
        if let Origin::Contextual(scanner, _) = &mut self.origin {
            scanner.forget_open_token();
        }
    }

    /// The cursor after a token that is not the end of input.
    pub(super) fn after(&self, lookahead: Lookahead) -> Cursor {
        match self.origin {
            Origin::Contextual(..) => Cursor(self.token(lookahead).end),
            _ => Cursor(lookahead.index() + 1),
        }
    }

    pub(crate) fn token(&self, lookahead: Lookahead) -> Lexeme {
        self.lexemes[self.tokens[lookahead.index()]]
    }

    pub(crate) fn skipped_before(&self, lookahead: Lookahead) -> &[Lexeme] {
        let first =
            lookahead.index().checked_sub(1).map_or(0, |previous| self.tokens[previous] + 1);
        &self.lexemes[first..self.tokens[lookahead.index()]]
    }

    /// What the lexer knows about a token that the parser has refused.
    pub(super) fn diagnose(&mut self, lookahead: Lookahead, expected: &TokenSet) -> Diagnosis {
        let token = self.token(lookahead);
        match &mut self.origin {
            Origin::External(faults) => {
                let index = faults.binary_search_by_key(&lookahead, |it| it.0).ok();
                let fault =
                    index.map(|it| core::mem::replace(&mut faults[it].1, Fault::Undeclared));
                Diagnosis { fault, is_open: false }
            }
            Origin::Text(scanner) | Origin::Contextual(scanner, _) => {
                scanner.diagnose(self.input, token, expected)
            }
        }
    }
}
