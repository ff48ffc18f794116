//! Sources of tokens: the generated lexer, and the user's own.
//!
//! A generated lexer has two parts. Its automaton is a table that is right for every input.
//! Its [`Lexer::quick`] is code for the common cases, which leaves all others to the automaton.

mod closing;
mod context;
mod dead_ends;
mod diagnosis;
mod external;
mod keywords;
mod memory;
mod scanner;
mod skip;
mod text;
mod vector;
mod wanted;
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod word;

pub use external::{Class, Classify, External};
pub use keywords::KindOfWord;
pub(crate) use scanner::Scanner;
pub use skip::{is_in, skip_blanks, skip_until, skip_while};
pub use text::{Lexer, Text};
