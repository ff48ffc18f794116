//! Notes the counts and lists of other notations, which are not understood: the `x{2,4}` of regular
//! expressions, the `1*x` and `*x` of ABNF, and an `x+,` whose comma may as well be a terminal.

use super::lexeme::{Body, is_count};
use super::operators::{Operator, Style};
use crate::textbook::message::{NoticeKind, Notices};
use crate::textbook::notation::Page;

pub(super) fn note(
    body: &Body,
    operators: &[Option<Operator>],
    style: Style,
    page: &Page<'_>,
    notices: &mut Notices,
) {
    for at in 0..body.lexemes.len() {
        let found = match body.lexemes[at].mark() {
            Some('{') => bounds(body, at, style),
            Some('*') => prefix(body, at, style),
            Some(',') => list(body, operators, at),
            _ => None,
        };
        if let Some((first, last)) = found {
            let (line, text) = body.excerpt(first, last, page);
            notices.add(line, NoticeKind::Count(text));
        }
    }
}

/// The first and the last lexeme of `{4}`, `{0,2}`, `{1,}` or `{,3}`.
fn bounds(body: &Body, at: usize, style: Style) -> Option<(usize, usize)> {
    let pair = body.opened_at(at).filter(|_| body.follows_operand(at))?;
    let is_number = |lexeme| is_count(Some(lexeme));
    let are_bounds = match &body.lexemes[at + 1..pair.close] {
        // `1{0}` is a binary number.
        [only] => {
            is_number(only) && (style.quotes_terminals || !matches!(only.name(), Some("0" | "1")))
        }
        [least, comma] if is_number(least) => comma.is(','),
        [comma, most] => comma.is(',') && is_number(most) && !most.follows_blank,
        [least, comma, most] => is_number(least) && comma.is(',') && is_number(most),
        _ => false,
    };
    are_bounds.then_some((at, pair.close))
}

/// The same for `1*x`, `2*4x` or `*x`, where `at` is the star.
fn prefix(body: &Body, at: usize, style: Style) -> Option<(usize, usize)> {
    let next = body.after(at).filter(|it| !it.follows_blank && body.precedes_operand(at))?;
    let last = body.opened_at(at + 1).map_or(at + 1, |pair| pair.close);
    if !is_count(body.before(at)) {
        let clings_to_next = body.lexemes[at].follows_blank;
        return (style.quotes_terminals && clings_to_next).then_some((at, last));
    }
    let is_one = body.lexemes[at - 1].name() == Some("1");
    let has_most = next.name().is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()));
    let is_abnf = if style.quotes_terminals {
        // ISO 14977 means "exactly three" by `3*x`, and has no use for `1*x`.
        is_one || has_most || !style.is_iso && style.terminator.is_none()
    } else {
        // `1*0` is a binary number, and `2*x` a product.
        (is_one || has_most) && !is_count(Some(next))
    };
    (is_abnf && !body.lexemes[at].follows_blank).then_some((at - 1, last))
}

/// The same for `+,` or `*,`, where `at` is the comma and was read as a terminal.
fn list(body: &Body, operators: &[Option<Operator>], at: usize) -> Option<(usize, usize)> {
    let suffix = body.before(at).filter(|_| operators[at - 1].is_some())?;
    let clings = operators[at].is_none() && !body.lexemes[at].follows_blank;
    let is_list = suffix.is('+') || suffix.is('*') && !body.precedes_operand(at);
    (clings && is_list).then_some((at - 1, at))
}
