//! The input of the encoders.

use ll1_core::lookahead::Analysed;
use ll1_core::marked::MarkedGrammar;
use ll1_frontend::CheckedGrammar;
use ll1_frontend::lower::Lowered;

use super::runs::Target;

/// What a parser is made from.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) checked: &'a CheckedGrammar,
    pub(crate) lowered: &'a Lowered,
    /// The grammar of `lowered` after any rewriting.
    pub(crate) grammar: &'a MarkedGrammar,
    /// The plain form of that.
    pub(crate) analysed: Analysed<'a>,
    pub(crate) target: Target,
}
