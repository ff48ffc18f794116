//! The changes that a fix can make. Each is made in two forms at once: to a copy of the
//! definition, where it can be tried, and as edits to the grammar's text.
//!
//! ```text
//! text         pub rule a = "x" | "x" "y";
//! change       Rewrite(the location of `a`)
//! definition   the rule `a` has `rewrite` set
//! edit         insert `#[rewrite]` and a line feed before `pub`
//! ```

use ll1_core::TerminalId;
use ll1_core::marked::RuleId;

use super::{manual_rewrite, sequences, trailing_separator};
use crate::definition::{Alternative, Definition, Rule, recursive_ends};
use crate::diagnostic::{Edit, Part};
use crate::location::Loc;
use crate::syntax::{Fixity, ItemKind, Operator, Syntax};

/// The greatest level that a fix gives to an operator.
const MAX_NEW_LEVEL: u32 = 64;

/// A change to the grammar. It names a rule by the location of its name, so a change to a template
/// reaches every instance, as an edit of the text would.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Change {
    /// Adds `#[rewrite]` to a rule.
    Rewrite(Loc),
    /// Adds `#![rewrite]` to the grammar.
    RewriteAll,
    /// Adds `#[lookahead]` to a rule.
    Lookahead(Loc),
    /// Adds `#![lookahead]` to the grammar.
    LookaheadAll,
    /// Adds `#[greedy]` to a rule.
    GreedyRule(Loc),
    /// Adds `#[greedy]` to the item at this location.
    GreedyItem(Loc),
    /// Writes `%%` for the list at this location: see [`trailing_separator`].
    TrailingSeparator(Loc),
    /// Adds `#[left(1)]` and the like to a rule's alternatives: see [`mark_operators`].
    Operators(Loc),
    /// Replaces a rule's alternatives: see [`manual_rewrite`].
    ManualRewrite(Loc),
}

/// Makes a change to `changed`, which began as a copy of `written`.
///
/// Returns `None` if there is nothing to change, as when the attribute is already there. Otherwise
/// returns the edits, which are empty if the change cannot be made safely in the text.
pub(super) fn apply(
    syntax: &Syntax,
    written: &Definition,
    changed: &mut Definition,
    change: Change,
) -> Option<Vec<Edit>> {
    let whole_grammar = written.tokens[TerminalId::END].declared.loc;
    // One outcome for each rule that the change reaches.
    let mut outcomes = Vec::new();
    for id in changed.rules.ids() {
        let rule = &mut changed.rules[id];
        outcomes.push(match change {
            Change::RewriteAll if !rule.rewrite => {
                rule.rewrite = true;
                Some(vec![Edit::new(whole_grammar, Part::TopOfFile, "#![rewrite]\n")])
            }
            Change::Rewrite(loc) if loc == rule.loc && !rule.rewrite => {
                rule.rewrite = true;
                Some(Vec::from_iter(syntax.prefix_declaration(loc, "#[rewrite]\n")))
            }
            Change::LookaheadAll if !rule.lookahead => {
                (rule.lookahead, rule.rewrite) = (true, true);
                Some(vec![Edit::new(whole_grammar, Part::TopOfFile, "#![lookahead]\n")])
            }
            Change::Lookahead(loc) if loc == rule.loc && !rule.lookahead => {
                (rule.lookahead, rule.rewrite) = (true, true);
                Some(Vec::from_iter(syntax.prefix_declaration(loc, "#[lookahead]\n")))
            }
            Change::GreedyRule(loc) if loc == rule.loc && !rule.greedy => {
                rule.greedy = true;
                Some(Vec::from_iter(syntax.prefix_declaration(loc, "#[greedy]\n")))
            }
            Change::GreedyItem(loc) => {
                let Some(edits) = make_greedy(rule, loc) else { continue };
                Some(edits)
            }
            Change::TrailingSeparator(loc) => {
                let Some((_, edits)) = trailing_separator::allow(syntax, written, rule, loc) else {
                    continue;
                };
                Some(edits)
            }
            Change::Operators(loc) if loc == rule.loc => {
                let marked = mark_operators(id, &mut rule.alternatives);
                let edits = marked.iter().map(|(text, it)| Edit::insert_before(it.loc, text));
                (!marked.is_empty()).then(|| edits.collect())
            }
            Change::ManualRewrite(loc) if loc == rule.loc => manual_rewrite::rewritten(written, id)
                .map(|new| {
                    let edit = manual_rewrite::edit(syntax, written, rule, &new);
                    rule.alternatives = new;
                    Vec::from_iter(edit)
                }),
            _ => continue,
        });
    }
    // The instances of a template share one text, so it can be edited only if they all agree.
    let first = outcomes.iter().find(|outcome| outcome.is_some())?;
    if outcomes.iter().all(|outcome| outcome == first) { first.clone() } else { Some(Vec::new()) }
}

