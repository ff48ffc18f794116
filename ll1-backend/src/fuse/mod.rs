//! Fusion: runs the textbook's parser at build time, so that most tokens take one step at run time.
//!
//! It takes a grammar with markers and its LL(1) table, and gives a [`Machine`] that accepts the
//! same input and performs the same markers in the same order.
//!
//! The textbook's parser keeps a stack of symbols. For one token it may expand several nonterminals
//! before it can match that token. But which ones it expands depends only on the token and on the
//! top few symbols, so the work can be done once, here. A *segment* is such a list of top symbols,
//! and each distinct segment is a *state*.
//!
//! # Example
//!
//! Markers are in braces, and `$` is the end of input.
//!
//! ```text
//! sum  → atom more
//! more → "+" atom {add} more | ε
//! atom → "1" {one} | "(" sum ")"
//! ```
//!
//! The first state is the segment `sum $`. On the token `1`, the textbook's parser expands `sum`,
//! expands `atom`, matches `1` and performs `{one}`. That leaves `more $`. So the whole *step* is:
//! "shift, `{one}`, and go to the state `more $`". Doing this for each state and token gives:
//!
//! ```text
//! state                 token  run                move
//! 0: sum $              "("    shift              push 1, go to 2
//!                       "1"    shift {one}        go to 1
//! 1: more $             $                         accept
//!                       "+"    shift              go to 3
//! 2: sum ")"            …
//! 3: atom {add} more $  "1"    shift {one} {add}  go to 1
//!                       …
//! ```
//!
//! Segments cannot simply grow, because `((((…` would need a new state for each level. So what is
//! left after a token is sometimes cut in two. The lower part is *pushed* on a stack at run time,
//! and the parser *returns* to it when the upper part is used up. Above, `(` leaves
//! `sum ")" more $`, which is cut into the states 2 and 1. [`Fusion`] says where to cut.
//!
//! A state that can be empty *passes* any token that it cannot start with: it pops the state below,
//! and leaves the token to that one.

mod completions;
mod fuser;
mod machine;
mod stack;

pub use fuser::{Attempt, Fusion, fuse};
pub use machine::{Atom, AtomId, Machine, Move, Operation, Row, RunId, StateId, Step};
