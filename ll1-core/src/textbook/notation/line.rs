//! Says what one line is, taken alone: a rule, more of a rule, a heading or something else.

use std::ops::Range;

use super::message::ReadError;
use super::spelling::{ARROWS, is_colon, is_name_char};
use super::unit::{
    Kind, Line, Unit, span_of, split_bracketed, split_while, strip_prefix, text_of, trim,
};

/// A nonterminal where it is defined.
#[derive(Clone, Debug)]
pub(super) struct Name {
    pub text: String,
    pub bracketed: bool,
    pub span: Range<usize>,
}

/// An arrow and what follows it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Body<'a> {
    pub arrow: &'static str,
    /// Where the arrow ends in the text.
    pub offset: usize,
    pub units: &'a [Unit],
    /// Whether LaTeX's `&` aligns the line.
    pub aligned: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Shape<'a> {
    /// `S -> a`.
    Rule(Name, Body<'a>),
    /// `-> a`, under a rule or a lone name.
    Arrow(Body<'a>),
    /// `| a`; the arrow is the bar.
    Bar(Body<'a>),
    /// `S`.
    Name(Name),
    /// The `;` with which yacc ends a rule.
    Terminator,
    Other,
}

pub(super) type Shaped<'a> = (&'a Line<'a>, Shape<'a>);

/// The shape of a line. `separator` is the user's own spelling of a bar.
pub(super) fn shape<'a>(units: &'a [Unit], separator: Option<&str>) -> Shape<'a> {
    let units = trim(skip_numbering(trim(units)));
    let (lead, rest) = skip_alignment(units);
    if let Some(after) = strip_bar(rest, separator) {
        return Shape::Bar(body("|", lead, rest, after));
    }
    if let Some(body) = arrow(units) {
        return Shape::Arrow(body);
    }
    match (name(rest), units) {
        (Some((name, [])), _) => Shape::Name(name),
        (Some((name, rest)), _) => arrow(rest).map_or(Shape::Other, |mut body| {
            body.aligned |= !lead.is_empty();
            Shape::Rule(name, body)
        }),
        (None, [only]) if only.is(';') => Shape::Terminator,
        (None, _) => Shape::Other,
    }
}

pub(super) fn strip_bar<'a>(units: &'a [Unit], separator: Option<&str>) -> Option<&'a [Unit]> {
    let separator = separator.filter(|it| !it.is_empty());
    separator.and_then(|it| strip_prefix(units, it)).or_else(|| strip_prefix(units, "|"))
}

/// Splits off `G[S]:`, and gives the name in it.
pub(super) fn split_heading(units: &[Unit]) -> Option<(Name, &[Unit])> {
    let (title, rest) = split_while(units, |c| is_name_char(c) || c == ' ' || c == '\'');
    let (open, rest) = rest.split_first()?;
    let (start, rest) = name(trim(rest))?;
    let rest = trim(strip_prefix(trim(rest), if open.is('[') { "]" } else { ")" })?);
    let colon = strip_prefix(rest, ":").or_else(|| strip_prefix(rest, "："));
    let is_heading = title.iter().any(|it| it.is('G')) && (open.is('[') || open.is('('));
    (is_heading && (colon.is_some() || rest.is_empty())).then(|| (start, colon.unwrap_or(rest)))
}

/// What stands before the first arrow that is not a colon.
pub(super) fn before_arrow(units: &[Unit]) -> Option<&[Unit]> {
    let arrows = || ARROWS.iter().filter(|arrow| !is_colon(arrow));
    let has_arrow = |&at: &usize| arrows().any(|it| strip_prefix(&units[at..], it).is_some());
    Some(&units[..(0..units.len()).find(has_arrow)?])
}

/// The error for a line that is out of place.
pub(super) fn not_a_rule(line: &Line<'_>) -> ReadError {
    if before_arrow(&line.units).is_some() {
        ReadError::BadLeftSide(line.number, line.excerpt())
    } else {
        ReadError::NoArrow(line.number, line.excerpt())
    }
}

