//! Turns token patterns into one minimal automaton over classes of characters.

mod alphabet;
mod dfa;
mod minimize;
mod nfa;
mod pattern;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, DfaState};
pub use pattern::{Case, Outline, Pattern, PatternError, Reference, outline};
pub use regex_syntax::escape;

crate::define_id! {
    /// A pattern, by its place in the list that the automaton was built from.
    pub PatternId
}

/// The patterns need more than one of the automaton's limits allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AutomatonTooLarge {
    /// The limit.
    pub limit: usize,
    /// What it counts.
    pub what: &'static str,
    /// The pattern that is most to blame.
    pub culprit: PatternId,
}
