//! Sorts the ways that a parse could go on into groups that one token tells apart.
//!
//! A *thread* is what is left of one way. Threads with the same first symbol form a group. While
//! groups clash, the leading nonterminal that is furthest from the tokens gives way to its
//! productions, so a nonterminal that several threads share comes to light and stays whole.

use std::collections::HashMap;

use super::continuations::Tails;
use crate::Sets;
use crate::grammar::Symbol;
use crate::id::{IdVec, NonterminalId};
use crate::marked::{Item, MarkedGrammar, Marker, Obstacle, OriginId, Role, Use, uses};
use crate::terminal_set::TerminalSet;

/// A rule that is open this often in one thread is taken to nest without bound.
const MAX_REENTRIES: usize = 3;

#[derive(Clone)]
pub(super) struct Thread {
    /// The number of the thread that this one was expanded from.
    pub(super) source: u16,
    pub(super) items: Vec<Item>,
    pub(super) origin: OriginId,
    /// Tokens that a greedy item, which this thread has passed, would have taken.
    pub(super) banned: TerminalSet,
}

impl Thread {
    /// The first symbol, and its position after the markers.
    pub(super) fn head(&self) -> Option<(usize, Use)> {
        self.items.iter().enumerate().find_map(|(position, item)| match item {
            Item::Use(used) => Some((position, *used)),
            Item::Marker(_) => None,
        })
    }
}

/// Whose `#[greedy]` waits for rewriting. It settles only what is left, so the most patient way that
/// works is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Patience {
    /// The root's rule, and within their own text the rules that are expanded.
    Everywhere,
    /// The root's rule.
    OwnRule,
    Nowhere,
}

/// What is known of the grammar that threads come from.
pub(super) struct Expander<'a> {
    pub(super) grammar: &'a MarkedGrammar,
    pub(super) sets: &'a Sets,
    pub(super) tails: &'a Tails,
    /// How many expansions can lie between each nonterminal and its first token.
    pub(super) heights: &'a IdVec<NonterminalId, usize>,
    /// The nonterminal that is being factored.
    pub(super) root: NonterminalId,
    pub(super) patience: Patience,
    /// How many more symbols may be handled.
    pub(super) budget: usize,
}

