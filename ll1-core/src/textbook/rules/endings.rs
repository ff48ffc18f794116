//! Drops what ends every rule, and so is not a terminal: a number, or a *terminator* such as `;`.
//!
//! ```text
//! S -> a T (1)          S -> a T | b ;          S -> a T ;
//! T -> b   (2)          T -> c ;                T -> c ;
//! dropped               dropped                 kept, with a doubt: it may be chance
//! ```

use super::rule::{Outline, Rule};
use crate::textbook::NoticeKind;
use crate::textbook::scan::{Unit, last_char, text_of, trim};
use crate::textbook::spelling::is_colon;

/// Drops `(1)`, `(2)` and so on from the ends of the lines, if every line has the next number.
pub(super) fn drop_trailing_numbers(rules: &mut [Rule<'_>]) {
    let split: Option<Vec<_>> = rules.iter().flat_map(Rule::bodies).map(split_number).collect();
    if let Some(split) = split
        && split.len() > 1
        && split.windows(2).all(|pair| pair[0].1.checked_add(1) == Some(pair[1].1))
    {
        for (line, (units, _)) in rules.iter_mut().flat_map(|rule| &mut rule.lines).zip(split) {
            line.body.units = units;
        }
    }
}

/// Splits off a number in round brackets at the end.
fn split_number(units: &[Unit]) -> Option<(&[Unit], usize)> {
    let (rest, last) = units.split_at(units.iter().rposition(|unit| unit.is(' '))?);
    let number = text_of(last).strip_prefix(" (")?.strip_suffix(')')?.parse().ok()?;
    last.iter().all(|unit| unit.char().is_some()).then(|| (trim(rest), number))
}

/// Drops a `;`, `.` or `,` that ends every rule, and no other alternative.
pub(crate) fn drop_terminators(Outline { input, rules, names, .. }: &mut Outline<'_>) {
    let has_closed_rule = rules.iter().any(|rule| rule.is_closed);
    let mut rules: Vec<_> = rules.iter_mut().filter(|rule| !rule.is_closed).collect();
    let ending = rules.first().and_then(|first| first.last_unit()?.char());
    let Some(mark @ (';' | '.' | ',' | '；' | '。')) = ending else { return };
    let alternatives = || rules.iter().flat_map(|rule| rule.alternatives());
    let marked = alternatives().filter(|units| last_char(units) == Some(mark)).count();
    if marked != rules.len() || !rules.iter().all(|rule| rule.ends_with(mark)) {
        return;
    }
    let (line, arrow) = (rules[0].first_line().number, rules[0].arrow());
    // Rules with these arrows come from yacc or from Wirth, and both use terminators.
    let expects_mark = is_colon(arrow) || arrow == "=";
    // Two rules with one alternative each can both end in a terminal `;` by chance.
    let is_beyond_chance = rules.len() > 2 || alternatives().count() > rules.len() || expects_mark;
    let is_terminator =
        if has_closed_rule { mark == ';' } else { names.len() > 1 && is_beyond_chance };
    if is_terminator {
        input.add_notice(line, NoticeKind::Terminator(mark));
        rules.iter_mut().for_each(|rule| rule.drop_terminator(mark));
    } else if names.len() > 1 || expects_mark {
        for unit in rules.iter().filter_map(|rule| rule.last_unit()) {
            input.add_surplus(line, NoticeKind::MaybeTerminator(mark), unit.span.clone());
        }
    }
}
