//! The analyses of a plain grammar. None of them changes it.
//!
//! [`Sets`] and [`Table`] are the textbook's. The others explain what is wrong with a grammar, or
//! find what a warning needs to know.

mod expectations;
mod explain;
pub(crate) mod greedy;
mod guarded;
mod left_recursion;
mod sets;
mod shortest;
mod starved;
mod table;
mod ways;

pub use expectations::Expectations;
pub use explain::{Branch, Explanation, explain};
pub use guarded::Reach;
pub use left_recursion::LeftRecursion;
pub use sets::Sets;
pub use shortest::Shortest;
pub use starved::starving_uses;
pub use table::{Conflict, ConflictKind, Table};
pub use ways::{Way, irregular_tokens, reach, sees_gaps, ways};