/// Makes the item at `loc` greedy, if it is in one of the rule's sequences.
///
/// The attribute goes before the item's binding and its `@`. There is no edit inside a template's
/// argument, since that text is in another rule, and one instance may serve several uses.
fn make_greedy(rule: &mut Rule, loc: Loc) -> Option<Vec<Edit>> {
    let mut edit = None;
    for alternative in &mut rule.alternatives {
        sequences::change_each(alternative, &mut |items| {
            for item in items.iter_mut().filter(|item| item.core().loc == loc) {
                let start = item.binding.as_ref().map_or(item.loc, |binding| binding.loc);
                edit = Some(Edit::insert_before(start, "#[greedy] "));
                item.kind = ItemKind::Greedy(Box::new(item.clone()));
            }
        });
    }
    let is_in_argument = sequences::find(&rule.arguments, loc).is_some();
    edit.map(|edit| if is_in_argument { Vec::new() } else { vec![edit] })
}

/// Makes an operator of each alternative that starts or ends with the rule itself. Returns those
/// alternatives in written order, each with the text to put before it.
///
/// ```text
/// rule e = e "!" | "-" e | e "+" e | NUMBER;
/// rule e = #[postfix(3)] e "!" | #[prefix(2)] "-" e | #[left(1)] e "+" e | NUMBER;
/// ```
///
/// It does nothing in a rule that has neither an infix alternative nor an operator already, since
/// other fixes suit such a rule better.
pub(super) fn mark_operators(
    rule: RuleId,
    alternatives: &mut [Alternative],
) -> Vec<(String, &Alternative)> {
    let is_infix = |alternative| recursive_ends(rule, alternative) == (true, true);
    if !alternatives.iter().any(|it| it.operator.is_some() || is_infix(it)) {
        return Vec::new();
    }
    let mut top = alternatives.iter().filter_map(|it| Some(it.operator?.level)).max().unwrap_or(0);
    for fixity in [Fixity::Left, Fixity::Prefix, Fixity::Postfix] {
        for alternative in alternatives.iter_mut().filter(|it| it.operator.is_none()) {
            if recursive_ends(rule, alternative) == fixity.operands() {
                // A short prefix such as `"-" e` usually binds tightly. A long one such as
                // `"if" e "then" e` usually reaches as far as it can, so it gets the lowest level.
                let is_loose = fixity == Fixity::Prefix && alternative.items.len() > 2;
                top = top.saturating_add((!is_loose).into());
                let level = if is_loose { 0 } else { top.min(MAX_NEW_LEVEL) };
                alternative.operator = Some(Operator { fixity, level, loc: alternative.loc });
            }
        }
    }
    let marked = alternatives.iter().filter_map(|alternative| {
        // An operator that the user wrote has the location of its attribute instead.
        let new = alternative.operator.filter(|operator| operator.loc == alternative.loc)?;
        Some((format!("#[{}({})] ", new.fixity.name(), new.level), alternative))
    });
    marked.collect()
}
