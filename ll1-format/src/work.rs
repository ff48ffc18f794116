//! Counts the work of the lexer, the parser and recovery, for the tests of linear time.
//!
//! A unit of work is a byte that is read, or a cell of a table that is looked up. A clock would
//! make those tests depend on the machine. Only they turn on the `__count-work` feature, and
//! without it nothing is counted.

/// Counts units of work.
#[cfg(not(feature = "__count-work"))]
#[inline(always)]
pub fn count(_units: usize) {}

#[cfg(feature = "__count-work")]
pub use counting::{count, limit_work};

#[cfg(feature = "__count-work")]
mod counting {
    extern crate std;

    use core::cell::Cell;

    std::thread_local!(static UNITS_LEFT: Cell<u64> = const { Cell::new(u64::MAX) });

    /// Makes this thread panic once it has done more work than this. Returns what was left of the
    /// previous limit.
    pub fn limit_work(units: u64) -> u64 {
        UNITS_LEFT.replace(units)
    }

    /// Counts units of work.
    pub fn count(units: usize) {
        let left = UNITS_LEFT.get().checked_sub(units as u64);
        UNITS_LEFT.set(left.expect("the parse took more steps than the test allows"));
    }
}
