//! Sets of small numbers, as *blocks* of 64 bits. `{0, 2, 64}` is `[0b101, 0b1]`.

use alloc::vec;
use alloc::vec::Vec;

/// The set of `members`, in the given number of blocks.
pub fn bits(blocks: usize, members: impl IntoIterator<Item = usize>) -> Vec<u64> {
    let mut set = vec![0; blocks];
    for member in members {
        set[member / 64] |= 1 << (member % 64);
    }
    set
}

/// Whether a set holds `member`. A missing block counts as empty.
#[inline]
pub fn has_bit(set: &[u64], member: u16) -> bool {
    set.get(usize::from(member / 64)).is_some_and(|block| block >> (member % 64) & 1 == 1)
}

/// Whether two sets have a member in common.
#[inline]
pub fn intersect(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).any(|(a, b)| a & b != 0)
}
