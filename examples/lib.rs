//! The parsers of the C, JSON, Lua and TOML examples as a library, for this project's tests, fuzz
//! targets and benchmark. Its manifest is `tests/examples/Cargo.toml`.
//!
//! This file is not an example, and no example uses it. Each folder is a whole program.
#![allow(missing_docs)]

pub mod c {
    mod declarator;
    pub mod parser;
    pub mod scopes;
}

pub mod json {
    pub mod parser;
}

pub mod lua {
    pub mod ast;
    pub mod lexical;
    pub mod parser;
}

pub mod toml {
    pub mod datetime;
    mod document;
    pub mod parser;
    mod scalars;
    pub mod value;
}
