//! Finds bytes of a few ranges eight at a time, on any target.

use super::skip::{ONES, Ranges, TOPS};

/// The first byte that is inside the ranges, or unless `STOP_INSIDE` the first that is not.
#[inline(always)]
pub(super) fn first_stop<const N: usize, const STOP_INSIDE: bool>(
    chunk: [u8; 8],
    ranges: Ranges<N>,
) -> Option<usize> {
    // The top bit of each byte says whether that byte of `word` is above `limit`: whether adding
    // `!limit` carries out of it. The top bits are added apart, so that no carry crosses bytes.
    let above = |word: u64, limit: u8| {
        let addend = ONES * u64::from(!limit);
        let low_sum = (word & !TOPS) + (addend & !TOPS);
        (word & addend) | ((word | addend) & low_sum)
    };
    let (word, mut inside) = (u64::from_le_bytes(chunk), 0);
    for (low, high) in ranges {
        inside |= !above(word, high) & !above(!word, !low);
    }
    let stops = TOPS & if STOP_INSIDE { inside } else { !inside };
    (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
}
