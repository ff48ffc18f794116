//! A map from a few numbers to one, for what the lexer and recovery must not work out twice.
//!
//! All of them share this one type, since each kind of `BTreeMap` costs every user build time.

use alloc::collections::BTreeMap;

#[derive(Default)]
pub(crate) struct Memo(BTreeMap<[usize; 3], usize>);

impl Memo {
    pub(crate) fn get(&self, key: [usize; 3]) -> Option<usize> {
        self.0.get(&key).copied()
    }

    pub(crate) fn insert(&mut self, key: [usize; 3], value: usize) {
        self.0.insert(key, value);
    }
}
