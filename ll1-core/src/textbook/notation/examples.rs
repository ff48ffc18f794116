//! Drops the worked examples under a grammar, whose lines have the shape of rules:
//!
//! ```text
//! S => a A            Example:
//!   => a b            x = 1;
//! ```
//!
//! They must go before anything is concluded from the text's arrows and from how its rules end.

use std::collections::HashSet;

use super::line::{self, Marks, Name, Shape};
use super::preamble::{is_label, is_symbol_list};
use super::spelling::{is_colon, is_derivation_arrow, is_short};
use super::trailer::words_in;
use super::unit::{Line, text_of};
use crate::textbook::message::{NoticeKind, Notices};

/// The words of a heading above sentences of the language.
const HEADINGS: [&str; 7] = ["example", "sample", "input", "test", "e.g", "例", "输入"];

/// Drops the steps of derivations under rules that have another arrow.
pub(crate) fn drop_derivations(
    lines: &mut Vec<Line<'_>>,
    own: Option<&str>,
    notices: &mut Notices,
) {
    let marks = Marks { arrow: own.or(Some("=")), ..Marks::default() };
    let shapes: Vec<_> = lines.iter().map(|line| line::shape(&line.units, marks)).collect();
    let steps: Vec<_> = lines.iter().map(steps_in).collect();
    // Under rules with arrows, `Leftmost: S => a A` is a derivation. Among rules with colons,
    // `lambda : x => body` is one more rule.
    let has_arrows = shapes.iter().any(
        |shape| matches!(shape, Shape::Rule(_, it) if !is_colon(it.arrow) && !is_derivation_arrow(it.arrow)),
    );
    let is_step = |at: usize| match &shapes[at] {
        Shape::Rule(name, body) if is_colon(body.arrow) => {
            has_arrows && !is_short(&name.text) && steps[at] > 0
        }
        Shape::Rule(_, body) | Shape::Arrow(body) => is_derivation_arrow(body.arrow),
        Shape::Bar(_) => false,
        _ => steps[at] > 0,
    };
    let is_of_rules = |&at: &usize| match &shapes[at] {
        Shape::Rule(name, body) if is_colon(body.arrow) => {
            !body.units.is_empty() && !is_label(&name.text) && !is_step(at)
        }
        Shape::Rule(name, body) => !is_step(at) && !is_symbol_list(name, body),
        Shape::Arrow(_) | Shape::Bar(_) => !is_step(at),
        _ => false,
    };
    let Some(last) = (0..lines.len()).rfind(is_of_rules) else { return };
    let names: HashSet<_> =
        (0..=last).filter(is_of_rules).filter_map(|at| left(&shapes[at])).collect();
    let used = words_in(lines[..=last].iter().map(|line| &line.units[..]));
    let is_known = |name: &str| names.contains(name);
    let is_next_step = |at: usize| matches!(shapes.get(at), Some(Shape::Arrow(_))) && is_step(at);
    // A lone `S => a A` may be a rule with another arrow, so a derivation needs two steps. The first
    // must leave a nonterminal, or there would be nothing for the second to expand.
    let starts_derivation = |&at: &usize| match &shapes[at] {
        Shape::Name(name) => is_known(&name.text) && is_next_step(at + 1) && is_next_step(at + 2),
        Shape::Rule(name, body) if !is_colon(body.arrow) => {
            let has_nonterminal = || {
                words_in([body.units]).iter().any(|it| is_known(it))
                    || text_of(body.units).matches(char::is_uppercase).any(is_known)
            };
            is_known(&name.text) && (steps[at] > 1 || is_next_step(at + 1) && has_nonterminal())
        }
        _ => is_step(at) && steps[at] > 1,
    };
    let Some(first) = (last + 1..lines.len()).find(starts_derivation) else { return };
    let defines_used_name =
        |shape: &Shape<'_>| left(shape).is_some_and(|it| !is_known(it) && used.contains(it));
    if names.is_empty() || shapes[first..].iter().any(defines_used_name) {
        return;
    }
    let is_dropped: Vec<_> =
        (0..lines.len()).map(|at| at == first || at > first && is_step(at)).collect();
    let mut is_dropped = is_dropped.into_iter();
    for line in lines.extract_if(.., |_| is_dropped.next() == Some(true)) {
        notices.add(line.number, NoticeKind::PassedOver(line.excerpt()));
    }
}

/// How many arrows of a derivation a line has.
fn steps_in(line: &Line<'_>) -> usize {
    let is_arrow = |at: usize| {
        line.units[at].is_any(|c| c == '⇒' || c == '⟹')
            || line.units[at].is('>') && line.units[..at].last().is_some_and(|it| it.is('='))
    };
    (0..line.units.len()).filter(|&at| is_arrow(at)).count()
}

fn left<'s>(shape: &'s Shape<'_>) -> Option<&'s str> {
    if let Shape::Rule(name, _) = shape { Some(&name.text) } else { None }
}

/// Drops a heading such as `Example:` and all under it, if that has assignments or labels which
/// have nothing to do with the rules above.
pub(crate) fn drop_inputs(lines: &mut Vec<Line<'_>>, own: Option<&str>, notices: &mut Notices) {
    let marks = Marks { arrow: own.or(Some("=")), ..Marks::default() };
    let shapes: Vec<_> = lines.iter().map(|line| line::shape(&line.units, marks)).collect();
    let is_rule = |shape: &Shape<'_>| matches!(shape, Shape::Rule(name, it) if !is_colon(it.arrow) && !is_symbol_list(name, it));
    let Some(first_rule) = shapes.iter().position(is_rule) else { return };
    let heading = (first_rule + 1..lines.len()).find(|&at| is_heading(&lines[at], &shapes[at]));
    let Some(heading) = heading else { return };

    let names: HashSet<_> = shapes[..heading].iter().filter_map(left).collect();
    let used = words_in(lines[..heading].iter().map(|line| &line.units[..]));
    let is_unrelated = |(line, shape): (&Line<'_>, &Shape<'_>)| match shape {
        Shape::Rule(name, body) => {
            (is_colon(body.arrow) || body.arrow == "=")
                && !name.bracketed
                && !used.contains(&name.text)
                && !words_in([body.units]).iter().any(|word| names.contains(word.as_str()))
        }
        Shape::Arrow(_) | Shape::Bar(_) => false,
        _ => line::before_arrow(&line.units).is_none(),
    };
    let has_lookalike = shapes[heading + 1..].iter().any(|shape| left(shape).is_some());
    if has_lookalike && lines.iter().zip(&shapes).skip(heading).all(is_unrelated) {
        for line in lines.drain(heading..) {
            notices.add(line.number, NoticeKind::PassedOver(line.excerpt()));
        }
    }
}

fn is_heading(line: &Line<'_>, shape: &Shape<'_>) -> bool {
    let has_heading_word = |text: &str| HEADINGS.iter().any(|it| text.to_lowercase().contains(it));
    match shape {
        Shape::Rule(Name { text, .. }, body) => is_colon(body.arrow) && has_heading_word(text),
        Shape::Name(Name { text, .. }) => line.indent() == 0 && has_heading_word(text),
        Shape::Other => line.text.ends_with([':', '：']) && has_heading_word(line.text),
        _ => false,
    }
}
