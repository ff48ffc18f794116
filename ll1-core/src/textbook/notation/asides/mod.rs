//! Finds what stands in a rule and may be no part of the language, though only the author can say:
//! a comment that does not start with `//`, or an action in braces. Each is read as symbols, and
//! gets a doubt whose other reading leaves it out.

mod actions;
mod comments;

use std::collections::HashSet;
use std::ops::Range;

use super::Page;
use super::outline::{Rule, rule_names};
use super::spelling::is_name_char;
use super::unit::{Unit, text_of};
use crate::textbook::message::Notices;

/// Bounds the look at what follows a mark, so that a line of marks is read in linear time.
const MAX_LOOK_LEN: usize = 200;

pub(crate) struct Asides {
    /// Their bytes in the text, in order and apart from each other.
    spans: Vec<Range<usize>>,
    words: HashSet<String>,
}

impl Asides {
    pub fn find(rules: &[Rule<'_>], page: &Page<'_>, notices: &mut Notices) -> Self {
        let names = rule_names(rules);
        // A comment ends with its line, even if the next line was joined to that.
        let line_of = |unit: &Unit| page.numbers.at(unit.span.start);
        let parts = rules.iter().flat_map(|rule| &rule.parts);
        let lines = parts.flat_map(|it| it.body.units.chunk_by(|a, b| line_of(a) == line_of(b)));
        let lines: Vec<_> = lines.map(|units| (line_of(&units[0]), units)).collect();

        let mut spans = comments::note(&lines, &names, notices);
        spans.extend(actions::note(&lines, &names, page.text, notices));
        spans.sort_by_key(|span| span.start);
        spans.dedup_by(|next, kept| {
            let overlaps = next.start < kept.end;
            kept.end = kept.end.max(if overlaps { next.end } else { 0 });
            overlaps
        });
        let words = spans.iter().flat_map(|it| page.text[it.clone()].split(|c| !is_name_char(c)));
        Self { words: words.map(str::to_owned).collect(), spans }
    }

    pub fn have_word(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    pub fn overlap(&self, span: &Range<usize>) -> bool {
        let first = self.spans.partition_point(|it| it.end <= span.start);
        self.spans.get(first).is_some_and(|it| it.start < span.end)
    }
}

/// The number of a line, and the part of a right side that stands on it.
type Stretch<'a> = (usize, &'a [Unit]);

fn words(units: &[Unit]) -> impl Iterator<Item = String> {
    units.split(|unit| !unit.continues_name()).filter(|word| !word.is_empty()).map(text_of)
}
