//! Drops what ends every rule and so is no terminal: a number, or a full stop.

use super::line;
use super::outline::Rule;
use super::spelling::is_colon;
use super::unit::{Unit, trim};
use crate::textbook::message::{NoticeKind, Notices};

/// Drops `(1)`, `(2)` … from the ends of the lines, if all have them, and in that order.
pub(crate) fn drop_trailing_numbers(rules: &mut [Rule<'_>]) {
    let bodies: Vec<_> =
        rules.iter_mut().flat_map(|it| &mut it.parts).map(|it| &mut it.body).collect();
    let split: Option<Vec<_>> =
        bodies.iter().map(|it| line::split_trailing_number(it.units)).collect();
    if let Some(split) = split
        && split.len() > 1
        && split.windows(2).all(|pair| pair[0].1.checked_add(1) == Some(pair[1].1))
    {
        for (body, (units, _)) in bodies.into_iter().zip(split) {
            body.units = units;
        }
    }
}

/// Drops a `;`, `.` or `,` that ends every rule, and no other alternative.
pub(crate) fn drop_terminators(rules: &mut [Rule<'_>], notices: &mut Notices) {
    let has_closed_rule = rules.iter().any(|rule| rule.is_closed);
    let has_several_names = rules.iter().any(|rule| rule.left.text != rules[0].left.text);
    let mut rules: Vec<_> = rules.iter_mut().filter(|rule| !rule.is_closed).collect();
    let last_char = |units: &[Unit]| trim(units).last()?.char();
    let ending = |rule: &Rule<'_>| last_unit(rule)?.char();
    let Some(first) = rules.first() else { return };
    let Some(mark @ (';' | '.' | ',' | '；' | '。')) = ending(first) else { return };
    let alternatives = rules.iter().flat_map(|rule| &rule.parts);
    let alternatives = alternatives.flat_map(|part| part.body.units.split(|unit| unit.is('|')));
    let count = alternatives.clone().count();
    let marked = alternatives.filter(|units| last_char(units) == Some(mark)).count();
    if marked != rules.len() || rules.iter().any(|rule| ending(rule) != Some(mark)) {
        return;
    }
    let line = first.parts[0].line.number;
    // Rules with these arrows come from yacc or from Wirth, and both end their rules with a mark.
    let arrow = first.parts[0].body.arrow;
    let expects_mark = is_colon(arrow) || arrow == "=";
    // Two plain rules can both end in a terminal `;` by chance.
    let is_habit = if has_closed_rule {
        mark == ';'
    } else {
        has_several_names && (rules.len() > 2 || count > rules.len() || expects_mark)
    };
    if is_habit {
        notices.add(line, NoticeKind::Terminator(mark));
        rules.iter_mut().for_each(|rule| drop_last_unit(rule));
    } else if has_several_names || expects_mark {
        for unit in rules.iter().filter_map(|rule| last_unit(rule)) {
            notices.add_surplus(line, NoticeKind::MaybeTerminator(mark), unit.span.clone());
        }
    }
}

pub(crate) fn last_unit<'a>(rule: &Rule<'a>) -> Option<&'a Unit> {
    trim(rule.parts.last()?.body.units).last()
}

pub(crate) fn drop_last_unit(rule: &mut Rule<'_>) {
    if let Some(part) = rule.parts.last_mut()
        && let [rest @ .., _] = trim(part.body.units)
    {
        part.body.units = rest;
    }
}
