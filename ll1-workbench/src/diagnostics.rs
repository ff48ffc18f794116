//! A grammar's diagnostics, with the text that they point into.

use std::fmt;

use ll1_frontend::file::render::{Style, render};
use ll1_frontend::{FileDiagnostic, Severity};

use crate::named_text::NamedText;

/// Rendering a diagnostic takes time in proportion to the text, and nobody reads more than this.
const MAX_RENDERED: usize = 100;

/// The errors and warnings of one grammar.
///
/// It is also the error of a call that needs a valid grammar, and displays as one line that says so.
#[derive(Debug)]
pub struct Diagnostics {
    /// The text that the labels point into. It may differ from the caller's text: line ends become
    /// line feeds, and a textbook grammar that was rewritten or converted has a text of its own.
    pub text: NamedText,
    /// The diagnostics, with the errors first.
    pub list: Vec<FileDiagnostic>,
}

impl Diagnostics {
    pub(crate) fn error_count(&self) -> usize {
        self.list.iter().filter(|it| it.severity() == Severity::Error).count()
    }

    /// Each diagnostic with its lines of the grammar, as rustc draws them. After the first hundred,
    /// one last item counts the rest.
    pub fn rendered(&self, style: Style) -> impl Iterator<Item = String> {
        let files = self.text.files();
        let rendered = self.list.iter().take(MAX_RENDERED).map(move |it| render(it, &files, style));
        let more = self.list.len().saturating_sub(MAX_RENDERED);
        rendered.chain(
            (more > 0).then(|| format!("… and {more} more, which `ll1 check --format json` lists")),
        )
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: the grammar's errors must be mended first", self.text.name)
    }
}

impl std::error::Error for Diagnostics {}
