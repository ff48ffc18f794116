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
//!    it. Both call things what the user calls them, with the help of [`names`].
//! 3. [`fixes`] tries [`changes`] on a copy of the grammar, and offers those that work.

mod analysis;
mod cause;
mod changes;
mod conflicts;
mod example;
mod fixes;
mod manual_rewrite;
mod names;
mod sequences;
mod trailing_separator;
mod wording;

use std::collections::HashMap;

pub(crate) use analysis::Analysis;
use names::Names;

use crate::definition::Definition;
use crate::diagnostic::Diagnostic;
use crate::location::Loc;
use crate::lower::{Purpose, lower};
use crate::syntax::Syntax;

/// Examples and fixes take a search each, so only this many errors get them.
const MAX_EXPLAINED: usize = 20;

/// Adds the diagnostics about the grammar's rules. The warnings reuse the analysis.
pub(crate) fn check(
    syntax: &Syntax,
    definition: &Definition,
    diagnostics: &mut Vec<Diagnostic>,
) -> Analysis {
    let analysis = Analysis::new(lower(syntax, definition, Purpose::Check));
    diagnostics.extend(analysis.bug.clone());
    if analysis.causes.is_empty() && analysis.starved.is_empty() {
        return analysis;
    }
    let names = Names::new(definition, &analysis);
    for starved in &analysis.starved {
        diagnostics.push(wording::starved(&names, starved));
    }
    let mut fixer = fixes::Fixer::new(syntax, definition, &analysis);
    for (index, cause) in analysis.causes.iter().enumerate() {
        let mut diagnostic = wording::describe(&names, cause, index < MAX_EXPLAINED);
        if index < MAX_EXPLAINED {
            diagnostic.fixes = fixer.fixes(cause);
        }
        if diagnostic.fixes.is_empty() {
            diagnostic = diagnostic.help(wording::general_advice(&analysis, cause));
        }
        diagnostics.push(diagnostic);
    }
    analysis
}

/// The errors of a plain grammar. They have no fixes, since those are written in ll1's notation.
///
/// `rules` holds the name of each rule, and `texts` the text at each location.
pub(crate) fn check_plain(
    analysis: &Analysis,
    rules: Vec<String>,
    texts: HashMap<Loc, String>,
) -> Vec<Diagnostic> {
    let samples = analysis.grammar.terminals.clone();
    let names = Names { analysis, rules: rules.into(), samples, texts };
    let causes = analysis.causes.iter().enumerate();
    causes.map(|(index, cause)| wording::describe(&names, cause, index < MAX_EXPLAINED)).collect()
}
