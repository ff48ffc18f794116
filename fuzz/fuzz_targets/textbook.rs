//! Any file is a grammar or is refused, in any dialect, and what is written of a grammar reads back.

#![no_main]

use ll1_core::internal::{Doubt, guess_arrow};
use ll1_core::textbook::{Dialect, Options, decode, read, write};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    for dialect in [None, Some(Dialect::Ebnf), Some(Dialect::Yacc)] {
        let mut options = Options::default();
        options.dialect = dialect;
        check(&text, &options);
    }
    let mut options = Options::default();
    options.arrow = guess_arrow(&text);
    options.ignored = vec!["#".to_owned(), "{".to_owned()];
    check(&text, &options);
});

fn check(text: &str, options: &Options) {
    let Ok(reading) = read(text, options) else { return };
    let grammar = &reading.grammar;
    for production in grammar.productions() {
        assert!(text.get(reading.left_span(production)).is_some());
        assert!(text.get(reading.right_span(production)).is_some());
    }
    for notice in &reading.notices {
        if let Doubt::Surplus(spans) = &notice.doubt {
            assert!(spans.iter().all(|span| text.get(span.clone()).is_some()));
        }
    }
    for nonterminal in grammar.nonterminals() {
        assert!(!reading.helpers.alternatives(grammar, nonterminal).is_empty());
    }
    let written = write(&reading.helpers.with_simple_names(grammar));
    let again = read(&written, &Options::default()).expect(&written);
    assert_eq!(write(&again.grammar), written);
}
