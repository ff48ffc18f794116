//! The parsers that the build script generated, each with the seed of its grammar.

use crate::model::grammar::Family;
use crate::model::grammar::Lookahead::{Everywhere, InSomeRules, Nowhere};
use crate::{Found, Log, Outline};

/// The parser of a random grammar.
pub struct Parser {
    /// The grammar's family.
    pub family: Family,
    /// The grammar's seed.
    pub seed: u64,
    /// The functions of each entry rule.
    pub entries: &'static [Entry],
}

/// The functions of an entry rule.
pub struct Entry {
    /// The entry function, with its value as `Debug` prints it.
    pub parse: fn(&str, &mut Log) -> Result<String, ll1::Error>,
    /// The tree function.
    pub tree: fn(&str) -> Outline,
}

/// The parser of a random lexicon.
pub struct Lexer {
    /// The lexicon's seed.
    pub seed: u64,
    /// The entry function.
    pub parse: fn(&str, &mut Found) -> Result<(), ll1::Error>,
    /// The tree function.
    pub tree: fn(&str) -> Outline,
}

macro_rules! parser {
    ($module:ident, $family:expr, $seed:literal, $($rule:ident)*) => {
        Parser {
            family: $family,
            seed: $seed,
            entries: &[$(Entry {
                parse: |input, log| $module::$rule(input, log).map(|value| format!("{value:?}")),
                tree: |input| $module::tree::$rule(input).into(),
            }),*],
        }
    };
}

macro_rules! lexer {
    ($module:ident, $seed:literal) => {
        Lexer { seed: $seed, parse: $module::all, tree: |input| $module::tree::all(input).into() }
    };
}

include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// The parsers of random grammars.
pub const PARSERS: &[Parser] = include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

/// The parsers of random lexicons.
pub const LEXERS: &[Lexer] = include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
