//! The operations that Rust's own methods do not make total. With these, any expression has a value.

/// Reads decimal digits, wrapping around.
#[inline]
pub fn number(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |n: i64, digit| n.wrapping_mul(10).wrapping_add(i64::from(digit - b'0')))
}

/// `a / b`, or `a` where that is undefined.
#[inline]
pub fn div(a: i64, b: i64) -> i64 {
    a.checked_div(b).unwrap_or(a)
}

/// `a % b`, or `a` where that is undefined.
#[inline]
pub fn rem(a: i64, b: i64) -> i64 {
    a.checked_rem(b).unwrap_or(a)
}

/// `a << b`, by the low three bits of `b`, so that a shift seldom wipes out its operand.
#[inline]
pub fn shl(a: i64, b: i64) -> i64 {
    a << (b & 7)
}

/// `a >> b`, by the low three bits of `b`.
#[inline]
pub fn shr(a: i64, b: i64) -> i64 {
    a >> (b & 7)
}
