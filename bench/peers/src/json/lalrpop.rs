//! JSON values with LALRPOP's default, table-driven parser, fed by `logos`.

use lalrpop_util::{ParseError, lalrpop_mod};
use logos::Logos;

use super::Value;
use super::lexer::Token;
use crate::Offset;

pub(super) type Error = ParseError<Offset, Token, Offset>;

lalrpop_mod!(grammar, "/json/grammar.rs");

/// Parses a document.
pub fn parse(text: &str) -> Result<Value<'_>, Error> {
    grammar::ValueParser::new().parse(text, tokens(text))
}

pub(super) fn tokens(text: &str) -> impl Iterator<Item = Result<(Offset, Token, Offset), Offset>> {
    Token::lexer(text.as_bytes())
        .spanned()
        .map(|(token, span)| Ok((span.start, token.map_err(|()| span.start)?, span.end)))
}
