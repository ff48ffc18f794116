//! Integer expressions, evaluated as they are parsed. The seven levels are Rust's, from the
//! loosest: `|`, `^`, `&`, `<<` `>>`, `+` `-`, `*` `/` `%`, and the prefixes `-` `!`.

pub mod arithmetic;
pub mod by_hand;
pub mod lalrpop;
pub mod lalrpop_ascent;
mod lexer;
pub mod peg;
