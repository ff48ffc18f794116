//! Groups the lines of a page into rules, and finds the start symbol if a line names it.
//!
//! ```text
//! G[T]:            names the start symbol
//! Question 2       the *preamble*: the lines above the first rule
//! S -> a           the rules. Any other line among them is an error.
//! T -> S b
//! a b              the *trailer*: the lines under the last rule
//! ```
//!
//! `preamble` and `trailer` find where the rules start and end. Then `arrow_checks` doubts the
//! rules with an odd arrow, and `endings` drops the numbers at the ends of the lines.

use super::page::Page;
use super::rule::{Outline, Rule, RuleLine};
use super::shape::{Shape, ShapedLine, before_arrow, not_a_rule};
use super::{arrow_checks, endings, preamble, trailer};
use crate::textbook::ReadError;
use crate::textbook::spelling::{MAX_NAME_LEN, is_colon, normal_name};

pub(crate) fn outline<'a>(page: &'a Page<'a>) -> Result<Outline<'a>, ReadError> {
    let Page { input, lines, marks, .. } = page;
    let (heading, mut shapes) = preamble::shapes_without_heading(lines, *marks);
    preamble::drop_labels(input, &mut shapes);
    let has_arrows = shapes.iter().any(|(_, shape)| shape.is_arrow_rule());
    let Some(first) =
        (0..shapes.len()).find(|&at| preamble::starts_rules(&shapes[at..], has_arrows))
    else {
        let likeliest = lines.iter().find(|line| before_arrow(&line.units).is_some());
        return Err(likeliest.or(lines.first()).map_or(ReadError::NoRules, not_a_rule));
    };
    let end = first + trailer::rules_len(&shapes[first..], has_arrows);
    let rules = group(&shapes[first..end])?;
    arrow_checks::doubt_odd_arrows(input, &rules, has_arrows);

    let lefts = rules.iter().map(|rule| &rule.left);
    let names = lefts.clone().map(|left| left.text.clone()).collect();
    let bracketed_names =
        lefts.filter(|left| left.bracketed).map(|left| left.text.clone()).collect();
    let mut outline = Outline { input, page, rules, names, bracketed_names, named_start: None };
    let above = preamble::pass_over(&outline, &shapes[..first])?;
    let below = trailer::pass_over(&outline, &shapes[end..])?;
    outline.named_start =
        input.options.start.as_deref().map(normal_name).or(below).or(heading).or(above);
    if !outline.names.contains(outline.start()) {
        return Err(ReadError::UnknownStart(outline.start().to_owned()));
    }
    endings::drop_trailing_numbers(&mut outline.rules);
    Ok(outline)
}

/// Fails on a line that is not a part of a rule.
fn group<'a>(shapes: &[ShapedLine<'a>]) -> Result<Vec<Rule<'a>>, ReadError> {
    // A name alone on its line waits in `lone` for an arrow at the start of the next.
    let (mut rules, mut lone) = (Vec::<Rule<'a>>::new(), None);
    for &(line, ref shape) in shapes {
        match (lone.take(), shape, rules.last_mut()) {
            (Some((_, left)), Shape::Arrow(body), _) | (None, Shape::Rule(left, body), _) => {
                if left.text.chars().count() > MAX_NAME_LEN {
                    return Err(ReadError::LongName(line.number));
                }
                let lines = vec![RuleLine { line, body: *body }];
                rules.push(Rule { left: left.clone(), lines, is_closed: false });
            }
            (Some((above, _)), _, _) => return Err(not_a_rule(above)),
            (None, Shape::Name(name), _) => lone = Some((line, name)),
            (None, &(Shape::Arrow(body) | Shape::Bar(body)), Some(rule)) => {
                rule.lines.push(RuleLine { line, body });
            }
            (None, Shape::Terminator, Some(rule)) if is_colon(rule.arrow()) => {
                rule.is_closed = true
            }
            (None, _, _) => return Err(not_a_rule(line)),
        }
    }
    Ok(rules)
}
