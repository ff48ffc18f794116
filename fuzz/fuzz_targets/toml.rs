//! The TOML example's parser, on any text.

#![no_main]

use example_parsers::toml;

libfuzzer_sys::fuzz_target!(|input: &str| {
    if let Err(error) = toml::parser::parse(input) {
        ll1_fuzz::check_error(input, &error);
    }
});
