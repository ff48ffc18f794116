//! A subject in the textbook notation, in EBNF or in yacc's notation.

use anyhow::{Context, Result, ensure};
use ll1_core::textbook::{self, Dialect, Options};
use ll1_core::{Grammar, TerminalId};

use super::{Origin, Subject};
use crate::analysis::Analysis;
use crate::args::GrammarArgs;
use crate::notes::{self, Standing};
use crate::source::Source;
use crate::{output, view};

pub(super) fn read(args: &GrammarArgs) -> Result<Subject> {
    let Source { mut name, text } = Source::read_grammar(args)?;
    // Diagnostics count lines by line feeds alone.
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    let options = args.textbook_options();
    let mut reading = textbook::read(&text, &options)
        .map_err(|error| notes::refusal(&text, &options, &error).context(name.clone()))?;

    let judge = |grammar: &Grammar| {
        let rewritten = args.rewrite.then(|| textbook::rewrite(grammar)).transpose().ok()?;
        Some(Standing::of(rewritten.as_ref().unwrap_or(grammar)))
    };
    let (notes, caveat) = notes::review(&text, &options, &reading, judge);
    for note in &notes {
        output::note(format_args!("{name}: {note}"));
    }
    let doubts = notes.iter().filter(|note| note.doubt).count();
    ensure!(
        !args.strict || doubts == 0,
        "{name}: the reading has {}, and `--strict` allows none",
        view::counted(doubts, "doubt")
    );

    if args.rewrite {
        // Diagnostics need a text to point into, so the rewritten grammar is read from its own.
        let plain = reading.helpers.with_simple_names(&reading.grammar);
        text = textbook::write(&textbook::rewrite(&plain).context(name.clone())?);
        name += " (rewritten)";
        let mut options = Options::default();
        options.dialect = Some(Dialect::Bnf);
        options.end_marker = Some(plain.name(TerminalId::END).to_owned());
        reading = textbook::read(&text, &options).context(name.clone())?;
    }
    let analysis = Analysis::with_helpers(reading.grammar.clone(), reading.helpers.clone());
    Ok(Subject {
        source: Source { name, text },
        analysis: Analysis { caveat, ..analysis },
        origin: Origin::Textbook(reading.into()),
        notes,
    })
}
