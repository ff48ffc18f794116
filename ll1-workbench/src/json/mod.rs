//! The JSON format. It is written while it is computed, since a table can have millions of cells.

mod grammar;
mod object;
mod trace;

pub use object::{Object, write};
