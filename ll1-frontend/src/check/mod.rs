//! Decides whether a grammar is LL(1), and if it is not, explains why and how to fix it.
//!
//! ```text
//! definition → analysis → causes → wording → diagnostics
//!                                → fixes   ↗
//! ```
//!
//! 1. [`analysis`] finds each [cause](cause::Cause) of an error, as data. It uses [`conflicts`] to
//!    group the table's conflicts.
//! 2. [`wording`] gives a cause its message and labels, and [`example`] adds an input that shows
//!    it. [`reason`] says what lies behind it. They call things what the user calls them, with the
//!    help of [`names`].
//! 3. [`fixes`] has [`trials`] make [`changes`] to a copy of the grammar, and offers those that work.
//!
//! For `rule s = "a" "b" | "a" "c";` the cause is a conflict between two productions of `s` on `"a"`.
//! The wording labels both alternatives, and the example shows `»a« b` beside `»a« c`. A copy of the
//! grammar with `#[rewrite]` on `s` has no conflict, so that is offered as the fix.
//!
//! [`plain`] takes a grammar that is already plain through the first two steps. If there is no
//! cause, [`lookahead`] finds the choices at which the parser looks ahead.

mod analysis;
mod cause;
mod changes;
mod conflicts;
mod example;
mod fixes;
mod lookahead;
mod manual_rewrite;
mod names;
mod plain;
mod reason;
mod sequences;
mod trailing_separator;
mod trials;
mod wording;

pub(crate) use analysis::Analysis;
pub use lookahead::{Choice, Lookahead};
pub use plain::{PlainHelper, PlainPlace, diagnose};

use crate::definition::Definition;
use crate::diagnostic::{Diagnostic, Fix, has_errors};
use crate::lower::{Purpose, lower};
use crate::syntax::Syntax;

/// Adds the diagnostics about the grammar's rules. The warnings reuse the analysis.
pub(crate) fn check(
    syntax: &Syntax,
    definition: &Definition,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Analysis, Lookahead) {
    let lowered = lower(syntax, definition, Purpose::Check);
    let written = lowered.grammar.looks_ahead().then(|| lowered.grammar.clone().pruned());
    let mut analysis = Analysis::new(lowered);
    diagnostics.extend(analysis.bug.clone());
    if let Some(written) = &written
        && analysis.causes.is_empty()
        && !analysis.starved.is_empty()
    {
        // The analysis has factored all that it could, and that alone can starve an item. The parser
        // may factor less. So warn only of the items that are starved in its grammar too.
        let mut followed = Analysis::new(lower(syntax, definition, Purpose::Check));
        followed.keep_order(written);
        followed.find_starved();
        analysis.starved.retain(|it| followed.starved.iter().any(|other| other.item == it.item));
    }
    if !analysis.causes.is_empty() || !analysis.starved.is_empty() {
        analysis = explain(syntax, definition, analysis, diagnostics);
    }
    let Some(written) = written.filter(|_| analysis.causes.is_empty()) else {
        return (analysis, Lookahead::default());
    };
    let conflicts = analysis.table.conflicts().iter();
    let conflicting =
        conflicts.map(|it| analysis.grammar.nonterminals[it.nonterminal].owner).collect();
    let unfactored = analysis.keep_order(&written);
    let names = names::Names::new(definition, &analysis);
    if !has_errors(diagnostics) {
        diagnostics.extend(lookahead::ambiguities(syntax, &names));
        diagnostics.extend(lookahead::needless(syntax, definition, &conflicting));
    }
    let choices = lookahead::choices(&names);
    (analysis, Lookahead { choices, unfactored })
}

/// Adds a diagnostic for each cause and each starved item.
fn explain(
    syntax: &Syntax,
    definition: &Definition,
    analysis: Analysis,
    diagnostics: &mut Vec<Diagnostic>,
) -> Analysis {
    let mut analysis = example::with_examples(analysis);
    reason::find_ambiguities(&mut analysis);
    let names = names::Names::new(definition, &analysis);
    diagnostics.extend(analysis.starved.iter().map(|item| wording::starved(&names, item)));
    let mut fixer = fixes::Fixer::new(syntax, definition, &names);
    for (index, cause) in analysis.causes.iter().enumerate() {
        let mut fixes = if index < cause::MAX_EXPLAINED { fixer.fixes(cause) } else { Vec::new() };
        if fixes.is_empty() {
            fixes.push(Fix::advice(wording::general_advice(&analysis, cause)));
        }
        diagnostics.push(Diagnostic { fixes, ..wording::describe(&names, cause) });
    }
    analysis
}
