//! Words each problem, in the user's own names and never a helper's.

use std::collections::HashMap;

use ll1_core::internal::{Explanation, IdVec, sort_by_number};
use ll1_core::marked::{Obstacle, RuleId};
use ll1_core::{ConflictKind, ProductionId, TerminalId, TerminalSet};

use super::Analysis;
use super::example::shortened;
use super::problems::{Clash, Problem, Recursion};
use crate::diagnostic::{Code, Diagnostic, listed};
use crate::location::Loc;
use crate::lower::{Origin, OriginKind};

/// How many places of one problem are underlined.
const MAX_LABELS: usize = 8;

pub(super) struct Vocabulary {
    pub(super) rules: IdVec<RuleId, String>,
    /// How each token appears in an example input.
    pub(super) samples: IdVec<TerminalId, String>,
    /// Each item and alternative, as written but without bindings.
    pub(super) texts: HashMap<Loc, String>,
}

impl Vocabulary {
    pub(super) fn describe(
        &self,
        analysis: &Analysis,
        problem: &Problem,
        with_example: bool,
    ) -> Diagnostic {
        match problem {
            Problem::Endless(rules) => self.endless(rules),
            Problem::EmptyBody { loc, is_option: true } => Diagnostic::new(
                Code::EmptyRepeat,
                *loc,
                format!("{} makes optional what can already be empty", self.quoted(*loc)),
            )
            .here("with no tokens, this could be absent, or present and empty"),
            Problem::EmptyBody { loc, is_option: false } => Diagnostic::new(
                Code::EmptyRepeat,
                *loc,
                format!("{} repeats something that can be empty", self.quoted(*loc)),
            )
            .here("this could go round any number of times without reading a token"),
            Problem::Recursion(recursion) => self.recursion(recursion),
            Problem::Clash(clash) => {
                self.clash(analysis, clash, analysis.key(problem).code, with_example)
            }
        }
    }

    pub(super) fn starved(&self, item: Loc, greedy: Loc) -> Diagnostic {
        let message = format!("{} can never be reached here", self.quoted(item));
        Diagnostic::new(Code::Starved, item, message)
            .note(format!(
                "under `#[greedy]`, the {} before it takes every token that could start it",
                self.quoted(greedy)
            ))
            .help("put something there that cannot go on with those tokens, such as a tighter rule")
    }

    pub(super) fn quoted(&self, loc: Loc) -> String {
        let text = self.texts.get(&loc).map_or("…", String::as_str);
        match text.char_indices().nth(56) {
            Some((cut, _)) => {
                format!("`{} …`", text[..cut].rsplit_once(' ').map_or(&text[..cut], |it| it.0))
            }
            None => format!("`{text}`"),
        }
    }

    pub(super) fn token(&self, analysis: &Analysis, terminal: TerminalId) -> String {
        match terminal {
            TerminalId::END => "the end of input".to_owned(),
            _ => format!("`{}`", analysis.grammar.terminals[terminal]),
        }
    }

    fn tokens(&self, analysis: &Analysis, terminals: &TerminalSet) -> String {
        let mut names: Vec<_> = terminals.iter().map(|it| self.token(analysis, it)).collect();
        names.rotate_left(terminals.contains(TerminalId::END).into());
        listed(&names, "or")
    }

    /// A choice, as the start of a sentence.
    pub(super) fn taking(&self, origin: Origin) -> String {
        let what = self.quoted(origin.loc);
        match origin.kind {
            OriginKind::Alternative | OriginKind::Item | OriginKind::Enter => {
                format!("taking {what}")
            }
            OriginKind::Leave => format!("going past {what}"),
            OriginKind::Rule => format!("ending {what}"),
        }
    }

    fn endless(&self, rules: &[(RuleId, Loc)]) -> Diagnostic {
        let (first, loc) = rules[0];
        let names = Vec::from_iter(rules.iter().map(|it| format!("`{}`", self.rules[it.0])));
        let diagnostic = Diagnostic::new(
            Code::EndlessRule,
            loc,
            format!("rule `{}` matches no finite input", self.rules[first]),
        );
        diagnostic.here(format!("every alternative needs {} again", listed(&names, "or")))
    }

