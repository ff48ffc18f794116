//! Checks that each operator has the shape that its attribute says, and mends those that do not.

use std::collections::{HashMap, HashSet};

use crate::definition::{Definition, recursive_ends};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{Fixity, Operator};

/// Each level repeats the operators of all tighter ones.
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
                Diagnostic::new(
                    Code::Operator,
                    operator.loc,
                    format!("level {} mixes two associativities", operator.level),
                )
                .here(format!("this is `{}`", operator.fixity.name()))
                .and(first.loc, format!("this is `{}`", first.fixity.name()))
                .help("give one of them another level")
            } else {
                continue;
            };
            // A template is checked once for each set of arguments.
            if reported.insert(operator.loc) {
                diagnostics.push(diagnostic);
            }
        }
    }
}

fn misshapen(rule: &str, operator: Operator, fitting: Option<Fixity>) -> Diagnostic {
    let shape = match operator.fixity {
        Fixity::Prefix => format!("end with `{rule}`, and start with something else"),
        Fixity::Postfix => format!("start with `{rule}`, and end with something else"),
        _ => format!("start and end with `{rule}`"),
    };
    let diagnostic = Diagnostic::new(
        Code::Operator,
        operator.loc,
        format!("a `{}` alternative must {shape}", operator.fixity.name()),
    );
    match fitting {
        Some(fixity) => diagnostic.help(format!(
            "this one has the shape of `#[{}({})]`",
            fixity.name(),
            operator.level
        )),
        None => {
            diagnostic.help(format!("remove the attribute, or write `{rule}` for each operand"))
        }
    }
}
