//! What ll1 says when one of its own invariants is broken.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// What every such message starts with.
pub const BUG: &str = "this is a bug in ll1, and not in the grammar";

/// What every such message asks of the user.
pub const PLEASE_REPORT: &str = "please report it, together with the grammar";

/// Does some work that runs none of the user's code, so that a panic in it can only be our fault.
///
/// # Errors
///
/// If the work panics, gives a message that says so.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let what = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("it panicked");
        format!("{BUG}: {what}\nhelp: {PLEASE_REPORT}")
    })
}
