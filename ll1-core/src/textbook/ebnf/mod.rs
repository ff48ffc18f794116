//! Reads the right sides of EBNF rules, as Wirth, ISO 14977, the W3C and handouts write them.
//!
//! The hard part is that many handouts do not quote their terminals, so the same mark is an
//! operator in one place and a terminal in the next:
//!
//! ```text
//! factor -> ( exp ) | id { ( * | / ) id }
//! ```
//!
//! | Stage | Gives, for this rule |
//! |---|---|
//! | `lexeme`, `sets` | words and marks, and which brackets are partners |
//! | `tally`, `survey` | the style of the whole text: its terminals are not quoted |
//! | `operators` | the braces and the second pair of round brackets are operators; all else is not |
//! | `brackets`, `counts` | no doubt about the braces, and no count that is not understood |
//! | `split` | those operators, and the runs of symbols between them: `( exp )`, `id`, `*`, `/`, `id` |
//! | `assemble` | a production for each alternative of the rule, and of each of its two brackets |
//!
//! Between the last two, the stages for plain rules turn each run into symbols. No stage recurses,
//! so brackets may nest to any depth.

mod assemble;
mod brackets;
mod counts;
mod lexeme;
mod names;
mod operators;
mod sets;
mod split;
mod survey;
mod tally;

pub(crate) use split::{drop_terminators, split};
pub(crate) use survey::{Evidence, survey};
