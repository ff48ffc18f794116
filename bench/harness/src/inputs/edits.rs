//! Mistakes of one token, for measuring recovery.

use std::ops::Range;

use super::random::Random;

/// What an edit does to a token.
#[derive(Clone, Copy, PartialEq)]
pub enum EditKind {
    /// Removes it.
    Delete,
    /// Puts another before it.
    Insert,
    /// Puts another in its place.
    Replace,
}

impl EditKind {
    /// Each kind, with its name.
    pub const ALL: [(Self, &str); 3] =
        [(Self::Delete, "delete"), (Self::Insert, "insert"), (Self::Replace, "replace")];
}

/// A change to a text.
pub struct Edit {
    /// The bytes that go.
    pub span: Range<usize>,
    /// What comes in their place. It has blanks where it would otherwise join two tokens.
    pub text: String,
}

impl Edit {
    /// The edited text.
    pub fn apply(&self, text: &str) -> String {
        [&text[..self.span.start], &self.text, &text[self.span.end..]].concat()
    }

    /// Where the bytes of `span` are after the edit, unless it changes them.
    pub fn moved(&self, span: &Range<usize>) -> Option<Range<usize>> {
        let shift = |offset| offset + self.text.len() - self.span.len();
        if span.end <= self.span.start {
            Some(span.clone())
        } else {
            (span.start >= self.span.end).then(|| shift(span.start)..shift(span.end))
        }
    }
}

/// An edit at each of a text's tokens. New tokens are drawn evenly from `vocabulary`.
pub fn all(kind: EditKind, text: &str, tokens: &[Range<usize>], vocabulary: &str) -> Vec<Edit> {
    let vocabulary: Vec<_> = vocabulary.split_whitespace().collect();
    let mut random = Random::new(text.len() as u32 + kind as u32);
    let edit = |token: &Range<usize>| {
        let (span, new) = match kind {
            EditKind::Delete => (token.clone(), ""),
            EditKind::Insert => (token.start..token.start, random.pick(&vocabulary)),
            EditKind::Replace => (token.clone(), random.pick(&vocabulary)),
        };
        // Blanks only where tokens could join, so that the indentation stays as it was.
        let touches = text[..span.start].ends_with(|c: char| !c.is_whitespace());
        let before = if touches { " " } else { "" };
        let after = if new.is_empty() { "" } else { " " };
        Edit { span, text: [before, new, after].concat() }
    };
    tokens.iter().map(edit).collect()
}
