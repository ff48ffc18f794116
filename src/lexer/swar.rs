//! Finds bytes of a few ranges eight at a time, on any target.
//!
//! It treats a `u64` as a vector of eight bytes. That is known as SWAR: SIMD within a register.

use super::chunk::{ONES, Ranges, TOPS};

/// The first byte that is inside the ranges, or unless `stop_inside` the first that is not.
#[inline(always)]
pub(super) fn first_stop<const N: usize>(
    chunk: [u8; 8],
    ranges: Ranges<N>,
    stop_inside: bool,
) -> Option<usize> {
    // The top bit of each byte says whether that byte of `bytes` is above `limit`: whether adding
    // `!limit` carries out of it. The top bits are added apart, so that no carry crosses bytes.
    let above = |bytes: u64, limit: u8| {
        let addend = ONES * u64::from(!limit);
        let low_sum = (bytes & !TOPS) + (addend & !TOPS);
        (bytes & addend) | ((bytes | addend) & low_sum)
    };
    let (bytes, mut inside) = (u64::from_le_bytes(chunk), 0);
    for (low, high) in ranges {
        inside |= !above(bytes, high) & !above(!bytes, !low);
    }
    let stops = TOPS & if stop_inside { inside } else { !inside };
    (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
}
