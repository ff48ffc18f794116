//! Adds a notice for each count or list of another notation, since those are not understood.
//!
//! ```text
//! x{2,4}      a count of regular expressions, read as a repeat of `2 , 4`
//! 1*x         a count of ABNF
//! x+, y       a list, or a repeat and then a comma
//! ```

use super::lexeme::Lexeme;
use super::right_side::RightSide;
use super::survey::Style;
use crate::textbook::NoticeKind;

pub(super) fn doubt(side: &RightSide<'_>, style: Style) {
    for (at, lexeme) in side.lexemes.iter().enumerate() {
        let found = match lexeme.mark() {
            Some('{') => bounds(side, style, at),
            Some('*') => prefix(side, style, at),
            Some(',') => list(side, at),
            _ => None,
        };
        if let Some((first, last)) = found {
            side.add_notice(NoticeKind::Count, first, last);
        }
    }
}

/// The indexes of the first and the last lexeme of `{4}`, `{0,2}`, `{1,}` or `{,3}`.
fn bounds(side: &RightSide<'_>, style: Style, at: usize) -> Option<(usize, usize)> {
    let pair = side.opened_at(at).filter(|_| side.follows_operand(at))?;
    let are_bounds = match &side.lexemes[at + 1..pair.close] {
        // Without quotes, `1{0}` more likely describes binary numbers.
        [only] if matches!(only.name(), Some("0" | "1")) && !style.quotes_terminals => false,
        [only] => only.is_number(),
        [least, comma] if least.is_number() => comma.is(','),
        [comma, most] => comma.is(',') && most.is_number() && !most.follows_blank,
        [least, comma, most] => least.is_number() && comma.is(',') && most.is_number(),
        _ => false,
    };
    are_bounds.then_some((at, pair.close))
}

/// The same for `1*x`, `2*4x` or `*x`, where `at` is the star.
fn prefix(side: &RightSide<'_>, style: Style, at: usize) -> Option<(usize, usize)> {
    let next = side.after(at).filter(|next| !next.follows_blank && side.precedes_operand(at))?;
    let (star, last) =
        (&side.lexemes[at], side.opened_at(at + 1).map_or(at + 1, |pair| pair.close));
    if !side.before(at).is_some_and(Lexeme::is_number) {
        return (style.quotes_terminals && star.follows_blank).then_some((at, last));
    }
    let is_one = side.name(at - 1) == Some("1");
    let has_most = next.name().is_some_and(|name| name.starts_with(|c: char| c.is_ascii_digit()));
    let is_abnf = if style.quotes_terminals {
        // ISO 14977 means "exactly three" by `3*x`, and has no use for `1*x`.
        is_one || has_most || !style.is_iso && style.terminator.is_none()
    } else {
        // `1*0` describes binary numbers, and `2*x` is a product.
        (is_one || has_most) && !next.is_number()
    };
    (is_abnf && !star.follows_blank).then_some((at - 1, last))
}

/// The same for `+,` or `*,`, where `at` is the comma and was read as a terminal.
fn list(side: &RightSide<'_>, at: usize) -> Option<(usize, usize)> {
    let suffix = side.before(at).filter(|_| side.operators[at - 1].is_some())?;
    let touches = side.operators[at].is_none() && !side.lexemes[at].follows_blank;
    let is_list = suffix.is('+') || suffix.is('*') && !side.precedes_operand(at);
    (touches && is_list).then_some((at - 1, at))
}
