//! The random choices that the generators share.

use fastrand::Rng;

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "a", "id", "at", "of", "to", "key", "max", "new", "old", "row", "url", "body", "code", "data",
    "item", "kind", "list", "name", "next", "node", "path", "size", "text", "time", "type", "user",
    "cache", "count", "entry", "event", "index", "label", "level", "limit", "owner", "price",
    "score", "state", "title", "total", "value", "width", "buffer", "height", "length", "offset",
    "parent", "source", "status", "target", "account", "address", "created", "message", "options",
    "request", "version", "language", "position", "response", "settings", "timestamp", "connection",
    "description", "permissions", "configuration",
];

pub struct Random {
    rng: Rng,
}

impl Random {
    pub fn new(seed: u32) -> Self {
        Self { rng: Rng::with_seed(seed.into()) }
    }

    pub fn seed(&mut self) -> u32 {
        self.rng.u32(..)
    }

    /// A number from `least` to `most`, both included.
    pub fn between(&mut self, least: u32, most: u32) -> u32 {
        self.rng.u32(least..=most)
    }

    /// A number below 100, to be matched against ranges as wide as their shares.
    pub fn percentile(&mut self) -> u32 {
        self.between(0, 99)
    }

    pub fn chance(&mut self, percent: u32) -> bool {
        self.percentile() < percent
    }

    pub fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        // Not `usize`, whose sequence depends on the width of a pointer.
        choices[self.rng.u32(..choices.len() as u32) as usize]
    }

    pub fn word(&mut self) -> &'static str {
        self.pick(WORDS)
    }

    /// One or two words, in snake case.
    pub fn name(&mut self) -> String {
        self.joined(1, 2, "_", |random| random.word().to_owned())
    }

    /// From one to `most` words.
    pub fn phrase(&mut self, most: u32) -> String {
        self.joined(1, most, " ", |random| random.word().to_owned())
    }

    /// From one to `most` digits, with no leading zero.
    pub fn integer(&mut self, most: u32) -> String {
        let digits = self.between(1, most);
        self.rng.u64(..10_u64.pow(digits)).to_string()
    }

    /// From `least` to `most` items.
    pub fn joined(
        &mut self,
        least: u32,
        most: u32,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> String,
    ) -> String {
        let count = self.between(least, most);
        (0..count).map(|_| item(self)).collect::<Vec<_>>().join(separator)
    }

    /// As many items as it takes to reach `size` bytes.
    pub fn filled(
        &mut self,
        size: usize,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> String,
    ) -> String {
        let mut text = item(self);
        while text.len() < size {
            text += separator;
            text += &item(self);
        }
        text
    }
}
