//! Our parsers, with `Vec` in place of the runtime's stacks.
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
    pub use runtime::__private::replace_with;

    pub mod v2 {
        pub use runtime::__private::v2::*;

        pub struct Stack<'buffer, T, const BYTES: usize>(
            Vec<T>,
            std::marker::PhantomData<&'buffer ()>,
        );

        impl<'buffer, T, const BYTES: usize> Stack<'buffer, T, BYTES> {
            #[inline(always)]
            pub fn new(_buffer: &'buffer mut Buffer<BYTES>) -> Self {
                Self(Vec::new(), std::marker::PhantomData)
            }

            #[inline(always)]
            pub fn height(&self) -> usize {
                self.0.len()
            }

            #[inline(always)]
            pub fn push(&mut self, value: T) {
                self.0.push(value);
            }

            #[inline(always)]
            pub fn pop(&mut self) -> T {
                self.0.pop().expect("a run pops only what earlier runs pushed")
            }

            #[inline(always)]
            pub fn take_from(&mut self, start: usize) -> Vec<T> {
                // As the runtime does, hand over a large list without a copy.
                let is_large = start == 0 && size_of_val(&self.0[..]) >= 1 << 16;
                if is_large { std::mem::take(&mut self.0) } else { self.0.split_off(start) }
            }
        }
    }
}
