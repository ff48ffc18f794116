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
//! sum   → term more
//! term  → "1" {action 0}
//!       | "(" sum ")"
//! more  → "+" term more
//!       | ε
//! ```
//!
//! The first state is the segment `sum $`. On the token `1`, the textbook's parser expands `sum`,
//! expands `term`, matches `1` and performs `{action 0}`. That leaves `more $`. So the whole *step*
//! is: "shift, `{action 0}`, and go to the state `more $`". Doing this for each state and token
//! gives these states, among others. A test compares them with the real output.
//!
//! ```text
//! state 0: sum $
//!     "1"     shift {action 0}                         go to 1
//!     "("     shift                                    go to 2
//! state 1: more $
//!     $                                                accept
//!     "+"     shift                                    go to 3
//! state 2: sum ")" more $
//!     "1"     shift {action 0}                         push 5, go to 4
//!     "("     shift                                    push 5, go to 6
//! state 4: more
//!     "+"     shift                                    go to 7
//!     other                                            pass
//! state 5: ")" more $
//!     ")"     shift                                    go to 1
//! ```
//!
//! Segments cannot simply grow, because `((((…` would need a new state for each level. So what is
//! left after a token is sometimes cut in two, and the lower part is *pushed* on a stack at run
//! time. Above, `(1` leaves `more ")" more $`, in which `sum` is open twice. That is cut into the
//! states 4 and 5. [`Fusion`] says where to cut.
//!
//! A state that can be empty *passes* any token that it cannot start with: it pops the state below,
//! and leaves the token to that one. So in `(1)`, state 4 passes the `)` to state 5.

mod alike;
mod cells;
mod completions;
mod fuser;
mod machine;
mod stack;

pub use fuser::{Attempt, Fusion, fuse};
pub use machine::{
    Choice, Element, ElementId, Machine, Move, Operation, Row, RunId, StateId, Step,
};
