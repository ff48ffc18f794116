//! Joins a line to the rule above it, where it has no bar to say that it goes on with that rule:
//!
//! ```text
//! block = [ "const" ident "=" number ";" ]
//!         { "procedure" ident ";" block ";" } statement .
//! ```
//!
//! Such a line could also be a rule with a mistyped arrow, or a remark. So it is joined only if the
//! rule shows that it is not finished, or, in EBNF, if the line is indented under it.

use super::layout::{Joint, Layout};
use super::line::{self, Marks, Shape};
use super::preamble::is_label;
use super::spelling::is_colon;
use super::unit::{Line, Unit, text_of, trim};
use crate::textbook::Dialect;
use crate::textbook::message::Notices;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// The first line of a rule.
    Head,
    /// A line that starts with a bar or an arrow, or is the `;` under a rule with a colon.
    Marked,
    Unmarked,
}

/// A rule's first line, and all up to the next rule.
struct Block<'l, 'a> {
    first: usize,
    lines: &'l [Line<'a>],
    parts: &'l [Part],
}

pub(crate) fn join<'a>(
    lines: Vec<Line<'a>>,
    marks: Marks<'_>,
    dialect: Dialect,
    notices: &mut Notices,
) -> Vec<Line<'a>> {
    let parts = parts(&lines, marks, dialect);
    let heads: Vec<_> = (0..lines.len()).filter(|&at| parts[at] == Part::Head).collect();
    let blocks = heads.iter().enumerate().map(|(index, &first)| {
        let end = heads.get(index + 1).copied().unwrap_or(lines.len());
        Block { first, lines: &lines[first..end], parts: &parts[first..end] }
    });
    let blocks: Vec<_> = blocks.collect();
    let terminator = [';', '.'].into_iter().find(|&mark| {
        let ended = blocks.iter().filter(|block| block.end(mark).is_some()).count();
        ended == blocks.len() || dialect == Dialect::Ebnf && 2 * ended > blocks.len()
    });

    let (layout, mut joints) = (Layout::of(&lines, marks), vec![None; lines.len()]);
    for (index, block) in blocks.iter().enumerate() {
        let is_last = index + 1 == blocks.len();
        let continuations = block.continuations(terminator, dialect, is_last, blocks.len() > 2);
        let found = match terminator.and_then(|mark| block.end(mark)) {
            Some(_) => vec![Joint::Blank; continuations.len()],
            None => layout.joints(block.lines, &continuations, notices),
        };
        for (at, joint) in continuations.into_iter().zip(found) {
            joints[block.first + at] = Some(joint);
        }
    }
    let mut joined: Vec<Line<'a>> = Vec::new();
    for (line, joint) in lines.into_iter().zip(joints) {
        match (joined.last_mut(), joint) {
            (Some(above), Some(Joint::Blank)) => above.append(' ', line),
            (Some(above), Some(Joint::Bar)) => above.append('|', line),
            _ => joined.push(line),
        }
    }
    joined
}

/// Gives each rule its own line where a line has several, as in `a = "x"; b = "y";`. That is safe
/// only if it quotes its terminals, and ends with the same mark.
pub(crate) fn separate<'a>(lines: Vec<Line<'a>>, marks: Marks<'_>) -> Vec<Line<'a>> {
    let mut separate = Vec::new();
    for line in lines {
        let mark = last_char(&line).filter(|&c| (c == ';' || c == '.') && line.has_quotation());
        let Some(mark) = mark else {
            separate.push(line);
            continue;
        };
        for (index, units) in line.units.split_inclusive(|unit| unit.is(mark)).enumerate() {
            let is_rule =
                matches!(line::shape(units, marks), Shape::Rule(_, it) if !is_colon(it.arrow));
            match separate.last_mut() {
                Some(Line { units: before, .. }) if index > 0 && !is_rule => {
                    before.extend_from_slice(units)
                }
                _ => separate.push(Line { units: units.to_vec(), ..line }),
            }
        }
    }
    separate
}

