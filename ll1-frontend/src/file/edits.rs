//! Fits a diagnostic's places and edits to the text of a file.
//!
//! The stages that make a fix see only tokens, and neither blanks nor comments. This module adds
//! what depends on those. For example, a fix asks to insert `#[rewrite]` and a line feed before
//! `pub`, and the edit gets the indentation of that line:
//!
//! ```text
//! before:  ␣␣␣␣pub rule a = …;
//! edit:    insert "#[rewrite]⏎␣␣␣␣" at byte 4
//! after:   ␣␣␣␣#[rewrite]⏎␣␣␣␣pub rule a = …;
//! ```

use std::ops::Range;

use super::texts::whole_characters;
use crate::diagnostic::{Diagnostic, Edge, Edit, FileDiagnostic, Part, Place};
use crate::location::{FileRange, Locations};

/// The same diagnostic with its places as bytes of `text`.
pub(super) fn locate(diagnostic: Diagnostic, locations: &Locations, text: &str) -> FileDiagnostic {
    let mut diagnostic = diagnostic.map(|place| FileRange {
        file: locations.file(place.loc),
        bytes: bytes_of(place, locations, text),
    });
    for fix in &mut diagnostic.fixes {
        if fix.edits.iter().any(|edit| loses_a_comment(edit, text)) {
            fix.edits.clear();
        }
        fix.edits.sort_by_key(|edit| edit.place.bytes.start);
        fix.edits.iter_mut().for_each(|edit| keep_indentation(edit, text));
    }
    diagnostic
}

pub(super) fn bytes_of(place: Place, locations: &Locations, text: &str) -> Range<usize> {
    let offset = |edge| match edge {
        Edge::Start(loc) => locations.spans(loc).0.byte_range().start,
        Edge::End(loc) => locations.spans(loc).1.byte_range().end,
    };
    let (start, end) = (offset(Edge::Start(place.loc)), offset(Edge::End(place.loc)));
    let whole = place.inside.map_or(start..end, |inside| start + inside.start..start + inside.end);
    let whole = whole_characters(text, whole);
    match place.part {
        Part::Whole => whole,
        Part::Between(from, to) => whole_characters(text, offset(from)..offset(to)),
        Part::Name(name) => {
            let pieces = text[whole.clone()].split_inclusive(is_outside_names);
            let before = pieces.take_while(|it| it.trim_matches(is_outside_names) != name);
            let start = whole.start + before.map(str::len).sum::<usize>();
            start..whole.end.min(start + name.len())
        }
        Part::TopOfFile => {
            let docs = text.split_inclusive('\n').take_while(|line| line.starts_with("//!"));
            let start = docs.map(str::len).sum();
            start..start
        }
    }
}

fn is_outside_names(char: char) -> bool {
    char.is_ascii() && !char.is_ascii_alphanumeric() && char != '_'
}

/// Whether the replaced text may hold a comment that the new text lacks. A literal such as `"//"`
/// can make this answer yes wrongly, which only costs the fix its edits.
fn loses_a_comment(edit: &Edit<FileRange>, text: &str) -> bool {
    let replaced = &text[edit.place.bytes.clone()];
    let is_lost = |mark| replaced.matches(mark).count() > edit.text.matches(mark).count();
    ["//", "/*", "#[doc"].into_iter().any(is_lost)
}

/// An edit that ends with a line feed adds a line. The text that it pushes down keeps its
/// indentation. In the middle of a line, the line feed becomes a space instead.
fn keep_indentation(edit: &mut Edit<FileRange>, text: &str) {
    let Some(line) = edit.text.strip_suffix('\n') else { return };
    let before = &text[..edit.place.bytes.start];
    let unindented = before.trim_end_matches([' ', '\t']);
    edit.text = if unindented.is_empty() || unindented.ends_with('\n') {
        format!("{line}\n{}", &before[unindented.len()..])
    } else {
        format!("{line} ")
    };
}
