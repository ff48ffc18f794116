//! JSON values by recursive descent over `logos`. Each token is lexed once and handed to the
//! function that needs it, so there is no look-ahead to store.

use logos::{Lexer, Logos};

use super::lexer::Token;
use super::{Value, unquote};
use crate::Offset;

/// Parses a document.
pub fn parse(text: &str) -> Result<Value<'_>, Offset> {
    let mut parser = Parser { text, lexer: Token::lexer(text.as_bytes()) };
    parser.document().ok_or_else(|| parser.lexer.span().start)
}

/// A failure is a bare `None`, since the lexer still knows the place.
struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a, Token>,
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Option<Token> {
        self.lexer.next()?.ok()
    }

    fn slice(&self) -> &'a str {
        &self.text[self.lexer.span()]
    }

    fn document(&mut self) -> Option<Value<'a>> {
        let first = self.next()?;
        let value = self.value(first)?;
        self.lexer.next().is_none().then_some(value)
    }

    #[inline(always)]
    fn value(&mut self, first: Token) -> Option<Value<'a>> {
        Some(match first {
            Token::Null => Value::Null,
            Token::True => Value::Bool(true),
            Token::False => Value::Bool(false),
            Token::Number => Value::number(self.slice()),
            Token::String => Value::String(unquote(self.slice())),
            Token::OpenBracket => Value::Array(self.list(Token::CloseBracket, Self::value)?),
            Token::OpenBrace => Value::Object(self.list(Token::CloseBrace, Self::member)?),
            _ => return None,
        })
    }

    fn member(&mut self, first: Token) -> Option<(&'a str, Value<'a>)> {
        let key = (first == Token::String).then(|| unquote(self.slice()))?;
        self.next().filter(|&token| token == Token::Colon)?;
        let first = self.next()?;
        Some((key, self.value(first)?))
    }

    fn list<T>(
        &mut self,
        close: Token,
        item: impl Fn(&mut Self, Token) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        let mut first = self.next()?;
        if first == close {
            return Some(items);
        }
        loop {
            items.push(item(self, first)?);
            match self.next()? {
                Token::Comma => first = self.next()?,
                token => return (token == close).then_some(items),
            }
        }
    }
}
