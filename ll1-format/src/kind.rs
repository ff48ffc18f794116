//! How tokens are numbered.
//!
//! With `token NUMBER`, the literal `"+"` and one `skip`, the kinds are:
//!
//! ```text
//! 0  the end of input
//! 1  NUMBER
//! 2  "+"
//! 3  the invalid kind: text that is no token
//! 4  skipped text that no declaration names, such as a byte-order mark
//! 5  the skip
//! ```
//!
//! So one comparison with the invalid kind tells a token from skipped text.

/// The number of a token or of a node. Generated code writes kinds, states and runs as bare
/// numbers, so these types are aliases and not new types.
pub type Kind = u16;

/// The end of input. In a table of tokens it also stands for "no token".
pub const END: Kind = 0;

/// The kind with which the fast lexer leaves a token to the automaton.
pub const UNSURE: Kind = Kind::MAX;

/// How many kinds lie between the last token and the first declared skip.
pub const RESERVED: usize = 2;

/// The kind of skipped text that no declaration names.
#[inline]
pub fn unnamed_skip(invalid: Kind) -> Kind {
    invalid + 1
}
