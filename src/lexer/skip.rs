//! Skips a run of bytes from a few ranges, many bytes at a time.
//!
//! Generated lexers pass constant ranges, so each call is specialised where it is inlined.
//! Each token's start waits for the scan before it, so latency counts here, not throughput.
#![allow(unsafe_code)]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::vector;
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
use super::word;

/// Inclusive ranges of bytes.
pub(super) type Ranges<const N: usize> = [(u8, u8); N];

pub(super) const ONES: u64 = u64::from_ne_bytes([1; 8]);
pub(super) const TOPS: u64 = ONES << 7;

/// The offset of the first byte from `from` on that is in none of the ranges, or the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while<const N: usize>(bytes: &[u8], mut from: usize, ranges: Ranges<N>) -> usize {
    // Runs of digits are mostly short, and one word answers in half the time that a vector takes.
    if let [(low @ 1.., high @ ..0x80)] = ranges[..] {
        let word = u64::from_le_bytes(window(bytes, from));
        // A borrow or a carry spoils only the bytes after the first stop.
        let below = word.wrapping_sub(ONES * u64::from(low));
        let stops = TOPS & (below | word.wrapping_add(ONES * u64::from(0x7f - high)));
        if stops != 0 {
            return from + stops.trailing_zeros() as usize / 8;
        }
        from += 8;
    }
    skip::<N, false>(bytes, from, ranges)
}

/// The offset of the first byte from `from` on that is in one of the ranges, or the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until<const N: usize>(bytes: &[u8], from: usize, ranges: Ranges<N>) -> usize {
    // Strings and comments are long, and each turn of a loop risks a mispredicted branch.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    let from = match vector::long_run(bytes, from, ranges) {
        core::ops::ControlFlow::Break(stop) => return stop,
        core::ops::ControlFlow::Continue(near_the_end) => near_the_end,
    };
    skip::<N, true>(bytes, from, ranges)
}

/// [`skip_while`] for ranges that hold the space. Blanks are mostly one byte, or an indent.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_blanks<const N: usize>(bytes: &[u8], mut from: usize, ranges: Ranges<N>) -> usize {
    if bytes.get(from) == Some(&b' ') {
        loop {
            let others = u64::from_le_bytes(window(bytes, from)) ^ (ONES * u64::from(b' '));
            if others != 0 {
                from += others.trailing_zeros() as usize / 8;
                break;
            }
            from += 8;
        }
    }
    match bytes.get(from) {
        Some(byte) if ranges.iter().any(|(low, high)| (low..=high).contains(&byte)) => {
            skip::<N, false>(bytes, from, ranges)
        }
        _ => from,
    }
}

