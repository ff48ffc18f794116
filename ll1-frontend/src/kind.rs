//! How tokens and skips are numbered at run time.
//!
//! ```text
//! grammar   skip " "; token X = r"x"; pub rule a = X "y";
//! kinds     0 end of input, 1 X, 2 "y", 3 invalid, 4 unnamed skipped text, 5 " "
//! ```

use ll1_core::TerminalId;
use ll1_core::internal::Id;

use crate::definition::{Definition, Token};

/// The grammar's tokens come first, each with its terminal's number. Then come the invalid kind,
/// the kind of unnamed skipped text, and the skips.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kind(pub u16);

impl Kind {
    /// The end of input, which in a lexer's tables means no token.
    pub const END: Self = Self(ll1_format::END);
    /// What the fast lexer gives for a token that it leaves to the automaton.
    pub const UNSURE: Self = Self(ll1_format::UNSURE);

    /// Only a grammar that is refused for its size has more kinds than fit.
    fn new(index: usize) -> Self {
        u16::try_from(index).map_or(Self::UNSURE, Self)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl Definition {
    pub fn invalid_kind(&self) -> Kind {
        Kind::new(self.tokens.len())
    }

    fn first_skip(&self) -> usize {
        self.tokens.len() + ll1_format::kind::RESERVED
    }

    pub(crate) fn kind_count(&self) -> usize {
        self.first_skip() + self.skips.len()
    }

    /// Every token and skip, with its kind.
    pub fn kinds(&self) -> impl Iterator<Item = (Kind, &Token)> {
        let tokens = self.tokens.iter().enumerate();
        let skips = (self.first_skip()..).zip(&self.skips);
        tokens.skip(1).chain(skips).map(|(index, token)| (Kind::new(index), token))
    }

    pub fn token_of(&self, kind: Kind) -> &Token {
        match kind.index().checked_sub(self.first_skip()) {
            Some(skip) => &self.skips[skip],
            None => &self.tokens[TerminalId::from_index(kind.index())],
        }
    }

    /// How many 64-bit blocks a set of kinds takes, if contextual tokens need any.
    pub fn context_set_len(&self) -> Option<usize> {
        self.tokens.iter().any(|it| it.contextual).then_some(self.kind_count().div_ceil(64))
    }
}
