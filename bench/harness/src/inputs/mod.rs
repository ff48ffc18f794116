//! The texts that are parsed. They are seeded, so every run sees the same ones, and long and
//! irregular, so that a branch predictor cannot learn them over the rounds.

pub mod edits;
pub mod expr;
pub mod folder;
pub mod json;
pub mod lua;
mod random;

/// The size of a generated input, in bytes.
pub const SIZE: usize = 1_000_000;

/// A row of a table: texts that are parsed one after another and timed together.
pub struct Input {
    /// The name of the row.
    pub name: String,
    /// Each is a whole input to a parser.
    pub texts: Vec<String>,
}

impl Input {
    /// An input of one text.
    pub fn new(name: impl Into<String>, text: String) -> Self {
        Self { name: name.into(), texts: vec![text] }
    }

    /// The length of all the texts.
    pub fn bytes(&self) -> usize {
        self.texts.iter().map(String::len).sum()
    }
}
