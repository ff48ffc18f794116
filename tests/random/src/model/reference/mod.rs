//! Slow, plain lexers and parsers that work on a grammar as it is written, and what their results mean.

mod backtracking;
mod general;
mod lexer;
mod meaning;
mod predictive;
mod verdict;

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

pub use general::derivations;
pub use lexer::{Lexed, Lexer, Stop};
pub use meaning::{Call, Meaning};
pub use predictive::Predictive;
pub use verdict::{Referee, Verdict, Whens, Winner};

use crate::model::grammar::TokenId;

/// How an item matched. `@` and attributes add no level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// The indexes of its tokens.
    tokens: Range<usize>,
    /// The alternative, for a rule or a group.
    choice: usize,
    /// The items of that alternative, the content of an option, or a list with its separators.
    parts: Vec<Rc<Derivation>>,
}

impl Derivation {
    fn empty(at: usize, choice: usize) -> Self {
        Self { tokens: at..at, choice, parts: Vec::new() }
    }

    fn token(at: usize) -> Self {
        Self { tokens: at..at + 1, ..Self::empty(at, 0) }
    }

    fn then(mut self, part: Self) -> Self {
        self.tokens.end = part.tokens.end;
        self.parts.push(Rc::new(part));
        self
    }
}

/// The first token that no sentence has there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Refusal {
    /// Its index, which is the number of tokens for the end of input.
    pub at: usize,
    /// What could have stood there. `None` is the end of input.
    pub expected: BTreeSet<Option<TokenId>>,
}

impl Refusal {
    /// Notes that a parser looked for a token. Only the furthest place counts.
    fn note(&mut self, at: usize, token: Option<TokenId>) {
        if at > self.at {
            *self = Self { at, expected: BTreeSet::new() };
        }
        if at == self.at {
            self.expected.insert(token);
        }
    }
}
