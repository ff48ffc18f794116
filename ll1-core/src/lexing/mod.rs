//! Turns the patterns of tokens into one minimal automaton over classes of characters.
//!
//! | File | Takes | Gives |
//! |---|---|---|
//! | `pattern.rs` | the text of a literal or a regular expression | a [`Pattern`] |
//! | `nfa.rs` | all the patterns | a nondeterministic automaton (NFA) |
//! | `alphabet.rs` | the NFA's sets of characters | the classes of characters, an [`Alphabet`] |
//! | `dfa.rs` | the NFA and the alphabet | a [`Dfa`] |
//! | `minimize.rs` | a [`Dfa`] | the smallest one that matches the same |
//!
//! A state lists all the patterns that match in it. The front end decides which of them wins.

mod alphabet;
mod dfa;
mod minimize;
mod nfa;
mod pattern;
mod too_large;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, DfaState};
pub use pattern::{Case, Outline, Pattern, PatternError, PatternId, Reference, outline};
pub use regex_syntax::escape;
pub use too_large::AutomatonTooLarge;
