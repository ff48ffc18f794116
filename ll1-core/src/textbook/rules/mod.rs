//! The second stage of reading: finds the rules among the lines, and leaves out all around them.
//!
//! ```text
//! Exercise 3                   a title
//! 1. S = a T  // first         the rule S, with the line `a T`
//! 2. T = b                     the rule T, with the lines `b` and `c`
//!      | c
//! a b                          a test input
//! ```
//!
//! `shape` says what one line looks like by itself, and `labels` knows the words of headings. All
//! other files use those two. `page` then cleans the lines up, and `outline` groups them into the
//! types that `rule` defines. Each of these two lists its passes.

mod arrow_checks;
mod arrows;
mod continuation;
mod endings;
mod examples;
mod labels;
mod layout;
mod line_comments;
mod outline;
mod page;
mod preamble;
mod rule;
mod shape;
mod trailer;

pub(crate) use arrow_checks::check_arrows;
pub use arrows::guess_arrow;
pub(crate) use endings::drop_terminators;
pub(crate) use outline::outline;
pub(crate) use page::Page;
pub(crate) use rule::{Outline, Rule};
pub(crate) use shape::Name;