/// What follows a name and something that falls just short of an arrow, as in `S = a` or `S - > a`.
pub(super) fn after_near_arrow(units: &[Unit]) -> Option<&[Unit]> {
    let (_, rest) = name(skip_numbering(trim(units)))?;
    let (marks, rest) = split_while(rest, |c| " =-–—>←<?".contains(c));
    (!trim(marks).is_empty()).then_some(rest)
}

/// Splits off a nonterminal's name.
pub(super) fn name(units: &[Unit]) -> Option<(Name, &[Unit])> {
    let bracketed = split_bracketed(units);
    let len = match &bracketed {
        Some((_, _, rest)) => units.len() - rest.len(),
        None if units.first()?.is('\'') => return None,
        None => (0..units.len())
            .take_while(|&at| {
                let joins = at > 0 && units.get(at + 1).is_some_and(Unit::continues_name);
                units[at].continues_name() || joins && units[at].is_any(|c| c == '-' || c == '.')
            })
            .count(),
    };
    let (written, rest) = units.split_at(len);
    let span = span_of(written)?;
    Some(match bracketed {
        Some((_, text, _)) => (Name { text, bracketed: true, span }, rest),
        None => (Name { text: text_of(written), bracketed: false, span }, rest),
    })
}

fn arrow(units: &[Unit]) -> Option<Body<'_>> {
    let (lead, rest) = skip_alignment(units);
    ARROWS.iter().find_map(|arrow| Some(body(arrow, lead, rest, strip_prefix(rest, arrow)?)))
}

fn body<'a>(arrow: &'static str, lead: &[Unit], from: &[Unit], units: &'a [Unit]) -> Body<'a> {
    let offset = from[from.len() - units.len() - 1].span.end;
    Body { arrow, offset, units, aligned: lead.iter().any(|unit| unit.is('&')) }
}

fn skip_alignment(units: &[Unit]) -> (&[Unit], &[Unit]) {
    split_while(units, |c| c == ' ' || c == '&')
}

/// Passes over `1.`, `(2)`, `3)`, `[4]`, `5`, `⑥`, `(a)` and bullets.
fn skip_numbering(units: &[Unit]) -> &[Unit] {
    let (open, rest) = split_while(units, |c| "([（".contains(c));
    let (mut number, mut rest) = split_while(rest, char::is_numeric);
    if let [letter, close, ..] = rest
        && number.is_empty()
        && letter.is_any(|c| c.is_ascii_lowercase())
        && close.is(')')
    {
        (number, rest) = rest.split_at(1);
    }
    let (close, rest) = split_while(rest, |c| ".)]）、．:：".contains(c));
    let is_circled = matches!(number, [only] if only.is_any(|c| ('①'..='⒛').contains(&c)));
    let is_apart = !close.is_empty() || is_circled || rest.first().is_some_and(|it| it.is(' '));
    let rest = match units {
        [bullet, rest @ ..] if bullet.is_any(|c| "•·●▪◦\u{F0B7}".contains(c)) => rest,
        [bullet, gap, rest @ ..] if bullet.is_any(|c| "-*–".contains(c)) && gap.is(' ') => rest,
        _ if !number.is_empty() && open.len() <= 1 && is_apart => rest,
        _ => units,
    };
    if trim(rest).is_empty() { units } else { rest }
}

/// Splits off a number in round brackets at the end, as books number their productions.
pub(super) fn split_trailing_number(units: &[Unit]) -> Option<(&[Unit], usize)> {
    let gap = units.iter().rposition(|unit| unit.is(' '))?;
    if units[gap..].iter().any(|unit| !matches!(unit.kind, Kind::Char(_))) {
        return None;
    }
    let last = text_of(&units[gap + 1..]);
    Some((trim(&units[..gap]), last.strip_prefix('(')?.strip_suffix(')')?.parse().ok()?))
}