    fn recursion(&self, recursion: &Recursion) -> Diagnostic {
        let cycle = &recursion.cycle;
        let name = &self.rules[cycle[0].rule];
        let targets = cycle.iter().filter_map(|it| Some(&self.rules[it.target?]));
        let chain = match shortened(targets.map(|it| format!("`{it}`")).collect())[..] {
            [] | [_] => "itself".to_owned(),
            [ref first, ref last] => format!("{first}, which can start with {last}"),
            [ref first, ref rest @ ..] => {
                format!("{first}, that with {}", rest.join(", that with "))
            }
        };
        let message = format!("rule `{name}` is left-recursive: it can start with {chain}");
        let mut diagnostic = Diagnostic::unplaced(Code::LeftRecursion, message);
        let names_a_rule = cycle.iter().any(|it| it.target.is_some());
        let shown = cycle.iter().filter(|it| it.target.is_some() || !names_a_rule);
        for corner in shown.take(MAX_LABELS) {
            let (rule, used) = (&self.rules[corner.rule], self.quoted(corner.used));
            diagnostic = diagnostic.and(corner.used, format!("`{rule}` can start with {used}"));
        }
        for &used in recursion.others.iter().take(MAX_LABELS) {
            diagnostic = diagnostic
                .and(used, format!("`{name}` can start with itself in this alternative too"));
        }
        for &hiding in cycle.iter().flat_map(|it| &it.behind).take(MAX_LABELS) {
            diagnostic = diagnostic.and(hiding, format!("{} can be empty", self.quoted(hiding)));
        }
        diagnostic = diagnostic.note(format!(
            "to parse `{name}`, the parser would first have to parse `{name}`, without reading a \
             token"
        ));
        if recursion.resisted {
            diagnostic = diagnostic.note(
                "`#[rewrite]` cannot remove left recursion that stands behind something empty, \
                 can go round without reading a token, or runs through a rule with operators",
            );
        }
        diagnostic
    }

    fn clash(
        &self,
        analysis: &Analysis,
        clash: &Clash,
        code: Code,
        with_example: bool,
    ) -> Diagnostic {
        let nonterminal = &analysis.grammar.nonterminals[clash.shown.nonterminal];
        let rule = &self.rules[nonterminal.owner];
        let tokens = self.tokens(analysis, &clash.terminals);
        let starts_with = |id: ProductionId| {
            analysis
                .sets
                .first_of(analysis.plain.production(id).right())
                .intersection(&clash.terminals)
        };
        let mut productions: Vec<_> =
            clash.productions.iter().map(|&it| (it, starts_with(it))).collect();
        sort_by_number(&mut productions, |(_, first)| first.is_empty().into());
        let main = analysis.origin_of(productions[0].0);

        let message = match (clash.shown.kind, analysis.origins[nonterminal.origin]) {
            (ConflictKind::FirstFirst, _) => format!(
                "rule `{rule}` cannot choose between alternatives that start with the same token, \
                 {tokens} (FIRST/FIRST conflict)"
            ),
            (ConflictKind::FirstFollow, choice) => format!(
                "rule `{rule}` cannot tell whether {tokens} belongs to {} or comes after it \
                 (FIRST/FOLLOW conflict)",
                self.quoted(choice.loc),
            ),
            _ => format!(
                "rule `{rule}` cannot choose between alternatives that match nothing, before \
                 {tokens} (two empty alternatives)"
            ),
        };
        let mut diagnostic = Diagnostic::unplaced(code, message);
        for (id, first) in productions.iter().take(MAX_LABELS) {
            let origin = analysis.origin_of(*id);
            let is_empty = analysis.sets.all_nullable(analysis.plain.production(*id).right());
            let message = match origin.kind {
                _ if diagnostic.labels.iter().any(|it| it.place.loc == origin.loc) => continue,
                _ if is_empty && code == Code::EmptyEmpty => {
                    "this alternative can be empty".to_owned()
                }
                OriginKind::Rule if first.is_empty() => continue,
                _ if first.is_empty() => "this alternative can be empty".to_owned(),
                OriginKind::Alternative => {
                    format!("this alternative can take {}", self.tokens(analysis, first))
                }
                _ => format!("this can take {}", self.tokens(analysis, first)),
            };
            diagnostic = diagnostic.and(origin.loc, message);
        }
        if diagnostic.labels.is_empty() {
            diagnostic = diagnostic.and(main.loc, "");
        }
        if with_example && let Some(explanation) = analysis.explain(clash) {
            if code == Code::FirstFollow
                && !follows_as_operator(analysis, clash, &explanation)
                && let Some(follower) =
                    explanation.branches.iter().find_map(|it| analysis.follower(it))
                && diagnostic.labels.iter().all(|it| it.place.loc != follower)
            {
                let token = self.token(analysis, explanation.terminal);
                diagnostic =
                    diagnostic.and(follower, format!("but {token} can also come next, from here"));
            }
            diagnostic = diagnostic.note(self.example(analysis, &explanation));
            diagnostic
                .notes
                .extend(Some(self.reasons(analysis, &explanation)).filter(|it| !it.is_empty()));
            diagnostic.notes.extend(obstacle(analysis, clash, &explanation).map(str::to_owned));
        }
        diagnostic
    }
}

