//! Drops the worked examples under a grammar, whose lines have the shape of rules:
//!
//! ```text
//! S -> a A            S -> id = num ;
//! A -> b              Example:             dropped
//! S => a A   dropped  x = 1;               dropped
//!   => a b   dropped
//! ```
//!
//! This pass comes first, since such lines would mislead those that look at all the arrows of a
//! text, or at how all its rules end.

use std::collections::HashSet;

use super::labels::is_symbol_list;
use super::shape::{Marks, Shape, before_arrow};
use crate::textbook::Input;
use crate::textbook::scan::{Line, hyphenated_words, text_of, word_set};
use crate::textbook::spelling::{is_derivation_arrow, is_short};

/// The words of a heading above sentences of the language.
const HEADINGS: [&str; 7] = ["example", "sample", "input", "test", "e.g", "例", "输入"];

pub(super) fn drop_examples(input: &Input<'_>, lines: &mut Vec<Line<'_>>) {
    let arrow = input.options.arrow.as_deref().map_or("=", str::trim);
    // Without arrows, every line has the shape of a rule, and none stands out as an example.
    if arrow.is_empty() {
        return;
    }
    let marks = Marks { arrow: Some(arrow), ..Marks::default() };
    let mut is_dropped =
        find_derivations(lines, &marks.shapes(lines)).unwrap_or_default().into_iter();
    lines
        .extract_if(.., |_| is_dropped.next() == Some(true))
        .for_each(|line| line.pass_over(input));
    if let Some(heading) = find_inputs(lines, &marks.shapes(lines)) {
        lines.drain(heading..).for_each(|line| line.pass_over(input));
    }
}

/// For each line, whether it belongs to a derivation under rules that have another arrow.
fn find_derivations(lines: &[Line<'_>], shapes: &[Shape<'_>]) -> Option<Vec<bool>> {
    let steps: Vec<_> = lines.iter().map(count_derivation_arrows).collect();
    // Under rules with arrows, `Leftmost: S => a A` is a derivation. Among rules with colons,
    // `lambda : x => body` is one more rule.
    let mut arrow_rules =
        shapes.iter().filter(|shape| shape.is_arrow_rule()).filter_map(Shape::body);
    let has_arrows = arrow_rules.any(|body| !is_derivation_arrow(body.arrow));
    let is_step = |at: usize| match &shapes[at] {
        Shape::Rule(name, body) if body.has_colon() => {
            has_arrows && !is_short(&name.text) && steps[at] > 0
        }
        shape => shape.body().map_or(steps[at] > 0, |body| is_derivation_arrow(body.arrow)),
    };
    let is_of_rule = |&at: &usize| match &shapes[at] {
        _ if is_step(at) => false,
        Shape::Rule(name, body) if body.has_colon() => !body.units.is_empty() && !name.is_label(),
        Shape::Rule(name, body) => !is_symbol_list(name, body),
        shape => shape.body().is_some(),
    };
    let last = (0..lines.len()).rfind(is_of_rule)?;
    let names: HashSet<_> =
        (0..=last).filter(is_of_rule).filter_map(|at| shapes[at].left()).collect();
    let is_known = |name: &str| names.contains(name);
    let is_next_step = |at: usize| matches!(shapes.get(at), Some(Shape::Arrow(_))) && is_step(at);
    // A lone `S => a A` may be a rule with another arrow, so a derivation needs two steps. The
    // first must leave a nonterminal, or there would be nothing for the second to expand.
    let first = (last + 1..lines.len()).find(|&at| match &shapes[at] {
        Shape::Name(name) => is_known(&name.text) && is_next_step(at + 1) && is_next_step(at + 2),
        Shape::Rule(name, body) if !body.has_colon() => {
            let has_nonterminal = hyphenated_words(body.units).any(|word| is_known(&word))
                || text_of(body.units).matches(char::is_uppercase).any(is_known);
            is_known(&name.text) && (steps[at] > 1 || is_next_step(at + 1) && has_nonterminal)
        }
        _ => is_step(at) && steps[at] > 1,
    })?;
    // The lines are rules after all, if one defines a name that is used above and has no rule
    // there.
    let used = word_set(lines[..=last].iter().map(|line| &line.units[..]));
    let mut lefts = shapes[first..].iter().filter_map(Shape::left);
    if names.is_empty() || lefts.any(|left| !is_known(left) && used.contains(left)) {
        return None;
    }
    Some((0..lines.len()).map(|at| at == first || at > first && is_step(at)).collect())
}

fn count_derivation_arrows(Line { units, .. }: &Line<'_>) -> usize {
    let in_ascii = units.windows(2).filter(|pair| pair[0].is('=') && pair[1].is('>'));
    in_ascii.count() + units.iter().filter(|unit| unit.is_in("⇒⟹")).count()
}

/// The index of a heading such as `Example:`, if the lines under it have assignments or labels that
/// have nothing to do with the rules above.
fn find_inputs(lines: &[Line<'_>], shapes: &[Shape<'_>]) -> Option<usize> {
    let first_rule = shapes.iter().position(|shape| {
matches!(shape, Shape::Rule(name, body) if !body.has_colon() && !is_symbol_list(name, body))
})?;
    let heading = (first_rule + 1..lines.len()).find(|&at| is_heading(&lines[at], &shapes[at]))?;
    let names: HashSet<_> = shapes[..heading].iter().filter_map(Shape::left).collect();
    let used = word_set(lines[..heading].iter().map(|line| &line.units[..]));
    let is_unrelated = |at: usize| match &shapes[at] {
        Shape::Rule(name, body) => {
            (body.has_colon() || body.arrow == "=")
                && !name.bracketed
                && !used.contains(&name.text)
                && !hyphenated_words(body.units).any(|word| names.contains(word.as_str()))
        }
        Shape::Arrow(_) | Shape::Bar(_) => false,
        _ => before_arrow(&lines[at].units).is_none(),
    };
    let has_lookalike = shapes[heading + 1..].iter().any(|shape| shape.left().is_some());
    (has_lookalike && (heading..lines.len()).all(is_unrelated)).then_some(heading)
}

fn is_heading(line: &Line<'_>, shape: &Shape<'_>) -> bool {
    let text = match shape {
        Shape::Rule(name, body) if body.has_colon() => &name.text,
        Shape::Name(name) if line.indent() == 0 => &name.text,
        Shape::Other if line.text.ends_with([':', '：']) => line.text,
        _ => return false,
    };
    HEADINGS.iter().any(|word| text.to_lowercase().contains(word))
}
