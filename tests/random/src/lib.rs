//! The random grammars that the property tests use, and the parsers compiled from them.
//!
//! Each case comes from a seed. `LL1_SEED` chooses the first, and `LL1_AMOUNT` multiplies their
//! number. A wider search:
//!
//! ```text
//! LL1_SEED=1000 LL1_AMOUNT=10 cargo test -p ll1-random
//! ```

pub mod compiled;
mod log;
pub mod model;
mod outline;

pub use log::{Log, Value};
pub use outline::Outline;

/// The index and the span of each token that a lexicon's grammar has parsed.
pub type Found = Vec<(usize, std::ops::Range<usize>)>;

/// The grammar of Python 3.8, as it is written.
pub mod python {
    ll1::include_grammar!("python");
}
