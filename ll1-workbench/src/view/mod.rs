//! What each subcommand shows. A view takes an [`Analysis`](crate::analysis::Analysis), and gives
//! the blocks of a [`document`](crate::document), which are in no format yet.

pub mod check;
pub mod explain;
pub mod grammar;
mod phrases;
pub mod sets;
pub mod table;
pub mod trace;
pub mod tree;

pub use phrases::counted;
