//! Standard output and standard error.

use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::AnsiColor;
use ll1_workbench::{Console, Diagnostics, Message, Style};

/// The width of text that does not go to a terminal.
const FILE_WIDTH: usize = 120;

/// Calls `work` with a console for the two streams. It has colours only on a terminal, and only
/// without `NO_COLOR`.
pub fn with_console<T>(work: impl FnOnce(&mut Console<'_>) -> T) -> T {
    let size = terminal_size::terminal_size_of(io::stdout());
    let width = size.map_or(FILE_WIDTH, |(width, _)| usize::from(width.0).max(40));
    let (style, choice) = match AutoStream::choice(&io::stdout()) {
        // `AlwaysAnsi` passes every byte on. `Never` would strip control characters from a sample.
        ColorChoice::Never => (Style::Plain, ColorChoice::AlwaysAnsi),
        choice => (Style::Colored, choice),
    };
    let output =
        &mut BufWriter::with_capacity(1 << 16, AutoStream::new(io::stdout().lock(), choice));
    let on_message = &mut |message| match message {
        Message::Note(text) => labelled("note", AnsiColor::Cyan, &text),
        Message::InputError(text) => to_stderr(&text),
    };
    work(&mut Console { output, on_message, width, style })
}

pub fn error(text: &str) {
    labelled("error", AnsiColor::Red, text);
}

pub fn diagnostics(diagnostics: &Diagnostics) {
    for text in diagnostics.rendered(Style::Colored) {
        to_stderr(&format!("{}\n", text.trim_end()));
    }
}

fn labelled(label: &str, color: AnsiColor, text: &str) {
    let style = color.on_default().bold();
    to_stderr(&format!("{style}{label}{style:#}: {text}"));
}

/// The stream drops the colours where they are not wanted. If writing fails, there is nowhere left
/// to say so.
fn to_stderr(text: &str) {
    _ = writeln!(anstream::stderr(), "{text}");
}
