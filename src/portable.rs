//! Stand-ins for parts of the standard library that some supported compilers or targets lack.

use core::fmt;

/// A pointer that clones cheaply. A target without atomics has no `Arc`, and no threads to send
/// anything to.
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) type Shared<T> = alloc::rc::Rc<T>;
#[cfg(target_has_atomic = "ptr")]
pub(crate) type Shared<T> = alloc::sync::Arc<T>;

/// The nearest character boundary at or before `offset`, as `str::floor_char_boundary` gives it
/// from Rust 1.91 on.
#[inline]
pub(crate) fn floor_boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// Displays by calling a function, as `fmt::from_fn` does from Rust 1.93 on.
pub(crate) fn display_with(
    write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result,
) -> impl fmt::Display {
    struct DisplayWith<F>(F);

    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for DisplayWith<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }

    DisplayWith(write)
}
