//! Proposes fixes, and offers only those that work: each is applied to a copy of the grammar, which
//! must then lack this problem and have no new one.

use std::collections::{HashMap, HashSet};

use ll1_core::ConflictKind;
use ll1_core::marked::RuleId;

use super::changes::{Change, apply, mark_operators};
use super::problems::{Clash, Key, Problem};
use super::{Analysis, by_hand};
use crate::definition::Definition;
use crate::diagnostic::{Code, listed};
use crate::lower::{OriginKind, Purpose, lower};
use crate::syntax::Syntax;

/// How many symbols all trials together may handle. It keeps a macro's answer within seconds.
const TRIAL_BUDGET: usize = 3_000_000;

const MAX_OPERATORS_SHOWN: usize = 12;

pub(super) struct Fixer<'a> {
    syntax: &'a Syntax,
    definition: &'a Definition,
    analysis: &'a Analysis,
    known: HashSet<Key>,
    /// The problems that remain after each list of changes, if it changes anything.
    tried: HashMap<Vec<Change>, Option<HashSet<Key>>>,
    budget: usize,
}

impl<'a> Fixer<'a> {
    pub(super) fn new(
        syntax: &'a Syntax,
        definition: &'a Definition,
        analysis: &'a Analysis,
    ) -> Self {
        let known = analysis.problems.iter().map(|it| analysis.key(it)).collect();
        Self { syntax, definition, analysis, known, tried: HashMap::new(), budget: TRIAL_BUDGET }
    }

    /// The fixes that work, best first.
    pub(super) fn helps(&mut self, problem: &Problem) -> Vec<String> {
        let key = self.analysis.key(problem);
        let rules = match problem {
            Problem::Endless(_) | Problem::EmptyBody { .. } => return Vec::new(),
            Problem::Recursion(it) => it.cycle.iter().map(|it| it.rule).collect(),
            Problem::Clash(clash) => self.involved_rules(clash),
        };
        let (own, home) = (rules[0], &self.definition.rules[rules[0]]);
        let mut helps = Vec::new();

        if let Some(help) = self.operators(&key, &rules) {
            return vec![help];
        }
        if key.code == Code::FirstFollow
            && self.works(&key, &[Change::TrailingSeparator(home.loc)])
            && let Some(list) =
                by_hand::allow_trailing(self.definition, &mut home.alternatives.clone())
        {
            return vec![format!(
                "write `{list}`: with `%%` the list itself takes a separator after its last item"
            )];
        }
        let rewrite = self.rewrite(&key, &rules);
        if rewrite.is_none()
            && let Problem::Clash(clash) = problem
        {
            helps.extend(self.greedy(&key, clash, own));
        }
        if rewrite.is_none() && helps.is_empty() {
            helps.extend(self.rewrite_and_greedy(&key, &rules));
        }
        helps.extend(rewrite);
        if let Some(alternatives) = by_hand::rewritten(self.definition, own)
            && let text = self.definition.choice(&alternatives)
            && text.len() <= by_hand::MAX_LEN
            && self.works(&key, &[Change::ByHand(home.loc)])
        {
            let or = if helps.is_empty() { "" } else { "or " };
            let actions = if home.alternatives.iter().any(|it| it.action.is_some()) {
                " and adapt its actions"
            } else {
                ""
            };
            helps.push(format!(
                "{or}rewrite the rule by hand{actions}:\n    rule {} = {text};",
                home.name
            ));
        }
        helps
    }

    /// The rule that makes the choice, then the one where the token follows, then those between.
    fn involved_rules(&self, clash: &Clash) -> Vec<RuleId> {
        let mut rules = vec![self.analysis.grammar.nonterminals[clash.shown.nonterminal].owner];
        let explanation = (clash.shown.kind != ConflictKind::FirstFirst)
            .then(|| self.analysis.explain(clash))
            .flatten();
        for branch in explanation.iter().flat_map(|it| &it.branches) {
            for rule in
                branch.ends.iter().flatten().rev().map(|at| self.analysis.owner_of(at.production))
            {
                if !rules.contains(&rule) {
                    rules.push(rule);
                }
            }
        }
        rules
    }

