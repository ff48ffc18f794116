//! A grammar's diagnostics, with the text that they point into.

use ll1_frontend::file::render::{Style, render};
use ll1_frontend::{FileDiagnostic, Severity};

use crate::output;
use crate::source::Source;

/// Drawing one takes time in proportion to the text, and nobody reads more than these.
const MAX_DRAWN: usize = 100;

pub struct Findings<'a> {
    pub source: &'a Source,
    pub diagnostics: Vec<FileDiagnostic>,
}

impl Findings<'_> {
    pub fn error_count(&self) -> usize {
        self.diagnostics.iter().filter(|it| it.severity() == Severity::Error).count()
    }

    /// Each diagnostic with its source lines, in colour.
    pub fn rendered(&self) -> impl Iterator<Item = String> {
        let files = self.source.files();
        let drawn = self
            .diagnostics
            .iter()
            .take(MAX_DRAWN)
            .map(move |it| render(it, &files, Style::Colored));
        let more = self.diagnostics.len().saturating_sub(MAX_DRAWN);
        drawn.chain(
            (more > 0).then(|| format!("… and {more} more, which `ll1 check --format json` lists")),
        )
    }

    /// Writes them to standard error.
    pub fn tell(&self) {
        for text in self.rendered() {
            output::aside(&format!("{}\n", text.trim_end()));
        }
    }

    /// The same, as the reason why a subcommand cannot go on.
    pub fn refusal(&self) -> anyhow::Error {
        self.tell();
        anyhow::anyhow!("{}: the grammar's errors must be mended first", self.source.name)
    }
}
