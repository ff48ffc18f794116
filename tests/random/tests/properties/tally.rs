//! Counts the interesting cases, so that a test cannot pass for lack of them.

use std::collections::BTreeMap;

#[derive(Debug, Default)]
pub struct Tally(BTreeMap<&'static str, usize>);

impl Tally {
    pub fn count(&mut self, case: &'static str, occurred: bool) {
        *self.0.entry(case).or_default() += usize::from(occurred);
    }

    /// Every case that was looked for must have occurred.
    #[track_caller]
    pub fn finish(self) {
        println!("{:#?}", self.0);
        assert!(!self.0.is_empty() && self.0.values().all(|&count| count > 0), "a case is missing");
    }
}

/// Prints what a test was working on, if the test fails while this is alive.
pub struct Context(pub String);

impl Drop for Context {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}
