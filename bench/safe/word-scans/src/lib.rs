//! Our parsers, with the runtime's portable scans in place of its SSE2 ones.
//!
//! Generated code calls `::ll1`. Here that is this crate, which passes all else on.

extern crate self as ll1;

#[path = "../../../../src/lexer/chunk.rs"]
mod chunk;
#[path = "../../../ours/src/expr.rs"]
pub mod expr;
#[path = "../../../ours/src/json_values.rs"]
pub mod json_values;
#[path = "../../../../src/lexer/skip.rs"]
mod skip;
#[path = "../../../../src/lexer/swar.rs"]
mod swar;
mod vector;

use peers::json::{Value, unquote};
pub use runtime::{Error, grammar};

#[doc(hidden)]
pub mod __private {
    pub use runtime::__private::replace_with;

    pub mod v2 {
        pub use runtime::__private::v2::*;

        pub use crate::skip::{is_in, skip_blanks, skip_until, skip_while};
    }
}
