//! Says what one line looks like by itself. Only its neighbours can tell what it really is.
//!
//! ```text
//! (1) S -> a       Rule
//! Input: a b       Rule, although it is likely a label
//!     | b          Bar
//! S                Name
//! a b c            Other
//! ```

use std::ops::Range;

use crate::textbook::ReadError;
use crate::textbook::scan::{
    Line, Unit, name_len, span_of, split_bracketed, split_while, strip_prefix, text_of, trim,
};
use crate::textbook::spelling::{ARROWS, is_colon, is_name_char, opens_name};

/// The arrow of a text that has none, and in which the first word of a line is its left side.
pub(super) const BLANK_ARROW: &str = " ";

/// The marks of a text's rules, besides the usual ones.
#[derive(Clone, Copy, Default)]
pub(crate) struct Marks<'a> {
    pub arrow: Option<&'a str>,
    /// Another spelling of the bar.
    pub separator: Option<&'a str>,
    /// Whether a name before `=` may have blanks in it, as in ISO 14977.
    pub has_spaced_names: bool,
}

/// The left side of a rule.
#[derive(Clone)]
pub(crate) struct Name {
    pub text: String,
    /// Whether it is in angle brackets. They are not a part of the text.
    pub bracketed: bool,
    pub span: Range<usize>,
}

impl Name {
    fn bare(units: &[Unit]) -> Option<Self> {
        Some(Self { text: text_of(units), bracketed: false, span: span_of(units)? })
    }
}

/// An arrow or a bar, and the rest of its line.
#[derive(Clone, Copy)]
pub(crate) struct Body<'a> {
    pub arrow: &'a str,
    /// Where the arrow ends in the text.
    pub offset: usize,
    pub units: &'a [Unit],
    /// Whether the line is a row of a LaTeX table, in which `&` separates the columns.
    is_aligned: bool,
}

impl<'a> Body<'a> {
    /// `lead` is what was skipped before the arrow, and `from` starts with the arrow.
    fn new(arrow: &'a str, lead: &[Unit], from: &[Unit], units: &'a [Unit]) -> Self {
        let offset = from[from.len() - units.len() - 1].span.end;
        Self { arrow, offset, units, is_aligned: lead.iter().any(|unit| unit.is('&')) }
    }

    pub fn has_colon(&self) -> bool {
        is_colon(self.arrow)
    }

    /// The units without the `&` that only aligns them.
    pub fn unaligned(&self) -> Vec<Unit> {
        self.units.iter().filter(|unit| !(self.is_aligned && unit.is('&'))).cloned().collect()
    }
}

pub(super) enum Shape<'a> {
    /// `S -> a`.
    Rule(Name, Body<'a>),
    /// `-> a`, which belongs under a rule or a lone name.
    Arrow(Body<'a>),
    /// `| a`.
    Bar(Body<'a>),
    /// `S`.
    Name(Name),
    /// The `;` with which yacc ends a rule.
    Terminator,
    Other,
}

pub(super) type ShapedLine<'a> = (&'a Line<'a>, Shape<'a>);

impl<'a> Shape<'a> {
    pub fn left(&self) -> Option<&str> {
        if let Self::Rule(name, _) = self { Some(&name.text) } else { None }
    }

    pub fn body(&self) -> Option<&Body<'a>> {
        match self {
            Self::Rule(_, body) | Self::Arrow(body) | Self::Bar(body) => Some(body),
            _ => None,
        }
    }

    /// Whether it is a rule whose arrow is not a colon. Such a line is hardly ever a label.
    pub fn is_arrow_rule(&self) -> bool {
        matches!(self, Self::Rule(_, body) if !body.has_colon())
    }
}

