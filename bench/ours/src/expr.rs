//! Integer expressions with seven operator levels, evaluated as they are parsed.

use peers::expr::arithmetic::{div, number, rem, shl, shr};

ll1::grammar! {
    skip r"[ \t\r\n]+";
    token NUMBER = r"[0-9]+";

    /// Evaluates an expression.
    pub rule expr -> i64 =
        | #[left(1)] a:expr "|" b:expr => { a | b }
        | #[left(2)] a:expr "^" b:expr => { a ^ b }
        | #[left(3)] a:expr "&" b:expr => { a & b }
        | #[left(4)] a:expr "<<" b:expr => { shl(a, b) }
        | #[left(4)] a:expr ">>" b:expr => { shr(a, b) }
        | #[left(5)] a:expr "+" b:expr => { a.wrapping_add(b) }
        | #[left(5)] a:expr "-" b:expr => { a.wrapping_sub(b) }
        | #[left(6)] a:expr "*" b:expr => { a.wrapping_mul(b) }
        | #[left(6)] a:expr "/" b:expr => { div(a, b) }
        | #[left(6)] a:expr "%" b:expr => { rem(a, b) }
        | #[prefix(7)] "-" a:expr => { a.wrapping_neg() }
        | #[prefix(7)] "!" a:expr => { !a }
        | digits:NUMBER => { number(digits.as_bytes()) }
        | "(" expr ")";
}
