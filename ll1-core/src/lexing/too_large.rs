//! The error for patterns whose automaton would pass a limit.

use super::PatternId;

/// The patterns need more than one of the automaton's limits allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AutomatonTooLarge {
    /// The limit.
    pub limit: usize,
    /// What the limit counts, worded to follow "the tokens need more than 100".
    pub what: &'static str,
    /// The pattern that most likely causes it, for the diagnostic to point at.
    pub culprit: PatternId,
}
