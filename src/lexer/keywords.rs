//! Tells keywords from names with one look-up, where a trie would branch on every letter.

use super::skip::window;
use crate::engine::Kind;

/// Setting this bit makes an ASCII letter lower case.
const LOWER_CASE: u128 = u128::from_ne_bytes([0x20; 16]);

/// A literal of at most 15 bytes, as a number whose lowest byte is the first.
pub struct Keyword {
    /// Its bytes, in lower case if case is ignored.
    pub text: u128,
    /// The case bit of each letter whose case is ignored.
    pub fold: u128,
    /// Its kind.
    pub kind: Kind,
}

/// A perfect hash table of the literals that a pattern for names also matches.
pub struct Keywords {
    /// Spreads the keywords over `slots`.
    pub multiplier: u64,
    /// An index into `keywords` for each hash. Its length is a power of two.
    pub slots: &'static [u8],
    /// The keywords.
    pub keywords: &'static [Keyword],
    /// The kind of every other word.
    pub name: Kind,
}

impl Keywords {
    /// The kind of the word from `start` to `end`, which is not empty and has no zero byte.
    #[inline(always)]
    pub fn kind(&self, bytes: &[u8], start: usize, end: usize) -> Kind {
        let beyond = 16_usize.saturating_sub(end - start) % 16;
        let word = u128::from_le_bytes(window(bytes, start)) & u128::MAX >> (8 * beyond);
        let folded = word | LOWER_CASE;
        let hash =
            (folded as u64 ^ ((folded >> 64) as u64).rotate_left(29)).wrapping_mul(self.multiplier);
        let slot = self.slots[(hash >> (64 - self.slots.len().ilog2())) as usize];
        let keyword = &self.keywords[usize::from(slot)];
        core::hint::select_unpredictable(
            word | keyword.fold == keyword.text,
            keyword.kind,
            self.name,
        )
    }
}
