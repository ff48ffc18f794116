//! Room for syn and prettyplease, which recurse on the Rust inside a grammar.

use std::{io, panic, thread};

/// Unoptimised, those crates take some 40 kB of stack for each level of nesting, and the reader
/// allows about 1,100 levels. Only the part of the stack that is used takes memory.
const STACK_BYTES: usize = 128 << 20;

/// Does some work on a thread whose stack fits any grammar within the limits.
///
/// # Errors
///
/// Fails if the system has no such thread to give.
pub fn on_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work)?;
        Ok(thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}
