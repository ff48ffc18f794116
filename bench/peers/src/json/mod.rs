//! JSON as RFC 8259 has it, built into a [`Value`] or only checked.
//!
//! Every parser refuses control characters and malformed escapes in a string, and none decodes one.

pub mod by_hand;
pub mod by_hand_check;
pub mod lalrpop;
pub mod lalrpop_ascent;
mod lexer;
pub mod peg;
pub mod serde_json;
mod value;
pub mod winnow;

pub use value::{Value, unquote};
