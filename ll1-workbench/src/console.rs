//! Where the output and the messages go. The caller owns both destinations.
//!
//! Output goes to a writer, and is not returned as a `String`, because a table in JSON or a long
//! list of samples is written while it is computed and need not fit in memory.

use std::io::{self, ErrorKind, Write};

use anyhow::{Context, Result};
use ll1_frontend::file::render::Style;

/// The destinations of one call, and how to lay out text for them.
pub struct Console<'a> {
    /// What the command prints on standard output. It is flushed before any later message.
    pub output: &'a mut dyn Write,
    /// Receives what the command prints on standard error, in order.
    pub on_message: &'a mut dyn FnMut(Message),
    /// The number of columns that [`Format::Text`](crate::Format::Text) may fill.
    pub width: usize,
    /// Whether that format has a terminal's colours. The other formats never do.
    pub style: Style,
}

/// Something for the user to read that is not part of the output.
#[derive(Debug, PartialEq, Eq)]
pub enum Message {
    /// A remark, such as how a doubtful line of the grammar was read.
    Note(String),
    /// A syntax error in the text that was parsed, ready to print.
    InputError(String),
}

impl Console<'_> {
    pub(crate) fn note(&mut self, text: impl Into<String>) {
        (self.on_message)(Message::Note(text.into()));
    }

    /// Writes a text to the output, byte for byte.
    pub fn print(&mut self, text: &str) -> Result<()> {
        self.stream(|output| output.write_all(text.as_bytes()))
    }

    /// Lets a function write to the output. A closed pipe, as in `ll1 table g.txt | head`, ends the
    /// writing but is no failure.
    pub(crate) fn stream(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        match write(self.output).and_then(|()| self.output.flush()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome.context("cannot write to standard output"),
        }
    }
}
