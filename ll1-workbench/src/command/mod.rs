//! The subcommands. Each reads its grammar, prints a view of it, and gives a verdict.

pub mod files;
pub mod inspect;
pub mod parse;

use std::io;

use anyhow::Result;

use crate::args::{Output, OutputFormat};
use crate::document::{Block, Labels, csv, latex, markdown, text};
use crate::json::{self, Object};
use crate::notes::Note;
use crate::output;

/// The answer of a subcommand that could be carried out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Success,
    Failure,
}

impl Verdict {
    fn success_if(condition: bool) -> Self {
        if condition { Self::Success } else { Self::Failure }
    }
}

/// Prints a view in the chosen format. Only one of the two functions is called.
fn print(
    Output { format, latex }: &Output,
    labels: &Labels,
    notes: &[Note],
    document: impl FnOnce() -> Vec<Block>,
    fields: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
) -> Result<()> {
    match format {
        OutputFormat::Text => {
            output::print_styled(&text::write(&document(), labels, output::page_width()))
        }
        OutputFormat::Markdown => output::print(&markdown::write(&document(), labels)),
        OutputFormat::Csv => output::print(&csv::write(&document(), labels)?),
        OutputFormat::Json => json::print(|json| {
            fields(json)?;
            json.field("notes", notes)
        }),
        OutputFormat::Latex => {
            let (text, lacking) = latex::write(&document(), labels, *latex);
            if let Some(c) = lacking {
                output::note(format_args!(
                    "characters that pdflatex lacks, such as {c:?}, are written as their code \
                     points; `--unicode` keeps them"
                ));
            }
            output::print(&text)
        }
    }
}
