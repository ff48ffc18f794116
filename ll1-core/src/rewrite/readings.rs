//! Sorts readings into groups, so that one token chooses a group.
//!
//! A *reading* is what is left of one production while several are followed at once. Its *head* is
//! its first symbol. Readings with the same head form a *group*, and [`subsets`](super::subsets)
//! makes one production of each group. To *expand* a reading is to replace its head by each
//! production of that nonterminal, which gives one reading for each.
//!
//! [`Expander::separate`] takes some readings, and expands them until no two groups conflict.
//!
//! ```text
//! s → call ";" {run}
//! s → path "=" {assign}
//! call → path "(" ")" {call}
//! path → ID "." ID {path}
//!
//! becomes
//!
//! s → path s'
//! path → ID "." ID {path}
//! s' → "=" {assign}
//! s' → "(" ")" {call} ";" {run}
//! ```
//!
//! At first there are two groups, with the heads `call` and `path`. Both can start with `ID`, so
//! they conflict. Only the *highest* head is expanded: the one that is furthest from a token. That
//! is `call`, which gives the reading `path "(" ")" {call} ";" {run}`. Now both readings start with
//! `path` and form one group. `path` is never expanded, and could be recursive or very large.
//!
//! A group is also expanded for two other reasons:
//!
//! - Its head *overlaps* what follows it. That is, the same token could continue the head or come
//!   after it. [`continuations`](super::continuations) has an example.
//! - It can start with a token that one of its readings bans. Expanding goes on until that token is
//!   a head, and that reading is then dropped.
//!
//! # `#[greedy]`
//!
//! The mark is on a nonterminal or on a use of it, and expanding removes that use. So the reading
//! that comes from a nullable production bans the tokens that [`greedy`] says the production gives
//! up. [`GreedyWaits`] says when a rule is factored before its `#[greedy]` applies.

use std::collections::HashMap;

use super::continuations::Continuations;
use crate::analysis::{Sets, greedy};
use crate::grammar::Symbol;
use crate::id::{IdVec, NonterminalId};
use crate::marked::{Item, MarkedGrammar, Marker, Obstacle, OriginId, Role, Use, uses};
use crate::terminal_set::TerminalSet;

/// If one reading is inside a rule more often than this, the rule is not expanded again. The
/// readings are assumed to stay alike at any depth, as those of `"(" a ")"` and `"(" b ")"` can.
const MAX_REENTRIES: usize = 3;

/// One way in which the rest of the input could be parsed.
#[derive(Clone)]
pub(super) struct Reading {
    /// The arm of the latest fork that it comes from. It is used only while effects are deferred.
    pub(super) arm: u16,
    /// The symbols and markers that are still to come.
    pub(super) items: Vec<Item>,
    /// The latest choice that led to it, for diagnostics.
    pub(super) origin: OriginId,
    /// The tokens that cannot come next in this reading, such as those that a greedy item would
    /// have taken where this reading left it empty.
    pub(super) banned: TerminalSet,
}

impl Reading {
    /// The position of the first item that is not a marker, and that item.
    pub(super) fn head(&self) -> Option<(usize, Use)> {
        self.items.iter().enumerate().find_map(|(position, item)| Some((position, item.as_use()?)))
    }
}

/// In which rules `#[greedy]` waits until factoring is done.
///
/// `#[greedy]` normally takes a token at once. With that, `"x"? "x" "y"` could never match `x y`.
/// If the rule also has `#[rewrite]`, factoring comes first and keeps both readings, and `#[greedy]`
/// decides only the conflicts that are left. Factoring may fail where `#[greedy]` would have
/// decided, so the variants are tried in this order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum GreedyWaits {
    /// In the rule that is being factored, and in each rule with `#[rewrite]` that is expanded into
    /// it. Such a rule waits only for its own later items, and not for those of its caller.
    InEveryRule,
    /// Only in the rule that is being factored.
    InRootRule,
    /// In no rule.
    Nowhere,
}

/// Expands the readings of one nonterminal, the *root*.
pub(super) struct Expander<'a> {
    /// The grammar before factoring, from which all productions are taken.
    pub(super) grammar: &'a MarkedGrammar,
    pub(super) sets: &'a Sets,
    pub(super) continuations: &'a Continuations,
    /// For each nonterminal, the most expansions that it can take to reach its first token.
    pub(super) heights: &'a IdVec<NonterminalId, usize>,
    /// The nonterminal that is being factored.
    pub(super) root: NonterminalId,
    pub(super) greedy_waits: GreedyWaits,
    /// How many more symbols may be handled.
    pub(super) budget: usize,
}