/// Whether the token follows as the very operator that is underlined already.
fn follows_as_operator(analysis: &Analysis, clash: &Clash, explanation: &Explanation) -> bool {
    let followers = explanation.branches.iter().filter(|it| it.ends.is_some());
    let mut productions = followers.flat_map(|it| &it.starts).map(|at| at.production);
    productions.any(|it| analysis.production(it).level.is_some() && clash.productions.contains(&it))
}

/// Why `#[rewrite]` left this conflict, here or in a rule that the token follows in.
fn obstacle(analysis: &Analysis, clash: &Clash, explanation: &Explanation) -> Option<&'static str> {
    let ends = explanation.branches.iter().flat_map(|it| it.ends.iter().flatten());
    let mut involved = ends
        .map(|at| analysis.plain.production(at.production).left())
        .chain([clash.shown.nonterminal]);
    Some(match involved.find_map(|it| analysis.grammar.nonterminals[it].obstacle)? {
        Obstacle::Ambiguous => {
            "`#[rewrite]` cannot help: some input matches in both ways, so the grammar is ambiguous"
        }
        Obstacle::Unbounded => {
            "`#[rewrite]` cannot help: the two ways stay alike through any depth of nesting"
        }
        Obstacle::Precedence => {
            "`#[rewrite]` cannot help: an operand takes such a token before any later one is seen"
        }
        Obstacle::Budget => "`#[rewrite]` gave up here: its search ran out of budget",
    })
}

/// Whether the clash is between operators of several levels.
fn spans_levels(analysis: &Analysis, clash: &Clash) -> bool {
    let levels = || clash.productions.iter().map(|&it| analysis.production(it).level);
    levels().all(|level| level.is_some()) && levels().min() != levels().max()
}

/// What kind of change is needed, where no fix that was tried works.
pub(super) fn general_advice(analysis: &Analysis, problem: &Problem) -> String {
    match problem {
        Problem::Endless(_) => {
            "add an alternative that ends the recursion, or make the inner use optional with `?`"
        }
        Problem::EmptyBody { is_option: true, .. } => {
            "remove the `?`, or make what is inside match at least one token"
        }
        Problem::EmptyBody { .. } => {
            "make what is inside match at least one token: drop its `?`, or change its `*` to `+`"
        }
        Problem::Recursion(it) if it.cycle.iter().any(|it| !it.behind.is_empty()) => {
            "make the part in front match at least one token, or parse it once, outside the \
             recursion"
        }
        Problem::Recursion(_) => {
            "turn the recursion into a repeat: `a = a x | y` matches what `a = y x*` does"
        }
        Problem::Clash(clash) => match clash.shown.kind {
            ConflictKind::FirstFirst if spans_levels(analysis, clash) => {
                "give operators that start with the same token one level, and tell them apart in \
                 one alternative"
            }
            ConflictKind::FirstFirst => {
                "give each alternative a first token of its own, or parse what they share once, in \
                 one alternative, and tell the cases apart in its action"
            }
            ConflictKind::FirstFollow => {
                "mark where this part ends, with a separator or a closing token, or take the token \
                 out of one of the two places"
            }
            _ => "let only one alternative be empty: make the others match at least one token",
        },
    }
    .to_owned()
}
