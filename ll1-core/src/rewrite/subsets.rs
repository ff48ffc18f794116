//! Factors one conflict set: it takes the conflicting productions of a nonterminal, and gives
//! productions that one token chooses between. It adds the helpers and forks that those need.
//!
//! The method is the subset construction that makes a DFA from an NFA, with
//! [readings](super::readings) in place of NFA states:
//!
//! 1. The readings are sorted into groups, so that one token chooses a group, and all the readings
//!    of a group start with the same symbol.
//! 2. Each group becomes a production: that symbol, and then a helper for what is left of the
//!    group's readings. A group of one reading is usually just copied.
//! 3. The productions of each helper are made in the same way. A set of readings that comes up
//!    again gets the same helper, so a repeat in the common prefix becomes a loop.
//!
//! # Example: different actions before a shared token
//!
//! ```text
//! s → ID {key} ":" value "=" {set}
//! s → ID {label} ":" value ";" {jump}
//! value → NUM {number}
//!
//! becomes
//!
//! s → ID s'
//! value → NUM {number}
//! s' → {Fork(0)} ":" s''
//! s'' → {Fork(1)} value s'''
//! s''' → {Resolve(0)} "=" {set}
//! s''' → {Resolve(1)} ";" {jump}
//!
//! Fork(0), arm 0: {key}
//! Fork(0), arm 1: {label}
//! Fork(1), arm 0: nothing, after arm 0
//! Fork(1), arm 1: nothing, after arm 1
//! ```
//!
//! No marker stands before `ID`, so `s` simply shares it. Before `":"` one reading has `{key}` and
//! the other `{label}`. `Fork(0)` takes their place, and keeps each as an *arm*.
//!
//! After that, every shared symbol gets a fork, even if no reading has a marker there. The next
//! example shows why. `Resolve` names an arm of the latest fork.
//!
//! On the input `a : 1 ;` the parser does this. A gap in the log is shown as `_`.
//!
//! | The parser meets | It does this | The log is then |
//! |---|---|---|
//! | `ID` | consumes `a` | empty |
//! | `Fork(0)` | starts to log, and leaves a gap | `_` |
//! | `":"` | consumes `:` | `_` |
//! | `Fork(1)` | leaves another gap | `_ _` |
//! | `NUM` | consumes `1` | `_ _` |
//! | `{number}` | logs the effect | `_ _ {number}` |
//! | `Resolve(1)`, chosen by `;` | fills the last gap from arm 1 of `Fork(1)`, which has no markers | `_ {number}` |
//! | | follows that arm back to arm 1 of `Fork(0)`, and fills the first gap | `{label} {number}` |
//! | | performs `{label}` and `{number}` | empty |
//! | `";"` | consumes `;` | empty |
//! | `{jump}` | performs the effect at once | empty |
//!
//! So the effects are `{label} {number} {jump}`, as in the written grammar. Each entry of the log
//! keeps its position in the input, so a deferred effect sees the same token and span as it would
//! have seen at once.
//!
//! `value` is not changed, and does not know that its effect was deferred. If it had forks of its
//! own, their `Resolve` would fill only their own gaps. The log is performed when no gap is left.
//! The runtime's half of this is `src/engine/runner.rs` in the crate `ll1`.
//!
//! # Example: readings that split and drop out
//!
//! ```text
//! s → ID {a} ":" "!"
//! s → ID {b} ":" tail
//! s → ID {c} ":" "=" "3"
//! tail → "=" "1"
//! tail → "=" "2"
//!
//! becomes
//!
//! s → ID s'
//! s' → {Fork(0)} ":" s''
//! s'' → {Resolve(0)} "!"
//! s'' → {Fork(1)} "=" s'''
//! s''' → {Resolve(0)} "3"
//! s''' → {Resolve(1)} "1"
//! s''' → {Resolve(2)} "2"
//!
//! Fork(0), arm 0: {a}
//! Fork(0), arm 1: {c}
//! Fork(0), arm 2: {b}
//! Fork(1), arm 0: nothing, after arm 1
//! Fork(1), arm 1: nothing, after arm 2
//! Fork(1), arm 2: nothing, after arm 2
//! ```
//!
//! At the `"="`, the reading with `{a}` drops out, and the one with `{b}` splits in two. So the old
//! numbers no longer fit. Each fork numbers its readings anew, sorted by what is left of them, and
//! each arm records the arm of the previous fork that it continues. A helper then needs to know only
//! its own readings, and not how they were reached. That is what lets it be used again in a loop.

