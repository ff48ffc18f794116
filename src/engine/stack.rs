//! A stack of values that starts in a borrowed buffer and moves to the heap when it outgrows it.
//!
//! A parser has one for each type of value. A `Vec` for each would allocate, which slows a short
//! parse, as the benchmark's `safe-values` shows. One pointer serves both the buffer and the heap,
//! so a push or a pop never tests which of them is in use.
//!
//! For example, a buffer of 64 bytes holds eight `u64`s. The push that fills it copies them to a
//! `Vec` with room for 32, and points the stack there. The stack never moves back.
#![allow(unsafe_code)]

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ptr::{self, NonNull};

/// A list of this many bytes takes the stack's allocation with it, in place of a copy.
const LARGE_LIST_BYTES: usize = 1 << 16;

/// Where a [`Stack`] keeps its values until it outgrows `BYTES`.
#[repr(C, align(16))]
pub struct Buffer<const BYTES: usize>(MaybeUninit<[u8; BYTES]>);

impl<const BYTES: usize> Buffer<BYTES> {
    /// A buffer that no stack uses yet.
    pub const EMPTY: Self = Self(MaybeUninit::uninit());
}

/// A stack of `T`.
pub struct Stack<'buffer, T, const BYTES: usize> {
    /// Aligned, valid for `capacity` values, and initialised up to `len`. It is the allocation of
    /// a `Vec<T>` with that capacity exactly when `capacity > Self::INLINE`.
    values: NonNull<T>,
    /// Less than `capacity`, unless both are 0.
    len: usize,
    capacity: usize,
    owns: PhantomData<(&'buffer mut Buffer<BYTES>, T)>,
}

impl<'buffer, T, const BYTES: usize> Stack<'buffer, T, BYTES> {
    const INLINE: usize = match BYTES.checked_div(size_of::<T>()) {
        None => usize::MAX,
        Some(count) if align_of::<T>() <= align_of::<Buffer<BYTES>>() => count,
        Some(_) => 0,
    };

    /// An empty stack.
    #[inline(always)]
    pub fn new(buffer: &'buffer mut Buffer<BYTES>) -> Self {
        let fits = align_of::<T>() <= align_of::<Buffer<BYTES>>();
        let values = if fits { NonNull::from(buffer).cast() } else { NonNull::dangling() };
        Self { values, len: 0, capacity: Self::INLINE, owns: PhantomData }
    }

    /// The number of values.
    #[inline(always)]
    pub fn height(&self) -> usize {
        self.len
    }

    /// Adds a value. Room is made afterwards, for the next one: with no call in between, a value
    /// is built in its slot, and is not copied there.
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        if Self::INLINE == 0 && self.capacity == 0 {
            // SAFETY: the stack is full, and the new parts replace the old at once.
            (self.values, self.capacity) = unsafe { Self::grow(self.values, 0) };
        }
        // SAFETY: `len < capacity`, so the slot exists and holds no value.
        unsafe { self.values.add(self.len).write(value) };
        if self.len + 1 == self.capacity {
            // SAFETY: every slot now holds a value, and the new parts replace the old at once.
            (self.values, self.capacity) = unsafe { Self::grow(self.values, self.capacity) };
        }
        self.len += 1;
    }

    /// Removes the top value.
    ///
    /// # Panics
    ///
    /// If there is none, which no generated table allows.
    #[inline(always)]
    pub fn pop(&mut self) -> T {
        assert!(self.len > 0, "a bug in ll1: a run pops a value that no run pushed");
        self.len -= 1;
        // SAFETY: the slot was initialised, and is now beyond `len`, so it is read only once.
        unsafe { self.values.add(self.len).read() }
    }

    /// Removes the values from `start` up, as a list.
    ///
    /// # Panics
    ///
    /// If there are fewer than `start`, which no generated table allows.
    #[inline(always)]
    pub fn take_from(&mut self, start: usize) -> Vec<T> {
        assert!(start <= self.len, "a bug in ll1: a list starts above the top of its stack");
        let count = self.len - start;
        if start == 0 && self.capacity > Self::INLINE && count * size_of::<T>() >= LARGE_LIST_BYTES
        {
            // The buffer's address is forgotten, so the stack starts again on the heap.
            let mut fresh = ManuallyDrop::new(Vec::with_capacity(Self::INLINE + 1));
            // SAFETY: the parts are those of a `Vec`, and the next lines give them up.
            let list = unsafe { Vec::from_raw_parts(self.values.as_ptr(), count, self.capacity) };
            (self.values, self.capacity) = parts(&mut fresh);
            self.len = 0;
            return list;
        }
        let mut list = Vec::with_capacity(count);
        self.len = start;
        // SAFETY: `count` initialised values move to a new allocation with room for them. They
        // are now beyond `len`, so the stack does not drop them.
        unsafe {
            ptr::copy_nonoverlapping(self.values.add(start).as_ptr(), list.as_mut_ptr(), count);
            list.set_len(count);
        }
        list
    }

    /// Moves a full stack to a larger allocation. It takes no `self`, so that the stack's fields
    /// can stay in registers.
    ///
    /// # Safety
    ///
    /// The parts are those of a full stack, which must use the result in their place.
    #[cold]
    unsafe fn grow(values: NonNull<T>, len: usize) -> (NonNull<T>, usize) {
        // Not dropped even if `reserve` panics: the stack still owns the values then.
        let mut heap;
        if len > Self::INLINE {
            // SAFETY: above `INLINE`, the parts are those of a `Vec`.
            heap = ManuallyDrop::new(unsafe { Vec::from_raw_parts(values.as_ptr(), len, len) });
            heap.reserve(len);
        } else {
            assert!(size_of::<T>() > 0, "too many values");
            heap = ManuallyDrop::new(Vec::with_capacity(len.saturating_mul(4).max(8)));
            // SAFETY: the new allocation has room for the `len` values.
            unsafe { ptr::copy_nonoverlapping(values.as_ptr(), heap.as_mut_ptr(), len) };
        }
        parts(&mut heap)
    }
}

