//! The formats that a caller can ask for.

/// How to print a verdict, the sets, the table or a trace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// Text for a terminal, with the width and style of the [`Console`](crate::Console).
    Text,
    /// GitHub's Markdown.
    Markdown,
    /// Displayed mathematics, for a paper or a notebook.
    Latex(LatexOptions),
    /// One table, for a spreadsheet.
    Csv,
    /// One object, for a program.
    Json,
}

/// The choices within [`Format::Latex`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LatexOptions {
    /// Whether to write a whole document, with its preamble.
    pub standalone: bool,
    /// Whether to keep the characters that pdflatex lacks. Otherwise they become code points.
    pub unicode: bool,
}

/// How to print a grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GrammarFormat {
    /// As a list of productions.
    Productions(Format),
    /// As a `.ll1` file.
    RustNotation,
}

/// How to print a syntax tree or samples, which are not tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DataFormat {
    /// Lines for a person.
    Text,
    /// JSON.
    Json,
}
