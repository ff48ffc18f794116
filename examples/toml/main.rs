//! Reads a TOML 1.0 file and prints its value: `cargo run --example toml -- FILE`.

mod datetime;
mod document;
mod parser;
mod scalars;
mod value;

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}

fn run() -> Result<(), String> {
    let path = std::env::args_os().nth(1).ok_or("usage: toml FILE")?;
    let name = path.display();
    let bytes = std::fs::read(&path).map_err(|error| format!("error: {name}: {error}"))?;
    let text = str::from_utf8(&bytes).map_err(|error| {
        let (line, column) = position_after(&bytes[..error.valid_up_to()]);
        format!("error: the file is not UTF-8\n --> {name}:{line}:{column}")
    })?;
    let table = parser::parse(text).map_err(|error| error.render(name, text).to_string())?;
    match writeln!(io::stdout(), "{table:?}") {
        // A closed pipe, as with `| head`, is not a failure.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("error: {error}")),
        _ => Ok(()),
    }
}

/// The line and the column just after `bytes`, counted as `ll1::Error` counts them.
fn position_after(bytes: &[u8]) -> (usize, usize) {
    let text = String::from_utf8_lossy(bytes);
    let before = text.strip_prefix('\u{FEFF}').unwrap_or(&text);
    let line = 1 + before.matches('\n').count();
    let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
    (line, column)
}
