//! Standard output and standard error. A reader that has gone away is not a failure.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};

/// The width of text that does not go to a terminal.
const FILE_WIDTH: usize = 120;

/// Writes to standard output, byte for byte.
pub fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    finish(write(&mut out).and_then(|()| out.flush()))
}

pub fn print(text: &str) -> Result<()> {
    stream(|out| out.write_all(text.as_bytes()))
}

/// Prints text with colours in it. They stay only on a terminal, and without `NO_COLOR`.
pub fn print_styled(text: &str) -> Result<()> {
    if anstream::AutoStream::choice(&io::stdout()) == anstream::ColorChoice::Never {
        let mut plain = anstream::adapter::strip_str(text);
        return stream(|out| plain.try_for_each(|part| out.write_all(part.as_bytes())));
    }
    finish(anstream::stdout().write_all(text.as_bytes()))
}

pub fn page_width() -> usize {
    let size = terminal_size::terminal_size_of(io::stdout());
    size.map_or(FILE_WIDTH, |(width, _)| usize::from(width.0).max(40))
}

pub fn note(message: impl Display) {
    tell("note", AnsiColor::Cyan.on_default().bold(), message);
}

pub fn error(message: impl Display) {
    tell("error", AnsiColor::Red.on_default().bold(), message);
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn aside(text: &str) {
    _ = writeln!(anstream::stderr(), "{text}");
}

fn tell(level: &str, style: Style, message: impl Display) {
    aside(&format!("{style}{level}{style:#}: {message}"));
}

fn finish(outcome: io::Result<()>) -> Result<()> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.context("cannot write to standard output"),
    }
}
