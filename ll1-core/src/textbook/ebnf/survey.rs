//! Tells from the tally of all the rules whether they are EBNF, and in which style.
//!
//! | Rule | EBNF? | Why |
//! |---|---|---|
//! | `list -> "x" { "," "x" }` | certainly | Its terminals are quoted, and its braces are not. |
//! | `list -> x { , x }` | perhaps | The braces may be terminals, as the comma is. |
//! | `E -> E + T \| ( E )` | no | As operators, the brackets would be of no use. |

use super::right_side::right_sides;
use super::tally::{Sign, Strength, Tally};
use crate::textbook::asides::Asides;
use crate::textbook::rules::Outline;

/// A text quotes its terminals if it has more than this many quotations for each unquoted mark.
/// Real handouts forget the quotes here and there.
const QUOTATIONS_PER_BARE_MARK: usize = 4;

pub(crate) struct Survey {
    /// Whether the text can hardly be anything but EBNF.
    pub is_certain: bool,
    /// The line and the text of the first mark that may be an operator.
    pub first_sign: Option<(usize, String)>,
    pub style: Style,
}

/// The habits of a text, by which its operators are told from its terminals.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    /// Whether it quotes its punctuation, so that every unquoted mark is an operator if it can be.
    pub quotes_terminals: bool,
    /// Whether it has a quoted `(`.
    pub quotes_parentheses: bool,
    /// Whether it has `{ x }` or `[ x ]`, and so has less need of `x*` and `x?`.
    pub has_brackets: bool,
    /// Whether commas stand between symbols, and names may have blanks, as in ISO 14977.
    pub is_iso: bool,
    /// The `;` or `.` that ends most rules.
    pub terminator: Option<char>,
}

pub(crate) fn survey(outline: &Outline<'_>, asides: &Asides<'_>) -> Survey {
    let Outline { input, page, rules, .. } = outline;
    let terminator = [';', '.']
        .into_iter()
        .find(|&mark| 2 * rules.iter().filter(|rule| rule.ends_with(mark)).count() > rules.len());
    let (mut sides, mut tally) = (right_sides(outline), Tally::default());
    for side in &mut sides {
        side.lexemes.pop_if(|last| terminator.is_some_and(|mark| last.is(mark)));
        tally.add(side);
    }
    let Tally { signs, quoted, bare_words, commas, neighbours, needless_brackets, .. } = tally;
    // The rules of Wirth and of ISO 14977 are `name = … .` and `name = … ;`.
    let has_standard_rules = outline.arrow() == "=" && terminator.is_some();
    let has_spaced_name = rules.iter().any(|it| !it.left.bracketed && it.left.text.contains(' '));

    let is_iso = if quoted.is_empty() {
        has_standard_rules && neighbours + tally.bare_marks == 0 && (commas > 0 || has_spaced_name)
    } else {
        // In `list -> 'id' , list`, the one comma is more likely a terminal without its quotes.
        let is_habit =
            outline.arrow() == "=" || terminator.is_some() || quoted.contains(",") || commas > 2;
        commas > neighbours && is_habit || has_spaced_name && neighbours == 0
    };
    let bare_marks = tally.bare_marks + if is_iso { 0 } else { commas };
    let per_bare_mark = if has_standard_rules { 1 } else { QUOTATIONS_PER_BARE_MARK };
    let style = Style {
        quotes_terminals: is_iso || tally.quotations > per_bare_mark * bare_marks,
        quotes_parentheses: quoted.contains("("),
        has_brackets: signs.iter().any(Sign::is_bracket),
        is_iso,
        terminator,
    };

    let quotes_marks = style.quotes_terminals && !quoted.is_empty();
    // The names of tokens, such as `ident`, have no quotes in any text.
    let quotes_most = quotes_marks && bare_words.len() <= quoted.len();
    let quotes_all = quotes_marks && bare_marks == 0 && bare_words.is_empty();
    let is_proof = |sign: &Sign| match sign.strength {
        Strength::Hint => false,
        Strength::Weak => quotes_all,
        Strength::Strong => {
            quotes_most
                || quotes_marks && sign.holds_quotation
                || sign.is_bracket() && quoted.contains(sign.mark.as_str())
                || has_standard_rules && bare_marks == 0
        }
    };
    // Plain grammars have no block comments, and no rules that go on in a line without a bar.
    let has_free_layout =
        page.has_block_comments || page.lines.iter().any(|it| it.last_number > it.number);
    let is_certain = signs.iter().any(is_proof)
        || has_spaced_name && is_iso
        || quotes_marks && has_standard_rules
        || quotes_most && has_free_layout && needless_brackets == 0
        || quotes_all && style.quotes_parentheses && needless_brackets > 0;

    let first_sign = signs.into_iter().find(|sign| {
        sign.strength != Strength::Weak && !asides.overlap(&(sign.offset..sign.offset + 1))
    });
    let comma = (is_iso && !quoted.is_empty()).then(|| (rules[0].first_line().number, ",".into()));
    let first_sign = first_sign.map(|sign| (input.line_at(sign.offset), sign.mark)).or(comma);
    Survey { is_certain, first_sign, style }
}