    fn name(&self, rule: RuleId) -> &'a str {
        &self.syntax.rules[self.definition.rules[rule].declaration].name.text
    }

    fn operators(&mut self, key: &Key, rules: &[RuleId]) -> Option<String> {
        let rule = &self.definition.rules[rules[0]];
        let mut alternatives = rule.alternatives.clone();
        let marked = mark_operators(rules[0], &mut alternatives);
        if marked.is_empty() || !self.works(key, &[Change::Operators(rule.loc)]) {
            return None;
        }
        let lines = marked.iter().take(MAX_OPERATORS_SHOWN).filter_map(|&index| {
            let alternative = &alternatives[index];
            let operator = alternatives[index].operator?;
            Some(format!(
                "\n    | #[{}({})] {}",
                operator.fixity.name(),
                operator.level,
                self.definition.sequence(&alternative.items)
            ))
        });
        let rest = if marked.len() > MAX_OPERATORS_SHOWN { "\n    and so on" } else { "" };
        Some(format!(
            "mark the operators, and choose their levels (a greater one binds tighter):{}{rest}",
            String::from_iter(lines)
        ))
    }

    fn rewrite(&mut self, key: &Key, rules: &[RuleId]) -> Option<String> {
        let effect = match key.code {
            Code::LeftRecursion => "the generator then removes the left recursion",
            _ => "the generator then parses what the choices share just once",
        };
        let mut candidates: Vec<_> = rules.chunks(1).take(2).collect();
        candidates.extend(rules.get(..2));
        let working = candidates.into_iter().find(|rules| {
            let changes = rules.iter().map(|&it| Change::Rewrite(self.definition.rules[it].loc));
            self.works(key, &changes.collect::<Vec<_>>())
        });
        let action = if let Some(rules) = working {
            let names: Vec<_> =
                rules.iter().map(|&it| format!("rule `{}`", self.name(it))).collect();
            format!("add `#[rewrite]` to {}", listed(&names, "and"))
        } else if self.works(key, &[Change::RewriteAll]) {
            "add `#![rewrite]` at the top of the grammar".to_owned()
        } else {
            return None;
        };
        Some(format!("{action}: {effect}, and values and actions stay as written"))
    }

    fn greedy(&mut self, key: &Key, clash: &Clash, own: RuleId) -> Option<String> {
        let choice = self.analysis.origins
            [self.analysis.grammar.nonterminals[clash.shown.nonterminal].origin];
        let token = clash.terminals.iter().last().map(|it| &self.analysis.grammar.terminals[it])?;
        let token = if clash.terminals.len() == 1 {
            format!("`{token}`")
        } else {
            "such a token".to_owned()
        };
        if choice.kind == OriginKind::Item && self.works(key, &[Change::GreedyItem(choice.loc)]) {
            let mut text = String::new();
            for item in self.definition.rules[own].alternatives.iter().flat_map(|it| &it.items) {
                item.visit(&mut |it| {
                    if it.loc == choice.loc {
                        text = self.definition.item(it);
                    }
                });
            }
            return Some(format!(
                "write `#[greedy] {text}`: {token} then always goes to it, the innermost if they \
                 nest, and the other reading is given up"
            ));
        }
        let name = self.name(own);
        self.works(key, &[Change::GreedyRule(self.definition.rules[own].loc)]).then(|| {
            format!(
                "add `#[greedy]` to rule `{name}`: {token} then always continues the innermost \
                 `{name}`"
            )
        })
    }

    fn rewrite_and_greedy(&mut self, key: &Key, rules: &[RuleId]) -> Option<String> {
        let loc = self.definition.rules[rules[0]].loc;
        let name = self.name(rules[0]);
        let meaning = format!(
            "where a token could both continue `{name}` and follow it, it then continues the \
             innermost one"
        );
        if self.works(key, &[Change::Rewrite(loc), Change::GreedyRule(loc)]) {
            let missing = if self.definition.rules[rules[0]].rewrite {
                "`#[greedy]`"
            } else {
                "`#[rewrite]` and `#[greedy]`"
            };
            return Some(format!("add {missing} to rule `{name}`: {meaning}"));
        }
        self.works(key, &[Change::RewriteAll, Change::GreedyRule(loc)]).then(|| {
            format!(
                "add `#![rewrite]` at the top of the grammar, and `#[greedy]` to rule `{name}`: \
                 {meaning}"
            )
        })
    }

    fn works(&mut self, key: &Key, changes: &[Change]) -> bool {
        if !self.tried.contains_key(changes) && self.budget > 0 {
            let remaining = self.trial(changes);
            self.tried.insert(changes.to_vec(), remaining);
        }
        let remaining = self.tried.get(changes).and_then(Option::as_ref);
        remaining.is_some_and(|it| !it.contains(key) && it.is_subset(&self.known))
    }

    fn trial(&mut self, changes: &[Change]) -> Option<HashSet<Key>> {
        let mut changed = self.definition.clone();
        let applied =
            changes.iter().filter(|change| apply(self.definition, &mut changed, change)).count();
        if applied == 0 {
            return None;
        }
        let analysis = Analysis::new(lower(self.syntax, &changed, Purpose::Check));
        let size = 16 * analysis.plain.productions().len();
        self.budget = self.budget.saturating_sub(size + analysis.grammar.rewriting_cost);
        // It is no fix to give up all of an alternative.
        let starves_more = analysis.starved.iter().any(|it| !self.analysis.starved.contains(it));
        (!starves_more).then(|| analysis.problems.iter().map(|it| analysis.key(it)).collect())
    }
}
