//! JSON checked by recursive descent over `logos`, with nothing built.

use logos::{Lexer, Logos};

use super::lexer::Token;
use crate::Offset;

type Tokens<'a> = Lexer<'a, Token>;

/// Checks a document.
pub fn check(text: &str) -> Result<(), Offset> {
    let mut tokens = Token::lexer(text.as_bytes());
    match next(&mut tokens).and_then(|first| value(&mut tokens, first)) {
        Some(()) if tokens.next().is_none() => Ok(()),
        _ => Err(tokens.span().start),
    }
}

fn next(tokens: &mut Tokens) -> Option<Token> {
    tokens.next()?.ok()
}

#[inline(always)]
fn value(tokens: &mut Tokens, first: Token) -> Option<()> {
    match first {
        Token::Null | Token::True | Token::False | Token::Number | Token::String => Some(()),
        Token::OpenBracket => list(tokens, Token::CloseBracket, value),
        Token::OpenBrace => list(tokens, Token::CloseBrace, member),
        _ => None,
    }
}

fn member(tokens: &mut Tokens, first: Token) -> Option<()> {
    if first != Token::String || next(tokens)? != Token::Colon {
        return None;
    }
    let first = next(tokens)?;
    value(tokens, first)
}

fn list(
    tokens: &mut Tokens,
    close: Token,
    item: impl Fn(&mut Tokens, Token) -> Option<()>,
) -> Option<()> {
    let mut first = next(tokens)?;
    if first == close {
        return Some(());
    }
    loop {
        item(tokens, first)?;
        match next(tokens)? {
            Token::Comma => first = next(tokens)?,
            token => return (token == close).then_some(()),
        }
    }
}
