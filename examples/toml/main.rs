//! Reads a TOML 1.0 file and prints its value: `cargo run --example toml -- FILE`.

mod datetime;
mod document;
mod parser;
mod scalars;
mod value;

use std::io::Write;
use std::process::ExitCode;

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}

fn run() -> Result<(), String> {
    let path = std::env::args_os().nth(1).ok_or("usage: toml FILE")?;
    let name = path.display();
    let text = std::fs::read_to_string(&path).map_err(|it| format!("error: {name}: {it}"))?;
    let table = parser::parse(&text).map_err(|it| it.render(name, &text).to_string())?;
    // A reader that has seen enough and closed the pipe is no failure.
    let _ = writeln!(std::io::stdout(), "{table:?}");
    Ok(())
}
