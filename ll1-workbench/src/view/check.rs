//! The verdict on a grammar, and its diagnostics.

use ll1_frontend::{FileDiagnostic, Severity};

use super::counted;
use crate::analysis::Analysis;
use crate::args::OutputFormat;
use crate::document::{Atom, Block, Phrase, Table};
use crate::subject::Findings;

/// `doubt` is the line that the verdict's caveat is about, if it has one.
pub fn document(
    findings: &Findings<'_>,
    verdict: Phrase,
    doubt: Option<usize>,
    format: OutputFormat,
) -> Vec<Block> {
    let mut blocks = match format {
        OutputFormat::Latex if findings.diagnostics.is_empty() => Vec::new(),
        OutputFormat::Latex => vec![table(findings, None)],
        // A spreadsheet gets only the table, and one without rows would say that all is well.
        OutputFormat::Csv => {
            let row = |line: usize| {
                [
                    "warning".into(),
                    line.to_string().into(),
                    "doubtful-reading".into(),
                    verdict.clone(),
                ]
            };
            vec![table(findings, doubt.map(row))]
        }
        _ => findings.rendered().map(Block::Verbatim).collect(),
    };
    blocks.push(Block::Paragraph(verdict));
    blocks
}

/// A row for each diagnostic, for the formats that cannot underline a source line.
fn table(findings: &Findings<'_>, last_row: Option<[Phrase; 4]>) -> Block {
    let files = findings.source.files();
    let rows = findings.diagnostics.iter().map(|diagnostic| {
        let (line, _) = files.position(&diagnostic.labels[0].place);
        let message = Phrase::join(diagnostic.message.split(' ').map(str::to_owned), Atom::Space);
        [
            severity(diagnostic).into(),
            line.to_string().into(),
            diagnostic.code.name().into(),
            message,
        ]
    });
    Block::Table(Table::list(["Severity", "Line", "Kind", "Message"], rows.chain(last_row)))
}

pub fn verdict(analysis: &Analysis, findings: &Findings<'_>) -> Phrase {
    match findings.error_count() {
        errors @ 1.. if analysis.is_ll1() => {
            let claim = Phrase::from("The table has no conflicts, but the grammar")
                .and(Atom::Alert("cannot be used"));
            analysis.hedged(claim, format!(": it has {}.", counted(errors, "error")).into())
        }
        _ => analysis.verdict(),
    }
}

pub fn severity(diagnostic: &FileDiagnostic) -> &'static str {
    match diagnostic.severity() {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}
