//! The subcommand `check`: the diagnostics of a grammar, and whether it is LL(1).

use anyhow::{Result, ensure};
use ll1_frontend::file::render::Style;
use ll1_frontend::{Code, FileDiagnostic, Severity};
use serde_json::{Value, json};

use super::print::{Verdict, print};
use crate::analysis::Analysis;
use crate::console::Console;
use crate::diagnostics::Diagnostics;
use crate::document::{Atom, Block, Phrase, Table};
use crate::format::Format;
use crate::load::{GrammarInput, LoadedGrammar, Notation, ReaderOutput, rust};
use crate::phrases::counted;

/// What [`GrammarInput::check`] found.
pub struct Checked {
    /// Every error and warning.
    pub diagnostics: Diagnostics,
    /// `None` if the errors of a `.ll1` file leave no grammar to analyse.
    pub grammar: Option<LoadedGrammar>,
}

impl GrammarInput {
    /// Finds all that a build would say about the grammar. Unlike [`load`](Self::load), it also
    /// succeeds on a `.ll1` file with syntax errors or unknown names.
    pub fn check(&self, console: &mut Console<'_>) -> Result<Checked> {
        if self.notation != Notation::Rust {
            let grammar = self.load(console)?;
            return Ok(Checked { diagnostics: grammar.diagnostics(), grammar: Some(grammar) });
        }
        let (text, file) = rust::read(self);
        // Some errors show only when the parser is built, so it is built and thrown away.
        let diagnostics = Diagnostics { text: text.clone(), list: ll1_backend::file::check(&file) };
        let grammar = file.grammar().map(|_| rust::load(self, (text, file))).transpose()?;
        Ok(Checked { diagnostics, grammar })
    }
}

impl Checked {
    /// Prints the diagnostics and the verdict. If a syntax error left no grammar to analyse, it
    /// prints them all the same, and then fails.
    pub fn print(&self, format: Format, console: &mut Console<'_>) -> Result<Verdict> {
        let Self { diagnostics, grammar } = self;
        let (analysis, style) = (grammar.as_ref().map(|it| &it.analysis), console.style);
        let document = || document(analysis, diagnostics, format, style);
        print(grammar.as_ref(), format, console, document, |json| {
            if let Some(analysis) = analysis {
                json.verdict(analysis, &verdict(Some(analysis), diagnostics))?;
                json.grammar(analysis)?;
                json.sets(analysis)?;
                json.table(analysis)?;
                if grammar.iter().any(|it| matches!(it.reader_output, ReaderOutput::Rust(_))) {
                    json.array("lookahead", analysis.choices_json())?;
                }
            } else {
                json.field("ll1", false)?;
            }
            json.array("diagnostics", to_json(diagnostics))
        })?;
        ensure!(
            grammar.is_some() || diagnostics.list.iter().all(|it| it.code != Code::Syntax),
            "{} cannot be read as a grammar",
            diagnostics.text.name
        );
        let has_parser = analysis.is_some_and(Analysis::has_parser);
        Ok(Verdict::success_if(has_parser && diagnostics.error_count() == 0))
    }
}

/// `analysis` is `None` if the errors leave no grammar. `style` applies only to [`Format::Text`].
fn document(
    analysis: Option<&Analysis>,
    diagnostics: &Diagnostics,
    format: Format,
    style: Style,
) -> Vec<Block> {
    let verdict = verdict(analysis, diagnostics);
    let mut blocks = match format {
        Format::Latex(_) if diagnostics.list.is_empty() => Vec::new(),
        Format::Latex(_) => vec![table(diagnostics, None)],
        // CSV holds only the table, and a table without rows would say that all is well. So a
        // verdict with a caveat gets a row too.
        Format::Csv => {
            let row = analysis.and_then(|it| it.caveat.as_ref()).map(|caveat| {
                let line = caveat.line.to_string().into();
                ["warning".into(), line, "doubtful-reading".into(), verdict.clone()]
            });
            vec![table(diagnostics, row)]
        }
        Format::Text => diagnostics.rendered(style).map(Block::Verbatim).collect(),
        _ => diagnostics.rendered(Style::Plain).map(Block::Verbatim).collect(),
    };
    // CSV has room for only one table.
    let looks_ahead = analysis.filter(|it| !it.choices.is_empty() && format != Format::Csv);
    blocks.extend(looks_ahead.map(Analysis::choices_block));
    blocks.push(Block::Paragraph(verdict));
    blocks
}

/// A row for each diagnostic, for the formats that cannot underline a line of the grammar.
fn table(diagnostics: &Diagnostics, last_row: Option<[Phrase; 4]>) -> Block {
    let files = diagnostics.text.files();
    let rows = diagnostics.list.iter().map(|diagnostic| {
        let line = files.position(&diagnostic.labels[0].place).0.to_string();
        let message = Phrase::join(diagnostic.message.split(' ').map(str::to_owned), Atom::Space);
        [severity(diagnostic).into(), line.into(), diagnostic.code.name().into(), message]
    });
    Block::Table(Table::list(["Severity", "Line", "Kind", "Message"], rows.chain(last_row)))
}

/// Like [`Analysis::verdict`], but it does not call a grammar LL(1) that has other errors.
pub fn verdict(analysis: Option<&Analysis>, diagnostics: &Diagnostics) -> Phrase {
    let errors = counted(diagnostics.error_count(), "error");
    match analysis {
        None => format!("The grammar has {errors}.").into(),
        Some(analysis) if analysis.is_ll1() && diagnostics.error_count() > 0 => {
            let claim = Phrase::from("The table has no conflicts, but the grammar")
                .and(Atom::Alert("cannot be used"));
            analysis.with_caveat(claim, format!(": it has {errors}.").into())
        }
        // Its conflicting cells are no fault, and counting them would point away from the errors.
        Some(analysis)
            if (analysis.may_look_ahead || analysis.has_parser())
                && diagnostics.error_count() > 0 =>
        {
            format!("The grammar has {errors}.").into()
        }
        Some(analysis) => analysis.verdict(),
    }
}

fn severity(diagnostic: &FileDiagnostic) -> &'static str {
    match diagnostic.severity() {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}

fn to_json(Diagnostics { text, list }: &Diagnostics) -> impl Iterator<Item = Value> {
    let files = text.files();
    list.iter().map(move |diagnostic| {
        let labels = diagnostic.labels.iter().map(|label| {
            let ((line, column), span) = (files.position(&label.place), &label.place.bytes);
            json!({ "line": line, "column": column, "span": span, "message": label.message })
        });
        json!({
            "severity": severity(diagnostic),
            "code": diagnostic.code.name(),
            "message": diagnostic.message,
            "labels": labels.collect::<Vec<_>>(),
            "notes": diagnostic.notes,
            "helps": diagnostic.helps(),
        })
    })
}
