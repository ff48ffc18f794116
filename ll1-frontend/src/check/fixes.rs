//! Takes the cause of an error, and gives the fixes that are known to work.
//!
//! A fix is never guessed. Each candidate gets a *trial*: its [changes](Change) are made to a copy
//! of the grammar, and the copy is analysed. The candidate is offered only if the cause is gone, no
//! new cause has appeared, and no item is newly [starved](super::cause::Starved).
//!
//! ```text
//! pub rule stmt = "if" ID stmt ("else" stmt)? | ID;       a conflict on "else"
//!
//! candidate                       trial
//! mark the operators              none: no alternative is infix
//! write `%%`                      none: there is no list
//! `#[rewrite]` on `stmt`          the conflict remains, since the grammar is ambiguous
//! `#![rewrite]`                   the same
//! `#[greedy]` on the option       no conflict, so this is offered
//! rewrite the rule by hand        none: there is nothing to merge
//!
//! help: write `#[greedy] ("else" stmt)?`: …
//! edit: insert `#[greedy] ` before `("else" stmt)?`
//! ```
//!
//! The candidates are tried in that order. `#[greedy]` gives up one reading of the input, so it is
//! offered only where `#[rewrite]`, which keeps all readings, does not help.

use std::collections::{HashMap, HashSet};

use ll1_core::marked::RuleId;

use super::analysis::Analysis;
use super::cause::{Cause, ConflictGroup, Fingerprint};
use super::changes::{self, Change};
use super::{manual_rewrite, sequences, trailing_separator};
use crate::definition::Definition;
use crate::diagnostic::{Code, Edit, Fix, listed};
use crate::lower::{OriginKind, Purpose, lower};
use crate::syntax::Syntax;

/// How many symbols all trials together may handle. It keeps a macro's answer within seconds.
const TRIAL_BUDGET: usize = 3_000_000;

/// How much of the budget it takes to analyse one production.
const COST_OF_PRODUCTION: usize = 16;

/// The sentence lists this many operators. The edits mark them all.
const MAX_OPERATORS_SHOWN: usize = 12;

pub(super) struct Fixer<'a> {
    syntax: &'a Syntax,
    /// The grammar before any change.
    written: &'a Definition,
    analysis: &'a Analysis,
    /// The causes in the grammar as it is written.
    known: HashSet<Fingerprint>,
    /// Every trial so far, since several errors often have the same candidate. It is `None` for
    /// changes that do nothing, or that do harm.
    trials: HashMap<Vec<Change>, Option<Trial>>,
    budget: usize,
}

/// The outcome of some changes that do no harm.
struct Trial {
    /// The causes that are left.
    remaining: HashSet<Fingerprint>,
    edits: Vec<Edit>,
}

impl<'a> Fixer<'a> {
    pub(super) fn new(syntax: &'a Syntax, written: &'a Definition, analysis: &'a Analysis) -> Self {
        let (known, trials) = (fingerprints(analysis), HashMap::new());
        Self { syntax, written, analysis, known, trials, budget: TRIAL_BUDGET }
    }

    /// The fixes that work, best first.
    pub(super) fn fixes(&mut self, cause: &Cause) -> Vec<Fix> {
        let target = &self.analysis.fingerprint(cause);
        let rules = match cause {
            Cause::Endless(_) | Cause::EmptyBody { .. } => return Vec::new(),
            Cause::Recursion(recursion) => recursion.cycle.iter().map(|used| used.rule).collect(),
            Cause::Conflict(group) => self.involved_rules(group),
        };
        let rule = rules[0];
        // These two say what the user most likely meant, so nothing else is offered beside them.
        if let Some(fix) = self.operators(target, rule).or_else(|| self.list(target, rule)) {
            return vec![fix];
        }
        let mut attributes = self.rewrite(target, &rules);
        if let (None, Cause::Conflict(group)) = (&attributes, cause) {
            attributes = self.greedy(target, group, rule);
        }
        let attributes = attributes.or_else(|| self.rewrite_and_greedy(target, rule));
        let manual = self.manual_rewrite(target, rule, attributes.is_some());
        attributes.into_iter().chain(manual).collect()
    }