use std::collections::{HashMap, VecDeque};

use super::readings::{Expander, Reading, shared_head};
use crate::grammar::Symbol;
use crate::id::NonterminalId;
use crate::marked::{
    Arm, Item, MarkedGrammar, Marker, Obstacle, OriginId, Production, Role, Use, symbols, uses,
};
use crate::terminal_set::TerminalSet;

/// A fork must have fewer arms than this, because an arm's number has 16 bits.
const MAX_ARMS: usize = u16::MAX as usize;

/// When the parser performs the effects that it meets at some point of the new productions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Effects {
    /// At once.
    Immediate,
    /// Later, because the parser has passed a `Fork` and not yet its `Resolve`.
    Deferred,
}

/// The readings that a helper stands for: the items that are left of each, and its origin. If
/// effects are deferred, a reading's index is the number of its arm at the latest fork.
type Remainders = Vec<(Vec<Item>, OriginId)>;

/// The nonterminals that several readings share, each with the helper that comes after it.
type Shared = Vec<(NonterminalId, NonterminalId)>;

/// Gives the productions that replace `conflict_set` in the nonterminal `expander.root`, and adds
/// their helpers and forks to `grammar`. After a failure, `grammar` is unchanged.
pub(super) fn factor(
    grammar: &mut MarkedGrammar,
    expander: &mut Expander<'_>,
    conflict_set: &[&Production],
) -> Result<(Vec<Production>, Shared), Obstacle> {
    // Two operators can share a prefix only if they bind equally tightly.
    if conflict_set.iter().any(|it| it.level != conflict_set[0].level) {
        return Err(Obstacle::Precedence);
    }
    let (nonterminals, forks) = (grammar.nonterminals.len(), grammar.forks.len());
    let readings = conflict_set.iter().map(|production| Reading {
        arm: 0,
        items: production.items.clone(),
        origin: production.origin,
        banned: production.banned.clone(),
        split_off: TerminalSet::new(),
    });
    let (helpers, unbuilt, shared) = Default::default();
    let builder = Builder { grammar, expander, helpers, unbuilt, shared };
    builder.build(readings.collect()).inspect_err(|_| {
        grammar.nonterminals.truncate(nonterminals);
        grammar.forks.truncate(forks);
    })
}

struct Builder<'a, 'e> {
    /// The grammar that gains the helpers and forks.
    grammar: &'a mut MarkedGrammar,
    expander: &'a mut Expander<'e>,
    /// The helper for each set of readings that has come up.
    helpers: HashMap<(Remainders, Effects), NonterminalId>,
    /// The helpers that have no productions yet.
    unbuilt: VecDeque<(NonterminalId, Remainders, Effects)>,
    shared: Shared,
}

impl Builder<'_, '_> {
    /// Gives the root's new productions, and fills in those of all the helpers that they lead to.
    fn build(mut self, readings: Vec<Reading>) -> Result<(Vec<Production>, Shared), Obstacle> {
        let productions = self.productions(readings, Effects::Immediate)?;
        while let Some((id, remainders, effects)) = self.unbuilt.pop_front() {
            let readings = (remainders.into_iter().zip(0..)).map(|((items, origin), arm)| {
                let (banned, split_off) = Default::default();
                Reading { arm, items, origin, banned, split_off }
            });
            self.grammar.nonterminals[id].productions =
                self.productions(readings.collect(), effects)?;
        }
        Ok((productions, self.shared))
    }

    /// Sorts readings into groups, and gives one production for each group.
    fn productions(
        &mut self,
        readings: Vec<Reading>,
        effects: Effects,
    ) -> Result<Vec<Production>, Obstacle> {
        let groups = self.expander.separate(readings)?;
        if groups.iter().any(|group| group.len() >= MAX_ARMS) {
            return Err(Obstacle::Budget);
        }
        Ok(groups.into_iter().map(|group| self.production(group, effects)).collect())
    }

