//! Generates parsers from `.ll1` files in a build script.
//!
//! ```no_run
//! // In the `main` of build.rs:
//! ll1_build::build();
//! ```
//!
//! The parser of `src/lang/sql.ll1` is then `ll1::include_grammar!("lang/sql")`. The script runs
//! again when a grammar is changed, added or removed. A [`Builder`] chooses other files and
//! places, and returns errors as values.

mod builder;
mod error;
mod files;
mod outputs;
mod stack;

pub use builder::Builder;
pub use error::Error;

/// Generates a parser from every `.ll1` file under `src/`.
///
/// If a grammar has errors, it prints them and ends the build script with a failure.
pub fn build() {
    if let Err(error) = Builder::new().run() {
        // `cargo::error` would put a prefix on every line, and a panic would add its own text.
        eprintln!("{error}");
        std::process::exit(1);
    }
}

/// What the `ll1` command shares with build scripts. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::files::{is_same, write_atomically};
    pub use crate::stack::on_deep_stack;
}
