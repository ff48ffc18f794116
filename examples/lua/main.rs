//! Reads a Lua 5.4 file and prints its syntax tree: `cargo run --example lua -- FILE`.

mod ast;
mod lexical;
mod parser;

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}

fn run() -> Result<(), String> {
    let path = std::env::args_os().nth(1).ok_or("usage: lua FILE")?;
    let name = path.display();
    let bytes = std::fs::read(&path).map_err(|error| format!("error: {name}: {error}"))?;
    // Lua allows any bytes in strings and comments. Those that are not UTF-8 become U+FFFD.
    let text = String::from_utf8_lossy(&bytes);
    let text = lexical::without_shebang(&text);
    let block = parser::chunk(text).map_err(|error| error.render(name, text).to_string())?;
    match writeln!(io::stdout(), "{block:?}") {
        // A closed pipe, as with `| head`, is not a failure.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("error: {error}")),
        _ => Ok(()),
    }
}
