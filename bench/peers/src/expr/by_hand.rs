//! Expressions by a Pratt parser over `logos`.

use logos::{Lexer, Logos};

use super::arithmetic::{div, number, rem, shl, shr};
use super::lexer::Token;
use crate::Offset;

/// Evaluates an expression.
pub fn evaluate(text: &str) -> Result<i64, Offset> {
    let mut parser = Parser { lexer: Token::lexer(text), next: Token::End };
    match parser.expr(0) {
        Some(value) if parser.next == Token::End => Ok(value),
        _ => Err(parser.lexer.span().start),
    }
}

struct Parser<'a> {
    lexer: Lexer<'a, Token>,
    /// The token after the last operand.
    next: Token,
}

impl Parser<'_> {
    fn lex(&mut self) -> Token {
        self.lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Invalid))
    }

    /// Reads an operand, and the operators after it that bind tighter than `floor`.
    fn expr(&mut self, floor: u8) -> Option<i64> {
        let mut a = self.operand()?;
        self.next = self.lex();
        while level(self.next) > floor {
            let operator = self.next;
            let b = self.expr(level(operator))?;
            a = apply(operator, a, b);
        }
        Some(a)
    }

    fn operand(&mut self) -> Option<i64> {
        match self.lex() {
            Token::Number => Some(number(self.lexer.slice().as_bytes())),
            Token::Minus => Some(self.operand()?.wrapping_neg()),
            Token::Not => Some(!self.operand()?),
            Token::Open => self.expr(0).filter(|_| self.next == Token::Close),
            _ => None,
        }
    }
}

/// How tightly a binary operator binds; zero for any other token.
fn level(token: Token) -> u8 {
    match token {
        Token::Or => 1,
        Token::Xor => 2,
        Token::And => 3,
        Token::Shl | Token::Shr => 4,
        Token::Plus | Token::Minus => 5,
        Token::Star | Token::Slash | Token::Percent => 6,
        _ => 0,
    }
}

fn apply(operator: Token, a: i64, b: i64) -> i64 {
    match operator {
        Token::Or => a | b,
        Token::Xor => a ^ b,
        Token::And => a & b,
        Token::Shl => shl(a, b),
        Token::Shr => shr(a, b),
        Token::Plus => a.wrapping_add(b),
        Token::Minus => a.wrapping_sub(b),
        Token::Star => a.wrapping_mul(b),
        Token::Slash => div(a, b),
        Token::Percent => rem(a, b),
        _ => unreachable!("only binary operators have a level"),
    }
}