    /// The rule that has the conflict. If a token follows the choice, then also the rule where that
    /// token stands, and last the rules between those two.
    fn involved_rules(&self, group: &ConflictGroup) -> Vec<RuleId> {
        let mut rules = vec![self.analysis.grammar.nonterminals[group.shown.nonterminal].owner];
        let example = group.example.iter().filter(|_| group.code() != Code::FirstFirst);
        for branch in example.flat_map(|example| &example.branches) {
            for at in branch.ends.iter().flatten().rev() {
                let rule = self.analysis.owner_of(at.production);
                if !rules.contains(&rule) {
                    rules.push(rule);
                }
            }
        }
        rules
    }

    /// The name under which a rule is declared. For an instance it is the template's name.
    fn name(&self, rule: RuleId) -> &'a str {
        &self.syntax.rules[self.written.rules[rule].declaration].name.text
    }

    fn operators(&mut self, target: &Fingerprint, id: RuleId) -> Option<Fix> {
        let mut rule = self.written.rules[id].clone();
        let marked = changes::mark_operators(id, &mut rule.alternatives);
        marked.first()?;
        let mut message =
            "mark the operators, and choose their levels (a greater one binds tighter):".to_owned();
        for (attribute, alternative) in marked.iter().take(MAX_OPERATORS_SHOWN) {
            let items = self.written.sequence(&alternative.items);
            message += &format!("\n    | {attribute}{items}");
        }
        if marked.len() > MAX_OPERATORS_SHOWN {
            message += "\n    and so on";
        }
        self.offer(target, &[Change::Operators(rule.loc)], message)
    }

    /// Offers `%%` for a list that is followed by its own separator.
    fn list(&mut self, target: &Fingerprint, id: RuleId) -> Option<Fix> {
        if target.code != Code::FirstFollow {
            return None;
        }
        let mut rule = self.written.rules[id].clone();
        let (list, _) = trailing_separator::allow(self.syntax, self.written, &mut rule)?;
        let message = format!(
            "write `{list}`: with `%%` the list itself takes a separator after its last item"
        );
        self.offer(target, &[Change::TrailingSeparator(rule.loc)], message)
    }

    /// Tries `#[rewrite]` on the first of the `rules`, on the second, on both, and last on the
    /// whole grammar.
    fn rewrite(&mut self, target: &Fingerprint, rules: &[RuleId]) -> Option<Fix> {
        let effect = match target.code {
            Code::LeftRecursion => "the generator then removes the left recursion",
            _ => "the generator then parses what the choices share just once",
        };
        let effect = format!("{effect}, and values and actions stay as written");
        for chosen in [0..1, 1..2, 0..2] {
            let (mut changes, mut names) = (Vec::new(), Vec::new());
            for &rule in rules.get(chosen).unwrap_or_default() {
                changes.push(Change::Rewrite(self.written.rules[rule].loc));
                names.push(format!("rule `{}`", self.name(rule)));
            }
            let message = format!("add `#[rewrite]` to {}: {effect}", listed(&names, "and"));
            if let Some(fix) = self.offer(target, &changes, message) {
                return Some(fix);
            }
        }
        let message = format!("add `#![rewrite]` at the top of the grammar: {effect}");
        self.offer(target, &[Change::RewriteAll], message)
    }

    /// Tries `#[greedy]` on the item that has the conflict, and then on its whole rule.
    fn greedy(&mut self, target: &Fingerprint, group: &ConflictGroup, id: RuleId) -> Option<Fix> {
        let (rule, name) = (&self.written.rules[id], self.name(id));
        let token = match group.terminals.len() {
            1 => format!("`{}`", self.analysis.grammar.terminals[group.terminals.iter().next()?]),
            _ => "such a token".to_owned(),
        };
        let choice = self.analysis.origin_of_nonterminal(group.shown.nonterminal);
        if choice.kind == OriginKind::Item {
            let item =
                rule.alternatives.iter().find_map(|it| sequences::find(&it.items, choice.loc));
            let text = item.map(|item| self.written.item(item)).unwrap_or_default();
            let message = format!(
                "write `#[greedy] {text}`: {token} then always goes to it, the innermost if they \
                 nest, and the other reading is given up"
            );
            if let Some(fix) = self.offer(target, &[Change::GreedyItem(choice.loc)], message) {
                return Some(fix);
            }
        }
        let message = format!(
            "add `#[greedy]` to rule `{name}`: {token} then always continues the innermost `{name}`"
        );
        self.offer(target, &[Change::GreedyRule(rule.loc)], message)
    }

    /// Tries both attributes together. They fix a dangling `else` that is written as two
    /// alternatives: rewriting merges them, and `#[greedy]` settles the conflict that remains.
    fn rewrite_and_greedy(&mut self, target: &Fingerprint, id: RuleId) -> Option<Fix> {
        let (rule, name) = (&self.written.rules[id], self.name(id));
        let mut offer = |rewrite, attributes| {
            let message = format!(
                "add {attributes} to rule `{name}`: where a token could both continue `{name}` and \
                 follow it, it then continues the innermost one"
            );
            self.offer(target, &[rewrite, Change::GreedyRule(rule.loc)], message)
        };
        let missing = if rule.rewrite { "`#[greedy]`" } else { "`#[rewrite]` and `#[greedy]`" };
        offer(Change::Rewrite(rule.loc), missing).or_else(|| {
            offer(Change::RewriteAll, "`#![rewrite]` at the top of the grammar, and `#[greedy]`")
        })
    }

    fn manual_rewrite(&mut self, target: &Fingerprint, id: RuleId, is_second: bool) -> Option<Fix> {
        let rule = &self.written.rules[id];
        let text = self.written.choice(&manual_rewrite::rewritten(self.written, id)?);
        if text.len() > manual_rewrite::MAX_LEN {
            return None;
        }
        let or = if is_second { "or " } else { "" };
        let has_actions = rule.alternatives.iter().any(|it| it.action.is_some());
        let actions = if has_actions { " and adapt its actions" } else { "" };
        let message =
            format!("{or}rewrite the rule by hand{actions}:\n    rule {} = {text};", rule.name);
        self.offer(target, &[Change::ManualRewrite(rule.loc)], message)
    }

    /// The fix with this message, if its changes remove the `target` and do no harm. Once the
    /// budget is spent, only earlier trials are consulted.
    fn offer(&mut self, target: &Fingerprint, changes: &[Change], message: String) -> Option<Fix> {
        if !changes.is_empty() && !self.trials.contains_key(changes) && self.budget > 0 {
            let trial = self.trial(changes);
            self.trials.insert(changes.to_vec(), trial);
        }
        let trial = self.trials.get(changes)?.as_ref()?;
        (!trial.remaining.contains(target)).then(|| Fix { message, edits: trial.edits.clone() })
    }

    fn trial(&mut self, changes: &[Change]) -> Option<Trial> {
        let mut changed = self.written.clone();
        let mut edits = None;
        for &change in changes {
            if let Some(more) = changes::apply(self.syntax, self.written, &mut changed, change) {
                edits.get_or_insert_with(Vec::new).extend(more);
            }
        }
        let edits = edits?;
        let after = Analysis::new(lower(self.syntax, &changed, Purpose::Check));
        let cost = COST_OF_PRODUCTION * after.plain.productions().len();
        self.budget = self.budget.saturating_sub(cost + after.grammar.rewriting_cost);
        let remaining = fingerprints(&after);
        // If `#[greedy]` starves an item, the conflict is gone only because a whole alternative can
        // no longer match. That is no fix.
        let starves_more = after.starved.iter().any(|it| !self.analysis.starved.contains(it));
        (!starves_more && remaining.is_subset(&self.known)).then_some(Trial { remaining, edits })
    }
}

fn fingerprints(analysis: &Analysis) -> HashSet<Fingerprint> {
    analysis.causes.iter().map(|cause| analysis.fingerprint(cause)).collect()
}
