//! Draws a diagnostic with the lines of the grammar that it points at, as rustc does.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use super::texts::Files;
use crate::diagnostic::{FileDiagnostic, Label, Severity};
use crate::location::FileId;

/// Whether to use a terminal's colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// No colours.
    Plain,
    /// ANSI colours.
    Colored,
}

/// Draws a diagnostic, without a line feed at its end.
pub fn render(diagnostic: &FileDiagnostic, files: &Files<'_>, style: Style) -> String {
    let mut drawn = HashSet::new();
    let labelled_files = diagnostic.labels.iter().map(|label| label.place.file);
    let snippets = labelled_files.filter(|&file| drawn.insert(file));
    let level =
        if diagnostic.severity() == Severity::Error { Level::ERROR } else { Level::WARNING };
    let group = (level.primary_title(&diagnostic.message))
        .elements(snippets.map(|file| snippet(diagnostic, files, file)))
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(printable(note))))
        .elements(diagnostic.helps().iter().map(|help| Level::HELP.message(printable(help))));
    let renderer = if style == Style::Colored { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group])
}

/// The labels that lie in one file, with their lines.
fn snippet<'a>(
    diagnostic: &'a FileDiagnostic,
    files: &Files<'a>,
    id: FileId,
) -> Snippet<'a, Annotation<'a>> {
    let file = files.get(id);
    let labels = || diagnostic.labels.iter().enumerate().filter(|(_, it)| it.place.file == id);
    let first = labels().map(|(_, label)| label.place.bytes.start).min().unwrap_or(0);
    let last = labels().map(|(_, label)| label.place.bytes.end).max().unwrap_or(0);
    // The renderer's time grows with the text that it is given, so it gets only the lines in use.
    let Range { start, end } = file.whole_lines(first..last.max(first));
    let annotations = labels().map(|(index, Label { place, message })| {
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let span = place.bytes.start.min(end) - start..place.bytes.end.min(end) - start;
        kind.span(span).label(Some(message.as_str()).filter(|it| !it.is_empty()))
    });
    Snippet::source(&file.text[start..end])
        .line_start(file.line(start))
        .path(file.name)
        .annotations(annotations)
}

/// The diagnostic on one line, for a cargo directive, which ends at the first line break.
pub fn one_line(diagnostic: &FileDiagnostic, files: &Files<'_>) -> String {
    let place = &diagnostic.labels[0].place;
    let (name, (line, column)) = (files.get(place.file).name, files.position(place));
    let parts = [vec![diagnostic.message.clone()], diagnostic.notes.clone(), diagnostic.helps()];
    printable(&format!("{name}:{line}:{column}: {}", parts.concat().join("; "))).replace('\n', " ")
}

/// A path for a message: on one line, and with `/` as its separator on every system.
pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")).replace('\n', "\\n")
}

/// Replaces two kinds of character by escapes: control characters, which a terminal would obey, and
/// changes of writing direction, which rustc refuses in a comment. Line feeds stay.
pub fn printable(text: &str) -> String {
    let is_unsafe = |it: char| {
        (it.is_control() && it != '\n')
            || matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.chars()
        .map(|it| if is_unsafe(it) { it.escape_default().to_string() } else { it.to_string() })
        .collect()
}
