//! Finds out whether a grammar is LL(1), and explains why not.
//!
//! A problem is found first, as data, and worded last. In between,
//! fixes are tried on a copy of the grammar.

mod by_hand;
mod changes;
mod clashes;
mod example;
mod fixes;
mod problems;
mod wording;

use std::collections::HashMap;

pub(crate) use problems::Analysis;
use wording::Vocabulary;

use crate::definition::{Alternative, Definition};
use crate::diagnostic::{Diagnostic, Fix};
use crate::location::Loc;
use crate::lower::{Purpose, lower};
use crate::syntax::{ItemKind, Syntax};

/// Only this many problems get an example and a fix.
const MAX_EXPLAINED: usize = 20;

pub(crate) fn check(
    syntax: &Syntax,
    definition: &Definition,
    diagnostics: &mut Vec<Diagnostic>,
) -> Analysis {
    let analysis = Analysis::new(lower(syntax, definition, Purpose::Check));
    if analysis.problems.is_empty() && analysis.starved.is_empty() {
        return analysis;
    }
    let mut texts = HashMap::new();
    for rule in definition.rules.iter() {
        texts.entry(rule.loc).or_insert_with(|| rule.name.clone());
        for alternative in &rule.alternatives {
            collect_texts(definition, alternative, &mut texts);
        }
    }
    let vocabulary = Vocabulary {
        rules: definition.rules.iter().map(|it| it.name.clone()).collect(),
        samples: definition
            .tokens
            .iter()
            .map(|it| example::sample(it.declared.literal.as_deref(), it.written()))
            .collect(),
        texts,
    };
    diagnostics
        .extend(analysis.starved.iter().map(|&(item, greedy)| vocabulary.starved(item, greedy)));
    let mut fixer = fixes::Fixer::new(syntax, definition, &analysis);
    for (index, problem) in analysis.problems.iter().enumerate() {
        let mut diagnostic = vocabulary.describe(&analysis, problem, index < MAX_EXPLAINED);
        if index < MAX_EXPLAINED {
            diagnostic.fixes = fixer.helps(problem).into_iter().map(Fix::advice).collect();
        }
        if diagnostic.fixes.is_empty() {
            diagnostic.fixes.push(Fix::advice(wording::general_advice(&analysis, problem)));
        }
        diagnostics.push(diagnostic);
    }
    analysis
}

/// The same for a grammar that is not in our notation, and to which our fixes do not apply.
pub(crate) fn check_plain(
    analysis: &Analysis,
    rules: Vec<String>,
    texts: HashMap<Loc, String>,
) -> Vec<Diagnostic> {
    let samples = analysis.grammar.terminals.iter().cloned().collect();
    let vocabulary = Vocabulary { rules: rules.into(), samples, texts };
    let problems = analysis.problems.iter().enumerate();
    problems
        .map(|(index, problem)| vocabulary.describe(analysis, problem, index < MAX_EXPLAINED))
        .collect()
}

fn collect_texts(
    definition: &Definition,
    alternative: &Alternative,
    texts: &mut HashMap<Loc, String>,
) {
    texts.entry(alternative.loc).or_insert_with(|| definition.sequence(&alternative.items));
    for item in &alternative.items {
        item.visit(&mut |item| {
            texts.entry(item.loc).or_insert_with(|| definition.item(item));
            if let ItemKind::Group(alternatives) = &item.kind {
                for it in alternatives {
                    texts.entry(it.loc).or_insert_with(|| definition.sequence(&it.items));
                }
            }
        });
    }
}
