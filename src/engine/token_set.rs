//! A set of token kinds, as bits. It also holds the numbers of states and of named rules.

use alloc::vec::Vec;

use super::{Kind, has_bit};

#[derive(Clone, Default, PartialEq, Eq)]
pub struct TokenSet(Vec<u64>);

impl TokenSet {
    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }

    pub(crate) fn contains(&self, kind: Kind) -> bool {
        has_bit(&self.0, kind)
    }

    pub(crate) fn insert(&mut self, kind: Kind) {
        let word = usize::from(kind / 64);
        if self.0.len() <= word {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= 1 << (kind % 64);
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Kind> {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let mut bits = word;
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
