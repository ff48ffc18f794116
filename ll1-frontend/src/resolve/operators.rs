//! Checks that each operator has the shape that its attribute says.
//!
//! An operator with the wrong shape is reported. It then gets the attribute that fits its shape,
//! or none if no attribute fits, so that lowering can rely on the shapes:
//!
//! ```text
//! written   rule e = #[left(2)] "-" e | NUMBER;
//! error     a `left` alternative must start and end with `e`
//! kept as   rule e = #[prefix(2)] "-" e | NUMBER;
//! ```
//!
//! The infix operators of one level must also agree on their associativity.

use std::collections::{HashMap, HashSet};

use crate::definition::{Definition, recursive_ends};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{Fixity, Operator};

/// Lowering repeats at each level the operators of all tighter levels, so its output grows with the
/// square of this number.
const MAX_LEVELS: usize = 100;

pub(super) fn check(definition: &mut Definition, diagnostics: &mut Vec<Diagnostic>) {
    let mut reported = HashSet::new();
    for id in definition.rules.ids() {
        let rule = &mut definition.rules[id];
        let levels: HashSet<_> =
            rule.alternatives.iter().filter_map(|it| Some(it.operator?.level)).collect();
        if levels.len() > MAX_LEVELS {
            let message = format!("`{}` has more than {MAX_LEVELS} levels of operators", rule.name);
            diagnostics.push(Diagnostic::new(Code::Limit, rule.loc, message));
            continue;
        }
        // The first infix operator of each level.
        let mut infix_at = HashMap::<u32, Operator>::new();
        for alternative in &mut rule.alternatives {
            let Some(operator) = alternative.operator else { continue };
            let ends = recursive_ends(id, alternative);
            let diagnostic = if ends != operator.fixity.operands() {
                let fitting = Fixity::ALL.into_iter().find(|it| it.operands() == ends);
                alternative.operator = fitting.map(|fixity| Operator { fixity, ..operator });
                misshapen(&rule.name, operator, fitting)
            } else if ends == (true, true)
                && let first = *infix_at.entry(operator.level).or_insert(operator)
                && first.fixity != operator.fixity
            {
                let message = format!("level {} mixes two associativities", operator.level);
                Diagnostic::new(Code::Operator, operator.loc, message)
                    .here(format!("this is `{}`", operator.fixity.name()))
                    .and(first.loc, format!("this is `{}`", first.fixity.name()))
                    .help("give one of them another level")
            } else {
                continue;
            };
            // The instances of a template share its attributes, and each is reported once.
            if reported.insert(operator.loc) {
                diagnostics.push(diagnostic);
            }
        }
    }
}

/// `fitting` is the fixity that the alternative does have the shape of, if there is one.
fn misshapen(rule: &str, operator: Operator, fitting: Option<Fixity>) -> Diagnostic {
    let shape = match operator.fixity {
        Fixity::Prefix => format!("end with `{rule}`, and start with something else"),
        Fixity::Postfix => format!("start with `{rule}`, and end with something else"),
        _ => format!("start and end with `{rule}`"),
    };
    let message = format!("a `{}` alternative must {shape}", operator.fixity.name());
    let error = Diagnostic::new(Code::Operator, operator.loc, message);
    let Some(fitting) = fitting else {
        return error.help(format!("remove the attribute, or write `{rule}` for each operand"));
    };
    let attribute = format!("#[{}({})]", fitting.name(), operator.level);
    error.replacement(format!("this one has the shape of `{attribute}`"), &attribute)
}
