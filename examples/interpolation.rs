//! Strings that hold expressions, which may hold strings:
//! `cargo run --example interpolation -- '"Hello, ${upper(USER + "!")}"'`.
//!
//! Many lexers need a separate mode for the inside of a string. Here `TEXT` and `ESCAPE` are
//! `#[verbatim]` instead: the lexer looks for them only where the grammar expects them, and skips no
//! blanks there.

use std::borrow::Cow;
use std::process::ExitCode;

ll1::grammar! {
    param variable: fn(&str) -> Option<String>;

    skip r"\s+";
    #[name("a name")]
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    #[verbatim]
    #[name("text")]
    token TEXT = r#"[^"\\$]+|\$"#;
    #[verbatim]
    #[name("an escape")]
    token ESCAPE = r#"\\["\\$]"#;

    pub(crate) rule expr -> String =
        | #[left(1)] a:expr "+" b:expr => { a + &b }
        | "upper" "(" text:expr ")" => { text.to_uppercase() }
        | '"' parts:part* '"' => { parts.concat() }
        | name:NAME =>? { Ok(variable(name).ok_or_else(|| format!("`{name}` is not set"))?) };

    rule part -> Cow<'_, str> =
        | text:TEXT => { text.into() }
        | escape:ESCAPE => { escape[1..].into() }
        | "${" value:expr "}" => { value.into() };
}

fn main() -> ExitCode {
    let input = std::env::args_os().nth(1).unwrap_or_default();
    let input = input.to_string_lossy();
    match expr(&input, |name| std::env::var(name).ok()) {
        Ok(text) => {
            println!("{text}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("<argument>", &input));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn strings_and_expressions_nest() {
    let input = r#" " $5 + \${x} for ${ upper(who + " ${ "}" }") } " "#;
    assert_eq!(expr(input, |_| Some("ada".into())).unwrap(), " $5 + ${x} for ADA } ");
}

#[test]
fn errors_point_into_the_string() {
    let error = |input| expr(input, |_| None).unwrap_err().to_string();
    assert_eq!(error(r#""a ${b}""#), "1:6: `b` is not set");
    assert_eq!(error(r#""a ${"b""#), "1:9: expected `+` or `}`, found end of input");
}
