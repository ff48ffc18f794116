//! The verdict on a grammar, and its diagnostics.

use ll1_frontend::file::render::Style;
use ll1_frontend::{FileDiagnostic, Severity};

use super::phrases::counted;
use crate::analysis::Analysis;
use crate::diagnostics::Diagnostics;
use crate::document::{Atom, Block, Phrase, Table};
use crate::format::Format;

/// `analysis` is `None` if the errors leave no grammar. `style` applies only to [`Format::Text`].
pub fn document(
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
            analysis.hedged(claim, format!(": it has {errors}.").into())
        }
        Some(analysis) => analysis.verdict(),
    }
}

pub fn severity(diagnostic: &FileDiagnostic) -> &'static str {
    match diagnostic.severity() {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}
