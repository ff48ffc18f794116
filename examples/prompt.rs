//! A prompt that reads lines until an expression is complete: `cargo run --example prompt`.
//!
//! `Error::is_incomplete` is true for `(a`, which another line could finish. It is false for `(a ?`,
//! which is wrong whatever follows.

use std::io::{self, BufRead, Write};

ll1::grammar! {
    skip r"\s+";
    #[nested("|#")]
    skip "#|";
    token WORD = r"[A-Za-z0-9+*/<>=-]+";
    token STRING = r#""[^"]*""#;

    /// Counts the words and strings in an expression of Lisp.
    #[name("an expression")]
    pub(crate) rule atoms -> usize =
        | (WORD | STRING) => { 1 }
        | "(" counts:atoms* ")" => { counts.iter().sum() };
}

fn converse(keyboard: impl BufRead, screen: &mut impl Write) -> io::Result<()> {
    let (mut lines, mut input) = (keyboard.lines(), String::new());
    loop {
        write!(screen, "{} ", if input.is_empty() { ">" } else { "." })?;
        screen.flush()?;
        let Some(line) = lines.next().transpose()? else { return writeln!(screen) };
        input.extend([&line, "\n"]);
        match atoms(&input) {
            Ok(count) => writeln!(screen, "{count}")?,
            Err(error) if error.is_incomplete() => continue,
            Err(error) => writeln!(screen, "{}", error.render("<input>", &input))?,
        }
        input.clear();
    }
}

fn main() -> io::Result<()> {
    converse(io::stdin().lock(), &mut io::stdout())
}

#[test]
fn asks_for_more_only_where_that_can_help() {
    let mut screen = Vec::new();
    converse("(a \"b\nc\" #| d\n|# e\n)\n(a ?\n".as_bytes(), &mut screen).unwrap();
    let screen = String::from_utf8(screen).unwrap();
    assert!(screen.starts_with("> . . . 3\n> error: expected `)` or an expression, found `?`"));
}
