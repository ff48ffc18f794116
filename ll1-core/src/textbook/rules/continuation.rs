//! Joins a line to the one above it, if it continues a rule without starting with a bar:
//!
//! ```text
//! block = [ "const" ident "=" number ";" ]
//!         { "procedure" ident ";" block ";" } statement .
//! ```
//!
//! Such a line could also be a rule with a mistyped arrow, or a remark. So it is joined only if the
//! rule shows that it is not finished, or, in EBNF, if the line is indented under it.

use super::layout::Layout;
use super::shape::{Marks, Shape, before_arrow, split_mistyped, split_name};
use crate::textbook::scan::{Line, bracket_balance, last_char, text_of, trim};
use crate::textbook::{Dialect, Input};

/// What the start of a line says about its place in a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LineRole {
    /// It is the first line of a rule.
    Head,
    /// It needs no joining. It starts with a bar or an arrow, or is a label or the `;` of yacc.
    Marked,
    Unmarked,
}

/// The first line of a rule, and all the lines up to the next rule.
struct Block<'l, 'a> {
    /// The index of its first line in the text.
    first: usize,
    lines: &'l [Line<'a>],
    roles: &'l [LineRole],
    is_last: bool,
}

pub(super) fn join<'a>(
    input: &Input<'_>,
    lines: Vec<Line<'a>>,
    marks: Marks<'_>,
    dialect: Dialect,
) -> Vec<Line<'a>> {
    let shapes = marks.shapes(&lines);
    let roles = roles(&shapes, dialect);
    let heads = (0..lines.len()).filter(|&at| roles[at] == LineRole::Head);
    let blocks = heads.clone().zip(heads.skip(1).chain([lines.len()])).map(|(first, end)| {
        let is_last = end == lines.len();
        Block { first, lines: &lines[first..end], roles: &roles[first..end], is_last }
    });
    let blocks: Vec<_> = blocks.collect();
    let terminator = [';', '.'].into_iter().find(|&mark| {
        let ended = blocks.iter().filter(|block| block.end(mark).is_some()).count();
        ended == blocks.len() || dialect == Dialect::Ebnf && 2 * ended > blocks.len()
    });

    // For each line that is joined to the one above it, the blank or the bar to put between them.
    let mut joints = vec![None; lines.len()];
    let layout = Layout::new(input, &lines, &shapes);
    for block in &blocks {
        let end = terminator.and_then(|mark| block.end(mark));
        let continuations = block.continuations(end, dialect, blocks.len() > 2);
        continuations.iter().for_each(|at| joints[block.first + at] = Some(' '));
        if end.is_none() {
            layout.doubt_prose(block.lines, &continuations);
            let alternatives =
                layout.alternatives(&shapes[block.first], block.lines, &continuations);
            alternatives.iter().for_each(|at| joints[block.first + at] = Some('|'));
        }
    }
    let mut joined: Vec<Line<'a>> = Vec::new();
    for (line, joint) in lines.into_iter().zip(joints) {
        match joined.last_mut().zip(joint) {
            Some((above, joint)) => above.append(joint, line),
            None => joined.push(line),
        }
    }
    joined
}

/// Gives each rule its own line where a line has several, as in `a = "x"; b = "y";`. That is safe
/// only if the line quotes its terminals, and ends with the same mark.
pub(super) fn separate<'a>(lines: Vec<Line<'a>>, marks: Marks<'_>) -> Vec<Line<'a>> {
    let mut separate = Vec::new();
    for line in lines {
        let Some(mark @ (';' | '.')) = last_char(&line.units).filter(|_| line.has_quotation())
        else {
            separate.push(line);
            continue;
        };
        for (index, units) in line.units.split_inclusive(|unit| unit.is(mark)).enumerate() {
            let continues = index > 0 && !marks.shape(units).is_arrow_rule();
            match separate.last_mut() {
                Some(before) if continues => before.units.extend_from_slice(units),
                _ => separate.push(Line { units: units.to_vec(), ..line }),
            }
        }
    }
    separate
}

fn roles(shapes: &[Shape<'_>], dialect: Dialect) -> Vec<LineRole> {
    let mut in_colon_rule = false;
    let role = |at: usize| match (&shapes[at], shapes.get(at + 1)) {
        (Shape::Rule(name, body), Some(Shape::Rule(..)))
            if body.has_colon() && body.units.is_empty() && name.is_label() =>
        {
            LineRole::Marked
        }
        (Shape::Rule(_, body), _) | (Shape::Name(_), Some(Shape::Arrow(body))) => {
            in_colon_rule = body.has_colon();
            LineRole::Head
        }
        (Shape::Arrow(_) | Shape::Bar(_), _) => LineRole::Marked,
        (Shape::Terminator, _) if in_colon_rule && dialect == Dialect::Bnf => LineRole::Marked,
        _ => LineRole::Unmarked,
    };
    (0..shapes.len()).map(role).collect()
}

impl Block<'_, '_> {
    /// The index of the first line that ends with the mark.
    fn end(&self, mark: char) -> Option<usize> {
        self.lines.iter().position(|line| last_char(&line.units) == Some(mark))
    }

    /// The indexes of the unmarked lines that continue the rule, up to the first that does not.
    /// `end` is the line with the rule's terminator, if it has one.
    fn continuations(
        &self,
        end: Option<usize>,
        dialect: Dialect,
        is_among_many: bool,
    ) -> Vec<usize> {
        let (mut found, mut open_brackets) = (Vec::new(), 0);
        for (at, line) in self.lines.iter().enumerate().skip(1) {
            open_brackets += bracket_balance(&self.lines[at - 1].units);
            if self.roles[at] != LineRole::Unmarked {
                continue;
            }
            let is_indented = line.indent() > self.lines[0].indent();
            let is_before_end = end.is_some_and(|end| at <= end);
            let continues = match dialect {
                Dialect::Bnf => is_before_end && is_indented,
                _ if open_brackets > 0 || is_before_end && trim(&line.units).len() == 1 => {
                    found.push(at);
                    continue;
                }
                _ if end.is_none() => self.continues_without_terminator(at, is_indented),
                _ => is_before_end && (is_indented || line.has_quotation() || is_among_many),
            };
            if !continues || looks_like_rule(line) {
                break;
            }
            found.push(at);
        }
        found
    }

    /// Whether a line continues a rule of EBNF that has no terminator. Under the last rule it takes
    /// more evidence, since test inputs and remarks often stand there.
    fn continues_without_terminator(&self, at: usize, is_indented: bool) -> bool {
        let (above, line) = (&self.lines[at - 1], &self.lines[at]);
        let is_unfinished = match trim(&above.units) {
            // This `>` closes a name, and is not the end of an arrow.
            [.., name, close] if close.is('>') && name.continues_name() => false,
            units => units.last().is_some_and(|last| last.is_in("|,=→>:")),
        };
        let is_attached = !self.is_last || line.number == above.number + 1;
        let has_bracket = line.units.iter().any(|unit| unit.is_in("([{"));
        let is_like_ebnf = line.has_quotation() || !self.is_last && has_bracket;
        is_indented && is_attached
            || is_unfinished && (is_indented || line.has_quotation() || !self.is_last)
            || is_like_ebnf && is_attached && split_name(trim(&line.units)).is_none()
    }
}

/// Whether the line has an arrow that is mistyped, or is not this text's.
fn looks_like_rule(line: &Line<'_>) -> bool {
    split_mistyped(&line.units).is_some_and(|(_, arrow, _)| text_of(arrow).contains(['=', '>']))
        || before_arrow(&line.units).is_some()
}
