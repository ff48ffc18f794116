//! Loads a grammar in the textbook notation, in EBNF or in yacc's notation.
//!
//! It reads the text, gives a note for each doubt about the reading, and rewrites the grammar if asked.

use anyhow::{Context, Result, anyhow, ensure};
use ll1_core::textbook::{self, Dialect, Options, ReadError, Reading};
use ll1_core::{Grammar, TerminalId};
use ll1_frontend::bug::BUG;

use super::{GrammarInput, LoadedGrammar, ReaderOutput};
use crate::analysis::Analysis;
use crate::console::Console;
use crate::named_text::NamedText;
use crate::notes::{self, Status};
use crate::phrases::counted;

pub(super) fn load(
    input: &GrammarInput,
    mut options: Options,
    console: &mut Console<'_>,
) -> Result<LoadedGrammar> {
    let mut name = input.text.name.clone();
    // Diagnostics count lines by line feeds alone.
    let mut text = input.text.text.replace("\r\n", "\n").replace('\r', "\n");
    options.start.clone_from(&input.start);
    let mut reading = textbook::read(&text, &options)
        .map_err(|error| notes::unreadable(&text, &options, &error).context(name.clone()))?;

    // The verdict on each possible reading of the text, which `notes` compares.
    let judge = |grammar: &Grammar| {
        let rewritten = input.rewrite.then(|| textbook::rewrite(grammar)).transpose().ok()?;
        Some(Status::of(rewritten.as_ref().unwrap_or(grammar)))
    };
    let (notes, caveat) = notes::review(&text, &options, &reading, judge);
    for note in &notes {
        console.note(format!("{name}: {note}"));
    }
    let doubts = notes.iter().filter(|note| note.doubt).count();
    ensure!(
        !input.strict || doubts == 0,
        "{name}: the reading has {}, and `--strict` allows none",
        counted(doubts, "doubt")
    );

    if input.rewrite {
        // Diagnostics need a text to point into, so the rewritten grammar is written and read again.
        let plain = reading.helpers.with_simple_names(&reading.grammar);
        text = textbook::write(&textbook::rewrite(&plain).context(name.clone())?);
        name += " (rewritten)";
        let mut options = Options::default();
        options.dialect = Some(Dialect::Bnf);
        options.end_marker = Some(plain.name(TerminalId::END).to_owned());
        reading = read_back(&text, &options).context(name.clone())?;
    }
    let analysis = Analysis::new(reading.grammar.clone(), reading.helpers.clone());
    Ok(LoadedGrammar {
        text: NamedText { name, text },
        analysis: Analysis { caveat, ..analysis },
        reader_output: ReaderOutput::Textbook(reading.into()),
        notes,
    })
}

/// Reads a grammar that ll1 itself has written. Only a name that rewriting has made too long is the
/// grammar's doing.
pub fn read_back(text: &str, options: &Options) -> Result<Reading> {
    textbook::read(text, options).map_err(|error| match error {
        ReadError::LongName(_) => anyhow!(error),
        _ => anyhow!(error).context(BUG),
    })
}
