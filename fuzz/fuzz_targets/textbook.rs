//! Any file is a textbook grammar or is refused, and what is written of a grammar reads back.

#![no_main]

use ll1_core::textbook::{Options, decode, read, write};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    let Ok(reading) = read(&text, &Options::default()) else { return };
    for production in reading.grammar.productions() {
        assert!(text.get(reading.left_span(production)).is_some());
        assert!(text.get(reading.right_span(production)).is_some());
    }
    let written = write(&reading.grammar);
    let again = read(&written, &Options::default()).expect(&written);
    assert_eq!(write(&again.grammar), written);
});
