//! Prints a file's tree and all of its errors: `cargo run --example all_errors -- FILE`.
//!
//! `#![tree]` turns on error recovery. The rules need no changes for it.

use std::io::Write;
use std::process::ExitCode;

ll1::grammar! {
    #![tree]

    skip SPACE = r"\s+";
    skip COMMENT = r"//.*";
    #[name("a name")]
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    #[name("a number")]
    token NUMBER = r"[0-9]+";

    pub(crate) rule file = function*;
    rule function = "fn" NAME "(" NAME* %% "," ")" block;
    rule block = "{" statement* "}";

    rule statement =
        | #[node(Let)] "let" NAME "=" expr ";"
        | #[node(Return)] "return" expr ";"
        | #[node(If)] "if" expr block ("else" block)?;

    #[name("an expression")]
    rule expr =
        | #[node(Binary)] #[left(1)] expr ("+" | "-") expr
        | #[node(Binary)] #[left(2)] expr ("*" | "/") expr
        | #[node(Call)] #[postfix(3)] expr "(" expr* %% "," ")"
        | #[node(Parens)] "(" expr ")"
        | #[node(Atom)] (NAME | NUMBER);
}

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: all_errors FILE")?;
    let text = std::fs::read_to_string(&path)?;
    let tree = tree::file(&text);
    // A closed pipe, as with `| head`, is not a failure.
    let _ = write!(std::io::stdout(), "{tree}");
    for error in tree.errors() {
        eprintln!("{}\n", error.render(path.display(), &text));
    }
    Ok(if tree.errors().is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[test]
fn reports_each_mistake_once_and_keeps_the_rest() {
    let lines = [
        "fn a(x y) { return x; }",
        "fn b() { let z = (1 + 2; return z $ 3; }",
        "fn c() { return a(1) * 2; }",
    ];
    let text = lines.join("\n");
    let tree = tree::file(&text);
    let places: Vec<_> = tree.errors().iter().map(|error| (error.line(), error.column())).collect();
    assert_eq!(places, [(1, 8), (2, 24), (2, 35)]);
    let functions: Vec<_> = tree.root().children().map(|function| function.text()).collect();
    assert_eq!(functions, lines);
}