fn parts(lines: &[Line<'_>], marks: Marks<'_>, dialect: Dialect) -> Vec<Part> {
    let shapes: Vec<_> = lines.iter().map(|line| line::shape(&line.units, marks)).collect();
    let mut has_colon = false;
    let part = |at: usize| match (&shapes[at], shapes.get(at + 1)) {
        (Shape::Rule(name, body), next)
            if is_colon(body.arrow)
                && body.units.is_empty()
                && is_label(&name.text)
                && matches!(next, Some(Shape::Rule(..))) =>
        {
            Part::Marked
        }
        (Shape::Rule(_, body), _) | (Shape::Name(_), Some(Shape::Arrow(body))) => {
            has_colon = is_colon(body.arrow);
            Part::Head
        }
        (Shape::Arrow(_) | Shape::Bar(_), _) => Part::Marked,
        (Shape::Terminator, _) if has_colon && dialect == Dialect::Bnf => Part::Marked,
        _ => Part::Unmarked,
    };
    (0..lines.len()).map(part).collect()
}

fn last_char(line: &Line<'_>) -> Option<char> {
    trim(&line.units).last()?.char()
}

impl Block<'_, '_> {
    /// The first line that ends with the mark.
    fn end(&self, mark: char) -> Option<usize> {
        self.lines.iter().position(|line| last_char(line) == Some(mark))
    }

    /// The unmarked lines that go on with the rule, up to the first that does not.
    fn continuations(
        &self,
        terminator: Option<char>,
        dialect: Dialect,
        is_last: bool,
        is_among_many: bool,
    ) -> Vec<usize> {
        let end = terminator.and_then(|mark| self.end(mark));
        let (mut found, mut open_brackets) = (Vec::new(), 0);
        for (at, pair) in (1..).zip(self.lines.windows(2)) {
            let (above, line) = (&pair[0], &pair[1]);
            open_brackets += bracket_balance(&above.units);
            if self.parts[at] != Part::Unmarked {
                continue;
            }
            let is_indented = line.indent() > self.lines[0].indent();
            let has_quotes = line.has_quotation();
            let is_before_end = end.is_some_and(|end| at <= end);
            let goes_on = if dialect == Dialect::Bnf {
                is_before_end && is_indented && !looks_like_rule(line)
            } else if open_brackets > 0 || is_before_end && trim(&line.units).len() == 1 {
                true
            } else if end.is_some() {
                is_before_end
                    && (is_indented || has_quotes || is_among_many)
                    && !looks_like_rule(line)
            } else {
                let is_unfinished = last_char(above).is_some_and(|c| "|,=→>:".contains(c))
                    && !ends_with_name(above);
                let starts_with_name = line::name(trim(&line.units)).is_some();
                let is_attached = !is_last || line.number == above.number + 1;
                let is_in_notation = has_quotes || !is_last && line.units.iter().any(is_bracket);
                (is_indented && (is_attached || is_unfinished)
                    || is_unfinished && (has_quotes || !is_last)
                    || !starts_with_name && is_in_notation && is_attached)
                    && !looks_like_rule(line)
            };
            if !goes_on {
                break;
            }
            found.push(at);
        }
        found
    }
}

fn is_bracket(unit: &Unit) -> bool {
    unit.is_any(|c| "([{".contains(c))
}

/// How many more brackets open than close.
pub(super) fn bracket_balance(units: &[Unit]) -> isize {
    let change = |unit: &Unit| match unit.char() {
        Some('(' | '[' | '{') => 1,
        Some(')' | ']' | '}') => -1,
        _ => 0,
    };
    units.iter().map(change).sum()
}

/// Whether the `>` at the end of a line closes a name, and is not an arrow's.
fn ends_with_name(line: &Line<'_>) -> bool {
    matches!(trim(&line.units), [.., last, close] if close.is('>') && last.continues_name())
}

/// Whether it is a name and then an arrow that is mistyped, or not this text's.
fn looks_like_rule(line: &Line<'_>) -> bool {
    line::near_arrow(&line.units).is_some_and(|(_, arrow, _)| text_of(arrow).contains(['=', '>']))
        || line::before_arrow(&line.units).is_some()
}
