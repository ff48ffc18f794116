//! Any text of a `.ll1` file gives either a parser or errors that point into it.

#![no_main]

use ll1_codegen::Severity;
use ll1_codegen::file::GrammarFile;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut file = GrammarFile::read(text);
    let items = file.generate(|_| "{}".parse().unwrap());
    let diagnostics = file.diagnostics();
    assert_eq!(items.is_none(), diagnostics.iter().any(|it| it.severity() == Severity::Error));
    for diagnostic in &diagnostics {
        assert!(!diagnostic.labels.is_empty());
        assert!(diagnostic.labels.iter().all(|it| file.text().get(it.place.clone()).is_some()));
    }
    assert!(file.grammar().is_some() || items.is_none());
});
