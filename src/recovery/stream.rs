//! The tokens of an input, for recovery, which goes back and forth in them.
//!
//! The stream keeps every token that it has read. Where those come from depends on the lexer:
//!
//! - With a generated lexer, the parser has already lexed the input up to the first error, and has
//!   thrown those tokens away. The stream lexes the input again from its start, on demand.
//! - With contextual tokens, a repair can change what is expected, and so how the text after it is
//!   split. The stream lexes at an offset once for each set of expected tokens that it is asked
//!   about. Take `"import" NAME "from" NAME`, where `"from"` is contextual. In `import from x`,
//!   the `from` is first lexed as a name. If a trial inserts a name before it, it is lexed again,
//!   and this time is the keyword.
//! - The user's own lexer can be read only once. So the stream reads all its tokens at the start,
//!   and every input goes through recovery, even a valid one.

use alloc::vec::Vec;

use ll1_format::choices::Gap;
use ll1_format::kind::unnamed_skip;
use ll1_format::{END, Kind};

use crate::error::{LexError, TokenDetails};
use crate::lexer::Scanner;
use crate::memo::Memo;
use crate::token::{Lexeme, TokenSet};

/// A position between tokens: a count of tokens, or a byte offset where lexing depends on context.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cursor(usize);

impl Cursor {
    pub(super) const START: Self = Self(0);
    pub(super) const BEYOND_THE_END: Self = Self(usize::MAX);
}

/// A token that the stream has read, with the skipped text before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TokenId(u32);

impl TokenId {
    pub(super) fn new(index: usize) -> Self {
        Self(u32::try_from(index).expect("a bug in ll1: recovery has too many tokens"))
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Tells the two recognisers apart at compile time.
pub(crate) trait HasChoices {
    const HAS_CHOICES: bool;
}

enum Origin<'a> {
    /// The user's lexer, with the errors of its invalid tokens, in order.
    External(Vec<(TokenId, LexError)>),
    Text(Scanner<'a>),
    /// With the token for each cursor and set of expected tokens.
    Contextual(Scanner<'a>, Memo),
}

pub(crate) struct Stream<'input> {
    pub(crate) input: &'input str,
    invalid: Kind,
    origin: Origin<'input>,
    /// The tokens and the skipped texts, in the order in which they were read.
    lexemes: Vec<Lexeme>,
    /// For each [`TokenId`], the index of its token in `lexemes`.
    tokens: Vec<usize>,
}

impl<'input> Stream<'input> {
    pub(crate) fn of_text(input: &'input str, scanner: Scanner<'input>) -> Self {
        let invalid = scanner.automaton.invalid;
        let origin = if scanner.automaton.contexts.is_some() {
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
        next: &mut dyn FnMut(usize) -> (Lexeme, Option<LexError>),
    ) -> Self {
        let (mut lexemes, mut tokens, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        let mut offset = 0;
        loop {
            let from = lexemes.last().map_or(0, |last: &Lexeme| last.end);
            let (found @ Lexeme { kind, start, end }, error) = next(from);
            if start.min(input.len()) > offset {
                lexemes.push(Lexeme { kind: unnamed_skip(invalid), start: offset, end: start });
            }
            errors.extend(error.map(|error| (TokenId::new(tokens.len()), error)));
            if kind <= invalid {
                tokens.push(lexemes.len());
            }
            lexemes.push(found);
            offset = offset.max(end);
            if kind == END {
                return Self { input, invalid, origin: Origin::External(errors), lexemes, tokens };
            }
        }
    }

    /// The token at a cursor. `context` gives the expected tokens, if lexing depends on them, with
    /// the number of that set. With choices, the set has one part for each kind of gap.
    pub(super) fn peek<'a, R: HasChoices>(
        &mut self,
        cursor: Cursor,
        context: impl FnOnce() -> (usize, &'a [u64]),
    ) -> TokenId {
        let lexed = self.tokens.len();
        let last_end = self.lexemes.last().map_or(0, |last| last.end);
        let mut gap = Gap::Empty;
        let mut lex = |scanner: &mut Scanner, mut offset, all: &[u64]| loop {
            let blocks = all.len() / Gap::COUNT;
            let expected =
                if R::HAS_CHOICES { &all[gap as usize * blocks..][..blocks] } else { all };
            let found = scanner.lexeme(self.input, offset, expected);
            self.lexemes.push(found);
            if found.kind <= self.invalid {
                self.tokens.push(self.lexemes.len() - 1);
                return TokenId::new(lexed);
            }
            if R::HAS_CHOICES {
                gap = gap.max(Gap::of(self.input.as_bytes(), found.span()));
            }
            offset = found.end;
        };
        match &mut self.origin {
            Origin::Contextual(scanner, known) => {
                let (set, expected) = context();
                let key = [cursor.0, set, 0];
                known.get(key).map(TokenId::new).unwrap_or_else(|| {
                    known.insert(key, lexed);
                    lex(scanner, cursor.0, expected)
                })
            }
            Origin::Text(scanner) if cursor.0 == lexed => lex(scanner, last_end, &[]),
            _ => TokenId::new(cursor.0),
        }
    }

    /// Whether trials have lexed too much. Only where lexing depends on context can they.
    pub(super) fn is_over_budget(&self) -> bool {
        matches!(&self.origin, Origin::Contextual(scanner, _) if scanner.is_over_budget(self.input))
    }

    /// Whether the same text can be split into tokens in several ways.
    pub(super) fn is_contextual(&self) -> bool {
        matches!(self.origin, Origin::Contextual(..))
    }

    /// Forgets that the input ends inside a token, since perhaps only a trial opened that token.
    pub(super) fn end_trials(&mut self) {
        if let Origin::Contextual(scanner, _) = &mut self.origin {
            scanner.open_from = None;
        }
    }

    /// The cursor after a token that is not the end of input.
    pub(super) fn after(&self, id: TokenId) -> Cursor {
        match self.origin {
            Origin::Contextual(..) => Cursor(self.token(id).end),
            _ => Cursor(id.index() + 1),
        }
    }

    pub(crate) fn token(&self, id: TokenId) -> Lexeme {
        self.lexemes[self.tokens[id.index()]]
    }

    pub(crate) fn skipped_before(&self, id: TokenId) -> &[Lexeme] {
        let first = id.index().checked_sub(1).map_or(0, |previous| self.tokens[previous] + 1);
        &self.lexemes[first..self.tokens[id.index()]]
    }

    #[inline]
    pub(super) fn gap_before(&self, id: TokenId) -> Gap {
        let (token, skipped) = (self.token(id), self.skipped_before(id));
        let start = match id.index().checked_sub(1) {
            // The user's tokens may overlap, so only the one before tells where the gap starts.
            Some(previous) if !self.is_contextual() => self.token(TokenId::new(previous)).end,
            Some(_) => skipped.first().map_or(token.start, |first| first.start),
            None => 0,
        };
        Gap::of(self.input.as_bytes(), start..token.start)
    }

    /// What the lexer knows about a token that the parser has refused.
    pub(super) fn explain(&mut self, id: TokenId, expected: &TokenSet) -> TokenDetails {
        let token = self.token(id);
        match &mut self.origin {
            Origin::External(errors) => {
                let index = errors.binary_search_by_key(&id, |&(id, _)| id).ok();
                let error =
                    index.map(|at| core::mem::replace(&mut errors[at].1, LexError::Undeclared));
                TokenDetails { error, is_open: false }
            }
            Origin::Text(scanner) | Origin::Contextual(scanner, _) => {
                scanner.explain(self.input, token, expected)
            }
        }
    }
}
