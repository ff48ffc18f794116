//! A calculator: `cargo run --example calc -- "2 * (3 + 4) - 10 - 1"`.

use std::process::ExitCode;

const OVERFLOW: &str = "the result does not fit in 64 bits";

ll1::grammar! {
    skip r"\s+";
    #[name("a number")]
    token NUMBER = r"[0-9]+";

    /// Evaluates an arithmetic expression.
    pub rule expr -> i64 =
        | #[left(1)] a:expr "+" b:expr =>? { Ok(a.checked_add(b).ok_or(OVERFLOW)?) }
        | #[left(1)] a:expr "-" b:expr =>? { Ok(a.checked_sub(b).ok_or(OVERFLOW)?) }
        | #[left(2)] a:expr "*" b:expr =>? { Ok(a.checked_mul(b).ok_or(OVERFLOW)?) }
        | #[left(2)] a:expr "/" b:expr =>? {
            Ok(a.checked_div(b).ok_or(if b == 0 { "division by zero" } else { OVERFLOW })?)
        }
        | #[prefix(3)] "-" a:expr =>? { Ok(a.checked_neg().ok_or(OVERFLOW)?) }
        | n:NUMBER =>? { Ok(n.parse()?) }
        | "(" expr ")";
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let input = words.join(" ");
    match expr(&input) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("<arguments>", &input));
            ExitCode::FAILURE
        }
    }
}
