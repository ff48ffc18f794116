//! JSON values from the same LALRPOP grammar under `#[recursive_ascent]`: not its default, but faster.

use lalrpop_util::lalrpop_mod;

use super::Value;
use super::lalrpop::{Error, tokens};

lalrpop_mod!(ascent, "/json/ascent.rs");

/// Parses a document.
pub fn parse(text: &str) -> Result<Value<'_>, Error> {
    ascent::ValueParser::new().parse(text, tokens(text))
}
