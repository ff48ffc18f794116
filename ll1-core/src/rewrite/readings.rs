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
//!   a head, and that reading is then dropped. [`greedy`](super::greedy) has an example.
//!
//! # Expanding by token
//!
//! Expanding a head can bring up conflicts that have nothing to do with the other groups:
//!
//! ```text
//! v → "[" ID ":" v "]"
//! v → "[" v "]"
//! v → ID
//!
//! becomes
//!
//! v → "[" v'
//! v → ID
//! v' → ID v''
//! v' → v "]", not on ID
//! v'' → ":" v "]"
//! v'' → "]"
//! ```
//!
//! After the `"["`, the reading `v "]"` conflicts with the other one only on `ID`. Expanding all of
//! `v` would bring up its two `"["` again, one level deeper each time. So where that fails, factoring
//! starts again and *splits* such a reading. One part keeps its head, and is not taken on the shared
//! tokens. The other part is expanded, and is taken only on those.

use std::collections::HashMap;

use super::greedy::{Greedy, shared_use, starts_with_condition};
use crate::analysis::Sets;
use crate::analysis::greedy::given_up;
use crate::grammar::Symbol;
use crate::id::{IdVec, NonterminalId};
use crate::marked::{Item, MarkedGrammar, Marker, Obstacle, OriginId, Role, Use, first, uses};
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
    /// The tokens on which another part of this reading is taken in its place.
    pub(super) split_off: TerminalSet,
}

/// How much of a reading is expanded when it conflicts with another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expansion {
    Whole,
    /// Only the part that starts with a shared token.
    ByToken,
}

impl Reading {
    /// The first item that is not a marker.
    fn head(&self) -> Option<Use> {
        uses(&self.items).next()
    }

    /// The markers before the head.
    pub(super) fn markers(&self) -> &[Item] {
        let head = self.items.iter().position(|item| matches!(item, Item::Use(_)));
        &self.items[..head.unwrap_or(self.items.len())]
    }

    /// The items after the head.
    pub(super) fn rest(&self) -> &[Item] {
        self.items.get(self.markers().len() + 1..).unwrap_or_default()
    }
}

