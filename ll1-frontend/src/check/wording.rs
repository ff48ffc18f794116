//! Turns a cause into a diagnostic: its message, its labels and its notes.
//!
//! ```text
//! grammar   pub rule list = list "," "x" | "x";
//!
//! message   rule `list` is left-recursive: it can start with itself
//! label     `list` can start with `list`
//! note      to parse `list`, the parser would first have to parse `list`, without reading a token
//! ```

use ll1_core::internal::{Explanation, sort_by_number};
use ll1_core::marked::RuleId;

use super::analysis::Analysis;
use super::cause::{Cause, ConflictGroup, Recursion, Starved};
use super::names::{Names, shortened};
use super::{example, reason};
use crate::diagnostic::{Code, Diagnostic, listed};
use crate::location::Loc;
use crate::lower::OriginKind;

/// How many places of one kind a diagnostic underlines.
const MAX_LABELS: usize = 8;

/// The diagnostic for a cause, without fixes.
pub(super) fn describe(names: &Names<'_>, cause: &Cause) -> Diagnostic {
    match cause {
        Cause::Endless(rules) => endless(names, rules),
        Cause::EmptyBody { loc, is_option } => empty_body(&names.quoted(*loc), *loc, *is_option),
        Cause::Recursion(recursion) => left_recursion(names, recursion),
        Cause::Conflict(group) => explained(conflict(names, group), names, group),
    }
}

pub(super) fn starved(names: &Names<'_>, &Starved { item, greedy }: &Starved) -> Diagnostic {
    let (text, greedy) = (names.quoted(item), names.quoted(greedy));
    let reason = format!("the {greedy} before it takes every token that could start it");
    Diagnostic::new(Code::Starved, item, format!("{text} can never be reached here"))
        .note(format!("under `#[greedy]`, {reason}"))
        .help("put something there that cannot go on with those tokens, such as a tighter rule")
}

/// `item` is the option or the repeat, in backticks.
pub(super) fn empty_body(item: &str, loc: Loc, is_option: bool) -> Diagnostic {
    let error = |what| Diagnostic::new(Code::EmptyRepeat, loc, format!("{item} {what}"));
    if is_option {
        error("makes optional what can already be empty")
            .here("with no tokens, this could be absent, or present and empty")
    } else {
        error("repeats something that can be empty")
            .here("this could go round any number of times without reading a token")
    }
}

fn endless(names: &Names<'_>, rules: &[(RuleId, Loc)]) -> Diagnostic {
    let all = Vec::from_iter(rules.iter().map(|&(rule, _)| names.rule(rule)));
    let message = format!("rule {} matches no finite input", all[0]);
    Diagnostic::new(Code::EndlessRule, rules[0].1, message)
        .here(format!("every alternative needs {} again", listed(&all, "or")))
}

fn left_recursion(names: &Names<'_>, recursion: &Recursion) -> Diagnostic {
    let cycle = &recursion.cycle;
    let name = names.rule(cycle[0].rule);
    let targets = shortened(cycle.iter().filter_map(|it| Some(names.rule(it.target?))).collect());
    let chain = match &targets[..] {
        [] | [_] => "itself".to_owned(),
        [first, last] => format!("{first}, which can start with {last}"),
        all => all.join(", that with "),
    };
    let message = format!("rule {name} is left-recursive: it can start with {chain}");
    let mut diagnostic = Diagnostic::unplaced(Code::LeftRecursion, message);
    // The uses of helpers are underlined only if the cycle has nothing else.
    let shown = cycle.iter().filter(|used| used.target.is_some() || targets.is_empty());
    for used in shown.take(MAX_LABELS) {
        let (rule, text) = (names.rule(used.rule), names.quoted(used.loc));
        diagnostic = diagnostic.and(used.loc, format!("{rule} can start with {text}"));
    }
    for &loc in recursion.others.iter().take(MAX_LABELS) {
        let label = format!("{name} can start with itself in this alternative too");
        diagnostic = diagnostic.and(loc, label);
    }
    for &loc in cycle.iter().flat_map(|used| &used.nullable_prefix).take(MAX_LABELS) {
        diagnostic = diagnostic.and(loc, format!("{} can be empty", names.quoted(loc)));
    }
    diagnostic = diagnostic.note(format!(
        "to parse {name}, the parser would first have to parse {name}, without reading a token"
    ));
    if recursion.survived_rewriting {
        diagnostic = diagnostic.note(
            "`#[rewrite]` cannot remove left recursion that stands behind something empty, can go \
             round without reading a token, or runs through a rule with operators",
        );
    }
    diagnostic
}

fn conflict_message(names: &Names<'_>, group: &ConflictGroup) -> String {
    let (analysis, id) = (names.analysis, group.shown.nonterminal);
    let rule = names.rule(analysis.grammar.nonterminals[id].owner);
    let tokens = names.tokens(&group.terminals);
    match group.code() {
        Code::FirstFirst => format!(
            "rule {rule} cannot choose between alternatives that start with the same token, \
             {tokens} (FIRST/FIRST conflict)"
        ),
        Code::FirstFollow => format!(
            "rule {rule} cannot tell whether {tokens} belongs to {} or comes after it \
             (FIRST/FOLLOW conflict)",
            names.quoted(analysis.origin_of_nonterminal(id).loc),
        ),
        _ => format!(
            "rule {rule} cannot choose between alternatives that match nothing, before {tokens} \
             (two empty alternatives)"
        ),
    }
}

