//! Expressions with `peg`'s `precedence!`. It reads bytes, and each token takes the blanks after
//! it, so that trying an operator costs one comparison.

use super::arithmetic::{div, number, rem, shl, shr};
use crate::Offset;

/// Evaluates an expression.
pub fn evaluate(text: &str) -> Result<i64, Offset> {
    calculator::whole(text.as_bytes()).map_err(|error| error.location)
}

peg::parser! {
    grammar calculator() for [u8] {
        pub rule whole() -> i64 = _ a:expr() { a }

        rule expr() -> i64 = precedence! {
            a:(@) "|" _ b:@ { a | b }
            --
            a:(@) "^" _ b:@ { a ^ b }
            --
            a:(@) "&" _ b:@ { a & b }
            --
            a:(@) "<<" _ b:@ { shl(a, b) }
            a:(@) ">>" _ b:@ { shr(a, b) }
            --
            a:(@) "+" _ b:@ { a.wrapping_add(b) }
            a:(@) "-" _ b:@ { a.wrapping_sub(b) }
            --
            a:(@) "*" _ b:@ { a.wrapping_mul(b) }
            a:(@) "/" _ b:@ { div(a, b) }
            a:(@) "%" _ b:@ { rem(a, b) }
            --
            digits:$([b'0'..=b'9']+) _ { number(digits) }
            "(" _ a:expr() ")" _ { a }
            "-" _ a:(@) { a.wrapping_neg() }
            "!" _ a:(@) { !a }
        }

        rule _ = [b' ' | b'\t' | b'\r' | b'\n']*
    }
}
