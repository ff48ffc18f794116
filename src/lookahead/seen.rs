//! A hash table for what the readings have already done with one token.
//!
//! It is emptied for every token, and mostly holds two or three keys. So each slot carries the
//! number of the token that filled it, and emptying the table only counts that number up.

use alloc::vec;
use alloc::vec::Vec;

const FIRST_CAPACITY: usize = 32;

#[derive(Clone, Copy, Default)]
struct Slot {
    key: u64,
    value: u32,
    generation: u32,
}

#[derive(Default)]
pub(super) struct Seen {
    /// Its length is a power of two, and at least half of the slots are free.
    slots: Vec<Slot>,
    len: usize,
    generation: u32,
}

impl Seen {
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
        self.generation = self.generation.checked_add(1).unwrap_or_else(|| {
            self.slots.clear();
            1
        });
    }

    /// The value of a key, and whether that key is new. A new key gets `value`.
    #[inline]
    pub(super) fn entry(&mut self, key: u64, value: u32) -> (&mut u32, bool) {
        if 2 * self.len >= self.slots.len() {
            self.grow();
        }
        let (index, generation) = (self.find(key), self.generation);
        let slot = &mut self.slots[index];
        let is_new = slot.generation != generation;
        if is_new {
            *slot = Slot { key, value, generation };
            self.len += 1;
        }
        (&mut slot.value, is_new)
    }

    /// The slot that holds a key, or else the free slot where it belongs.
    #[inline(always)]
    fn find(&self, key: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut index =
            ((key ^ key >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
        while self.slots[index].generation == self.generation && self.slots[index].key != key {
            index = (index + 1) & mask;
        }
        index
    }

    #[cold]
    #[inline]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); FIRST_CAPACITY.max(2 * self.slots.len())];
        for slot in core::mem::replace(&mut self.slots, larger) {
            if slot.generation == self.generation {
                let index = self.find(slot.key);
                self.slots[index] = slot;
            }
        }
    }
}
