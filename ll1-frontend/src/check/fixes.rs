//! Takes the cause of an error, and gives the fixes that are known to work, best first.
//!
//! A fix is never guessed. It is offered only if its [trial](super::trials) removes the cause.
//!
//! ```text
//! pub rule stmt = "if" ID stmt ("else" stmt)? | ID;       a conflict on "else"
//!
//! candidate                       trial
//! mark the operators              none: no alternative is infix
//! write `%%`                      none: there is no list
//! `#[rewrite]` on `stmt`          the conflict remains, since the grammar is ambiguous
//! `#![rewrite]`                   the same
//! `#[greedy]` on the option       no conflict and no input lost, so this is offered first
//! rewrite the rule by hand        none: there is nothing to merge
//! `#[lookahead]` on `stmt`        no error, so this is offered too
//!
//! help: write `#[greedy] ("else" stmt)?`: …
//! edit: insert `#[greedy] ` before `("else" stmt)?`
//! ```
//!
//! The candidates are tried in that order. `#[greedy]` gives up a reading, so it is offered only
//! where `#[rewrite]` does not help. If that was the only reading of some input, the fix comes last,
//! after `#[lookahead]`, and shows that input.

use ll1_core::marked::RuleId;

use super::analysis::Analysis;
use super::cause::{Cause, ConflictGroup, Fingerprint};
use super::changes::{self, Change};
use super::names::Names;
use super::trials::{Loss, Trials};
use super::{manual_rewrite, sequences, trailing_separator};
use crate::definition::Definition;
use crate::diagnostic::{Code, Fix, listed};
use crate::lower::OriginKind;
use crate::syntax::Syntax;

/// The sentence lists this many operators. The edits mark them all.
const MAX_OPERATORS_SHOWN: usize = 12;

pub(super) struct Fixer<'a> {
    syntax: &'a Syntax,
    /// The grammar before any change.
    written: &'a Definition,
    analysis: &'a Analysis,
    names: &'a Names<'a>,
    trials: Trials<'a>,
}

/// A fix, and what it takes away from the language.
type Offer = (Fix, Loss);

impl<'a> Fixer<'a> {
    pub(super) fn new(syntax: &'a Syntax, written: &'a Definition, names: &'a Names<'a>) -> Self {
        let (analysis, trials) = (names.analysis, Trials::new(syntax, written, names.analysis));
        Self { syntax, written, analysis, names, trials }
    }

    pub(super) fn fixes(&mut self, cause: &Cause) -> Vec<Fix> {
        let target = &self.analysis.fingerprint(cause);
        let (rules, group) = match cause {
            Cause::Endless(_) | Cause::EmptyBody { .. } => return Vec::new(),
            Cause::Recursion(recursion) => {
                (recursion.cycle.iter().map(|used| used.rule).collect(), None)
            }
            Cause::Conflict(group) => (self.involved_rules(group), Some(&**group)),
        };
        let rule = rules[0];
        // These two say what the user most likely meant, so nothing else is offered beside them.
        if let Some((fix, _)) =
            self.operators(target, rule).or_else(|| self.list(target, group?, rule))
        {
            return vec![fix];
        }
        let attributes = (self.rewrite(target, &rules))
            .or_else(|| {
                self.greedy(target, group.filter(|it| it.code() == Code::FirstFollow)?, rule)
            })
            .or_else(|| self.rewrite_and_greedy(target, rule));
        let (mut fixes, mut lossy) = (Vec::new(), None);
        match attributes {
            Some((fix, Loss::Impossible)) => fixes.push(fix),
            // Without an input that has two readings, it is unclear what `#[greedy]` gives up.
            Some((fix, Loss::NotFound)) if group.is_none_or(|it| it.ambiguity.is_some()) => {
                fixes.push(fix)
            }
            Some((fix, Loss::Input(input))) => {
                let input = self.names.input(&input);
                let message = format!(
                    "{}. But {input} is then refused, although the rules match it",
                    fix.message
                );
                lossy = Some(Fix { message, ..fix });
            }
            _ => {}
        }
        fixes.extend(self.manual_rewrite(target, rule).map(|(fix, _)| fix));
        if group.is_some() || fixes.is_empty() {
            fixes.extend(self.lookahead(target, rule).map(|(fix, _)| fix));
        }
        fixes.extend(lossy);
        for later in fixes.iter_mut().skip(1) {
            later.message.insert_str(0, "or ");
        }
        fixes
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

    fn operators(&mut self, target: &Fingerprint, id: RuleId) -> Option<Offer> {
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
    fn list(&mut self, target: &Fingerprint, group: &ConflictGroup, id: RuleId) -> Option<Offer> {
        if target.code != Code::FirstFollow {
            return None;
        }
        let mut rule = self.written.rules[id].clone();
        // Factoring may have moved the conflict, but a production still knows which list it is from.
        let (loc, (list, _)) = group.productions.iter().find_map(|&production| {
            let loc = self.analysis.origin_of(production).loc;
            Some((loc, trailing_separator::allow(self.syntax, self.written, &mut rule, loc)?))
        })?;
        let message = format!(
            "write `{list}`: with `%%` the list itself takes a separator after its last item"
        );
        self.offer(target, &[Change::TrailingSeparator(loc)], message)
    }

    /// Tries `#[rewrite]` on the first of the `rules`, on the second, on both, and last on the
    /// whole grammar.
    fn rewrite(&mut self, target: &Fingerprint, rules: &[RuleId]) -> Option<Offer> {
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
    fn greedy(&mut self, target: &Fingerprint, group: &ConflictGroup, id: RuleId) -> Option<Offer> {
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
    fn rewrite_and_greedy(&mut self, target: &Fingerprint, id: RuleId) -> Option<Offer> {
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

    fn manual_rewrite(&mut self, target: &Fingerprint, id: RuleId) -> Option<Offer> {
        let rule = &self.written.rules[id];
        let text = self.written.choice(&manual_rewrite::rewritten(self.written, id)?);
        if text.len() > manual_rewrite::MAX_LEN {
            return None;
        }
        let has_actions = rule.alternatives.iter().any(|it| it.action.is_some());
        let actions = if has_actions { " and adapt its actions" } else { "" };
        let message =
            format!("rewrite the rule by hand{actions}:\n    rule {} = {text};", rule.name);
        self.offer(target, &[Change::ManualRewrite(rule.loc)], message)
    }

    /// Tries `#[lookahead]` on the rule, and then on the whole grammar.
    fn lookahead(&mut self, target: &Fingerprint, id: RuleId) -> Option<Offer> {
        let effect = "the parser then reads on until one reading is left, and prefers the first if \
            several fit";
        let message = format!("add `#[lookahead]` to rule `{}`: {effect}", self.name(id));
        self.offer(target, &[Change::Lookahead(self.written.rules[id].loc)], message).or_else(
            || {
                let message = format!("add `#![lookahead]` at the top of the grammar: {effect}");
                self.offer(target, &[Change::LookaheadAll], message)
            },
        )
    }

    /// The fix with this message, if its changes remove the `target` and do no harm.
    fn offer(
        &mut self,
        target: &Fingerprint,
        changes: &[Change],
        message: String,
    ) -> Option<Offer> {
        let trial = self.trials.removing(target, changes)?;
        Some((Fix { message, edits: trial.edits.clone() }, trial.loss.clone()))
    }
}