impl Expander<'_> {
    /// Expands readings until one token chooses a group, and no head overlaps what follows it.
    /// Gives the groups.
    pub(super) fn separate(
        &mut self,
        mut readings: Vec<Reading>,
    ) -> Result<Vec<Vec<Reading>>, Obstacle> {
        loop {
            // Even an empty reading takes time, so each costs four symbols more than its length.
            let size: usize = readings.iter().map(|it| 4 + uses(&it.items).count()).sum();
            self.budget = self.budget.checked_sub(size).ok_or(Obstacle::Budget)?;
            let groups = group_by_head(readings);
            // If two readings are at their end, both have matched the same tokens.
            if groups.iter().filter(|group| group[0].head().is_none()).count() > 1 {
                return Err(Obstacle::Ambiguous);
            }
            let heights = self.heights_to_expand(&groups);
            let Some(&greatest @ 1..) = heights.iter().max() else { return Ok(groups) };
            readings = Vec::new();
            for (group, height) in groups.into_iter().zip(heights) {
                if height == greatest {
                    group.iter().try_for_each(|reading| self.expand(reading, &mut readings))?
                } else {
                    readings.extend(group)
                }
            }
        }
    }

    /// The height of each group that needs expanding, and 0 for each other group.
    fn heights_to_expand(&self, groups: &[Vec<Reading>]) -> Vec<usize> {
        // `shared` gets the tokens that can start more than one group.
        let (mut seen, mut shared) = (TerminalSet::new(), TerminalSet::new());
        let mut starts = Vec::new();
        for group in groups {
            let (mut first, mut nullable, mut meets_ban) = (TerminalSet::new(), false, false);
            for reading in group {
                let (own_first, own_nullable) = self.first(&reading.items);
                meets_ban |= own_first.intersects(&reading.banned);
                nullable |= own_nullable;
                first.insert_all(&own_first);
            }
            shared.insert_all(&first.intersection(&seen));
            seen.insert_all(&first);
            starts.push((first, nullable, meets_ban));
        }
        let many_empty = starts.iter().filter(|(_, nullable, _)| *nullable).count() > 1;
        let heights = groups.iter().zip(starts).map(|(group, (first, nullable, meets_ban))| {
            let conflicts = first.intersects(&shared) || (nullable && many_empty);
            let height = || group.iter().map(|reading| self.height(reading)).max().unwrap_or(0);
            if conflicts || meets_ban || self.head_overlaps(group) { height() } else { 0 }
        });
        heights.collect()
    }

    /// How far the first token of a reading is from being its head. It is 0 if the reading starts
    /// with a token or is at its end. Each nullable symbol on the way adds one expansion.
    fn height(&self, reading: &Reading) -> usize {
        let mut height = 0;
        for (passed, used) in uses(&reading.items).enumerate() {
            let Symbol::Nonterminal(id) = used.symbol else { break };
            height = height.max(self.heights[id] + passed);
            if !self.sets.nullable(id) {
                break;
            }
        }
        height
    }

    /// Adds one reading to `out` for each production of the nonterminal at the head of `reading`.
    fn expand(&mut self, reading: &Reading, out: &mut Vec<Reading>) -> Result<(), Obstacle> {
        let Some((at, head @ Use { symbol: Symbol::Nonterminal(id), .. })) = reading.head() else {
            return Ok(());
        };
        let nonterminal = &self.grammar.nonterminals[id];
        let rest = &reading.items[at + 1..];
        let exit = Item::Marker(Marker::Exit(nonterminal.owner));
        if rest.iter().filter(|&&item| item == exit).count() > MAX_REENTRIES {
            return Err(Obstacle::Unbounded);
        }
        let is_greedy = head.greedy || (nonterminal.greedy && !self.waits_in_root_rule(id));
        if !is_greedy && self.operand_decides_first(id, rest) {
            return Err(Obstacle::Precedence);
        }
        // `#[greedy]` on an item never waits. Only that of a rule does.
        let awaited = if head.greedy { &[] } else { self.awaited_items(id, rest) };
        let claimed = is_greedy.then(|| greedy::claimed(self.sets, id, &self.first(awaited).0));
        for production in &nonterminal.productions {
            let mut body = production.items.clone();
            if head.greedy {
                self.make_end_greedy(&mut body);
            }
            let mut banned = reading.banned.clone();
            banned.insert_all(&production.banned);
            if let Some(claimed) = &claimed {
                banned.insert_all(&greedy::given_up(self.sets, claimed, &production.symbols()));
            }
            let origin =
                if nonterminal.productions.len() > 1 { production.origin } else { reading.origin };
            let items = [&reading.items[..at], &body, rest].concat();
            self.budget = self.budget.checked_sub(uses(&items).count()).ok_or(Obstacle::Budget)?;
            // A reading that starts with a token that it bans can match nothing, and is dropped.
            let next = uses(&items).next().map(|used| used.symbol);
            if !matches!(next, Some(Symbol::Terminal(token)) if banned.contains(token)) {
                out.push(Reading { arm: reading.arm, items, origin, banned });
            }
        }
        Ok(())
    }

    /// Whether expanding `id`, a helper of a rule with operators, would change how operands bind.
    ///
    /// Expanding puts off the choice between continuing `id` and going on with `rest`. The same
    /// choice also comes up at the end of an operand inside `id`. Operands are greedy, so the
    /// operand would take the token before the factored helper could look at it.
    fn operand_decides_first(&self, id: NonterminalId, rest: &[Item]) -> bool {
        let nonterminal = &self.grammar.nonterminals[id];
        if nonterminal.productions.iter().any(|it| it.level.is_some()) {
            id == self.root
                || self.sets.first(id).intersects(&self.first(rest).0)
                || self.overlaps(id.into(), rest)
        } else {
            nonterminal.role == Role::Primary && self.overlaps(id.into(), rest)
        }
    }

    /// Moves `#[greedy]` from an expanded use to the symbols that can end its production, `body`.
    /// A symbol that overlaps the rest of `body` is not marked: factoring must decide that conflict.
    fn make_end_greedy(&self, body: &mut [Item]) {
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

    /// FIRST of some items, and whether they are nullable.
    pub(super) fn first(&self, items: &[Item]) -> (TerminalSet, bool) {
        let mut first = TerminalSet::new();
        for used in uses(items) {
            self.sets.add_first(&mut first, used.symbol);
            if !self.sets.nullable(used.symbol) {
                return (first, false);
            }
        }
        (first, true)
    }

    /// The position of the first symbol that overlaps the items after it, and is not greedy.
    pub(super) fn first_overlap(&self, items: &[Item]) -> Option<usize> {
        (0..items.len()).find(|&position| {
            matches!(items[position], Item::Use(used)
                if !used.greedy && self.overlaps(used.symbol, &items[position + 1..]))
        })
    }

    /// Whether the head of a group overlaps the rest of one of its readings. A head that is greedy
    /// in every reading does not count, because `#[greedy]` decides that conflict.
    fn head_overlaps(&self, group: &[Reading]) -> bool {
        let heads = || group.iter().filter_map(|reading| Some((&reading.items, reading.head()?)));
        !heads().all(|(_, (_, head))| head.greedy)
            && heads().any(|(items, (at, head))| self.overlaps(head.symbol, &items[at + 1..]))
    }

    /// Whether some token could both continue `symbol` and start `rest`, where the `#[greedy]`
    /// inside `symbol` does not decide that.
    fn overlaps(&self, symbol: Symbol, rest: &[Item]) -> bool {
        let Symbol::Nonterminal(id) = symbol else { return false };
        let meets =
            |set: &TerminalSet, items| !set.is_empty() && set.intersects(&self.first(items).0);
        meets(&self.continuations.after_greedy[id], rest)
            || meets(&self.continuations.before_greedy[id], self.awaited_items(id, rest))
    }

    /// Whether `id` is a helper of the root's rule, and the `#[greedy]` of that rule waits.
    fn waits_in_root_rule(&self, id: NonterminalId) -> bool {
        let [root, nonterminal] = [self.root, id].map(|id| &self.grammar.nonterminals[id]);
        self.greedy_waits != GreedyWaits::Nowhere
            && root.greedy
            && nonterminal.owner == root.owner
            && nonterminal.role != Role::Rule
    }

    /// `#[greedy]` normally takes a token at once. In a rule that is being factored it waits, so
    /// that `"x"? "x" "y"` can still match `x y`. `rest` holds the items after a use of `id`. Returns
    /// those of them that `id` waits for.
    fn awaited_items<'i>(&self, id: NonterminalId, rest: &'i [Item]) -> &'i [Item] {
        let nonterminal = &self.grammar.nonterminals[id];
        let may_wait = nonterminal.greedy && nonterminal.rewrite && nonterminal.role != Role::Rule;
        if self.waits_in_root_rule(id) {
            rest
        } else if may_wait && self.greedy_waits == GreedyWaits::InEveryRule {
            // The items of the helper's own rule end at that rule's `Exit`.
            let exit = Item::Marker(Marker::Exit(nonterminal.owner));
            &rest[..rest.iter().position(|&item| item == exit).unwrap_or(0)]
        } else {
            &[]
        }
    }
}

/// Groups readings by their head, in order of first appearance. A reading with no symbols left is a
/// group of its own.
fn group_by_head(readings: Vec<Reading>) -> Vec<Vec<Reading>> {
    let mut groups = Vec::<Vec<_>>::new();
    let mut index_of = HashMap::new();
    for reading in readings {
        let new = groups.len();
        let index =
            reading.head().map_or(new, |(_, head)| *index_of.entry(head.symbol).or_insert(new));
        if index == new {
            groups.push(Vec::new());
        }
        groups[index].push(reading);
    }
    groups
}
