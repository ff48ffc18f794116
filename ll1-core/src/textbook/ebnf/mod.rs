//! Reads the right sides of EBNF rules, as Wirth, ISO 14977, the W3C and handouts write them.
//!
//! The hard part is that many handouts do not quote their terminals, so the same mark is an
//! operator in one place and a terminal in the next:
//!
//! ```text
//! factor -> ( exp ) | id { ( * | / ) id }
//! ```
//!
//! | Step | What it gives for this rule |
//! |---|---|
//! | `lexer`, `sets`, `right_side` | words and marks, and which brackets are partners |
//! | `tally`, `survey` | the *style* of the whole text: its terminals are not quoted |
//! | `operators` | the braces and the second pair of round brackets are operators; no other mark is |
//! | `counts`, `brackets` | no count that is not understood, and no doubt about the braces |
//! | `split` | those operators, and the *fragments* between them: `( exp )`, `id`, `*`, `/`, `id` |
//! | `assemble`, `helper_names` | a production for each alternative of the rule and of its two brackets |
//!
//! Between the last two steps, `symbols/` turns each fragment into symbols, just as it does an
//! alternative of a plain rule. No step recurses, so brackets may nest to any depth.

mod assemble;
mod brackets;
mod character_set;
mod counts;
mod helper_names;
mod lexeme;
mod lexer;
mod operators;
mod right_side;
mod sets;
mod split;
mod survey;
mod tally;

use survey::Style;
pub(crate) use survey::survey;

use super::asides::Asides;
use super::rules::{self, Outline};
use super::{NoticeKind, ReadError, Reading, symbols};

pub(crate) fn read(
    mut outline: Outline<'_>,
    style: Style,
    asides: &Asides<'_>,
) -> Result<Reading, ReadError> {
    drop_terminators(&mut outline, style);
    rules::check_arrows(&outline)?;
    let mut sides = right_side::right_sides(&outline);
    for side in &mut sides {
        let (left, line) = (&side.rule.left, side.rule.first_line());
        if left.text.contains(' ') && !left.bracketed && !style.is_iso {
            return Err(ReadError::BadLeftSide(line.number, line.excerpt()));
        }
        operators::find(side, style)?;
        counts::doubt(side, style);
    }
    brackets::review(&mut sides, style);
    let (fragments, events) = split::split(&outline, &sides, style)?;
    let fragments = symbols::productions(&outline, &fragments, asides);
    let (productions, brackets) = assemble::assemble(&outline.rules, events, fragments);
    Ok(symbols::finish(&outline, productions, &brackets, asides))
}

/// With quoted terminals or `=`, it is enough that most rules have the terminator. Otherwise it
/// takes as much evidence as in a plain grammar.
fn drop_terminators(outline: &mut Outline<'_>, style: Style) {
    let Some(mark) = style.terminator.filter(|_| style.quotes_terminals || outline.arrow() == "=")
    else {
        return rules::drop_terminators(outline);
    };
    if !style.quotes_terminals {
        outline
            .input
            .add_notice(outline.rules[0].first_line().number, NoticeKind::Terminator(mark));
    }
    outline.rules.iter_mut().for_each(|rule| rule.drop_terminator(mark));
}
