//! Any text of a `.ll1` file gives either a parser or errors that can be drawn. What follows a line
//! of `%%` is an input for that parser.

#![no_main]

use ll1::__private::Interpreter;
use ll1_backend::file::{generate, tree_tables};
use ll1_build::internal::on_deep_stack;
use ll1_frontend::Severity;
use ll1_frontend::file::GrammarFile;
use ll1_frontend::file::render::{Style, render};

libfuzzer_sys::fuzz_target!(|text: &str| on_deep_stack(|| check(text)).unwrap());

fn check(text: &str) {
    let (text, input) = text.split_once("\n%%\n").unwrap_or((text, text));
    let file = GrammarFile::read(text);
    let (is_sound, diagnostics) = match generate(&file, "fuzz.ll1") {
        Ok(_) => (true, file.diagnostics()),
        Err(diagnostics) => (false, diagnostics),
    };
    assert_eq!(is_sound, diagnostics.iter().all(|it| it.severity() != Severity::Error));
    for diagnostic in diagnostics.iter().chain(&file.errors_in_actions()) {
        assert!(
            diagnostic.labels.iter().all(|it| file.text().get(it.place.bytes.clone()).is_some())
        );
        assert!(render(diagnostic, &file.files("fuzz.ll1"), Style::Plain).contains("fuzz.ll1"));
    }
    assert!(file.grammar().is_some() || !is_sound);

    if let Some(parser) = tree_tables(&file).ok().and_then(Interpreter::new) {
        ll1_fuzz::check_tree(input, &parser.parse(0, input));
    }
}
