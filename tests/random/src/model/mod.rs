//! Random grammars and token sets, and plain references for what their parsers must do.
//!
//! The references share no code with the generator. It is asked only whether it accepts a text.

pub mod grammar;
pub mod lexicon;
pub mod reference;

use std::ops::Range;

pub use fastrand::Rng;
use ll1_frontend::file::GrammarFile;

/// The variable that holds the first seed. The default is 0.
pub const SEED_VARIABLE: &str = "LL1_SEED";

/// The variable that multiplies the number of cases. The default is 1.
pub const AMOUNT_VARIABLE: &str = "LL1_AMOUNT";

/// The seeds of a search that usually has `usual` cases.
pub fn seeds(usual: u64) -> Range<u64> {
    let number = |name| std::env::var(name).ok().map(|it| it.parse::<u64>().expect(name));
    let first = number(SEED_VARIABLE).unwrap_or(0);
    first..first + usual * number(AMOUNT_VARIABLE).unwrap_or(1)
}

/// Whether the generator has neither an error nor a warning for a grammar.
pub fn is_accepted(text: &str) -> bool {
    GrammarFile::read(text).diagnostics().is_empty()
}

/// One of some things, at random.
pub fn pick<'a, T>(rng: &mut Rng, things: &'a [T]) -> &'a T {
    &things[rng.usize(..things.len())]
}

fn one_in(rng: &mut Rng, times: u32) -> bool {
    rng.u32(..times) == 0
}
