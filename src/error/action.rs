//! The errors of `=>?` actions.

use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

use super::message::ErrorMaker;
use super::value::{BoxError, Error};

/// Gives an error for a `=>?` action to return, when only a part of its alternative is at fault.
///
/// The parser's [`Error`] then has this `span`, which counts bytes of the input, and `error` is
/// its [`source`](core::error::Error::source). `@item` gives the span of an item.
///
/// ```
/// ll1::grammar! {
///     skip " ";
///     token NAME = r"[a-z]+";
///
///     pub rule set -> Vec<&str> = "{" names:(@NAME)* "}" =>? {
///         let mut seen = Vec::new();
///         for name in names {
///             if seen.contains(&name.value) {
///                 return Err(ll1::error_at(name.span, "this name is given twice"));
///             }
///             seen.push(name.value);
///         }
///         Ok(seen)
///     };
/// }
///
/// assert_eq!(set("{a b a}").unwrap_err().to_string(), "1:6: this name is given twice");
/// ```
pub fn error_at(
    span: Range<usize>,
    error: impl Into<Box<dyn core::error::Error + Send + Sync>>,
) -> Box<dyn core::error::Error + Send + Sync> {
    let error = error.into().downcast::<Located>().map_or_else(|plain| plain, |inner| inner.error);
    Box::new(Located { span, error })
}

/// The parser's error for an action that failed on `span`, unless it named a span of its own.
#[cold]
pub fn action_error(input: &str, span: Range<usize>, error: BoxError) -> Error {
    match error.downcast::<Located>() {
        Ok(located) => ErrorMaker::new(input).action(located.span, located.error),
        Err(error) => ErrorMaker::new(input).action(span, error),
    }
}

/// Carries a span from [`error_at`] to [`action_error`]. Anywhere else it acts as its error does.
#[derive(Debug)]
struct Located {
    span: Range<usize>,
    error: BoxError,
}

impl fmt::Display for Located {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl core::error::Error for Located {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.error.source()
    }
}
