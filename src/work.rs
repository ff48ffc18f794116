//! Counts the steps of the lexer, the parser and recovery, for the tests of linear time.
//!
//! A clock would make those tests depend on the machine. Without the `__count-work` feature,
//! which only they turn on, nothing is counted.

/// Counts steps: bytes that were read, or cells that were looked up.
#[cfg(not(feature = "__count-work"))]
#[inline(always)]
pub(crate) fn count(_steps: usize) {}

#[cfg(feature = "__count-work")]
pub(crate) use counting::count;
#[cfg(feature = "__count-work")]
pub use counting::limit_work;

#[cfg(feature = "__count-work")]
mod counting {
    extern crate std;

    use core::cell::Cell;

    std::thread_local!(static STEPS_LEFT: Cell<u64> = const { Cell::new(u64::MAX) });

    /// Makes this thread panic once it has taken more steps than these. Gives the steps that were
    /// left of the limit before.
    pub fn limit_work(steps: u64) -> u64 {
        STEPS_LEFT.replace(steps)
    }

    pub(crate) fn count(steps: usize) {
        let left = STEPS_LEFT.get().checked_sub(steps as u64);
        STEPS_LEFT.set(left.expect("the parse took more steps than the test allows"));
    }
}
