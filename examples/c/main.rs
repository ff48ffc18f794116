//! Checks the syntax of a C11 file that has been through the preprocessor:
//! `gcc -E main.c > main.i && cargo run --example c -- main.i`.

mod declarator;
mod parser;
mod scopes;

use std::process::ExitCode;

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}

fn run() -> Result<(), String> {
    let path = std::env::args_os().nth(1).ok_or("usage: c FILE")?;
    let name = path.display();
    let bytes = std::fs::read(&path).map_err(|error| format!("error: {name}: {error}"))?;
    // Strings and comments may be in any encoding. Bytes that are not UTF-8 become U+FFFD.
    let text = String::from_utf8_lossy(&bytes);
    parser::translation_unit(&text, &mut scopes::Scopes::default())
        .map_err(|error| error.render(name, &text).to_string())
}
