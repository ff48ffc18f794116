//! Doubts the lines whose arrow is unlike the others'. They may be headings, test inputs or steps
//! of a derivation, so the other reading is the text without them.

use std::collections::HashSet;

use super::arrows::BLANK;
use super::outline::{Part, Rule};
use super::spelling::{is_colon, is_derivation_arrow};
use super::unit::span_of;
use crate::textbook::message::{Doubt, NoticeKind, Notices};

/// `has_arrows` says whether some rule has an arrow that is no colon.
pub(crate) fn note(rules: &[Rule<'_>], has_arrows: bool, notices: &mut Notices) {
    let usual = rules[0].parts[0].body.arrow;
    let last_usual = rules.iter().rposition(|rule| rule.parts[0].body.arrow == usual);
    let mut defined = HashSet::new();
    for (index, rule) in rules.iter().enumerate() {
        let (head, name) = (&rule.parts[0], &rule.left.text);
        let arrow = head.body.arrow;
        let odd = || NoticeKind::OddArrow(format!("{name} {arrow}"));
        let is_step =
            |part: &Part<'_>| is_derivation_arrow(part.body.arrow) && !is_derivation_arrow(usual);
        let is_repeated = !defined.insert(name);
        // Among rules with `::=`, a `:=` has only lost a colon. Under them it may assign.
        let is_typo = usual == "::="
            && Some(index) < last_usual
            && head.line.indent() <= rules[0].parts[0].line.indent();
        if has_arrows && arrow == ":=" && !is_typo || is_step(head) && is_repeated {
            rule.parts.iter().for_each(|part| doubt(part, odd(), notices));
        } else if has_arrows && is_colon(arrow) && arrow != ":=" {
            let end = head.body.units.last().map_or(head.body.offset, |unit| unit.span.end);
            let kind = NoticeKind::ColonRule(name.clone());
            notices.add_surplus(head.line.number, kind, rule.left.span.start..end);
        } else if usual == BLANK && arrow != BLANK {
            notices.add_with(head.line.number, odd(), Doubt::Slip);
        } else if !is_step(head) {
            for part in rule.parts.iter().filter(|part| is_step(part)) {
                doubt(part, NoticeKind::OddArrow(part.body.arrow.to_owned()), notices);
            }
        }
    }
}

fn doubt(part: &Part<'_>, kind: NoticeKind, notices: &mut Notices) {
    if let Some(span) = span_of(&part.line.units) {
        notices.add_surplus(part.line.number, kind, span);
    }
}
