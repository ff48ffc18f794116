//! Tokens as the lexers hand them over, and sets of their kinds.

use alloc::vec::Vec;
use core::ops::Range;

use ll1_format::Kind;
use ll1_format::bits::has_bit;

/// A token or some skipped text, as a lexer hands it over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Its kind.
    pub kind: Kind,
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
}

impl Lexeme {
    /// The kind with which the fast lexer leaves the token at `start` to the automaton.
    pub const UNSURE: Kind = ll1_format::UNSURE;

    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A set of token kinds, as bits. It can also hold the numbers of states or of named rules.
#[derive(Clone, Default)]
pub struct TokenSet(Vec<u64>);

impl TokenSet {
    pub(crate) fn blocks(&self) -> &[u64] {
        &self.0
    }

    #[inline]
    pub(crate) fn from_blocks(blocks: Vec<u64>) -> Self {
        Self(blocks)
    }

    #[inline]
    pub(crate) fn insert_all(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own |= other);
    }

    pub(crate) fn contains(&self, kind: Kind) -> bool {
        has_bit(&self.0, kind)
    }

    /// Adds a kind, and returns whether it is new.
    pub(crate) fn insert(&mut self, kind: Kind) -> bool {
        let (block, is_new) = (usize::from(kind / 64), !self.contains(kind));
        if self.0.len() <= block {
            self.0.resize(block + 1, 0);
        }
        self.0[block] |= 1 << (kind % 64);
        is_new
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Kind> {
        self.0.iter().copied().enumerate().flat_map(|(index, mut bits)| {
            core::iter::from_fn(move || {
                let lowest = (bits != 0).then(|| bits.trailing_zeros())?;
                bits &= bits - 1;
                Some(index as Kind * 64 + lowest as Kind)
            })
        })
    }
}

impl Extend<Kind> for TokenSet {
    fn extend<I: IntoIterator<Item = Kind>>(&mut self, kinds: I) {
        for kind in kinds {
            self.insert(kind);
        }
    }
}
