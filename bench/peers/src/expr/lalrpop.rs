//! Expressions with LALRPOP's default, table-driven parser, fed by `logos`.

use lalrpop_util::{ParseError, lalrpop_mod};
use logos::Logos;

use super::lexer::Token;
use crate::Offset;

pub(super) type Error = ParseError<Offset, Token, Offset>;

lalrpop_mod!(grammar, "/expr/grammar.rs");

/// Evaluates an expression.
pub fn evaluate(text: &str) -> Result<i64, Error> {
    grammar::ExprParser::new().parse(text.as_bytes(), tokens(text))
}

pub(super) fn tokens(text: &str) -> impl Iterator<Item = Result<(Offset, Token, Offset), Offset>> {
    Token::lexer(text)
        .spanned()
        .map(|(token, span)| Ok((span.start, token.map_err(|()| span.start)?, span.end)))
}
