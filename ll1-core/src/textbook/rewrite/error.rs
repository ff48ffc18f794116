//! Why a grammar could not be rewritten.

/// How many symbols a rewrite may write, beyond ten for each in the grammar.
pub(super) const BUDGET: usize = 5_000_000;

/// Why [`rewrite`](super::rewrite()) gave no grammar.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RewriteError {
    /// The start symbol of this name derives no sentence, so there is no language to keep.
    #[error("`{0}` matches no finite input: each of its alternatives recurses for ever")]
    EmptyLanguage(String),
    /// The budget ran out while the nonterminal of this name was being rewritten.
    #[error("rewriting `{0}` passes the limit of {BUDGET} symbols written")]
    TooLarge(String),
}
