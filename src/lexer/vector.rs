//! Finds bytes of a few ranges with SSE2, sixteen at a time.
#![cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#![allow(unsafe_code)]

use core::arch::x86_64 as x86;
use core::ops::ControlFlow;

use super::chunk::{Ranges, chunk_at};

/// The first byte that is inside the ranges, or unless `stop_inside` the first that is not.
#[inline(always)]
pub(super) fn first_stop<const N: usize>(
    chunk: [u8; 16],
    ranges: Ranges<N>,
    stop_inside: bool,
) -> Option<usize> {
    let stops = inside(&chunk, ranges) ^ if stop_inside { 0 } else { 0xffff };
    (stops != 0).then(|| stops.trailing_zeros() as usize)
}

/// Breaks with the offset of the first byte inside the ranges. Near the end of `bytes` it gives up,
/// and says how far it came.
#[inline(always)]
pub(super) fn long_stretch<const N: usize>(
    bytes: &[u8],
    from: usize,
    ranges: Ranges<N>,
) -> ControlFlow<usize, usize> {
    let mut offset = from;
    if offset < bytes.len().saturating_sub(31) {
        offset = block::<N, 32>(bytes, offset, ranges)?;
    }
    while offset < bytes.len().saturating_sub(63) {
        offset = block::<N, 64>(bytes, offset, ranges)?;
    }
    ControlFlow::Continue(offset)
}

#[inline(always)]
fn block<const N: usize, const WIDTH: usize>(
    bytes: &[u8],
    offset: usize,
    ranges: Ranges<N>,
) -> ControlFlow<usize, usize> {
    let block = chunk_at::<WIDTH>(bytes, offset);
    let mut stops = 0;
    for (index, chunk) in block.as_chunks().0.iter().enumerate() {
        stops |= u64::from(inside(chunk, ranges)) << (16 * index);
    }
    match stops {
        0 => ControlFlow::Continue(offset + WIDTH),
        _ => ControlFlow::Break(offset + stops.trailing_zeros() as usize),
    }
}

/// A bit for each byte that is inside the ranges.
#[inline(always)]
fn inside<const N: usize>(chunk: &[u8; 16], ranges: Ranges<N>) -> u32 {
    // SAFETY: the target has SSE2, and the load reads exactly the bytes of `chunk`.
    unsafe {
        let chunk = x86::_mm_loadu_si128(chunk.as_ptr().cast());
        let splat = |byte: u8| x86::_mm_set1_epi8(byte as i8);
        let mut inside = x86::_mm_setzero_si128();
        for (low, high) in ranges.into_iter().rev() {
            let hits = match high.wrapping_sub(low) {
                0 => x86::_mm_cmpeq_epi8(chunk, splat(low)),
                // Only the top bit counts, and this leaves it set for the bytes up to `high`.
                _ if low == 0 && high < 0x80 => x86::_mm_subs_epu8(splat(high | 0x80), chunk),
                width => {
                    let above_low = x86::_mm_sub_epi8(chunk, splat(low));
                    x86::_mm_cmpeq_epi8(x86::_mm_min_epu8(above_low, splat(width)), above_low)
                }
            };
            inside = x86::_mm_or_si128(inside, hits);
        }
        x86::_mm_movemask_epi8(inside) as u32
    }
}