impl<'a> Marks<'a> {
    pub(super) fn shape(self, units: &'a [Unit]) -> Shape<'a> {
        let units = skip_numbering(units);
        let (lead, rest) = skip_alignment(units);
        if let Some(after) = self.strip_bar(rest) {
            return Shape::Bar(Body::new("|", lead, rest, after));
        }
        // A line that starts with `-`, `>` or `==` is more often a bullet or an underline.
        let is_underline = strip_prefix(rest, "==").is_some();
        let own =
            self.arrow.filter(|&own| !matches!(own, "-" | ">" | BLANK_ARROW) && !is_underline);
        if let Some(body) = split_arrow(units, own) {
            return Shape::Arrow(body);
        }
        if let Some((name, mut body)) = self.rule(rest).or_else(|| self.rule(skip_gloss(rest)?)) {
            body.is_aligned |= !lead.is_empty();
            return Shape::Rule(name, body);
        }
        let spaced = self.spaced_name(rest).filter(|(_, after)| after.is_empty());
        match (spaced.or_else(|| split_name(rest)), units) {
            (Some((name, [])), _) => Shape::Name(name),
            (None, [only]) if only.is(';') => Shape::Terminator,
            _ => Shape::Other,
        }
    }

    pub(super) fn shapes(self, lines: &'a [Line<'_>]) -> Vec<Shape<'a>> {
        lines.iter().map(|line| self.shape(&line.units)).collect()
    }

    /// What follows the bar or the separator with which the units start.
    pub fn strip_bar(self, units: &[Unit]) -> Option<&[Unit]> {
        let separator = self.separator.filter(|mark| !mark.is_empty());
        separator.and_then(|mark| strip_prefix(units, mark)).or_else(|| strip_prefix(units, "|"))
    }

    /// Splits a rule into its left side and the rest.
    fn rule(self, units: &'a [Unit]) -> Option<(Name, Body<'a>)> {
        let (left, rest) = split_name(units)?;
        let (name_len, body) = (units.len() - rest.len(), split_arrow(rest, self.arrow));
        // A hyphen joins the words of a name in `a-b - x`, but in `S-xT` it is the arrow.
        if let Some(own) = self.arrow.filter(|_| !left.bracketed)
            && let Some(at) = (1..name_len).find(|&at| strip_prefix(&units[at..], own).is_some())
            && !units[at].continues_name()
            && !(body.is_some() && rest[0].is(' '))
        {
            return Some((split_name(&units[..at])?.0, split_arrow(&units[at..], self.arrow)?));
        }
        if let Some(body) = body {
            return Some((left, body));
        }
        let (left, rest) = self.spaced_name(units)?;
        Some((left, split_arrow(rest, self.arrow).filter(|body| body.arrow == "=")?))
    }

    /// Splits off a name that may have blanks in it, if the text has such names.
    fn spaced_name(self, units: &[Unit]) -> Option<(Name, &[Unit])> {
        let is_allowed = self.has_spaced_names && self.arrow == Some("=");
        units.first().filter(|first| is_allowed && first.is_any(char::is_alphabetic))?;
        let (words, rest) = split_while(units, |c| is_name_char(c) || c == ' ' || c == '-');
        Some((Name::bare(trim(words))?, rest))
    }
}

/// Skips a translation of the rule's name into Chinese or Japanese, as in `声明 Decl → ConstDecl`.
fn skip_gloss(units: &[Unit]) -> Option<&[Unit]> {
    let (gloss, rest) = split_while(units, |c| c >= '\u{2E80}' && c.is_alphabetic());
    let rest = trim(strip_prefix(rest, " ")?);
    let is_latin = rest.first()?.is_any(|c| c.is_ascii_alphabetic());
    let has_arrow = !split_arrow(split_name(rest)?.1, None)?.has_colon();
    (!gloss.is_empty() && is_latin && has_arrow).then_some(rest)
}

/// What stands before the first arrow that is not a colon.
pub(super) fn before_arrow(units: &[Unit]) -> Option<&[Unit]> {
    let arrows = || ARROWS.iter().filter(|arrow| !is_colon(arrow));
    let has_arrow = |&at: &usize| arrows().any(|arrow| strip_prefix(&units[at..], arrow).is_some());
    Some(&units[..(0..units.len()).find(has_arrow)?])
}

/// The error for a line that should be a rule and is not.
pub(super) fn not_a_rule(line: &Line<'_>) -> ReadError {
    match before_arrow(&line.units) {
        Some(_) => ReadError::BadLeftSide(line.number, line.excerpt()),
        None => ReadError::NoArrow(line.number, line.excerpt()),
    }
}

