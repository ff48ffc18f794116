//! Lines and columns.

use ll1_format::work;

use crate::portable::floor_boundary;

pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

/// A byte offset with its line and column, both from 1.
#[derive(Clone, Copy)]
pub(super) struct Position {
    offset: usize,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Position {
    pub(super) const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// The position of `offset`. It counts on from `self`, so all the errors of an input together
    /// take one pass over it.
    pub(super) fn moved_to(self, input: &str, offset: usize) -> Self {
        let offset = floor_boundary(input, offset);
        let from = if offset < self.offset { Self::START } else { self };
        let mut passed = input.get(from.offset..offset).unwrap_or_default();
        work::count(passed.len());
        if from.offset == 0 {
            passed = passed.strip_prefix(BYTE_ORDER_MARK).unwrap_or(passed);
        }
        let line = from.line + passed.bytes().filter(|&byte| byte == b'\n').count();
        let column = match passed.rsplit_once('\n') {
            Some((_, last_line)) => 1 + last_line.chars().count(),
            None => from.column + passed.chars().count(),
        };
        Self { offset, line, column }
    }
}