/// Expands the readings of one nonterminal, the *root*.
pub(super) struct Expander<'a> {
    /// The grammar before factoring, from which all productions are taken.
    pub(super) grammar: &'a MarkedGrammar,
    pub(super) sets: &'a Sets,
    /// For each nonterminal, the most expansions that it can take to reach its first token.
    pub(super) heights: &'a IdVec<NonterminalId, usize>,
    /// The nonterminal that is being factored.
    pub(super) root: NonterminalId,
    pub(super) greedy: Greedy<'a>,
    pub(super) expansion: Expansion,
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
            let (heights, shared) = self.heights_to_expand(&groups);
            let Some(&greatest @ 1..) = heights.iter().max() else { return Ok(groups) };
            readings = Vec::new();
            for (group, height) in groups.into_iter().zip(heights) {
                if height != greatest {
                    readings.extend(group);
                    continue;
                }
                let may_split = self.expansion == Expansion::ByToken && !self.head_overlaps(&group);
                for mut reading in group {
                    readings.extend(may_split.then(|| self.split(&mut reading, &shared)).flatten());
                    self.expand(&reading, &mut readings)?;
                }
            }
        }
    }

    /// Narrows a reading to the `shared` tokens, and gives a copy of it for its other tokens.
    fn split(&self, reading: &mut Reading, shared: &TerminalSet) -> Option<Reading> {
        let (tokens, nullable) = self.first(reading);
        let others = tokens.difference(shared).difference(&reading.banned);
        // A nullable reading is also taken on the tokens that follow it, which are not known here.
        if nullable || others.is_empty() || others == tokens {
            return None;
        }
        let mut unexpanded = reading.clone();
        unexpanded.split_off.insert_all(&tokens.difference(&others));
        reading.banned.insert_all(&others);
        Some(unexpanded)
    }

    /// The tokens that a reading can start with, and whether it is nullable.
    fn first(&self, reading: &Reading) -> (TerminalSet, bool) {
        let (tokens, nullable) = first(self.sets, &reading.items);
        (tokens.difference(&reading.split_off), nullable)
    }

    /// The height of each group that needs expanding, and 0 for each other group. The second result
    /// holds the tokens that can start more than one group.
    fn heights_to_expand(&self, groups: &[Vec<Reading>]) -> (Vec<usize>, TerminalSet) {
        let (mut seen, mut shared) = (TerminalSet::new(), TerminalSet::new());
        let mut starts = Vec::new();
        for group in groups {
            let (mut tokens, mut nullable, mut meets_ban) = (TerminalSet::new(), false, false);
            for reading in group {
                let (own_tokens, own_nullable) = self.first(reading);
                meets_ban |= own_tokens.intersects(&reading.banned);
                nullable |= own_nullable;
                tokens.insert_all(&own_tokens);
            }
            shared.insert_all(&tokens.intersection(&seen));
            seen.insert_all(&tokens);
            starts.push((tokens, nullable, meets_ban));
        }
        let many_empty = starts.iter().filter(|(_, nullable, _)| *nullable).count() > 1;
        let heights = groups.iter().zip(starts).map(|(group, (tokens, nullable, meets_ban))| {
            let conflicts = tokens.intersects(&shared) || (nullable && many_empty);
            let height = || group.iter().map(|reading| self.height(reading)).max().unwrap_or(0);
            if conflicts || meets_ban || self.head_overlaps(group) { height() } else { 0 }
        });
        (heights.collect(), shared)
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
        let Some(head @ Use { symbol: Symbol::Nonterminal(id), .. }) = reading.head() else {
            return Ok(());
        };
        let nonterminal = &self.grammar.nonterminals[id];
        if nonterminal.guard.is_some() {
            return Err(Obstacle::Condition);
        }
        let rest = reading.rest();
        // Each rule that the reading is inside has left an `Exit` in the rest.
        let exit = Item::Marker(Marker::Exit(nonterminal.owner));
        if rest.iter().filter(|&&item| item == exit).count() > MAX_REENTRIES {
            return Err(Obstacle::Unbounded);
        }
        let claimed = self.greedy.claimed(head, rest);
        if claimed.is_none() && self.operand_decides_first(id, rest) {
            return Err(Obstacle::Precedence);
        }
        if claimed.is_some()
            && self.sets.nullable(id)
            && starts_with_condition(self.grammar, self.sets, &[id.into()])
        {
            return Err(Obstacle::Condition);
        }
        for production in &nonterminal.productions {
            let mut body = production.items.clone();
            self.greedy.pass_on(head, &mut body);
            let mut banned = reading.banned.clone();
            banned.insert_all(&reading.split_off);
            banned.insert_all(&production.banned);
            if let Some(claimed) = &claimed {
                banned.insert_all(&given_up(self.sets, claimed, &production.symbols()));
            }
            let origin =
                if nonterminal.productions.len() > 1 { production.origin } else { reading.origin };
            let items = [reading.markers(), &body, rest].concat();
            self.budget = self.budget.checked_sub(uses(&items).count()).ok_or(Obstacle::Budget)?;
            // A reading that starts with a token that it bans can match nothing, and is dropped.
            let next = uses(&items).next().map(|used| used.symbol);
            if !matches!(next, Some(Symbol::Terminal(token)) if banned.contains(token)) {
                let split_off = TerminalSet::new();
                out.push(Reading { arm: reading.arm, items, origin, banned, split_off });
            }
        }
        Ok(())
    }

    /// Whether expanding `id`, a helper of a rule with operators, would change how operands bind.
    ///
    /// Take `s = e "*" ";"`, where `e` has `+` and a tighter `*`. Expanding the loop of `e` would put
    /// off the choice at a `*` until the next token, and so `1 * ;` could match. But in `1 + 2 * ;`
    /// the `*` comes at the end of the operand `2`. Operands are greedy, so that one takes the `*`
    /// before the factored helper can look past it.
    fn operand_decides_first(&self, id: NonterminalId, rest: &[Item]) -> bool {
        let nonterminal = &self.grammar.nonterminals[id];
        if nonterminal.productions.iter().any(|it| it.level.is_some()) {
            id == self.root
                || self.sets.first(id).intersects(&first(self.sets, rest).0)
                || self.greedy.overlaps(id.into(), rest)
        } else {
            nonterminal.role == Role::Primary && self.greedy.overlaps(id.into(), rest)
        }
    }

    /// Whether the head of a group overlaps the rest of one of its readings. A head that is greedy
    /// in every reading does not count, because `#[greedy]` decides that conflict.
    fn head_overlaps(&self, group: &[Reading]) -> bool {
        let Some(head) = shared_head(group) else { return false };
        !head.greedy
            && group.iter().any(|reading| self.greedy.overlaps(head.symbol, reading.rest()))
    }
}

/// The use that a group's production starts with. `None` if the group is a reading at its end.
pub(super) fn shared_head(group: &[Reading]) -> Option<Use> {
    shared_use(group.iter().filter_map(Reading::head))
}

/// Groups readings by their head, in order of first appearance. A reading with no symbols left is a
/// group of its own. Readings that were split on different tokens do not share a group.
fn group_by_head(readings: Vec<Reading>) -> Vec<Vec<Reading>> {
    let mut groups = Vec::<Vec<_>>::new();
    let mut index_of = HashMap::new();
    for reading in readings {
        let new = groups.len();
        let key = reading.head().map(|head| (head.symbol, reading.split_off.clone()));
        let index = key.map_or(new, |key| *index_of.entry(key).or_insert(new));
        if index == new {
            groups.push(Vec::new());
        }
        groups[index].push(reading);
    }
    groups
}
