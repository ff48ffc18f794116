//! Says what one line is, taken alone: a rule, more of a rule, a heading or something else.

use std::ops::Range;

use super::arrows::BLANK;
use super::spelling::{ARROWS, is_colon, is_name_char, opens_name};
use super::unit::{
    Kind, Line, Unit, span_of, split_bracketed, split_while, strip_prefix, text_of, trim,
};
use crate::textbook::message::ReadError;

/// The marks of a text's rules, besides the usual ones.
#[derive(Clone, Copy, Default)]
pub(crate) struct Marks<'a> {
    pub arrow: Option<&'a str>,
    /// Another spelling of the bar.
    pub separator: Option<&'a str>,
    /// Whether a name before `=` may have blanks in it, as in ISO 14977.
    pub has_spaced_names: bool,
}

/// A nonterminal where it is defined.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub bracketed: bool,
    pub span: Range<usize>,
}

/// An arrow and what follows it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Body<'a> {
    pub arrow: &'a str,
    /// Where the arrow ends in the text.
    pub offset: usize,
    pub units: &'a [Unit],
    /// Whether LaTeX's `&` aligns the line.
    pub aligned: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape<'a> {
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

pub(crate) type Shaped<'a> = (&'a Line<'a>, Shape<'a>);

pub(crate) fn shape<'a>(units: &'a [Unit], marks: Marks<'a>) -> Shape<'a> {
    let units = trim(skip_numbering(trim(units)));
    let (lead, rest) = skip_alignment(units);
    if let Some(after) = strip_bar(rest, marks.separator) {
        return Shape::Bar(body("|", lead, rest, after));
    }
    // A line that starts with `-`, `>` or `==` is more often a bullet or an underline.
    let is_underline = strip_prefix(rest, "==").is_some();
    let leading = marks.arrow.filter(|&it| !matches!(it, "-" | ">" | BLANK) && !is_underline);
    if let Some(body) = arrow(units, leading) {
        return Shape::Arrow(body);
    }
    if let Some((name, mut body)) = head(rest, marks).or_else(|| head(skip_gloss(rest)?, marks)) {
        body.aligned |= !lead.is_empty();
        return Shape::Rule(name, body);
    }
    let spaced = || spaced_name(rest, marks).filter(|(_, after)| after.is_empty());
    match (spaced().or_else(|| name(rest)), units) {
        (Some((name, [])), _) => Shape::Name(name),
        (None, [only]) if only.is(';') => Shape::Terminator,
        _ => Shape::Other,
    }
}

/// Splits a rule into its left side and the rest.
fn head<'a>(units: &'a [Unit], marks: Marks<'a>) -> Option<(Name, Body<'a>)> {
    let (left, rest) = name(units)?;
    let written = &units[..units.len() - rest.len()];
    // A hyphen joins the words of a name, but in `S-xT` it is the arrow.
    if let Some(own) = marks.arrow.filter(|_| !left.bracketed)
        && let Some(at) = (1..written.len()).find(|&at| strip_prefix(&units[at..], own).is_some())
        && !units[at].continues_name()
        && !(rest.first().is_some_and(|it| it.is(' ')) && arrow(rest, marks.arrow).is_some())
    {
        return Some((name(&units[..at])?.0, arrow(&units[at..], marks.arrow)?));
    }
    if let Some(body) = arrow(rest, marks.arrow) {
        return Some((left, body));
    }
    let (left, rest) = spaced_name(units, marks)?;
    Some((left, arrow(rest, marks.arrow).filter(|body| body.arrow == "=")?))
}

/// Splits off a name that may have blanks in it, if the text has such names.
fn spaced_name<'a>(units: &'a [Unit], marks: Marks<'_>) -> Option<(Name, &'a [Unit])> {
    let is_allowed = marks.has_spaced_names && marks.arrow == Some("=");
    units.first().filter(|first| is_allowed && first.is_any(char::is_alphabetic))?;
    let (words, rest) = split_while(units, |c| is_name_char(c) || c == ' ' || c == '-');
    let words = trim(words);
    Some((Name { text: text_of(words), bracketed: false, span: span_of(words)? }, rest))
}

/// Passes over a rule's name in Chinese or Japanese, as in `声明 Decl → ConstDecl | VarDecl`.
fn skip_gloss(units: &[Unit]) -> Option<&[Unit]> {
    let (gloss, rest) = split_while(units, |c| c >= '\u{2E80}' && c.is_alphabetic());
    let rest = trim(strip_prefix(rest, " ")?);
    let is_latin = rest.first()?.is_any(|c| c.is_ascii_alphabetic());
    let has_arrow = arrow(name(rest)?.1, None).is_some_and(|body| !is_colon(body.arrow));
    (!gloss.is_empty() && is_latin && has_arrow).then_some(rest)
}

pub(crate) fn strip_bar<'a>(units: &'a [Unit], separator: Option<&str>) -> Option<&'a [Unit]> {
    let separator = separator.filter(|it| !it.is_empty());
    separator.and_then(|it| strip_prefix(units, it)).or_else(|| strip_prefix(units, "|"))
}

/// Splits off `G[S]:`, and gives the name in it.
pub(crate) fn split_heading(units: &[Unit]) -> Option<(Name, &[Unit])> {
    let (title, rest) = split_while(units, |c| is_name_char(c) || c == ' ' || c == '\'');
    let (open, rest) = rest.split_first()?;
    let (start, rest) = name(trim(rest))?;
    let rest = trim(strip_prefix(trim(rest), if open.is('[') { "]" } else { ")" })?);
    let colon = strip_prefix(rest, ":").or_else(|| strip_prefix(rest, "："));
    let is_heading = title.iter().any(|it| it.is('G')) && (open.is('[') || open.is('('));
    (is_heading && (colon.is_some() || rest.is_empty())).then(|| (start, colon.unwrap_or(rest)))
}

