//! The Lua example's parser.
#![allow(missing_docs)]

#[path = "../../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../../examples/lua/lexical.rs"]
pub mod lexical;
#[path = "../../../examples/lua/parser.rs"]
pub mod parser;
