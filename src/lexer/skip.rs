//! Passes over bytes from a few ranges, many bytes at a time.
//!
//! After the first digit of `12345, 6`, the fast lexer calls `skip_while(bytes, 1, [(b'0', b'9')])`.
//! That tests eight bytes at once, and gives 5.
//!
//! Generated lexers pass constant ranges, so each call is specialised where it is inlined.
//! Each token's start waits for the scan before it, so latency counts here, not throughput.

use super::chunk::{ONES, Ranges, TOPS, chunk_at};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use super::swar::first_stop;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::vector::{first_stop, long_stretch};

/// The offset of the first byte from `from` on that is in none of the ranges, or the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while<const N: usize>(bytes: &[u8], mut from: usize, ranges: Ranges<N>) -> usize {
    // Numbers are mostly short, and a `u64` answers in half the time that a vector takes.
    if let [(low @ 1.., high @ ..0x80)] = ranges[..] {
        let chunk = u64::from_le_bytes(chunk_at(bytes, from));
        // A borrow or a carry spoils only the bytes after the first stop.
        let below = chunk.wrapping_sub(ONES * u64::from(low));
        let stops = TOPS & (below | chunk.wrapping_add(ONES * u64::from(0x7f - high)));
        if stops != 0 {
            return from + stops.trailing_zeros() as usize / 8;
        }
        from += 8;
    }
    skip(bytes, from, ranges, false, first_stop)
}

/// The offset of the first byte from `from` on that is in one of the ranges, or the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until<const N: usize>(bytes: &[u8], from: usize, ranges: Ranges<N>) -> usize {
    // Strings and comments are long, and each turn of a loop risks a mispredicted branch.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    let from = match long_stretch(bytes, from, ranges) {
        core::ops::ControlFlow::Break(stop) => return stop,
        core::ops::ControlFlow::Continue(near_the_end) => near_the_end,
    };
    skip(bytes, from, ranges, true, first_stop)
}

/// [`skip_while`] for ranges that hold the space. Blanks are mostly one byte, or an indent.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_blanks<const N: usize>(bytes: &[u8], mut from: usize, ranges: Ranges<N>) -> usize {
    if bytes.get(from) == Some(&b' ') {
        loop {
            let others = u64::from_le_bytes(chunk_at(bytes, from)) ^ (ONES * u64::from(b' '));
            if others != 0 {
                from += others.trailing_zeros() as usize / 8;
                break;
            }
            from += 8;
        }
    }
    match bytes.get(from) {
        Some(byte) if ranges.iter().any(|(low, high)| (low..=high).contains(&byte)) => {
            skip(bytes, from, ranges, false, first_stop)
        }
        _ => from,
    }
}

/// Whether a byte is in a set of 256 bits.
#[inline(always)]
pub fn is_in(byte: u8, set: &[u64; 4]) -> bool {
    set[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
}

/// The offset of the first byte that is inside the ranges, or unless `stop_inside` the first that
/// is not. `first_stop` finds that byte within one chunk.
#[inline(always)]
fn skip<const N: usize, const WIDTH: usize>(
    bytes: &[u8],
    mut offset: usize,
    ranges: Ranges<N>,
    stop_inside: bool,
    first_stop: impl Fn([u8; WIDTH], Ranges<N>, bool) -> Option<usize>,
) -> usize {
    // If the zeros beyond the end stop the scan, the loop needs no test of its own.
    let stops_at_zero = ranges.iter().any(|&(low, _)| low == 0) == stop_inside;
    while stops_at_zero || offset < bytes.len() {
        if let Some(index) = first_stop(chunk_at(bytes, offset), ranges, stop_inside) {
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
    use crate::lexer::swar;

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
                    assert_eq!(skip(bytes, from, ranges, STOP_INSIDE, swar::first_stop), plain);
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
        fn vectors_and_integers_agree_with_the_plain_loop(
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
