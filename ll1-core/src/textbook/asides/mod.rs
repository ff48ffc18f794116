//! The third stage of reading: finds the *asides*, which are the parts of a rule that may be a
//! comment or an action. Only the author can say. So an aside is read as symbols, and gets a doubt
//! whose other reading leaves it out.
//!
//! ```text
//! A -> a A | ε   # empty         a comment that does not start with `//`
//! E -> T + E {print("+")}        an action in braces
//! ```
//!
//! Later stages add few notices about the symbols inside an aside, since its doubt covers them.

mod actions;
mod comments;

use std::collections::HashSet;
use std::ops::Range;

use super::rules::{Outline, Rule};
use super::scan::Unit;
use super::spelling::is_name_char;

pub(crate) struct Asides<'a> {
    /// Their bytes in the text. The ranges are sorted, and do not overlap.
    spans: Vec<Range<usize>>,
    /// The words in them.
    pub words: HashSet<&'a str>,
}

impl<'a> Asides<'a> {
    pub fn find(outline: &Outline<'a>) -> Self {
        // A comment ends with its line, so the lines that were joined are taken apart again.
        let line_of = |unit: &Unit| outline.input.line_at(unit.span.start);
        let bodies = outline.rules.iter().flat_map(Rule::bodies);
        let lines = bodies.flat_map(|units| units.chunk_by(|a, b| line_of(a) == line_of(b)));
        let lines: Vec<_> = lines.collect();

        let mut spans = [comments::find(outline, &lines), actions::find(outline, &lines)].concat();
        spans.sort_by_key(|span| span.start);
        spans.dedup_by(|next, kept| {
            let overlaps = next.start < kept.end;
            kept.end = kept.end.max(if overlaps { next.end } else { 0 });
            overlaps
        });
        let texts = spans.iter().map(|span| &outline.input.text[span.clone()]);
        Self { words: texts.flat_map(|text| text.split(|c| !is_name_char(c))).collect(), spans }
    }

    /// Whether some aside has a byte in this range.
    pub fn overlap(&self, span: &Range<usize>) -> bool {
        let first = self.spans.partition_point(|aside| aside.end <= span.start);
        self.spans.get(first).is_some_and(|aside| aside.start < span.end)
    }
}
