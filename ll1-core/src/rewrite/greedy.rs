//! Carries `#[greedy]` through rewriting. The rest of the rewriter asks this file about it.
//!
//! [`analysis::greedy`](crate::analysis::greedy) says what the attribute means: a nullable
//! production gives up the tokens that its nonterminal claims. The table normally applies that. But
//! the attribute is on a nonterminal or on a use of it, and rewriting can move a production away
//! from both. So the rewriter applies the same rule at that moment, and keeps the result as *banned
//! tokens*.
//!
//! # Example: a greedy use is expanded
//!
//! ```text
//! s → #[greedy] opt tail {first}
//! s → "x" "z" {second}
//! opt → "x"
//! opt → ε
//! tail → "x" "y"
//! tail → "w"
//!
//! becomes
//!
//! s → "x" s'
//! s → "w" {first}, not on "x"
//! tail → "x" "y"
//! tail → "w"
//! s' → "z" {second}
//! s' → tail {first}
//! ```
//!
//! Both productions can start with `"x"`, so `opt` is expanded. That gives the readings `"x" tail`
//! and `tail`. The second comes from `opt → ε`, which gives up `"x"`, so it bans that token. When
//! `tail` is expanded in turn, its reading `"x" "y"` is dropped. So `x y` is refused, as the
//! attribute demands: `opt` takes the `x`, and `y` is no `tail`.
//!
//! # Example: a greedy rule waits
//!
//! `#[greedy]` on an item always takes its token at once. On a rule that also has `#[rewrite]` it
//! *waits*: factoring comes first, and the attribute decides only the conflicts that are left. This is
//! `#[greedy] rule s = "x"? "x" "y"`, where `s.opt` is the helper for `"x"?`:
//!
//! ```text
//! #[greedy] s → s.opt "x" "y"
//! s.opt → "x"
//! s.opt → ε
//!
//! becomes
//!
//! s → "x" s'
//! s' → "x" "y"
//! s' → "y"
//! ```
//!
//! `s.opt` waits for the items `"x" "y"`, so it does not claim the `"x"` that starts them. Both
//! readings are kept, and `x y` matches. If factoring fails, it is tried again with less waiting.

use std::collections::HashSet;

use super::continuations::Continuations;
use crate::analysis::{Sets, greedy};
use crate::grammar::Symbol;
use crate::guard::Guard;
use crate::id::{IdVec, NonterminalId};
use crate::marked::{Item, MarkedGrammar, Marker, Role, Use, first};
use crate::terminal_set::TerminalSet;

/// In which rules `#[greedy]` waits until factoring is done.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Waits {
    /// In the rule that is being factored, and in each rule with `#[rewrite]` that is expanded into
    /// it. Such a rule waits only for its own later items, and not for those of its caller.
    InEveryRule,
    /// Only in the rule that is being factored.
    InRootRule,
    /// In no rule.
    Nowhere,
}

/// For each nonterminal, the ways in which to try to factor it, best first. A way is left out if it
/// would do the same as a later one.
pub(super) fn attempts(grammar: &MarkedGrammar) -> IdVec<NonterminalId, &'static [Waits]> {
    let some_rule_waits = grammar.nonterminals.iter().any(|it| it.greedy && it.rewrite);
    let attempts = grammar.nonterminals.iter().map(|root| match (some_rule_waits, root.greedy) {
        (true, true) => &[Waits::InEveryRule, Waits::InRootRule, Waits::Nowhere][..],
        (true, false) => &[Waits::InEveryRule, Waits::Nowhere],
        (false, _) => &[Waits::Nowhere],
    });
    attempts.collect()
}

/// What `#[greedy]` decides during one attempt to factor the nonterminal `root`.
///
/// In each method, `rest` holds the items of a reading that come after the symbol in question.
pub(super) struct Greedy<'a> {
    pub(super) grammar: &'a MarkedGrammar,
    pub(super) sets: &'a Sets,
    pub(super) continuations: &'a Continuations,
    pub(super) root: NonterminalId,
    pub(super) waits: Waits,
}