impl Expander<'_> {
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

    /// Whether it is a helper of the root's rule, whose greed is set aside.
    fn is_patient(&self, id: NonterminalId) -> bool {
        let [root, nonterminal] = [self.root, id].map(|it| &self.grammar.nonterminals[it]);
        self.patience != Patience::Nowhere
            && root.greedy
            && nonterminal.owner == root.owner
            && nonterminal.role != Role::Rule
    }

    /// The part of what follows a nonterminal against which its rule's greed is set aside.
    fn spared<'i>(&self, id: NonterminalId, rest: &'i [Item]) -> &'i [Item] {
        let nonterminal = &self.grammar.nonterminals[id];
        let waits = nonterminal.greedy && nonterminal.rewrite && nonterminal.role != Role::Rule;
        if self.is_patient(id) {
            rest
        } else if waits && self.patience == Patience::Everywhere {
            let exit = Item::Marker(Marker::Exit(nonterminal.owner));
            &rest[..rest.iter().position(|&item| item == exit).unwrap_or(0)]
        } else {
            &[]
        }
    }

    /// Whether the symbol could go on with a token that also starts `rest`.
    fn runs_into(&self, symbol: Symbol, rest: &[Item]) -> bool {
        let Symbol::Nonterminal(id) = symbol else { return false };
        let meets =
            |tail: &TerminalSet, items| !tail.is_empty() && tail.intersects(&self.first(items).0);
        meets(&self.tails.settled[id], rest)
            || meets(&self.tails.within_rule[id], self.spared(id, rest))
    }

    /// The position of the first symbol that is not safe to parse whole.
    pub(super) fn first_unsafe(&self, items: &[Item]) -> Option<usize> {
        (0..items.len()).find(|&position| {
            matches!(items[position], Item::Use(used)
                if !used.greedy && self.runs_into(used.symbol, &items[position + 1..]))
        })
    }

    /// Expands threads until one token chooses a group, and each group's first symbol is safe.
    pub(super) fn settle(
        &mut self,
        mut threads: Vec<Thread>,
    ) -> Result<Vec<Vec<Thread>>, Obstacle> {
        loop {
            let size: usize = threads.iter().map(|it| 4 + uses(&it.items).count()).sum();
            self.budget = self.budget.checked_sub(size).ok_or(Obstacle::Budget)?;
            let groups = group_by_head(threads);
            let expand = self.groups_to_expand(&groups)?;
            if !expand.contains(&true) {
                return Ok(groups);
            }
            threads = Vec::new();
            for (group, expand) in groups.into_iter().zip(expand) {
                if expand {
                    group.iter().try_for_each(|it| self.expand(it, &mut threads))?
                } else {
                    threads.extend(group)
                }
            }
        }
    }

    fn groups_to_expand(&self, groups: &[Vec<Thread>]) -> Result<Vec<bool>, Obstacle> {
        let mut seen = TerminalSet::new();
        let mut shared = TerminalSet::new();
        let mut starts = Vec::new();
        for group in groups {
            let mut first = TerminalSet::new();
            let mut nullable = false;
            let mut meets_ban = false;
            for thread in group {
                let (own_first, own_nullable) = self.first(&thread.items);
                meets_ban |= own_first.intersects(&thread.banned);
                nullable |= own_nullable;
                first.insert_all(&own_first);
            }
            shared.insert_all(&first.intersection(&seen));
            seen.insert_all(&first);
            starts.push((first, nullable, meets_ban));
        }
        if groups.iter().filter(|group| group[0].head().is_none()).count() > 1 {
            return Err(Obstacle::Ambiguous);
        }
        let many_empty = starts.iter().filter(|(_, nullable, _)| *nullable).count() > 1;
        let heights: Vec<_> = (groups.iter().zip(&starts))
            .map(|(group, (first, nullable, meets_ban))| {
                let clashes = first.intersects(&shared) || (*nullable && many_empty) || *meets_ban;
                let height = || group.iter().map(|it| self.height(it)).max().unwrap_or(0);
                if clashes || self.is_unsafe(group) { height() } else { 0 }
            })
            .collect();
        let greatest = heights.iter().copied().max().unwrap_or(0);
        Ok(heights.into_iter().map(|height| height == greatest && height > 0).collect())
    }

    fn is_unsafe(&self, group: &[Thread]) -> bool {
        let heads = || group.iter().filter_map(|thread| Some((thread, thread.head()?)));
        !heads().all(|(_, (_, head))| head.greedy)
            && heads().any(|(it, (at, head))| self.runs_into(head.symbol, &it.items[at + 1..]))
    }

    /// 0 if the thread starts with a token or is at its end.
    fn height(&self, thread: &Thread) -> usize {
        let mut height = 0;
        for (passed, used) in uses(&thread.items).enumerate() {
            let Symbol::Nonterminal(id) = used.symbol else { break };
            height = height.max(self.heights[id] + passed);
            if !self.sets.nullable(id) {
                break;
            }
        }
        height
    }

    /// Whether the choice that expanding `id` would put off also comes up inside an operand. That is
    /// greedy, so it would take the token before this level could look.
    fn operand_decides_first(&self, id: NonterminalId, rest: &[Item]) -> bool {
        let nonterminal = &self.grammar.nonterminals[id];
        if nonterminal.productions.iter().any(|it| it.level.is_some()) {
            id == self.root
                || self.sets.first(id).intersects(&self.first(rest).0)
                || self.runs_into(id.into(), rest)
        } else {
            nonterminal.role == Role::Primary && self.runs_into(id.into(), rest)
        }
    }

    /// Makes greedy the uses that can end a body. One that clashes with the body's own rest stays
    /// as it is, since that choice is for factoring.
    fn pass_greed_on(&self, body: &mut [Item]) {
        for position in (0..body.len()).rev() {
            let (start, rest) = body.split_at_mut(position + 1);
            if let Item::Use(used) = &mut start[position] {
                used.greedy |= !self.runs_into(used.symbol, rest);
                if !self.sets.nullable(used.symbol) {
                    break;
                }
            }
        }
    }

    /// Replaces a thread's leading nonterminal by each of its productions.
    fn expand(&mut self, thread: &Thread, threads: &mut Vec<Thread>) -> Result<(), Obstacle> {
        let Some((at, Use { symbol: Symbol::Nonterminal(id), greedy, .. })) = thread.head() else {
            return Ok(());
        };
        let nonterminal = &self.grammar.nonterminals[id];
        let rest = &thread.items[at + 1..];
        let exit = Item::Marker(Marker::Exit(nonterminal.owner));
        if rest.iter().filter(|&&item| item == exit).count() > MAX_REENTRIES {
            return Err(Obstacle::Unbounded);
        }
        let continues = greedy || (nonterminal.greedy && !self.is_patient(id));
        if !continues && self.operand_decides_first(id, rest) {
            return Err(Obstacle::Precedence);
        }
        let mut seized = TerminalSet::new();
        if continues {
            let spared = if greedy { &[] } else { self.spared(id, rest) };
            seized = self.sets.first(id).difference(&self.first(spared).0);
        }
        for production in &nonterminal.productions {
            let mut body = production.items.clone();
            if greedy {
                self.pass_greed_on(&mut body);
            }
            let mut banned = thread.banned.clone();
            banned.insert_all(&production.banned);
            if continues && let (first, true) = self.first(&body) {
                banned.insert_all(&seized.difference(&first));
            }
            let origin =
                if nonterminal.productions.len() > 1 { production.origin } else { thread.origin };
            let items = [&thread.items[..at], &body, rest].concat();
            self.budget = self.budget.checked_sub(uses(&items).count()).ok_or(Obstacle::Budget)?;
            let expanded = Thread { source: thread.source, items, origin, banned };
            if !matches!(expanded.head(), Some((_, Use { symbol: Symbol::Terminal(token), .. }))
                if expanded.banned.contains(token))
            {
                threads.push(expanded);
            }
        }
        Ok(())
    }
}

/// Threads at their end each form a group of their own.
fn group_by_head(threads: Vec<Thread>) -> Vec<Vec<Thread>> {
    let mut groups = Vec::<Vec<_>>::new();
    let mut index_of = HashMap::new();
    for thread in threads {
        let new = groups.len();
        let index =
            thread.head().map_or(new, |(_, head)| *index_of.entry(head.symbol).or_insert(new));
        if index == new {
            groups.push(Vec::new());
        }
        groups[index].push(thread);
    }
    groups
}
