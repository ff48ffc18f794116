//! Assertions about what the reader makes of a text.

use ll1_core::internal::NoticeKind;
use ll1_core::textbook::{Dialect, Options, ReadError, read};

use crate::listing;

pub fn as_ebnf() -> Options {
    let mut options = Options::default();
    options.dialect = Some(Dialect::Ebnf);
    options
}

#[track_caller]
pub fn assert_reads_with(options: &Options, text: &str, expected: &str, notices: &[NoticeKind]) {
    let reading = read(text, options).unwrap_or_else(|error| panic!("{text}: {error}"));
    let kinds: Vec<_> = reading.notices.into_iter().map(|notice| notice.kind).collect();
    assert_eq!((listing(&reading.grammar).as_str(), &kinds[..]), (expected, notices), "{text}");
}

#[track_caller]
pub fn assert_reads(text: &str, expected: &str, notices: &[NoticeKind]) {
    assert_reads_with(&Options::default(), text, expected, notices);
}

#[track_caller]
pub fn assert_notices(text: &str, kind: fn(String) -> NoticeKind, about: &str) {
    let notices = read(text, &Options::default()).unwrap().notices;
    assert!(notices.iter().any(|it| it.kind == kind(about.into())), "{text}: {notices:?}");
}

pub fn error(text: &str) -> ReadError {
    read(text, &Options::default()).unwrap_err()
}

pub fn start(text: &str) -> String {
    let grammar = crate::read(text);
    grammar.name(grammar.start()).to_owned()
}
