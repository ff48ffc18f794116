//! The runtime's module of this name, with words in place of SSE2.
#![cfg(all(target_arch = "x86_64", target_feature = "sse2"))]

use std::ops::ControlFlow;

use crate::skip::Ranges;
use crate::word;

#[inline(always)]
pub(crate) fn first_stop<const N: usize, const STOP_INSIDE: bool>(
    chunk: [u8; 16],
    ranges: Ranges<N>,
) -> Option<usize> {
    let stop = |half: usize| word::first_stop::<N, STOP_INSIDE>(chunk.as_chunks().0[half], ranges);
    stop(0).or_else(|| Some(8 + stop(1)?))
}

#[inline(always)]
pub(crate) fn long_run<const N: usize>(
    _bytes: &[u8],
    from: usize,
    _ranges: Ranges<N>,
) -> ControlFlow<usize, usize> {
    ControlFlow::Continue(from)
}
