//! Decides which marks of a right side are operators of EBNF. The others are terminals.
//!
//! Where terminals are quoted, a mark is an operator wherever it can be one. Where they are not, it
//! is an operator only where it is of some use as one:
//!
//! | Operators | Terminals |
//! |---|---|
//! | `{ x }`, `[ x ]` | `{ }`, `[ ]` |
//! | `( a \| b )`, `( a b )*` | `( exp )` |
//! | `x* y`, `x *` | `x * y`, `x++`, `x += y` |

use super::lexeme::{Form, Lexeme};
use super::right_side::{Operator, Pair, RightSide, SuffixPlace};
use super::survey::Style;
use crate::textbook::symbols::Piece;
use crate::textbook::{HelperKind, NoticeKind, ReadError};

/// Fills in the side's operators. Brackets come last, since a suffix makes operators of the pair
/// before it.
pub(super) fn find(side: &mut RightSide<'_>, style: Style) -> Result<(), ReadError> {
    for at in 0..side.lexemes.len() {
        side.operators[at] = infix_or_suffix(side, style, at);
    }
    for at in 0..side.lexemes.len() {
        if let Some(pair) = side.opened_at(at) {
            side.set_kind(pair, bracket(side, style, pair));
        } else if let Some(mark @ ('(' | '[' | '{' | ')' | ']' | '}')) = side.lexemes[at].mark()
            && side.pairs[at].is_none()
        {
            // In `open -> ( | [`, the brackets are terminals and need no partners.
            let is_alone = side.before(at).is_none_or(Lexeme::is_bar) && side.ends_alternative(at);
            if !is_alone || style.quotes_terminals {
                let line = side.outline.input.line_at(side.offset(at));
                return Err(ReadError::UnpairedBracket(line, mark));
            }
        }
    }
    for (at, lexeme) in side.lexemes.iter().enumerate() {
        let is_mark = matches!(lexeme.form, Form::Mark(_) | Form::Symbol(Piece::Word(_)));
        if style.quotes_terminals && is_mark && !lexeme.is('$') && side.operators[at].is_none() {
            side.add_notice(NoticeKind::StrayMark, at, at);
        }
    }
    Ok(())
}

fn infix_or_suffix(side: &RightSide<'_>, style: Style, at: usize) -> Option<Operator> {
    let follows_operand = side.follows_operand(at) || at > 0 && side.suffix(at - 1).is_some();
    let may_be_infix = style.quotes_terminals && follows_operand && side.precedes_operand(at);
    let kind = match side.lexemes[at].mark()? {
        ',' if style.is_iso => return Some(Operator::Then),
        ',' if ends_list(side, at) => {
            side.add_notice(|_| NoticeKind::CommaList, at, at);
            return Some(Operator::Commas);
        }
        '-' if may_be_infix => return Some(Operator::Except),
        '*' if may_be_infix && side.lexemes[at - 1].is_number() => return Some(Operator::Times),
        // ISO 14977 writes "once or more" as `{ x }-`: a repeat, except the empty string.
        '-' if style.quotes_terminals && side.follows(at, "}") => HelperKind::OnceOrMore,
        '*' => HelperKind::Repeat,
        '+' => HelperKind::OnceOrMore,
        '?' => HelperKind::Option,
        _ => return None,
    };
    let is_suffix =
        if style.quotes_terminals { follows_operand } else { is_bare_suffix(side, style, at) };
    if is_suffix && side.lexemes[at].is('+') && side.follows(at, "]") {
        side.add_notice(NoticeKind::OnceOrMore, at - 1, at);
    }
    is_suffix.then_some(Operator::Suffix(kind))
}

/// Whether a comma touches the suffix `+`, and has no likely use as a terminal there. It has one in
/// `x+, y` and in `{ x+, }`.
fn ends_list(side: &RightSide<'_>, at: usize) -> bool {
    let touches_suffix = !side.lexemes[at].follows_blank
        && side.follows(at, "+")
        && side.operators[at - 1].is_some();
    let ends_repeat = side.closed_at(at + 1).is_some_and(|pair| {
        pair.mark == '{' || side.after(pair.close).is_some_and(|next| next.is('*'))
    });
    touches_suffix && (side.follows(at - 1, "}") || !side.precedes_operand(at) && !ends_repeat)
}

/// Whether a `*`, `+` or `?` is a suffix, in a text that does not quote its terminals.
fn is_bare_suffix(side: &RightSide<'_>, style: Style, at: usize) -> bool {
    let Some(place) = side.suffix_place(at) else { return false };
    let pair = side.closed_at(at - 1);
    // The first three arms are sure. The others are guesses, and add a notice.
    let is_suffix = match place {
        SuffixPlace::Touching => return true,
        SuffixPlace::Last | SuffixPlace::TouchingBoth if pair.is_some() => return true,
        SuffixPlace::Apart if style.has_brackets => return false,
        SuffixPlace::Apart => pair.is_some_and(|pair| pair.has_bar),
        SuffixPlace::TouchingBoth => !style.has_brackets,
        SuffixPlace::Last => true,
    };
    side.add_notice(
        if is_suffix { NoticeKind::MaybeTerminal } else { NoticeKind::StrayMark },
        at,
        at,
    );
    is_suffix
}

/// What a pair of brackets stands for, unless they are terminals.
fn bracket(side: &RightSide<'_>, style: Style, pair: Pair) -> Option<HelperKind> {
    let has_suffix = side.suffix(pair.close + 1).is_some();
    let kind = match pair.mark {
        _ if has_suffix && side.operator(pair.close + 2) == Some(Operator::Commas) => {
            HelperKind::Group
        }
        '[' => HelperKind::Option,
        '{' => HelperKind::Repeat,
        _ => HelperKind::Group,
    };
    if has_suffix || pair.has_content && (pair.has_bar || kind != HelperKind::Group) {
        return Some(kind);
    }
    // The pair is of no use as operators. It is terminals, unless those would have quotes.
    if !(style.quotes_terminals || style.quotes_parentheses && pair.has_content) {
        if pair.has_content {
            side.add_notice(NoticeKind::TerminalMark, pair.open, pair.open);
        }
        return None;
    }
    // The author may have forgotten the quotes in `factor = ( expr )`.
    let holds_one_name = !pair.has_quotation && pair.close == pair.open + 2;
    if holds_one_name && !style.quotes_parentheses || !style.quotes_terminals {
        side.add_notice(NoticeKind::MaybeTerminal, pair.open, pair.open);
    }
    Some(kind)
}
