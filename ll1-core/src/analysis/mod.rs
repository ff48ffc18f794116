//! What can be learned about a grammar without changing it.

mod expectations;
mod explain;
mod left_recursion;
mod sets;
mod shortest;
mod starved;
mod table;

pub use expectations::Expectations;
pub use explain::{Branch, Explanation, Occurrence, explain};
pub use left_recursion::LeftRecursion;
pub use sets::Sets;
pub use shortest::Shortest;
pub use starved::starving_uses;
pub use table::{Conflict, ConflictKind, Table};
