//! The error that every generated parser returns, and the words in it.
//!
//! `value.rs` defines [`Error`]. `message.rs` makes one from what the parser and the lexer know,
//! and `render.rs` draws it. Text from the input always goes through `escape.rs`.

mod action;
mod escape;
mod expectation;
mod message;
mod position;
mod render;
mod value;

pub use action::{action_error, error_at};
pub(crate) use expectation::{Expectation, Vocabulary, token_names};
pub(crate) use message::{ErrorMaker, LexError, TokenDetails};
pub use value::{BoxError, Error, ErrorKind};
