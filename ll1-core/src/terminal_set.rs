//! A set of terminals, as bits.

use std::fmt;

use crate::id::{Id, TerminalId};

/// A set of terminals. It iterates in order of id.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet {
    /// Never ends in a zero, so that equal sets have equal words.
    words: Vec<u64>,
}

// Users only read sets; the hidden methods are for the generator's crates, and are no promise.
// The loops here index by hand: cargo runs this code unoptimised, where adaptors cost tenfold.
impl TerminalSet {
    /// The empty set.
    #[doc(hidden)]
    pub const fn new() -> Self {
        Self { words: Vec::new() }
    }

    /// Whether the terminal is a member.
    pub fn contains(&self, terminal: TerminalId) -> bool {
        let (word, bit) = (terminal.index() / 64, terminal.index() % 64);
        word < self.words.len() && self.words[word] >> bit & 1 == 1
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + '_ {
        let (mut next_word, mut bits) = (0, 0_u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                bits = *self.words.get(next_word)?;
                next_word += 1;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(TerminalId::from_index((next_word - 1) * 64 + bit))
        })
    }

    /// Adds a member.
    #[doc(hidden)]
    pub fn insert(&mut self, terminal: TerminalId) {
        let (word, bit) = (terminal.index() / 64, terminal.index() % 64);
        if self.words.len() <= word {
            self.words.resize(word + 1, 0);
        }
        self.words[word] |= 1 << bit;
    }

    /// Adds every member of `other`.
    #[doc(hidden)]
    pub fn insert_all(&mut self, other: &Self) {
        if self.words.len() < other.words.len() {
            self.words.resize(other.words.len(), 0);
        }
        let ours = self.words.as_mut_slice();
        let theirs = other.words.as_slice();
        let mut index = 0;
        while index < theirs.len() {
            ours[index] |= theirs[index];
            index += 1;
        }
    }

    /// Whether the two have a member in common.
    #[doc(hidden)]
    pub fn intersects(&self, other: &Self) -> bool {
        let ours = self.words.as_slice();
        let theirs = other.words.as_slice();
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

    fn masked(&self, other: &Self, flip: u64) -> Self {
        let mut words = self.words.clone();
        let (ours, theirs) = (words.as_mut_slice(), other.words.as_slice());
        let (mut index, mut len) = (0, 0);
        while index < ours.len() {
            ours[index] &= flip ^ if index < theirs.len() { theirs[index] } else { 0 };
            index += 1;
            if ours[index - 1] != 0 {
                len = index;
            }
        }
        words.truncate(len);
        Self { words }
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
