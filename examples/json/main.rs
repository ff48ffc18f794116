//! Reads a JSON file and prints its value: `cargo run --example json -- FILE`.

mod parser;

use std::io::Write;
use std::process::ExitCode;

fn main() -> ExitCode {
    run().map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<(), String> {
    let path = std::env::args_os().nth(1).ok_or("usage: json FILE")?;
    let bytes = std::fs::read(&path).map_err(|it| format!("error: {}: {it}", path.display()))?;
    let text = str::from_utf8(&bytes).map_err(|error| {
        let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        let lines: Vec<_> = before.split('\n').collect();
        let (line, column) = (lines.len(), 1 + lines[lines.len() - 1].chars().count());
        format!("error: the file is not UTF-8\n --> {}:{line}:{column}", path.display())
    })?;
    let value = parser::value(text).map_err(|it| it.render(path.display(), text).to_string())?;
    // A reader that has seen enough and closed the pipe is no failure.
    let _ = writeln!(std::io::stdout(), "{value:?}");
    Ok(())
}
