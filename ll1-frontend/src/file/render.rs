//! Draws a diagnostic with its source lines, as rustc does.

use std::ops::Range;
use std::path::Path;

use super::whole_characters;
use crate::{FileDiagnostic, Severity};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// Whether to use a terminal's colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// No colours.
    Plain,
    /// ANSI colours.
    Colored,
}

/// The diagnostic, without a line feed at its end. Its places are bytes of `text`.
pub fn render(diagnostic: &FileDiagnostic, path: &str, text: &str, style: Style) -> String {
    // The renderer's time grows with the text that it is given, so it gets only the lines in use.
    let places = || diagnostic.labels.iter().map(|label| &label.place);
    let (first, last) = (places().map(|it| it.start).min(), places().map(|it| it.end).max());
    let Range { start: first, end: last } =
        whole_characters(text, first.unwrap_or(0)..last.unwrap_or(0));
    let start = text[..first].rfind('\n').map_or(0, |it| it + 1);
    let end = text[last..].find('\n').map_or(text.len(), |it| last + it);

    let annotations = diagnostic.labels.iter().enumerate().map(|(index, label)| {
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let span = label.place.start.min(end) - start..label.place.end.min(end) - start;
        kind.span(span).label(Some(label.message.as_str()).filter(|it| !it.is_empty()))
    });
    let snippet = Snippet::source(&text[start..end])
        .line_start(line_of(text, start))
        .path(path)
        .annotations(annotations);
    let level =
        if diagnostic.severity() == Severity::Error { Level::ERROR } else { Level::WARNING };
    let diagnostic = (level.primary_title(&diagnostic.message).element(snippet))
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(printable(note))))
        .elements(diagnostic.fixes.iter().map(|fix| Level::HELP.message(printable(&fix.message))));
    let renderer = if style == Style::Colored { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[diagnostic])
}

/// The diagnostic for a cargo directive, which ends at the first line break.
pub fn one_line(diagnostic: &FileDiagnostic, path: &str, text: &str) -> String {
    let start = diagnostic.labels[0].place.start;
    let column = 1 + text[..start].chars().rev().take_while(|&it| it != '\n').count();
    let remarks = diagnostic.notes.iter().chain(diagnostic.fixes.iter().map(|fix| &fix.message));
    let remarks: String = remarks.flat_map(|remark| ["; ", remark]).collect();
    printable(&format!("{path}:{}:{column}: {}{remarks}", line_of(text, start), diagnostic.message))
        .replace('\n', " ")
}

pub fn line_of(text: &str, offset: usize) -> usize {
    1 + text[..offset].matches('\n').count()
}

/// A path on one line, and the same on every system.
pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")).replace('\n', "\\n")
}

/// Writes as escapes what a terminal would obey, and what rustc refuses in a comment.
pub fn printable(text: &str) -> String {
    let is_unsafe = |it: char| {
        (it.is_control() && it != '\n')
            || matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.chars()
        .map(|it| if is_unsafe(it) { it.escape_default().to_string() } else { it.to_string() })
        .collect()
}