impl Greedy<'_> {
    /// The tokens that a use claims when it is expanded, or `None` if it is not greedy here.
    pub(super) fn claimed(&self, used: Use, rest: &[Item]) -> Option<TerminalSet> {
        let Symbol::Nonterminal(id) = used.symbol else { return None };
        let awaited = match (used.greedy, self.grammar.nonterminals[id].greedy) {
            (true, _) => &[],
            (_, true) if !self.waits_in_root_rule(id) => self.awaited_items(id, rest),
            _ => return None,
        };
        Some(greedy::claimed(self.sets, id, &first(self.sets, awaited).0))
    }

    /// Passes the attribute of a use that is expanded on to the symbols that can end `body`, which takes
    /// its place. For `#[greedy] key` with `key → "k" a b`, that is `b`, and also `a` if `b` is
    /// nullable. A symbol that overlaps the rest of `body` is not marked: factoring must decide that.
    pub(super) fn pass_on(&self, expanded: Use, body: &mut [Item]) {
        if !expanded.greedy {
            return;
        }
        for position in (0..body.len()).rev() {
            let (start, rest) = body.split_at_mut(position + 1);
            if let Item::Use(used) = &mut start[position] {
                used.greedy |= !self.overlaps(used.symbol, rest);
                if !self.sets.nullable(used.symbol) {
                    break;
                }
            }
        }
    }

    /// Whether some token could both continue `symbol` and start `rest`, where no `#[greedy]` inside
    /// `symbol` decides that. Factoring must then expand `symbol`, unless its use is greedy.
    pub(super) fn overlaps(&self, symbol: Symbol, rest: &[Item]) -> bool {
        let Symbol::Nonterminal(id) = symbol else { return false };
        let meets = |set: &TerminalSet, items| {
            !set.is_empty() && set.intersects(&first(self.sets, items).0)
        };
        meets(&self.continuations.after_greedy[id], rest)
            || meets(&self.continuations.before_greedy[id], self.awaited_items(id, rest))
    }

    /// The position of the first symbol that overlaps the items after it, and is not a greedy use.
    pub(super) fn first_overlap(&self, items: &[Item]) -> Option<usize> {
        (0..items.len()).find(|&position| {
            matches!(items[position], Item::Use(used)
                if !used.greedy && self.overlaps(used.symbol, &items[position + 1..]))
        })
    }

    /// Whether `id` is a helper of the root's rule, and the `#[greedy]` of that rule waits.
    fn waits_in_root_rule(&self, id: NonterminalId) -> bool {
        let [root, nonterminal] = [self.root, id].map(|id| &self.grammar.nonterminals[id]);
        self.waits != Waits::Nowhere
            && root.greedy
            && nonterminal.owner == root.owner
            && nonterminal.role != Role::Rule
    }

    /// The start of `rest` that a use of the helper `id` waits for. It is empty if `id` does not wait.
    fn awaited_items<'i>(&self, id: NonterminalId, rest: &'i [Item]) -> &'i [Item] {
        let nonterminal = &self.grammar.nonterminals[id];
        let may_wait = nonterminal.greedy && nonterminal.rewrite && nonterminal.role != Role::Rule;
        if self.waits_in_root_rule(id) {
            rest
        } else if may_wait && self.waits == Waits::InEveryRule {
            // The items of the helper's own rule end at that rule's `Exit`.
            let exit = Item::Marker(Marker::Exit(nonterminal.owner));
            &rest[..rest.iter().position(|&item| item == exit).unwrap_or(0)]
        } else {
            &[]
        }
    }
}

/// Whether a condition can come before the first token of some symbols. What they claim is then known
/// only at run time, so it cannot be kept as banned tokens.
pub(super) fn starts_with_condition(
    grammar: &MarkedGrammar,
    sets: &Sets,
    symbols: &[Symbol],
) -> bool {
    let (mut pending, mut seen) = (vec![symbols.to_vec()], HashSet::new());
    while let Some(symbols) = pending.pop() {
        for symbol in symbols {
            let Symbol::Nonterminal(id) = symbol else { break };
            let nonterminal = &grammar.nonterminals[id];
            if matches!(nonterminal.guard, Some(Guard::Next { .. } | Guard::When(..))) {
                return true;
            }
            if seen.insert(id) {
                pending.extend(nonterminal.productions.iter().map(|it| it.symbols()));
            }
            if !sets.nullable(id) {
                break;
            }
        }
    }
    false
}

/// The use that stands for several uses of one symbol. It is greedy only if all of them are.
pub(super) fn shared_use(uses: impl Iterator<Item = Use>) -> Option<Use> {
    uses.reduce(|shared, used| Use { greedy: shared.greedy && used.greedy, ..shared })
}

/// The loop that replaces the [left recursion](super::left_corner) of one goal.
///
/// Its helpers are greedy only if the goal is, but another member may be greedy too. With
/// `e = call | e "." | ID` and `#[greedy] call = e "(" ")"`, the loop of `e` must always go on at a
/// `"("`, while a `"."` that could also follow `e` is still a conflict.
pub(super) struct Loop {
    pub(super) helpers: Vec<NonterminalId>,
    /// A *turn* is one pass through the loop, and so one right side of a helper. If the goal is not
    /// greedy, these are the turns that come from greedy members.
    pub(super) greedy_turns: Vec<Vec<Symbol>>,
}

/// Keeps the helpers of each loop from ending on a token that starts a greedy turn of that loop.
pub(super) fn ban_early_ends(grammar: &mut MarkedGrammar, loops: &[Loop]) {
    if loops.iter().all(|it| it.greedy_turns.is_empty()) {
        return;
    }
    let sets = Sets::new(&grammar.plain());
    for Loop { helpers, greedy_turns } in loops {
        let mut tokens = TerminalSet::new();
        for turn in greedy_turns.iter().filter(|turn| !starts_with_condition(grammar, &sets, turn))
        {
            tokens.insert_all(&sets.first_of(turn));
        }
        for &helper in helpers {
            let claimed = tokens.intersection(sets.first(helper));
            for production in &mut grammar.nonterminals[helper].productions {
                let given_up = greedy::given_up(&sets, &claimed, &production.symbols());
                production.banned.insert_all(&given_up);
            }
        }
    }
}
