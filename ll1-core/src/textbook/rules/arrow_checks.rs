//! Checks the arrows of the rules. A line whose arrow is unlike the others may be a heading, a test
//! input or a step of a derivation. It is read as a rule, and its other reading leaves it out.
//!
//! ```text
//! S -> a A
//! A : b                a doubt, since the other rule has an arrow
//! A -> c   S -> d      an error, since the line holds two rules
//! ```

use std::collections::HashSet;

use super::rule::{Outline, Rule, RuleLine};
use super::shape::{BLANK_ARROW, split_name};
use crate::textbook::scan::{Unit, find, span_of, strip_prefix, trim};
use crate::textbook::spelling::{ARROWS, is_colon, is_derivation_arrow};
use crate::textbook::{Input, NoticeKind, ReadError};

/// `has_arrows` says whether some rule has an arrow that is not a colon.
pub(super) fn doubt_odd_arrows(input: &Input<'_>, rules: &[Rule<'_>], has_arrows: bool) {
    let usual = rules[0].arrow();
    let last_usual = rules.iter().rposition(|rule| rule.arrow() == usual);
    let is_step = |arrow: &str| is_derivation_arrow(arrow) && !is_derivation_arrow(usual);
    let doubt = |RuleLine { line, .. }: &RuleLine<'_>, start: &str| {
        if let Some(span) = span_of(&line.units) {
            input.add_surplus(line.number, NoticeKind::OddArrow(start.to_owned()), span);
        }
    };
    let mut defined = HashSet::new();
    for (index, rule) in rules.iter().enumerate() {
        let (RuleLine { line, body }, name, arrow) =
            (&rule.lines[0], &rule.left.text, rule.arrow());
        let is_repeated = !defined.insert(name);
        // Between rules with `::=`, a `:=` has only lost a colon. Under them it may be an
        // assignment.
        let is_typo = usual == "::="
            && Some(index) < last_usual
            && line.indent() <= rules[0].first_line().indent();
        if has_arrows && arrow == ":=" && !is_typo || is_step(arrow) && is_repeated {
            rule.lines.iter().for_each(|line| doubt(line, &format!("{name} {arrow}")));
        } else if has_arrows && is_colon(arrow) && arrow != ":=" {
            let span =
                rule.left.span.start..body.units.last().map_or(body.offset, |it| it.span.end);
            input.add_surplus(line.number, NoticeKind::ColonRule(name.clone()), span);
        } else if usual == BLANK_ARROW && arrow != BLANK_ARROW {
            input.add_notice(line.number, NoticeKind::OddArrow(format!("{name} {arrow}")));
        } else if !is_step(arrow) {
            let steps = rule.lines.iter().filter(|line| is_step(line.body.arrow));
            steps.for_each(|line| doubt(line, line.body.arrow));
        }
    }
}

/// Refuses two rules on one line, and doubts the ε of a rule whose first line ends at its arrow.
pub(crate) fn check_arrows(outline: &Outline<'_>) -> Result<(), ReadError> {
    for rule in &outline.rules {
        if let [first, second, ..] = &rule.lines[..]
            && trim(first.body.units).is_empty()
        {
            let gap = first.body.offset..second.body.offset;
            outline.input.add_surplus(first.line.number, NoticeKind::EmptyFirst, gap);
        }
        for RuleLine { line, body } in &rule.lines {
            if has_second_rule(body.units, rule.arrow(), &outline.names) {
                return Err(ReadError::SecondArrow(line.number, line.excerpt()));
            }
        }
    }
    Ok(())
}

fn has_second_rule(units: &[Unit], arrow: &str, names: &HashSet<String>) -> bool {
    if is_colon(arrow) || arrow == BLANK_ARROW {
        return false;
    }
    if ARROWS.contains(&arrow) {
        return find(units, arrow).is_some();
    }
    // An arrow such as `=` is a common terminal, so it counts only as in `S = a; T = b`.
    let mut heads =
        units.split(|unit| unit.is_in(",;")).skip(1).filter_map(|it| split_name(trim(it)));
    heads
        .any(|(name, rest)| names.contains(&name.text) && strip_prefix(trim(rest), arrow).is_some())
}
