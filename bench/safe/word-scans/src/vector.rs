//! The runtime's module of this name, with integers in place of SSE2.
#![cfg(all(target_arch = "x86_64", target_feature = "sse2"))]

use std::ops::ControlFlow;

use crate::chunk::Ranges;
use crate::swar;

#[inline(always)]
pub(crate) fn first_stop<const N: usize>(
    chunk: [u8; 16],
    ranges: Ranges<N>,
    stop_inside: bool,
) -> Option<usize> {
    let stop = |half: usize| swar::first_stop(chunk.as_chunks().0[half], ranges, stop_inside);
    stop(0).or_else(|| Some(8 + stop(1)?))
}

#[inline(always)]
pub(crate) fn long_stretch<const N: usize>(
    _bytes: &[u8],
    from: usize,
    _ranges: Ranges<N>,
) -> ControlFlow<usize, usize> {
    ControlFlow::Continue(from)
}
