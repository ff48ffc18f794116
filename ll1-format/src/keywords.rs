//! A perfect hash table that tells keywords from names.
//!
//! The fast lexer reads a whole word as if it were a name, and then looks it up once. A trie would
//! branch on every letter. A word is packed into a `u128`, with its first byte lowest. The hash
//! ignores case, and picks the only keyword that the word could be. One comparison then decides.
//!
//! ```text
//! keyword `if`, in either case    text 0x6669   fold 0x2020
//! word `If`                       0x6649 | fold == text, so it is the keyword
//! word `iffy`                     differs from the keyword in its slot, so it is a name
//! ```

use crate::kind::Kind;

/// The lexer compares 16 bytes, and needs a zero after a keyword to see that the word ends there.
pub const MAX_KEYWORD_LEN: usize = 15;
/// A slot is one byte.
pub const MAX_KEYWORDS: usize = 256;

/// Setting this bit makes an ASCII letter lower case.
pub const CASE_BIT: u8 = 0x20;

/// One keyword.
pub struct Keyword {
    /// Its packed bytes, in lower case if case is ignored.
    pub text: u128,
    /// The [`CASE_BIT`] of each letter whose case is ignored.
    pub fold: u128,
    /// Its kind.
    pub kind: Kind,
}

/// The literals that a pattern for names also matches.
pub struct Keywords<'a> {
    /// With this, [`slot`] gives each keyword a slot of its own.
    pub multiplier: u64,
    /// An index into `keywords` for each slot. The length is a power of two.
    pub slots: &'a [u8],
    /// The keywords.
    pub keywords: &'a [Keyword],
    /// The kind of every other word.
    pub name: Kind,
}

/// The slot of a packed word, among `slots` slots.
#[inline(always)]
pub fn slot(word: u128, multiplier: u64, slots: usize) -> usize {
    let lower_case = word | u128::from_ne_bytes([CASE_BIT; 16]);
    let key = lower_case as u64 ^ ((lower_case >> 64) as u64).rotate_left(29);
    (key.wrapping_mul(multiplier) >> (64 - slots.ilog2())) as usize
}

impl Keywords<'_> {
    /// The kind of a packed word. Of a longer word, pass the first 16 bytes.
    #[inline(always)]
    pub fn look_up(&self, word: u128) -> Kind {
        let index = self.slots[slot(word, self.multiplier, self.slots.len())];
        let keyword = &self.keywords[usize::from(index)];
        let is_keyword = word | keyword.fold == keyword.text;
        core::hint::select_unpredictable(is_keyword, keyword.kind, self.name)
    }
}
