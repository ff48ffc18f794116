//! A value with its place in the input.

use core::ops::Range;

/// The value of `@x` in a grammar: that of `x`, and the bytes that `x` matched.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Spanned<T> {
    /// The item's value.
    pub value: T,
    /// From the start of its first token to the end of its last.
    pub span: Range<usize>,
}
