//! The stages that read rules as people type them. Each has a file.
//!
//! | Stage | Gives |
//! |---|---|
//! | [`page`]: `scan`, `examples`, `remarks`, `arrows`, `continuation`, `layout` | lines in one spelling, without comments |
//! | `outline`: `line`, `preamble`, `trailer`, `odd_arrows` | rules, without the text around them |
//! | `asides` | notices about what may be a comment or an action |
//! | `endings` | rules without the number or the full stop that ends each |
//! | `alternatives` | each alternative as words, quotations and names in angle brackets |
//! | `spacing`, `words`, `hyphens`, `symbols` | productions |
//! | `doubts` | notices about terminals that may be meant as something else |

pub(crate) mod alternatives;
mod arrows;
pub(crate) mod asides;
mod continuation;
pub(crate) mod doubts;
mod enclosed;
pub(crate) mod endings;
mod examples;
mod hyphens;
mod latex;
mod layout;
pub(crate) mod line;
mod odd_arrows;
pub(crate) mod outline;
mod preamble;
mod quotation;
mod remarks;
mod scan;
pub(crate) mod spacing;
pub(crate) mod spelling;
pub(crate) mod symbols;
mod trailer;
pub(crate) mod unit;
pub(crate) mod words;

pub use arrows::guess_arrow;
pub use latex::LATEX_SYMBOLS;
use line::Marks;
use scan::Scanned;
use unit::{Line, LineNumbers};

use super::message::{Notices, ReadError};
use super::{Dialect, Options};

/// A text as lines, and the marks by which to tell which of them are rules.
pub(crate) struct Page<'a> {
    pub text: &'a str,
    pub lines: Vec<Line<'a>>,
    pub marks: Marks<'a>,
    pub numbers: LineNumbers,
    pub has_quotations: bool,
    /// Whether a `(* … *)` or a `/* … */` was dropped.
    pub has_block_comments: bool,
}

/// Divides a text into lines. A line that only goes on with the one above it is joined to that.
pub(crate) fn page<'a>(
    text: &'a str,
    dialect: Dialect,
    options: &'a Options,
    notices: &mut Notices,
) -> Result<Page<'a>, ReadError> {
    let Scanned { mut lines, numbers, has_block_comments } = scan::scan(text, dialect)?;
    let own_arrow = options.arrow.as_deref().map(str::trim);
    // Without arrows, every line has the shape of a rule, and none stands out as an example.
    if own_arrow != Some("") {
        examples::drop_derivations(&mut lines, own_arrow, notices);
        examples::drop_inputs(&mut lines, own_arrow, notices);
    }
    let marks = arrows::choose(&lines, dialect, options);
    remarks::drop_comments(&mut lines, marks, notices);
    remarks::drop_actions(&mut lines, marks, &options.ignored);
    if marks.arrow == Some(arrows::BLANK) {
        arrows::drop_symbol_lists(&mut lines, notices);
    }
    if dialect == Dialect::Ebnf {
        lines = continuation::separate(lines, marks);
    }
    let lines = continuation::join(lines, marks, dialect, notices);
    let has_quotations = lines.iter().any(Line::has_quotation);
    Ok(Page { text, lines, marks, numbers, has_quotations, has_block_comments })
}
