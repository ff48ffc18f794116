//! The names and texts of a grammar's files, which give a [`FileRange`] its meaning.

use std::ops::Range;

use ll1_core::internal::IdVec;

use crate::location::{FileId, FileRange};

/// The files of a grammar.
pub struct Files<'a>(IdVec<FileId, FileText<'a>>);

/// One file of a grammar.
pub struct FileText<'a> {
    /// What messages call it.
    pub name: &'a str,
    pub text: &'a str,
    /// The offset of each line feed, in order.
    line_feeds: Vec<usize>,
}

impl<'a> Files<'a> {
    /// The files of a grammar that has only [`FileId::ROOT`].
    pub fn single(name: &'a str, text: &'a str) -> Self {
        let line_feeds = text.match_indices('\n').map(|(offset, _)| offset).collect();
        Self(vec![FileText { name, text, line_feeds }].into())
    }

    pub fn get(&self, file: FileId) -> &FileText<'a> {
        &self.0[file]
    }

    /// The line and the column where a range starts, both from 1. A column counts characters.
    pub fn position(&self, range: &FileRange) -> (usize, usize) {
        let (file, offset) = (self.get(range.file), range.bytes.start);
        let line_start = file.whole_lines(offset..offset).start;
        (file.line(offset), 1 + file.text[line_start..offset].chars().count())
    }
}

impl FileText<'_> {
    /// The number of the line that holds an offset, from 1.
    pub fn line(&self, offset: usize) -> usize {
        1 + self.line_feeds.partition_point(|&line_feed| line_feed < offset)
    }

    /// The lines that a range touches, without the line feed after the last one.
    pub(super) fn whole_lines(&self, range: Range<usize>) -> Range<usize> {
        let before = &self.line_feeds[..self.line(range.start) - 1];
        let end = self.line_feeds.get(self.line(range.end) - 1).copied();
        before.last().map_or(0, |line_feed| line_feed + 1)..end.unwrap_or(self.text.len())
    }
}

/// Cuts a range to the text, and widens it to the boundaries of its characters.
pub(super) fn whole_characters(text: &str, range: Range<usize>) -> Range<usize> {
    let is_boundary = |&offset: &usize| text.is_char_boundary(offset);
    let start = (0..=range.start.min(text.len())).rfind(is_boundary).unwrap_or(0);
    start..(range.end.max(start)..text.len()).find(is_boundary).unwrap_or(text.len())
}
