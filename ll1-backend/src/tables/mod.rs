//! Encodes a fused parser and a lexer as the tables of `ll1-format`, which explains each field.

mod choices;
mod lexer;
mod parser;
mod runs;
mod source;
mod wording;

pub(crate) use lexer::encode_lexer;
pub(crate) use parser::{Parser, encode};
pub(crate) use runs::Target;
pub(crate) use source::Source;
