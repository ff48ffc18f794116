//! Reads several bytes of the input at once, even at its very end.
#![allow(unsafe_code)]

/// Inclusive ranges of bytes.
pub(super) type Ranges<const N: usize> = [(u8, u8); N];

/// The lowest bit of each byte.
pub(super) const ONES: u64 = u64::from_ne_bytes([1; 8]);
/// The top bit of each byte.
pub(super) const TOPS: u64 = ONES << 7;

/// The `WIDTH` bytes from `offset` on, with zeros for those beyond the end. If fewer than
/// `WIDTH` are left, they must be fewer than 16.
#[inline(always)]
pub(super) fn chunk_at<const WIDTH: usize>(bytes: &[u8], offset: usize) -> [u8; WIDTH] {
    // One comparison, with a bound that does not change from call to call. `first_chunk` takes
    // two, which costs up to 5% in the benchmark's `json-check`.
    if offset < bytes.len().saturating_sub(WIDTH - 1) {
        // SAFETY: `offset + WIDTH <= bytes.len()`, and an array of bytes needs no alignment.
        return unsafe { bytes.as_ptr().add(offset).cast::<[u8; WIDTH]>().read() };
    }
    let padded = padded(bytes, offset).to_le_bytes();
    core::array::from_fn(|index| padded.get(index).copied().unwrap_or(0))
}

/// The fewer than 16 bytes from `offset` on, lowest first.
#[cold]
#[inline(never)]
fn padded(bytes: &[u8], offset: usize) -> u128 {
    let rest = bytes.get(offset..).unwrap_or_default();
    let Some(&last) = bytes.last_chunk() else {
        return rest.iter().rev().fold(0, |sum, &byte| sum << 8 | u128::from(byte));
    };
    let high = u128::from(u64::from_le_bytes(last)) << 64 >> 8 >> (8 * (15 - rest.len()));
    high | rest.first_chunk().map_or(0, |&first| u64::from_le_bytes(first).into())
}
