//! What can be learned about a grammar without changing it.

mod company;
mod explain;
mod left_recursion;
mod sets;
mod shortest;
mod starved;
mod table;

pub use company::Company;
pub use explain::{Branch, Explanation, Occurrence, explain};
pub use left_recursion::LeftRecursion;
pub use sets::Sets;
pub use shortest::Shortest;
pub use starved::starving;
pub use table::{Conflict, ConflictKind, Table};
