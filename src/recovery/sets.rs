//! The sets that recovery needs to know about a whole stack.
//!
//! Each follows from the top state and from the same set for the rest of the stack. Sets have
//! numbers, and the result for a state and a number is worked out once. So a stack of any depth
//! costs one look-up for each frame.

use alloc::vec;
use alloc::vec::Vec;
use core::num::NonZeroU32;

use crate::engine::{END, Kind, Outcome, State, Table, TokenSet, take_step};
use crate::memo::{Memo, SetNumbers};
use ll1_format::{Move, Wording};

/// A set that has been met. It holds its index plus one, so that an `Option` of it is no larger.
#[derive(Clone, Copy)]
pub(super) struct SetId(NonZeroU32);

impl SetId {
    pub(super) const EMPTY: Self = Self(NonZeroU32::MIN);

    fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// The sets that are kept for a stack.
#[derive(Clone, Copy)]
pub(super) enum Property {
    /// The tokens that it would consume next.
    Expected,
    /// The same, but of tokens that lead to the same place, only the first. Where any of 300
    /// keywords would do, a repair need try only one.
    Distinct,
    /// The tokens that it would consume at some point of the shortest way to finish it.
    Anchors,
    /// The indexes of the named rules that could start next.
    NamedRules,
}

impl Property {
    pub(super) const COUNT: usize = Self::NamedRules as usize + 1;
}

pub(super) struct Sets<'a> {
    table: &'a Table<'a>,
    wording: &'a Wording<'a>,
    escapes: &'a [Kind],
    sets: Vec<TokenSet>,
    numbers: SetNumbers,
    /// The set of a stack, by the property, its top state and the set of the rest.
    stacked: Memo,
}

impl<'a> Sets<'a> {
    pub(super) fn new(table: &'a Table<'a>, wording: &'a Wording<'a>, escapes: &'a [Kind]) -> Self {
        let (numbers, stacked) = Default::default();
        Self { table, wording, escapes, sets: vec![TokenSet::default()], numbers, stacked }
    }

    pub(super) fn get(&self, id: SetId) -> &TokenSet {
        &self.sets[id.index()]
    }

    /// The set of a stack with `state` on top, given that of the rest.
    pub(super) fn stacked(&mut self, property: Property, state: State, below: SetId) -> SetId {
        let key = [property as usize, state.into(), below.index()];
        if let Some(known) = self.stacked.get(key) {
            return SetId::new(known);
        }
        let (table, mut set) = (self.table, TokenSet::default());
        let inherited = self.get(below).iter();
        let passes = |&kind: &Kind| table.step(state, kind).passes();
        match property {
            Property::Expected => set.extend(self.taken(state).chain(inherited.filter(passes))),
            Property::Distinct => set.extend(self.distinct(state).chain(inherited.filter(passes))),
            Property::Anchors => {
                let route = self.escape_route(state);
                set.extend(route.iter().flat_map(|it| self.taken(it)).chain(inherited));
            }
            Property::NamedRules => {
                set.extend(self.wording.rules_in(state));
                set.extend(inherited.filter(|_| table.can_be_empty(state)));
            }
        }
        let index = self.numbers.of(set.words().iter().copied());
        self.sets.resize(self.sets.len().max(index + 1), TokenSet::default());
        self.sets[index] = set;
        self.stacked.insert(key, index);
        SetId::new(index)
    }

    fn taken(&self, state: State) -> impl Iterator<Item = Kind> {
        (0..self.table.invalid()).filter(move |&kind| self.table.step(state, kind).takes())
    }

    /// Of the tokens that a state takes, the first for each different series of moves.
    fn distinct(&self, state: State) -> impl Iterator<Item = Kind> {
        let (mut series, mut seen) = (SetNumbers::default(), Memo::default());
        self.taken(state).filter(move |&kind| {
            let first = self.table.step(state, kind);
            let steps = core::iter::successors(Some(first), |step| match step.then() {
                Move::Call { next, .. } => Some(self.table.step(next, kind)),
                _ => None,
            });
            let key = [series.of(steps.map(|step| step.without_run())), 0, 0];
            let is_new = seen.get(key).is_none();
            seen.insert(key, 0);
            is_new
        })
    }

    /// The states in which the parser waits for a token on the shortest way to finish `state`.
    fn escape_route(&self, state: State) -> TokenSet {
        let (mut route, mut work) = (TokenSet::default(), vec![state]);
        while let Some(mut state) = work.pop() {
            let kind = self.escapes[usize::from(state)];
            let is_new = !route.contains(state);
            route.insert(state);
            if is_new && kind != END {
                // `work` serves as the stack, so each state that a step pushes is visited too.
                while take_step(self.table, &mut work, &mut state, kind) == Ok(Outcome::Called) {}
                work.push(state);
            }
        }
        route
    }
}
