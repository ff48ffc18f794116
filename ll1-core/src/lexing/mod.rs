//! Turns the patterns of tokens into one minimal automaton over classes of characters.
//!
//! The patterns `"if"` and `[a-z]+` give three classes of letters: `f`, `i` and all the others. The
//! automaton reads `if` into a state where both patterns match, and `ifs` into one where only the
//! second does. Each file works through its own part of that.
//!
//! | File | Takes | Gives |
//! |---|---|---|
//! | `pattern.rs` | the text of a literal or a regular expression | a [`Pattern`] |
//! | `nfa.rs` | all the patterns | a nondeterministic automaton (NFA) |
//! | `alphabet.rs` | the NFA's sets of characters | the classes of characters, an [`Alphabet`] |
//! | `dfa.rs` | the NFA and the alphabet | a [`Dfa`] |
//! | `minimize.rs` | a [`Dfa`] | the smallest one that matches the same |
//!
//! A state lists all the patterns that match in it. The front end decides which of them wins. Time
//! and memory are bounded: patterns that need more give [`AutomatonTooLarge`].

mod alphabet;
mod dfa;
mod minimize;
mod nfa;
mod pattern;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, DfaState};
pub use nfa::AutomatonTooLarge;
pub use pattern::{Case, Pattern, PatternError, PatternErrorKind, PatternId, Reference, outline};
pub use regex_syntax::escape;
