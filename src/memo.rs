//! A map from a few numbers to one, for what the lexer and recovery must not work out twice.
//!
//! All of them share this one type, since each kind of `BTreeMap` costs every user build time.

use alloc::collections::BTreeMap;

use ll1_format::work;

#[derive(Default)]
pub(crate) struct Memo(BTreeMap<[usize; 3], usize>);

impl Memo {
    pub(crate) fn get(&self, key: [usize; 3]) -> Option<usize> {
        work::count(1);
        self.0.get(&key).copied()
    }

    pub(crate) fn insert(&mut self, key: [usize; 3], value: usize) {
        self.0.insert(key, value);
    }

    /// Removes the keys whose first number is `first` or more.
    #[inline]
    pub(crate) fn forget_from(&mut self, first: usize) {
        while self.0.last_key_value().is_some_and(|(key, _)| key[0] >= first) {
            self.0.pop_last();
        }
    }
}

/// Gives equal sets of bits one number. It is a trie, so no set is compared with another.
#[derive(Default)]
pub(crate) struct SetNumbers(Memo);

impl SetNumbers {
    /// A set of no blocks has the number 0. Numbers are small, but not all are used.
    pub(crate) fn of(&mut self, blocks: impl Iterator<Item = u64>) -> usize {
        let Self(Memo(trie)) = self;
        blocks.fold(0, |prefix, block| {
            // A `usize` may have only 32 bits, so the key holds the block in two halves.
            let key = [prefix, block as u32 as usize, (block >> 32) as usize];
            let unused = trie.len() + 1;
            *trie.entry(key).or_insert(unused)
        })
    }
}
