//! Large grammars, for timing the generator itself.

mod sql;
mod synthetic;

pub use sql::Sql;
pub use synthetic::{conflicting, textbook};
