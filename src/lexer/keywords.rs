//! Looks up a word of the input among the keywords. [`ll1_format::keywords`] explains the table.

use ll1_format::{Keywords, Kind};

use super::chunk::chunk_at;

/// Gives generated code its `KEYWORDS.kind(…)`. It is a trait because another crate defines the
/// table, and only this crate can read 16 bytes with one comparison.
pub trait KindOfWord {
    /// The kind of the word from `start` to `end`, which is not empty and has no zero byte.
    fn kind(&self, bytes: &[u8], start: usize, end: usize) -> Kind;
}

impl KindOfWord for Keywords<'_> {
    #[inline(always)]
    fn kind(&self, bytes: &[u8], start: usize, end: usize) -> Kind {
        let beyond = 16_usize.saturating_sub(end - start) % 16;
        self.look_up(u128::from_le_bytes(chunk_at(bytes, start)) & u128::MAX >> (8 * beyond))
    }
}
