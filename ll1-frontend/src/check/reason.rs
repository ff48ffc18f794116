//! Finds the true reason for a conflict, and words it as a note.
//!
//! The rewriter records why it gave up, but that is only what it ran into first. On the dangling
//! `else` it gives up because the `if`s nest ever more deeply, while the real trouble is that the
//! grammar is ambiguous. So a search for an input with two readings comes first. The rewriter's
//! own reason is given only if it can be true of this very conflict.

use ll1_core::TerminalSet;
use ll1_core::lookahead::{Examples, bound};
use ll1_core::marked::Obstacle;

use super::analysis::Analysis;
use super::cause::{BOUND_BUDGET, Cause, ConflictGroup, MAX_EXPLAINED};
use super::example;
use super::names::Names;

/// Gives each conflict among the first causes an input with two readings, if one is found.
pub(super) fn find_ambiguities(analysis: &mut Analysis) {
    let mut causes = std::mem::take(&mut analysis.causes);
    let mut examples = Examples::new(analysis.analysed());
    for cause in causes.iter_mut().take(MAX_EXPLAINED) {
        if let Cause::Conflict(group) = cause {
            group.ambiguity = examples.ambiguity(&group.shown);
        }
    }
    analysis.causes = causes;
}

/// The note, if there is more to say than the conflict's example does.
pub(super) fn note(names: &Names<'_>, group: &ConflictGroup) -> Option<String> {
    let (analysis, obstacle) = (names.analysis, obstacle(names.analysis, group));
    if let Some(found) = &group.ambiguity {
        let input = example::ambiguous_input(names, found);
        let reason = format!("the grammar is ambiguous, since {input} has two readings");
        return match obstacle {
            Some(_) => Some(format!("`#[rewrite]` cannot help: {reason}")),
            None if group
                .example
                .as_ref()
                .is_some_and(|it| example::shows_two_readings(names, it)) =>
            {
                None
            }
            None => Some(reason),
        };
    }
    let tokens = bound(analysis.analysed(), &group.shown, &mut { BOUND_BUDGET });
    let reason = match (obstacle?, tokens) {
        (Obstacle::Precedence, _) if operator_tokens(analysis).intersects(&group.terminals) => {
            "an operand takes such a token before any later one is seen"
        }
        (Obstacle::Condition, _) => "the two ways start alike, but have different conditions",
        (Obstacle::Budget, _) => {
            return Some("`#[rewrite]` gave up here: its search ran out of budget".into());
        }
        (_, Some(tokens)) => {
            return Some(format!(
                "{tokens} tokens would decide this, but `#[rewrite]` is held up by another choice in \
                 the same alternatives"
            ));
        }
        (Obstacle::Precedence, None) => {
            "the two ways differ in which operand takes a later operator"
        }
        (Obstacle::Ambiguous, None) => {
            "some input matches in both ways, so the grammar is ambiguous"
        }
        (Obstacle::Unbounded, None) => "the two ways stay alike through any depth of nesting",
    };
    Some(format!("`#[rewrite]` cannot help: {reason}"))
}

/// Why rewriting left this conflict. It may have given up on a rule in which the token follows, or
/// on the conflict's own nonterminal.
fn obstacle(analysis: &Analysis, group: &ConflictGroup) -> Option<Obstacle> {
    let obstacle_of = |id| analysis.grammar.nonterminals[id].obstacle;
    let in_outer_rule = group.example.as_ref()?.branches.iter().find_map(|branch| {
        let mut ends = branch.ends.as_ref()?.iter();
        ends.find_map(|at| obstacle_of(analysis.plain.production(at.production).left()))
    });
    in_outer_rule.or(obstacle_of(group.shown.nonterminal))
}

/// The tokens that start an infix or a postfix operator.
fn operator_tokens(analysis: &Analysis) -> TerminalSet {
    let mut tokens = TerminalSet::new();
    for id in analysis.plain.productions().filter(|&id| analysis.production(id).level.is_some()) {
        tokens.insert_all(analysis.table.predict(id));
    }
    tokens
}
