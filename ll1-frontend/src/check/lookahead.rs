//! Takes a grammar that may look ahead and has no errors, and finds the choices at which it does.
//!
//! It also gives two warnings: for an input with two readings, and for a `#[lookahead]` that the
//! rule does not need.
//!
//! ```text
//! #[lookahead] pub rule s = "if" ID s ("else" s)? | ID;
//!
//! choice    ("else" s)? in `s`, on "else"
//! warning   `if ID if ID ID else ID` has two readings, and taking the option wins
//! ```

use std::collections::{HashMap, HashSet};

use ll1_core::lookahead::{Ambiguity, Examples};
use ll1_core::marked::RuleId;
use ll1_core::rewrite::Unfactored;
use ll1_core::{NonterminalId, ProductionId};

use super::analysis::Analysis;
use super::example;
use super::names::Names;
use crate::definition::Definition;
use crate::diagnostic::{Code, Diagnostic, Edit, Part};
use crate::location::Loc;
use crate::lower::{OriginKind, Purpose, lower};
use crate::syntax::{DeclarationId, Syntax};

/// How many rules with `#[lookahead]` are tried without it, one at a time.
const MAX_RULES_TRIED: usize = 8;

/// Where a grammar looks ahead.
#[derive(Default)]
pub struct Lookahead {
    /// In the order of the rules.
    pub choices: Vec<Choice>,
    /// The productions that the back end must not factor.
    pub unfactored: Unfactored,
}

/// A place in the grammar at which one token is not always enough.
pub struct Choice {
    pub rule: RuleId,
    /// The rule's name, or else the group, option or repeat.
    pub loc: Loc,
    /// The text of that item, or `None` for the rule's own alternatives.
    pub item: Option<String>,
    /// The rows of the table that stand for it.
    pub nonterminals: Vec<NonterminalId>,
}

/// Groups the conflicts of `analysis` by the place at which they are written.
pub(super) fn choices(names: &Names<'_>) -> Vec<Choice> {
    let (analysis, mut choices) = (names.analysis, Vec::<Choice>::new());
    let mut indexes = HashMap::new();
    for conflict in analysis.table.conflicts() {
        let (id, origin) =
            (conflict.nonterminal, analysis.origin_of_nonterminal(conflict.nonterminal));
        let (rule, loc) = (analysis.grammar.nonterminals[id].owner, origin.loc);
        let index = *indexes.entry((rule, loc)).or_insert_with(|| {
            let item = (origin.kind != OriginKind::Rule).then(|| names.shortened_text(loc));
            choices.push(Choice { rule, loc, item, nonterminals: Vec::new() });
            choices.len() - 1
        });
        let own = &mut choices[index].nonterminals;
        own.extend((own.last() != Some(&id)).then_some(id));
    }
    ll1_core::internal::sort_by_number(&mut choices, |choice| choice.loc.index());
    choices
}

/// A warning for each choice at which some input is found to have two readings.
pub(super) fn ambiguities(syntax: &Syntax, names: &Names<'_>) -> Vec<Diagnostic> {
    let (analysis, mut examples) = (names.analysis, None);
    let (mut reported, mut warnings) = (HashSet::new(), Vec::new());
    for conflict in analysis.table.conflicts() {
        let loc = analysis.origin_of_nonterminal(conflict.nonterminal).loc;
        if !reported.contains(&loc)
            && !syntax.allows(Code::Ambiguous, loc)
            && let examples = examples.get_or_insert_with(|| Examples::new(analysis.analysed()))
            && let Some(found) = examples.ambiguity(conflict)
        {
            reported.insert(loc);
            warnings.push(ambiguous(names, &found));
        }
    }
    warnings
}

fn ambiguous(names: &Names<'_>, found: &Ambiguity) -> Diagnostic {
    let analysis = names.analysis;
    let [winner, loser] = [found.winner, found.loser].map(|id| analysis.origin_of(id).loc);
    let (rule, input) =
        (names.rule(analysis.owner_of(found.winner)), example::ambiguous_input(names, found));
    let way = |id: ProductionId| example::way(names, id);
    let diagnostic = Diagnostic::new(
        Code::Ambiguous,
        winner,
        format!("rule {rule} can read {input} in two ways"),
    );
    let diagnostic = match winner == loser {
        true => diagnostic,
        false => diagnostic.here("this reading wins").and(loser, "this one fits too"),
    };
    let start = names.rule(analysis.grammar.nonterminals[found.start].owner);
    let (first, second) = (way(found.winner), way(found.loser));
    diagnostic.note(format!(
        "parsing {start}, the reading that wins is the one {first}, and not the one {second}"
    ))
}

/// A warning for each `#[lookahead]` on a rule that has no conflict without it. `conflicting` holds
/// the rules that have one after rewriting.
pub(super) fn needless(
    syntax: &Syntax,
    definition: &Definition,
    conflicting: &HashSet<RuleId>,
) -> Vec<Diagnostic> {
    let is_needed: HashSet<_> =
        conflicting.iter().map(|&id| definition.rules[id].declaration).collect();
    let is_used: HashSet<_> = definition
        .rules
        .iter()
        .filter(|it| !it.alternatives.is_empty())
        .map(|it| it.declaration)
        .collect();
    let suspects = syntax.rules.entries().filter(|(id, rule)| {
        rule.attributes.lookahead.is_some()
            && syntax.options.lookahead.is_none()
            && is_used.contains(id)
            && !is_needed.contains(id)
            && !syntax.allows(Code::NeedlessLookahead, rule.name.loc)
    });
    // Each rule loses its attribute for good once it is reported, so that all the fixes can be made.
    let mut changed = definition.clone();
    let mut can_do_without = |declaration: DeclarationId, keeps_rewrite: bool| {
        let mut trial = changed.clone();
        for rule in trial.rules.iter_mut().filter(|rule| rule.declaration == declaration) {
            (rule.lookahead, rule.rewrite) = (false, keeps_rewrite);
        }
        let has_no_error = Analysis::new(lower(syntax, &trial, Purpose::Check)).causes.is_empty();
        if has_no_error {
            changed = trial;
        }
        has_no_error
    };
    let warnings = suspects.take(MAX_RULES_TRIED).filter_map(|(id, rule)| {
        let has_rewrite = rule.attributes.rewrite || syntax.options.rewrite;
        // `#[greedy]` means something else in a rule that is not rewritten.
        let (help, replacement) =
            if (has_rewrite || !rule.attributes.greedy) && can_do_without(id, has_rewrite) {
                ("remove the attribute", "")
            } else if !has_rewrite && can_do_without(id, true) {
                (
                    "write `#[rewrite]` in its place, which keeps any later conflict an error",
                    "#[rewrite]",
                )
            } else {
                return None;
            };
        let message = format!("rule `{}` does not need `#[lookahead]`", rule.name.text);
        let edit = rule.attributes.lookahead.map(|loc| Edit::new(loc, Part::Whole, replacement));
        Some(Diagnostic::new(Code::NeedlessLookahead, rule.name.loc, message).fix(help, edit))
    });
    warnings.collect()
}
