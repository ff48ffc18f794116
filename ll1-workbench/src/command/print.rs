//! How a subcommand answers: with output in the chosen format, and perhaps a verdict.

use std::io;

use anyhow::{Context, Result};
use ll1_frontend::bug::BUG;

use crate::console::Console;
use crate::document::{Block, SymbolNames, csv, latex, markdown, text};
use crate::format::Format;
use crate::json::{self, Object};
use crate::load::LoadedGrammar;

/// The answer to a question such as "is this grammar LL(1)?" or "is this input accepted?".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Yes. The command exits with 0.
    Success,
    /// No. The command exits with 1.
    Failure,
}

impl Verdict {
    pub(super) fn success_if(condition: bool) -> Self {
        if condition { Self::Success } else { Self::Failure }
    }
}

/// Prints the output of a subcommand. JSON calls only `fields`, and every other format calls only `document`.
///
/// `grammar` gives the names of the symbols, and the notes for JSON. It is `None` if errors leave
/// no grammar.
pub(super) fn print(
    grammar: Option<&LoadedGrammar>,
    format: Format,
    console: &mut Console<'_>,
    document: impl FnOnce() -> Vec<Block>,
    fields: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
) -> Result<()> {
    let no_names = SymbolNames::default();
    let names = grammar.map_or(&no_names, |grammar| &grammar.analysis.names);
    let text = match format {
        Format::Text => text::write(&document(), names, console.width, console.style),
        Format::Markdown => markdown::write(&document(), names),
        Format::Csv => csv::write(&document(), names).context(BUG)?,
        Format::Latex(options) => {
            let (text, lacking) = latex::write(&document(), names, options);
            if let Some(c) = lacking {
                console.note(format!(
                    "characters that pdflatex lacks, such as {c:?}, are written as their code \
                     points; `--unicode` keeps them"
                ));
            }
            text
        }
        Format::Json => {
            let notes = grammar.map_or(&[][..], |grammar| &grammar.notes);
            return console.stream(|out| json::write(out, notes, fields));
        }
    };
    console.print(&text)
}