/// Splits a line such as `S = a` or `S - > a` into a name, what may be a mistyped arrow, and the
/// rest.
pub(super) fn split_mistyped(units: &[Unit]) -> Option<(Name, &[Unit], &[Unit])> {
    let (name, rest) = split_name(skip_numbering(units))?;
    let is_arrow = |c| matches!(c, '←'..='⇿' | '⟰'..='⟿' | '➔'..='➾' | '≔' | '≝' | '＝' | '＞');
    let (mut marks, _) = split_while(rest, |c| " =-–—>?<~:;_".contains(c) || is_arrow(c));
    // The second `<` of `<a> <b>` opens a name.
    if let [before @ .., last] = marks
        && last.is_any(opens_name)
        && split_bracketed(&rest[before.len()..]).is_some()
    {
        marks = before;
    }
    marks.iter().any(|unit| !unit.is_in(" :;_")).then(|| (name, marks, &rest[marks.len()..]))
}

/// Splits off a nonterminal's name.
pub(super) fn split_name(units: &[Unit]) -> Option<(Name, &[Unit])> {
    if let Some((_, text, rest)) = split_bracketed(units) {
        let span = span_of(&units[..units.len() - rest.len()])?;
        return Some((Name { text, bracketed: true, span }, rest));
    }
    let (name, rest) = units.split_at(name_len(units, Unit::continues_name));
    Some((Name::bare(name)?, rest))
}

/// Splits off the longest arrow, among the usual ones and the text's `own`.
fn split_arrow<'a>(units: &'a [Unit], own: Option<&'a str>) -> Option<Body<'a>> {
    let (lead, rest) = skip_alignment(units);
    let arrows = ARROWS.iter().copied().chain(own);
    let found = arrows.filter_map(|arrow| Some((arrow, strip_prefix(rest, arrow)?)));
    // With `--arrow ' '`, the line `C :` means `C -> :`, so its colon is a terminal and no arrow.
    let is_blank = own == Some(BLANK_ARROW);
    let is_arrow = |&(arrow, after): &(&str, &[Unit])| {
        !is_blank || lead.is_empty() || !is_colon(arrow) && !trim(after).is_empty()
    };
    match found.min_by_key(|(_, after)| after.len()).filter(is_arrow) {
        Some((arrow, after)) => Some(Body::new(arrow, lead, rest, after)),
        None if is_blank => Some(Body::new(BLANK_ARROW, &[], units, strip_prefix(units, " ")?)),
        None => None,
    }
}

fn skip_alignment(units: &[Unit]) -> (&[Unit], &[Unit]) {
    split_while(units, |c| c == ' ' || c == '&')
}

/// Trims a line, and skips its bullet or its number: `1.`, `(2)`, `3)`, `[4]`, `[4a]`, `5`, `⑥` or
/// `(a)`.
pub(super) fn skip_numbering(units: &[Unit]) -> &[Unit] {
    let units = trim(units);
    let (open, rest) = split_while(units, |c| "([（".contains(c));
    let (number, rest) = split_while(rest, char::is_numeric);
    let closer = if number.is_empty() { ')' } else { ']' };
    let has_letter = matches!(rest, [letter, next, ..]
if letter.is_any(|c| c.is_ascii_lowercase()) && next.is(closer));
    let (close, rest) =
        split_while(&rest[usize::from(has_letter)..], |c| ".)]）、．:：".contains(c));
    let is_circled = matches!(number, [only] if only.is_any(|c| ('①'..='⒛').contains(&c)));
    let is_apart = !close.is_empty() || is_circled || strip_prefix(rest, " ").is_some();
    let rest = trim(match units {
        [bullet, rest @ ..] if bullet.is_in("•·●▪◦\u{F0B7}") => rest,
        [bullet, gap, rest @ ..] if bullet.is_in("-*–>") && gap.is(' ') => rest,
        _ if (has_letter || !number.is_empty()) && open.len() <= 1 && is_apart => rest,
        _ => units,
    });
    if rest.is_empty() { units } else { rest }
}