fn parts<T>(heap: &mut Vec<T>) -> (NonNull<T>, usize) {
    (NonNull::new(heap.as_mut_ptr()).unwrap_or(NonNull::dangling()), heap.capacity())
}

impl<T, const BYTES: usize> Drop for Stack<'_, T, BYTES> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the first `len` values are initialised and owned, and above `INLINE` the parts
        // are those of a `Vec`.
        unsafe {
            if self.capacity > Self::INLINE {
                drop(Vec::from_raw_parts(self.values.as_ptr(), self.len, self.capacity));
            } else {
                ptr::slice_from_raw_parts_mut(self.values.as_ptr(), self.len).drop_in_place();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::rc::Rc;
    use core::fmt::Debug;

    use proptest::prelude::*;

    use super::*;

    /// Moves: below 200 pushes that many values, 200 to 229 pops, and the rest take a list.
    fn behaves_like_a_vec<T: Clone + PartialEq + Debug>(moves: &[u8], make: impl Fn(usize) -> T) {
        let mut buffer = Buffer::<256>::EMPTY;
        let mut stack = Stack::new(&mut buffer);
        let mut reference = Vec::new();
        for &choice in moves {
            match usize::from(choice) {
                count @ ..200 => (0..count % 50).for_each(|_| {
                    stack.push(make(reference.len()));
                    reference.push(make(reference.len()));
                }),
                ..230 if !reference.is_empty() => assert_eq!(Some(stack.pop()), reference.pop()),
                share => {
                    let start = reference.len() * (share % 3) / 2;
                    assert_eq!(stack.take_from(start), reference.split_off(start));
                }
            }
            assert_eq!(stack.height(), reference.len());
        }
    }

    #[derive(Clone, Debug, PartialEq)]
    #[repr(align(64))]
    struct Aligned(usize);

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 64,
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_type_of_value_behaves_as_in_a_vec(moves: Vec<u8>) {
            behaves_like_a_vec(&moves, |_| ());
            behaves_like_a_vec(&moves, |n| n as u8);
            behaves_like_a_vec(&moves, Aligned);
            behaves_like_a_vec(&moves, |n| [n; 32]);
            behaves_like_a_vec(&moves, |n| [n; 100]);
            let shared = Rc::new(());
            behaves_like_a_vec(&moves, |n| (Rc::clone(&shared), [n; 20]));
            behaves_like_a_vec(&moves, |_| Rc::clone(&shared));
            assert_eq!(Rc::strong_count(&shared), 1);
        }
    }
}
