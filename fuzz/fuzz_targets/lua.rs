//! The Lua example's parser and its tree, on any text.

#![no_main]

use example_parsers::lua::parser::{chunk, tree};

libfuzzer_sys::fuzz_target!(|input: &str| {
    ll1_fuzz::check_both(input, &tree::chunk(input), chunk(input).err());
});