/// Whether a byte is in a set of 256 bits.
#[inline(always)]
pub fn is_in(byte: u8, set: &[u64; 4]) -> bool {
    set[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
}

/// The `WIDTH` bytes from `offset` on, with zeros for those beyond the end. If fewer than
/// `WIDTH` are left, they must be fewer than 16.
#[inline(always)]
pub(super) fn window<const WIDTH: usize>(bytes: &[u8], offset: usize) -> [u8; WIDTH] {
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

#[inline(always)]
fn skip<const N: usize, const STOP_INSIDE: bool>(
    bytes: &[u8],
    from: usize,
    ranges: Ranges<N>,
) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    return by_chunks::<16>(
        bytes,
        from,
        |chunk| vector::first_stop::<N, STOP_INSIDE>(chunk, ranges),
        stops_at_zero::<N, STOP_INSIDE>(ranges),
    );
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    return by_chunks::<8>(
        bytes,
        from,
        |chunk| word::first_stop::<N, STOP_INSIDE>(chunk, ranges),
        stops_at_zero::<N, STOP_INSIDE>(ranges),
    );
}

/// Whether the zeros beyond the end stop a scan by themselves.
#[inline(always)]
fn stops_at_zero<const N: usize, const STOP_INSIDE: bool>(ranges: Ranges<N>) -> bool {
    ranges.iter().any(|&(low, _)| low == 0) == STOP_INSIDE
}

#[inline(always)]
fn by_chunks<const WIDTH: usize>(
    bytes: &[u8],
    mut offset: usize,
    first_stop: impl Fn([u8; WIDTH]) -> Option<usize>,
    stops_at_zero: bool,
) -> usize {
    while stops_at_zero || offset < bytes.len() {
        if let Some(index) = first_stop(window(bytes, offset)) {
            return offset + index;
        }
        offset += WIDTH;
    }
    bytes.len()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn range() -> impl Strategy<Value = (u8, u8)> {
        let edge =
            || prop_oneof![any::<u8>(), prop::sample::select(&[0, 1, 127, 128, 254, 255][..])];
        prop_oneof![
            edge().prop_map(|a| (a, a)),
            (edge(), edge()).prop_map(|(a, b)| (a.min(b), a.max(b)))
        ]
    }

    /// One stop among fillers, at every place in slices of every length and alignment.
    fn agrees<const STOP_INSIDE: bool>(ranges: Ranges<3>, pool: &[u8]) {
        let stops = |byte: &u8| ranges.iter().any(|r| (r.0..=r.1).contains(byte)) == STOP_INSIDE;
        let (Some(&stop), Some(_)) =
            (pool.iter().find(|b| stops(b)), pool.iter().find(|b| !stops(b)))
        else {
            return;
        };
        let mut fillers = pool.iter().copied().filter(|byte| !stops(byte)).cycle();
        for place in (0..52).chain((52..180).step_by(5)) {
            let mut memory: [u8; 180] = core::array::from_fn(|_| fillers.next().unwrap());
            memory[place] = stop;
            for from in 0..17 {
                for len in (from..=52).chain([95, 96, 97, 113, 160, 180]) {
                    let bytes = &memory[..len];
                    let plain = (from..len).find(|&at| stops(&bytes[at])).unwrap_or(len);
                    let public = if STOP_INSIDE { skip_until } else { skip_while };
                    assert_eq!(public(bytes, from, ranges), plain);
                    let by_word = |chunk| word::first_stop::<3, STOP_INSIDE>(chunk, ranges);
                    let at_zero = stops_at_zero::<3, STOP_INSIDE>(ranges);
                    assert_eq!(by_chunks(bytes, from, by_word, at_zero), plain);
                }
            }
        }
    }

    #[test]
    fn the_shortcuts_agree_with_the_plain_loop() {
        let blanks = [(b'\t', b'\n'), (b' ', b' ')];
        for (stop, len) in (0..=u8::MAX).flat_map(|stop| (0..36).map(move |len| (stop, len))) {
            for tail in [
                &[][..],
                &[stop],
                &[stop, 0xff, 0, b'5', b' ', b'\n', 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
            ] {
                let run = |filler| [&b"x"[..], &alloc::vec![filler; len], tail].concat();
                let (digits, spaces) = (run(b'0' + stop % 10), run(b' '));
                let plain = |bytes: &[u8], set: &[u8]| {
                    1 + bytes[1..].iter().take_while(|it| set.contains(it)).count()
                };
                assert_eq!(skip_while(&digits, 1, [(b'0', b'9')]), plain(&digits, b"0123456789"));
                assert_eq!(skip_blanks(&spaces, 1, blanks), plain(&spaces, b"\t\n "));
            }
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 16,
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn vectors_and_words_agree_with_the_plain_loop(
            ranges in [range(), range(), range()],
            noise in any::<[u8; 8]>(),
        ) {
            let around = |(a, b): (u8, u8)| [a, b, a.wrapping_sub(1), b.wrapping_add(1)];
            let edges = ranges.into_iter().flat_map(around);
            let pool: alloc::vec::Vec<_> = edges.chain(noise).collect();
            agrees::<true>(ranges, &pool);
            agrees::<false>(ranges, &pool);
        }
    }
}
