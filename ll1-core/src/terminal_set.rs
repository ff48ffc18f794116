//! A set of terminals, as bits.

use std::fmt;

use crate::id::{Id, TerminalId};

/// A set of terminals. It iterates in order of id.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet {
    /// One bit for each terminal. The last block is never zero, so equal sets compare as equal.
    blocks: Vec<u64>,
}

// Users only read sets. The hidden methods are for the other ll1 crates, and may change.
//
// The loops here use indexes. Cargo builds macros without optimisation, and there an iterator
// adaptor is ten times as slow.
impl TerminalSet {
    /// The empty set.
    #[doc(hidden)]
    pub const fn new() -> Self {
        Self { blocks: Vec::new() }
    }

    /// Whether the terminal is a member.
    pub fn contains(&self, terminal: TerminalId) -> bool {
        let (block, bit) = (terminal.index() / 64, terminal.index() % 64);
        block < self.blocks.len() && self.blocks[block] >> bit & 1 == 1
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.blocks.iter().map(|block| block.count_ones() as usize).sum()
    }

    /// The members.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + '_ {
        let (mut next_block, mut bits) = (0, 0_u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                bits = *self.blocks.get(next_block)?;
                next_block += 1;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(TerminalId::from_index((next_block - 1) * 64 + bit))
        })
    }

    /// Adds a member.
    #[doc(hidden)]
    pub fn insert(&mut self, terminal: TerminalId) {
        let (block, bit) = (terminal.index() / 64, terminal.index() % 64);
        if self.blocks.len() <= block {
            self.blocks.resize(block + 1, 0);
        }
        self.blocks[block] |= 1 << bit;
    }

    /// Adds every member of `other`.
    #[doc(hidden)]
    pub fn insert_all(&mut self, other: &Self) {
        if self.blocks.len() < other.blocks.len() {
            self.blocks.resize(other.blocks.len(), 0);
        }
        let ours = self.blocks.as_mut_slice();
        let theirs = other.blocks.as_slice();
        let mut index = 0;
        while index < theirs.len() {
            ours[index] |= theirs[index];
            index += 1;
        }
    }

    /// Whether the two have a member in common.
    #[doc(hidden)]
    pub fn intersects(&self, other: &Self) -> bool {
        let ours = self.blocks.as_slice();
        let theirs = other.blocks.as_slice();
        let mut index = 0;
        while index < ours.len() && index < theirs.len() {
            if ours[index] & theirs[index] != 0 {
                return true;
            }
            index += 1;
        }
        false
    }

    /// The members that `other` has too.
    #[must_use]
    #[doc(hidden)]
    pub fn intersection(&self, other: &Self) -> Self {
        self.masked(other, 0)
    }

    /// The members that `other` lacks.
    #[must_use]
    #[doc(hidden)]
    pub fn difference(&self, other: &Self) -> Self {
        self.masked(other, u64::MAX)
    }

    /// `self & (other ^ flip)`, block by block.
    fn masked(&self, other: &Self, flip: u64) -> Self {
        let mut blocks = self.blocks.clone();
        let (ours, theirs) = (blocks.as_mut_slice(), other.blocks.as_slice());
        let (mut index, mut len) = (0, 0);
        while index < ours.len() {
            ours[index] &= flip ^ if index < theirs.len() { theirs[index] } else { 0 };
            index += 1;
            if ours[index - 1] != 0 {
                len = index;
            }
        }
        blocks.truncate(len);
        Self { blocks }
    }
}

impl FromIterator<TerminalId> for TerminalSet {
    fn from_iter<I: IntoIterator<Item = TerminalId>>(terminals: I) -> Self {
        let mut set = Self::new();
        for terminal in terminals {
            set.insert(terminal);
        }
        set
    }
}

impl fmt::Debug for TerminalSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