/// What stands before the first arrow that is not a colon.
pub(crate) fn before_arrow(units: &[Unit]) -> Option<&[Unit]> {
    let arrows = || ARROWS.iter().filter(|arrow| !is_colon(arrow));
    let has_arrow = |&at: &usize| arrows().any(|it| strip_prefix(&units[at..], it).is_some());
    Some(&units[..(0..units.len()).find(has_arrow)?])
}

/// The error for a line that is out of place.
pub(crate) fn not_a_rule(line: &Line<'_>) -> ReadError {
    if before_arrow(&line.units).is_some() {
        ReadError::BadLeftSide(line.number, line.excerpt())
    } else {
        ReadError::NoArrow(line.number, line.excerpt())
    }
}

/// Splits a line such as `S = a` or `S - > a` into a name, something that falls just short of an
/// arrow, and the rest.
pub(crate) fn near_arrow(units: &[Unit]) -> Option<(Name, &[Unit], &[Unit])> {
    let (name, rest) = first_name(units)?;
    let is_arrow = |c| matches!(c, '←'..='⇿' | '⟰'..='⟿' | '➔'..='➾' | '≔' | '≝' | '＝' | '＞');
    let (mut marks, _) = split_while(rest, |c| " =-–—>?<~:;_".contains(c) || is_arrow(c));
    // The `<` of `<a> <b>` opens a name.
    if let [before @ .., last] = marks
        && last.is_any(opens_name)
        && split_bracketed(&rest[before.len()..]).is_some()
    {
        marks = before;
    }
    let is_near = marks.iter().any(|unit| unit.is_any(|c| !" :;_".contains(c)));
    is_near.then(|| (name, marks, &rest[marks.len()..]))
}

/// Splits off the name with which a line starts, after any numbering.
pub(crate) fn first_name(units: &[Unit]) -> Option<(Name, &[Unit])> {
    name(trim(skip_numbering(trim(units))))
}

/// Splits off a nonterminal's name.
pub(crate) fn name(units: &[Unit]) -> Option<(Name, &[Unit])> {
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

/// Splits off the longest arrow, among the usual ones and the text's `own`.
fn arrow<'a>(units: &'a [Unit], own: Option<&'a str>) -> Option<Body<'a>> {
    let (lead, rest) = skip_alignment(units);
    let arrows = ARROWS.iter().copied().chain(own);
    let found = arrows.filter_map(|arrow| Some((arrow, strip_prefix(rest, arrow)?)));
    // With `--arrow ' '`, the line `C :` means `C -> :`, so its colon is a terminal and no arrow.
    let is_terminal = |&(arrow, after): &(&str, &[Unit])| {
        own == Some(BLANK) && !lead.is_empty() && (is_colon(arrow) || trim(after).is_empty())
    };
    match found.min_by_key(|(_, after)| after.len()).filter(|it| !is_terminal(it)) {
        Some((arrow, after)) => Some(body(arrow, lead, rest, after)),
        None if own == Some(BLANK) => Some(body(BLANK, &[], units, strip_prefix(units, BLANK)?)),
        None => None,
    }
}

fn body<'a>(arrow: &'a str, lead: &[Unit], from: &[Unit], units: &'a [Unit]) -> Body<'a> {
    let offset = from[from.len() - units.len() - 1].span.end;
    Body { arrow, offset, units, aligned: lead.iter().any(|unit| unit.is('&')) }
}

fn skip_alignment(units: &[Unit]) -> (&[Unit], &[Unit]) {
    split_while(units, |c| c == ' ' || c == '&')
}

/// Passes over `1.`, `(2)`, `3)`, `[4]`, `[4a]`, `5`, `⑥`, `(a)` and bullets.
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
    if let [letter, close, ..] = rest
        && !number.is_empty()
        && letter.is_any(|c| c.is_ascii_lowercase())
        && close.is(']')
    {
        rest = &rest[1..];
    }
    let (close, rest) = split_while(rest, |c| ".)]）、．:：".contains(c));
    let is_circled = matches!(number, [only] if only.is_any(|c| ('①'..='⒛').contains(&c)));
    let is_apart = !close.is_empty() || is_circled || rest.first().is_some_and(|it| it.is(' '));
    let rest = match units {
        [bullet, rest @ ..] if bullet.is_any(|c| "•·●▪◦\u{F0B7}".contains(c)) => rest,
        [bullet, gap, rest @ ..] if bullet.is_any(|c| "-*–>".contains(c)) && gap.is(' ') => rest,
        _ if !number.is_empty() && open.len() <= 1 && is_apart => rest,
        _ => units,
    };
    if trim(rest).is_empty() { units } else { rest }
}

/// Splits off a number in round brackets at the end, as books number their productions.
pub(crate) fn split_trailing_number(units: &[Unit]) -> Option<(&[Unit], usize)> {
    let gap = units.iter().rposition(|unit| unit.is(' '))?;
    if units[gap..].iter().any(|unit| !matches!(unit.kind, Kind::Char(_))) {
        return None;
    }
    let last = text_of(&units[gap + 1..]);
    Some((trim(&units[..gap]), last.strip_prefix('(')?.strip_suffix(')')?.parse().ok()?))
}
