//! What every stage of reading needs: the text, the options, and a place to put notices.

use std::cell::RefCell;
use std::mem::discriminant;
use std::ops::Range;

use super::spelling::LINE_ENDS;
use super::{Doubt, Notice, NoticeKind, Options};

/// Later notices of the same kind are dropped, so that a long text gives a short list.
const MAX_OF_A_KIND: usize = 10;

/// One attempt to read a text. Each dialect that is tried gets an `Input` of its own, so the
/// notices of an attempt that is given up are dropped with it.
pub(crate) struct Input<'a> {
    pub text: &'a str,
    pub options: &'a Options,
    /// The offset at which each line starts.
    line_starts: Vec<usize>,
    /// In a cell, because a stage adds notices while the results of earlier stages borrow `self`.
    notices: RefCell<Vec<Notice>>,
}

impl<'a> Input<'a> {
    pub fn new(text: &'a str, options: &'a Options) -> Self {
        let ends = text.match_indices(LINE_ENDS).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        let line_starts = std::iter::once(0).chain(ends.map(|(at, end)| at + end.len())).collect();
        Self { text, options, line_starts, notices: RefCell::default() }
    }

    /// How the text writes the end of input.
    pub fn end_marker(&self) -> &'a str {
        self.options.end_marker.as_deref().unwrap_or("$")
    }

    /// The number of the line that holds a byte, counted from 1.
    pub fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// Adds a notice with the default doubt of its kind.
    pub fn add_notice(&self, line: usize, kind: NoticeKind) {
        let doubt = kind.default_doubt();
        self.add_doubt(line, kind, doubt);
    }

    /// The same, for the line that holds a byte.
    pub fn add_notice_at(&self, offset: usize, kind: NoticeKind) {
        self.add_notice(self.line_at(offset), kind);
    }

    /// Adds a notice whose other reading is the text without this range.
    pub fn add_surplus(&self, line: usize, kind: NoticeKind, span: Range<usize>) {
        self.add_doubt(line, kind, Doubt::Surplus(Vec::from([span])));
    }

    /// Adds a notice with this doubt. If an equal `kind` was added before, the earlier notice
    /// gains the places of the doubt, and no new one is made.
    pub fn add_doubt(&self, line: usize, kind: NoticeKind, doubt: Doubt) {
        let mut notices = self.notices.borrow_mut();
        let is_alike = |notice: &&Notice| discriminant(&notice.kind) == discriminant(&kind);
        if let Some(known) = notices.iter_mut().find(|notice| notice.kind == kind) {
            known.doubt.absorb(doubt);
        } else if notices.iter().filter(is_alike).count() < MAX_OF_A_KIND {
            notices.push(Notice { line, kind, doubt });
        }
    }

    /// The notices so far, in order of line.
    pub fn notices(&self) -> Vec<Notice> {
        let mut notices = self.notices.borrow().clone();
        notices.sort_by_key(|notice| notice.line);
        notices
    }
}
