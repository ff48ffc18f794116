//! Sources of tokens: the generated lexer ([`Text`]), and the user's own ([`External`]).
//!
//! A generated lexer has two parts. Its automaton is a table that is right for every input, and
//! [`Scanner`] runs it. The fast lexer, [`Lexer::quick`], is code for the common tokens, which
//! leaves all others to the automaton.
//!
//! | Files | Job |
//! |---|---|
//! | `text.rs`, `context.rs` | choose between the two parts, and know which tokens are expected |
//! | `scanner.rs`, `search.rs`, `closing.rs` | find the longest match |
//! | `memory.rs`, `dead_ends.rs` | keep that linear when scans read far and then fail |
//! | `explain.rs` | say why some text is no token |
//! | `skip.rs`, `keywords.rs`, `chunk.rs`, `vector.rs`, `swar.rs` | helpers of the fast lexer |

mod chunk;
mod closing;
mod context;
mod dead_ends;
mod explain;
mod external;
mod keywords;
mod memory;
mod scanner;
mod search;
mod skip;
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod swar;
mod text;
mod vector;

pub(crate) use context::{Context, Expects};
pub use external::{Class, Classify, External};
pub use keywords::KindOfWord;
pub(crate) use scanner::Scanner;
pub use skip::{is_in, skip_blanks, skip_until, skip_while};
pub use text::{Lexer, Text};
