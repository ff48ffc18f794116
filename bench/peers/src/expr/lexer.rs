//! The tokens of an expression with `logos`, for the hand-written parser and for LALRPOP.

use logos::Logos;

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex("[0-9]+")]
    Number,
    #[token("|")]
    Or,
    #[token("^")]
    Xor,
    #[token("&")]
    And,
    #[token("<<")]
    Shl,
    #[token(">>")]
    Shr,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("!")]
    Not,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    /// Never lexed: the hand-written parser's look-ahead is then one byte, and no `Option`.
    End,
    /// Never lexed, likewise.
    Invalid,
}
