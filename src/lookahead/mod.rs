//! Makes the choices that one token cannot make. Only a grammar with `#[lookahead]` or a condition
//! reaches this code.
//!
//! At such a choice the parser stops performing runs, and follows all its ways side by side. Each
//! of those *readings* is a state and a stack. A reading ends when it refuses a token. If two come
//! to the same state and stack, only the one that a backtracking parser would find first is kept.
//! Once one reading is left, the parser goes back to the choice. It runs the same tokens again, now
//! with their actions, and takes at each choice the way that this reading took.
//!
//! ```
//! ll1::grammar! {
//!     skip " ";
//!     token NAME = r"[a-z]+";
//!
//!     #[lookahead]
//!     pub rule expr -> String =
//!         | p:pattern "=>" e:expr => { format!("(fn {p} {e})") }
//!         | "(" e:expr ")" => { format!("(group {e})") }
//!         | name:NAME => { name.into() };
//!     rule pattern -> String = "(" p:pattern ")" => { format!("[{p}]") } | name:NAME => { name.into() };
//! }
//!
//! assert_eq!(expr("((a) => b)").unwrap(), "(group (fn [a] b))");
//! ```
//!
//! ```text
//! after        readings
//! (            a pattern, a group
//! ( (          a pattern, a group around a pattern, a group around a group
//! ( ( a )      the same three
//! ( ( a ) =>   only the group around a pattern
//! ```
//!
//! The choice inside the outer group was made along the way, and is not read again. So nested
//! choices cost no more than choices side by side. Readings also share work: the first two above
//! are both inside a pattern that starts at the second `(`, and that is parsed once.
//!
//! | File | Job |
//! |---|---|
//! | `driver.rs` | the loop of a generated parser that has choices |
//! | `source.rs` | reads its tokens |
//! | `choose.rs` | makes one choice, and keeps the ways of those that were made with it |
//! | `graph.rs` | a reading, and what all readings share |
//! | `advance.rs`, `meetings.rs` | move all readings past one token, and join those that meet |
//! | `frames.rs` | the stacks of the readings, which share their frames |
//! | `history.rs` | the ways that each reading took, and which of two readings comes first |
//! | `equal_stacks.rs` | finds readings that have met although they share no frames |
//! | `expected.rs` | the tokens that some reading expects |
//! | `budget.rs`, `seen.rs` | the limit on work, and a hash table for one token |
//! | `profile.rs` | measures the choices of an input, for the `ll1` command |

mod advance;
mod budget;
mod choose;
mod driver;
mod equal_stacks;
mod expected;
mod frames;
mod graph;
mod history;
mod meetings;
mod profile;
mod seen;
mod source;

pub(crate) use budget::Budget;
pub use driver::{Parser, parse_ahead};
pub(crate) use expected::LexerSets;
pub(crate) use frames::{FrameId, Summary};
pub(crate) use graph::{Graph, Look, Mark, Reading};
pub(crate) use profile::profile;
pub use profile::{ChoiceProfile, Profile};
pub(crate) use source::{Expecting, ReadAhead};
