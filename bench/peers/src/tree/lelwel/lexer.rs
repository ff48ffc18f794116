//! JSON's tokens as `lelwel` wants them: blanks kept, and variants for an error and for the end.

use logos::Logos;

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(utf8 = false)]
pub enum Token {
    #[regex(r"[ \t\r\n]+")]
    Blank,
    #[regex(br#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    Error,
    #[expect(clippy::upper_case_acronyms, reason = "the generated parser names it")]
    EOF,
}
