//! The Lua example's parser and its tree, on any text.

#![no_main]

#[path = "../../examples/lua"]
#[expect(dead_code, reason = "nothing here reads the syntax tree")]
mod lua {
    mod ast;
    mod lexical;
    pub mod parser;
}

use lua::parser::{chunk, tree};

libfuzzer_sys::fuzz_target!(|input: &str| {
    ll1_fuzz::check_both(input, &tree::chunk(input), chunk(input).err());
});
