//! What reading a `.ll1` file does beyond the macro: it keeps comments, it goes on past text that
//! is not made of Rust tokens, and it fits the edits of each fix to the text.

#![cfg(feature = "file")]

mod broken;
mod comments;
mod edits;
mod locations;

/// Real grammars, all without errors.
const GRAMMARS: [&str; 6] = [
    include_str!("../../../examples/build-script/src/duration.ll1"),
    include_str!("../../../tests/compatibility/v1.ll1"),
    include_str!("../../../tests/compatibility/v1_extern.ll1"),
    include_str!("../../../tests/grammar-files/src/braces.ll1"),
    include_str!("../../../tests/install/strict/src/everything.ll1"),
    include_str!("../../../tests/random/python/python.ll1"),
];
