//! Limits the work of looking ahead, so that no input takes more than linear time.
//!
//! The number of readings can grow with the input, as it does for `e = e "+" e | "x"`. Each token
//! earns some work, and the parse ends with `TooComplex` once more has been spent than earned.

/// The steps that one token earns.
const STEPS_PER_TOKEN: usize = 1_000;

/// The steps that any input may take.
const FREE_STEPS: usize = 4_000_000;

/// Of what a token earns, only this much can be saved beyond the free steps. Otherwise a long and
/// easy start would let the rest of an input use gigabytes.
const SAVED_PER_TOKEN: usize = 100;

/// A choice costs this many steps for each of its ways, since each takes memory too.
pub(super) const STEPS_PER_WAY: usize = 4;

/// The budget is spent.
pub(crate) struct TooComplex;

pub(crate) struct Budget {
    left: usize,
    most: usize,
}

impl Budget {
    pub(crate) const FULL: Self = Self { left: FREE_STEPS, most: FREE_STEPS };

    /// Adds what one token earns.
    #[inline(always)]
    pub(crate) fn earn(&mut self) {
        self.most = self.most.saturating_add(SAVED_PER_TOKEN);
        self.left = self.left.saturating_add(STEPS_PER_TOKEN).min(self.most);
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), TooComplex> {
        let Some(left) = self.left.checked_sub(steps) else {
            self.left = 0;
            return Err(TooComplex);
        };
        self.left = left;
        Ok(())
    }
}
