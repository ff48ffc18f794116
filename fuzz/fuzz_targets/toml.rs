//! The TOML example's parser, on any text.

#![no_main]

#[path = "../../examples/toml"]
mod toml {
    mod datetime;
    mod document;
    pub mod parser;
    mod scalars;
    mod value;
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    if let Err(error) = toml::parser::parse(input) {
        ll1_fuzz::check_error(input, &error);
    }
});
