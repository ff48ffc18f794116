//! What recovery needs from a parser that runs nothing.
//!
//! `recogniser.rs` is that parser for a grammar that one token always decides, and `readings.rs`
//! for a grammar with choices. Recovery is compiled for each, so neither pays for the other.

use ll1_format::Kind;

use super::stream::{HasChoices, Stream, TokenId};
use crate::token::TokenSet;

/// Why a token is fed to a recogniser.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It is part of the parse, whose frames last.
    Parse,
    /// It is part of the trial of a repair.
    Trial,
}

/// What became of a token, after all its steps.
pub(crate) enum Fed<C> {
    Taken(C),
    Accepted,
    Refused,
    /// Looking ahead took too much work.
    TooComplex,
}

/// What could have stood in place of a refused token.
pub(crate) struct Expected<'a> {
    pub(super) tokens: &'a TokenSet,
    /// The indexes of the named rules that could have started.
    pub(super) rules: &'a TokenSet,
    /// The numbers of the two sets. Equal sets have equal numbers.
    pub(super) numbers: [usize; 2],
}

pub(crate) trait Recognise: HasChoices {
    /// All that the parser knows between two tokens. Going back to one costs nothing.
    type Config: Copy;
    /// How much the recogniser holds.
    type Mark;

    /// Takes all the steps for a token of the input.
    fn feed_token(
        &mut self,
        config: Self::Config,
        stream: &Stream,
        id: TokenId,
        purpose: Purpose,
    ) -> Fed<Self::Config>;

    /// The same for a token that recovery inserts.
    fn feed_missing(
        &mut self,
        config: Self::Config,
        kind: Kind,
        purpose: Purpose,
    ) -> Fed<Self::Config>;

    /// The tokens that a contextual lexer looks for, and the number of that set. With choices, the
    /// set has one part for each kind of gap.
    fn lexer_set(&mut self, config: Self::Config) -> (usize, &[u64]);

    /// The tokens that are worth inserting.
    fn candidates(&mut self, config: Self::Config) -> &TokenSet;

    fn expected_for(&mut self, config: Self::Config, stream: &Stream, id: TokenId) -> Expected<'_>;

    /// How many rules are open, as `#![max_depth]` counts them.
    fn depth(&self, config: Self::Config) -> u32;

    /// Equal for equal stacks. A collision only costs one candidate repair.
    fn fingerprint(&self, config: Self::Config) -> u32;

    fn mark(&self) -> Self::Mark;

    /// Frees what the trials since a mark have added.
    fn rewind(&mut self, mark: Self::Mark);
}
