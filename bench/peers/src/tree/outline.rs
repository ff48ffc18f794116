//! What all the trees must agree on, whatever their layout.

use std::ops::Range;

/// The nodes below the root.
#[derive(Debug)]
#[expect(missing_docs, reason = "the variants are JSON's")]
pub enum Kind {
    Object,
    Member,
    Array,
}

/// A tree's nodes and leaves, each in the order of the text.
#[derive(Debug, Default)]
pub struct Outline<'a> {
    /// Each node below the root, with its span.
    pub nodes: Vec<(Kind, Range<usize>)>,
    /// The strings, numbers and keywords.
    pub scalars: Vec<&'a str>,
    /// The input, as the tree gives it back.
    pub text: String,
}

impl<'a> Outline<'a> {
    /// Adds the next token, of any kind.
    pub fn push_token(&mut self, token: &'a str) {
        if token.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '"' || c == '-') {
            self.scalars.push(token);
        }
        self.text.push_str(token);
    }
}
