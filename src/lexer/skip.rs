//! Skips a run of bytes from a few ranges, many bytes at a time.
//!
//! Generated lexers pass constant ranges, so each call is specialised where it is inlined.

/// Inclusive ranges of bytes.
type Ranges<const N: usize> = [(u8, u8); N];

/// The offset of the first byte from `from` on that is in none of the ranges, or the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while<const N: usize>(bytes: &[u8], from: usize, ranges: Ranges<N>) -> usize {
    skip::<N, false>(bytes, from, ranges)
}

/// The offset of the first byte from `from` on that is in one of the ranges, or the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until<const N: usize>(bytes: &[u8], from: usize, ranges: Ranges<N>) -> usize {
    skip::<N, true>(bytes, from, ranges)
}

#[inline(always)]
fn skip<const N: usize, const STOP_INSIDE: bool>(
    bytes: &[u8],
    from: usize,
    ranges: Ranges<N>,
) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    return by_vector::<N, STOP_INSIDE>(bytes, from, ranges);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    return by_word::<N, STOP_INSIDE>(bytes, from, ranges);
}

#[inline(always)]
fn by_byte<const N: usize, const STOP_INSIDE: bool>(
    bytes: &[u8],
    mut offset: usize,
    ranges: Ranges<N>,
) -> usize {
    while let Some(byte) = bytes.get(offset)
        && ranges.iter().any(|(low, high)| (low..=high).contains(&byte)) != STOP_INSIDE
    {
        offset += 1;
    }
    offset
}

/// Sixteen bytes at a time.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
#[inline(always)]
fn by_vector<const N: usize, const STOP_INSIDE: bool>(
    bytes: &[u8],
    mut offset: usize,
    ranges: Ranges<N>,
) -> usize {
    use core::arch::x86_64 as x86;

    // `offset` is at most a slice's length, so the sum cannot wrap.
    while offset <= bytes.len() && offset + 16 <= bytes.len() {
        // SAFETY: the target has SSE2, and the loop's condition keeps the load within `bytes`.
        let inside = unsafe {
            let chunk = x86::_mm_loadu_si128(bytes.as_ptr().add(offset).cast());
            let mut inside = x86::_mm_setzero_si128();
            for (low, high) in ranges {
                let hits = if low == high {
                    x86::_mm_cmpeq_epi8(chunk, x86::_mm_set1_epi8(low as i8))
                } else {
                    let above_low = x86::_mm_sub_epi8(chunk, x86::_mm_set1_epi8(low as i8));
                    let width = x86::_mm_set1_epi8(high.wrapping_sub(low) as i8);
                    x86::_mm_cmpeq_epi8(x86::_mm_min_epu8(above_low, width), above_low)
                };
                inside = x86::_mm_or_si128(inside, hits);
            }
            x86::_mm_movemask_epi8(inside) as u32
        };
        let stops = if STOP_INSIDE { inside } else { inside ^ 0xffff };
        if stops != 0 {
            return offset + stops.trailing_zeros() as usize;
        }
        offset += 16;
    }
    by_byte::<N, STOP_INSIDE>(bytes, offset, ranges)
}

/// Eight bytes at a time, on any target.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn by_word<const N: usize, const STOP_INSIDE: bool>(
    bytes: &[u8],
    mut offset: usize,
    ranges: Ranges<N>,
) -> usize {
    const TOPS: u64 = u64::from_ne_bytes([0x80; 8]);
    // The top bit of each byte says whether that byte of `word` is above `limit`: whether adding
    // `!limit` carries out of it. The top bits are added apart, so that no carry crosses bytes.
    let above = |word: u64, limit: u8| {
        let addend = u64::from_ne_bytes([!limit; 8]);
        let low_sum = (word & !TOPS) + (addend & !TOPS);
        (word & addend) | ((word | addend) & low_sum)
    };
    while let Some(chunk) = bytes.get(offset..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        let mut inside = 0;
        for (low, high) in ranges {
            inside |= !above(word, high) & !above(!word, !low);
        }
        let stops = TOPS & if STOP_INSIDE { inside } else { !inside };
        if stops != 0 {
            return offset + stops.trailing_zeros() as usize / 8;
        }
        offset += 8;
    }
    by_byte::<N, STOP_INSIDE>(bytes, offset, ranges)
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
        for place in 0..52 {
            let mut memory: [u8; 52] = core::array::from_fn(|_| fillers.next().unwrap());
            memory[place] = stop;
            for from in 0..17 {
                for len in from..=memory.len() {
                    let bytes = &memory[..len];
                    let plain = (from..len).find(|&at| stops(&bytes[at])).unwrap_or(len);
                    assert_eq!(skip::<3, STOP_INSIDE>(bytes, from, ranges), plain);
                    assert_eq!(by_word::<3, STOP_INSIDE>(bytes, from, ranges), plain);
                }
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
        fn vectors_and_words_agree_with_the_plain_loop(ranges in [range(), range(), range()], noise: [u8; 8]) {
            let edges = ranges.iter().flat_map(|&(a, b)| [a, b, a.wrapping_sub(1), b.wrapping_add(1)]);
            let pool: alloc::vec::Vec<_> = edges.chain(noise).collect();
            agrees::<true>(ranges, &pool);
            agrees::<false>(ranges, &pool);
        }
    }
}
