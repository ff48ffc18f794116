//! Runs a parse table on tokens, and stops at the first error.
//!
//! | File | Job |
//! |---|---|
//! | `step.rs` | what one step of the table does |
//! | `driver.rs` | the loop that takes those steps for a generated parser |
//! | `runner.rs` | runs that are lists, and effects that are deferred |
//! | `stack.rs` | the stacks on which generated code keeps its values |

mod driver;
mod runner;
mod stack;
mod step;

pub use driver::{At, StackView, TokenSource, parse};
pub use runner::{Runner, Surroundings};
pub use stack::{Buffer, Stack};
pub(crate) use step::{Outcome, StateStack, make_move, take_step};