/// The error for a conflict, with a label for each of its productions.
fn conflict(names: &Names<'_>, group: &ConflictGroup) -> Diagnostic {
    let Analysis { plain, sets, .. } = names.analysis;
    // Each production, with the conflict's tokens that it can start with. Those that have any come
    // first, so that one of them is the main place.
    let mut productions = Vec::new();
    for &id in &group.productions {
        let first = sets.first_of(plain.production(id).right());
        productions.push((id, first.intersection(&group.terminals)));
    }
    sort_by_number(&mut productions, |(_, first)| first.is_empty().into());

    let mut diagnostic = Diagnostic::unplaced(group.code(), conflict_message(names, group));
    for (id, first) in productions.iter().take(MAX_LABELS) {
        let origin = names.analysis.origin_of(*id);
        let is_one_of_two_empty =
            group.code() == Code::EmptyEmpty && sets.all_nullable(plain.production(*id).right());
        let label = match origin.kind {
            _ if has_label(&diagnostic, origin.loc) => continue,
            // The choice to end a rule has no text of its own to underline.
            OriginKind::Rule if first.is_empty() && !is_one_of_two_empty => continue,
            _ if first.is_empty() || is_one_of_two_empty => "this alternative can be empty".into(),
            OriginKind::Alternative => format!("this alternative can take {}", names.tokens(first)),
            _ => format!("this can take {}", names.tokens(first)),
        };
        diagnostic = diagnostic.and(origin.loc, label);
    }
    if diagnostic.labels.is_empty() {
        diagnostic = diagnostic.and(names.analysis.origin_of(productions[0].0).loc, "");
    }
    diagnostic
}

fn has_label(diagnostic: &Diagnostic, loc: Loc) -> bool {
    diagnostic.labels.iter().any(|label| label.place.loc == loc)
}

/// Adds the example of a conflict, and a label for the item through which the token follows.
fn explained(mut diagnostic: Diagnostic, names: &Names<'_>, group: &ConflictGroup) -> Diagnostic {
    let Some(explanation) = &group.example else { return diagnostic };
    let (analysis, branches) = (names.analysis, &explanation.branches);
    if group.code() == Code::FirstFollow
        && !follows_as_operator(analysis, group, explanation)
        && let Some(loc) = branches.iter().find_map(|it| example::following_item(analysis, it))
        && !has_label(&diagnostic, loc)
    {
        let token = names.token(explanation.terminal);
        diagnostic = diagnostic.and(loc, format!("but {token} can also come next, from here"));
    }
    let notes = &mut diagnostic.notes;
    notes.push(example::inputs(names, explanation));
    notes.extend(Some(example::reasons(names, explanation)).filter(|note| !note.is_empty()));
    notes.extend(reason::note(names, group));
    diagnostic
}

/// Whether the token follows as an operator of the conflict itself, which already has a label.
fn follows_as_operator(analysis: &Analysis, group: &ConflictGroup, found: &Explanation) -> bool {
    let is_operator =
        |id| analysis.production(id).level.is_some() && group.productions.contains(&id);
    let mut empty_branches = found.branches.iter().filter(|branch| branch.ends.is_some());
    empty_branches.any(|branch| branch.starts.iter().any(|at| is_operator(at.production)))
}

/// Whether all productions of the conflict are operators, and not all of one level.
fn spans_levels(analysis: &Analysis, group: &ConflictGroup) -> bool {
    let levels = Vec::from_iter(group.productions.iter().map(|&id| analysis.production(id).level));
    !levels.contains(&None) && levels.iter().any(|&level| level != levels[0])
}

/// Says what kind of change is needed. It is shown where no fix that was tried works.
pub(super) fn general_advice(analysis: &Analysis, cause: &Cause) -> &'static str {
    match cause {
        Cause::Endless(_) => {
            "add an alternative that ends the recursion, or make the inner use optional with `?`"
        }
        // What is empty only under a condition matches less once its `?` is gone.
        Cause::EmptyBody { is_option: true, .. } if analysis.grammar.has_guards() => {
            "make what is inside match at least one token, or write `(x | ())` for `x?` and let \
             the rule look ahead"
        }
        Cause::EmptyBody { is_option: true, .. } => {
            "remove the `?`, or make what is inside match at least one token"
        }
        Cause::EmptyBody { .. } => {
            "make what is inside match at least one token: drop its `?`, or change its `*` to `+`"
        }
        Cause::Recursion(it) if it.cycle.iter().any(|used| !used.nullable_prefix.is_empty()) => {
            "make the part in front match at least one token, or parse it once, outside the \
             recursion"
        }
        Cause::Recursion(_) => {
            "turn the recursion into a repeat: `a = a x | y` matches what `a = y x*` does"
        }
        Cause::Conflict(group) => match group.code() {
            Code::FirstFirst if spans_levels(analysis, group) => {
                "give operators that start with the same token one level, and tell them apart in \
                 one alternative"
            }
            Code::FirstFirst => {
                "give each alternative a first token of its own, or parse what they share once, in \
                 one alternative, and tell the cases apart in its action"
            }
            Code::FirstFollow => {
                "mark where this part ends, with a separator or a closing token, or take the token \
                 out of one of the two places"
            }
            _ => "let only one alternative be empty: make the others match at least one token",
        },
    }
}
