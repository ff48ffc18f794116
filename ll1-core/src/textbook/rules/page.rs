//! Scans a text, and prepares its lines for being grouped into rules.
//!
//! | Pass | What it does |
//! |---|---|
//! | `examples` | drops the derivations and test inputs that look like rules |
//! | `arrows` | finds the arrow, if it is an unusual one such as `=` |
//! | `line_comments` | drops `//` comments, and the action symbols that the user asked to ignore |
//! | `continuation`, `layout` | joins a line to the one above, if it continues that without a bar |

use super::shape::{BLANK_ARROW, Marks};
use super::{arrows, continuation, examples, line_comments};
use crate::textbook::scan::{Line, scan};
use crate::textbook::{Dialect, Input, ReadError};

/// The lines of a text, and the marks by which to tell which of them are rules.
pub(crate) struct Page<'a> {
    pub input: &'a Input<'a>,
    pub lines: Vec<Line<'a>>,
    pub marks: Marks<'a>,
    pub has_quotations: bool,
    /// Whether a `(* … *)` or a `/* … */` was dropped.
    pub has_block_comments: bool,
}

impl<'a> Page<'a> {
    pub fn new(input: &'a Input<'a>, dialect: Dialect) -> Result<Self, ReadError> {
        let (mut lines, has_block_comments) = scan(input, dialect)?;
        examples::drop_examples(input, &mut lines);
        let marks = arrows::choose(&lines, dialect, input.options);
        line_comments::drop_comments(input, &mut lines, marks);
        line_comments::drop_actions(&mut lines, marks, &input.options.ignored);
        if marks.arrow == Some(BLANK_ARROW) {
            arrows::drop_symbol_lists(input, &mut lines);
        }
        if dialect == Dialect::Ebnf {
            lines = continuation::separate(lines, marks);
        }
        let lines = continuation::join(input, lines, marks, dialect);
        let has_quotations = lines.iter().any(Line::has_quotation);
        Ok(Self { input, lines, marks, has_quotations, has_block_comments })
    }
}