    /// The production for one group of readings.
    fn production(&mut self, mut group: Vec<Reading>, mut effects: Effects) -> Production {
        let mut items = Vec::new();
        let first = &group[0];
        // If the whole group comes from one arm, its deferred effects are known.
        if effects == Effects::Deferred && group.iter().all(|it| it.arm == first.arm) {
            items.push(Item::Marker(Marker::Resolve(first.arm)));
            effects = Effects::Immediate;
        }
        // The production is banned only on the tokens that all its readings ban.
        let (origin, mut banned) = (first.origin, first.banned.clone());
        for reading in &group {
            banned = banned.intersection(&reading.banned);
        }
        banned.insert_all(&first.split_off);
        match shared_head(&group) {
            Some(head) if group.len() > 1 => {
                items.extend(self.share_head(&mut group, head, effects));
            }
            // A single reading is copied up to the first symbol that overlaps what follows it. From
            // there on it needs a helper, in which that symbol is expanded.
            _ => {
                let end =
                    self.expander.greedy.first_overlap(&first.items).unwrap_or(first.items.len());
                let (copied, rest) = first.items.split_at(end);
                items.extend(copied);
                if !rest.is_empty() {
                    items.push(self.helper(vec![(rest.to_vec(), origin)], Effects::Immediate));
                }
            }
        }
        Production { items, origin, banned, level: None }
    }

    /// The items for several readings that all start with the symbol `head`: their common markers
    /// or else a fork, then `head`, and then a helper for what is left of them.
    fn share_head(&mut self, group: &mut [Reading], head: Use, effects: Effects) -> Vec<Item> {
        let (mut arms, mut remainders) = (Vec::new(), Vec::new());
        // With a fixed order, the same readings find the same helper however they were reached.
        group.sort_by(|a, b| a.rest().cmp(b.rest()));
        for reading in group {
            // `Exit` has no effect, so it is dropped and never causes a fork.
            let markers = reading.markers().iter().filter_map(|item| match item {
                Item::Marker(Marker::Exit(_)) | Item::Use(_) => None,
                Item::Marker(marker) => Some(*marker),
            });
            let from = (effects == Effects::Deferred).then_some(reading.arm);
            arms.push(Arm { from, markers: markers.collect() });
            remainders.push((reading.rest().to_vec(), reading.origin));
        }
        // Markers that all the readings agree on need no fork, unless one is open already.
        let (markers, effects) =
            if effects == Effects::Immediate && arms.iter().all(|arm| *arm == arms[0]) {
                (arms.swap_remove(0).markers, Effects::Immediate)
            } else {
                (vec![Marker::Fork(self.grammar.forks.push(arms))], Effects::Deferred)
            };
        let shared = [Item::Use(head), self.helper(remainders, effects)];
        if let [Symbol::Nonterminal(head), Symbol::Nonterminal(helper)] = symbols(&shared)[..] {
            self.shared.push((head, helper));
        }
        markers.into_iter().map(Item::Marker).chain(shared).collect()
    }

    /// A use of the helper for `remainders`. A new helper is queued, and gets its productions later.
    fn helper(&mut self, remainders: Remainders, effects: Effects) -> Item {
        let entry = self.helpers.entry((remainders, effects));
        let id = *entry.or_insert_with_key(|(remainders, _)| {
            let Expander { grammar: written, sets, root, .. } = *self.expander;
            let is_exit = |item: &&Item| matches!(item, Item::Marker(Marker::Exit(_)));
            let exits = remainders.iter().map(|(items, _)| items.iter().filter(is_exit).count());
            let role = Role::Factored(exits.min().unwrap_or(0));
            let mut helper = written.nonterminals[root].new_helper(role);
            let sequences = remainders.iter().map(|(items, _)| uses(items).map(|it| it.symbol));
            helper.named_starts = written.names_at_start(sets, sequences);
            let id = self.grammar.nonterminals.push(helper);
            self.unbuilt.push_back((id, remainders.clone(), effects));
            id
        });
        self.grammar.nonterminals[id].use_as(id)
    }
}
