//! Expressions from the same LALRPOP grammar under `#[recursive_ascent]`: not its default, but faster.

use lalrpop_util::lalrpop_mod;

use super::lalrpop::{Error, tokens};

lalrpop_mod!(ascent, "/expr/ascent.rs");

/// Evaluates an expression.
pub fn evaluate(text: &str) -> Result<i64, Error> {
    ascent::ExprParser::new().parse(text.as_bytes(), tokens(text))
}
