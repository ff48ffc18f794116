//! Our parsers, with plain loops in place of the runtime's scans.
//!
//! Generated code calls `::ll1`. Here that is this crate, which passes all else on.

extern crate self as ll1;

#[path = "../../../ours/src/expr.rs"]
pub mod expr;
#[path = "../../../ours/src/json_values.rs"]
pub mod json_values;

use peers::json::{Value, unquote};
pub use runtime::{Error, grammar};

#[doc(hidden)]
pub mod __private {
    pub mod v1 {
        pub use runtime::__private::v1::*;

        pub use self::skip_while as skip_blanks;

        #[inline(always)]
        pub fn skip_while<const N: usize>(
            bytes: &[u8],
            from: usize,
            ranges: [(u8, u8); N],
        ) -> usize {
            skip(bytes, from, |byte| is_inside(byte, ranges))
        }

        #[inline(always)]
        pub fn skip_until<const N: usize>(
            bytes: &[u8],
            from: usize,
            ranges: [(u8, u8); N],
        ) -> usize {
            skip(bytes, from, |byte| !is_inside(byte, ranges))
        }

        #[inline(always)]
        fn is_inside<const N: usize>(byte: u8, ranges: [(u8, u8); N]) -> bool {
            ranges.iter().any(|&(low, high)| (low..=high).contains(&byte))
        }

        #[inline(always)]
        fn skip(bytes: &[u8], mut from: usize, goes_on: impl Fn(u8) -> bool) -> usize {
            while bytes.get(from).is_some_and(|&byte| goes_on(byte)) {
                from += 1;
            }
            from
        }
    }
}
