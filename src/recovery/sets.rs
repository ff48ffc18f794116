//! The sets that recovery needs to know about a whole stack.
//!
//! Each follows from the top state and from the same set for the rest of the stack. After `a = (b`,
//! if each open rule has a state of its own:
//!
//! ```text
//! state           expected, from here down   anchors, from here down
//! "," value ")"   ,                          , NAME ( ) ; and the end
//! ";"             ;                          ; NAME and the end
//! set* end        NAME and the end           NAME and the end
//! ```
//!
//! Sets have numbers, and the result for a state and a number is worked out once. So a stack of any
//! depth costs one look-up for each frame.

use alloc::vec;
use alloc::vec::Vec;
use core::num::NonZeroU32;

use ll1_format::{END, Entry, Kind, State, Wording};

use crate::engine::{Outcome, make_move};
use crate::memo::{Memo, SetNumbers};
use crate::token::TokenSet;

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
    /// The tokens that it would consume at some point of its completion.
    Anchors,
    /// The indexes of the named rules that could start next.
    NamedRules,
}

impl Property {
    pub(super) const COUNT: usize = Self::NamedRules as usize + 1;
}

pub(super) struct Sets<'a> {
    entry: &'a Entry<'a>,
    wording: &'a Wording<'a>,
    sets: Vec<TokenSet>,
    numbers: SetNumbers,
    /// The set of a stack, by the property, its top state and the set of the rest.
    stacked: Memo,
}

impl<'a> Sets<'a> {
    pub(super) fn new(entry: &'a Entry, wording: &'a Wording) -> Self {
        let (numbers, stacked) = Default::default();
        Self { entry, wording, sets: vec![TokenSet::default()], numbers, stacked }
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
        let (table, mut set) = (self.entry.table, TokenSet::default());
        let inherited = self.get(below).iter();
        let passes = |&kind: &Kind| table.step(state, kind).passes();
        match property {
            Property::Expected => set.extend(self.taken(state).chain(inherited.filter(passes))),
            Property::Distinct => set.extend(self.distinct(state).chain(inherited.filter(passes))),
            Property::Anchors => {
                let states = self.states_of_completion(state);
                set.extend(states.iter().flat_map(|state| self.taken(state)).chain(inherited));
            }
            Property::NamedRules => {
                set.extend(self.wording.rules_in(state));
                set.extend(inherited.filter(|_| table.can_be_empty(state)));
            }
        }
        let index = self.numbers.of(set.blocks().iter().copied());
        self.sets.resize(self.sets.len().max(index + 1), TokenSet::default());
        self.sets[index] = set;
        self.stacked.insert(key, index);
        SetId::new(index)
    }

    /// The first token of a state's completion. It is `END` if the state can be empty, or if its
    /// completion is too long.
    pub(super) fn completion(&self, state: State) -> Kind {
        self.entry.escapes[usize::from(state)]
    }

    fn taken(&self, state: State) -> impl Iterator<Item = Kind> {
        let table = self.entry.table;
        (0..table.invalid()).filter(move |&kind| table.step(state, kind).takes())
    }

    /// Of the tokens that a state takes, the first for each different series of moves.
    fn distinct(&self, first: State) -> impl Iterator<Item = Kind> {
        let (mut series, mut newest) = (SetNumbers::default(), 0);
        let (mut moves, mut stack) = (Vec::new(), Vec::new());
        self.taken(first).filter(move |&kind| {
            let (mut state, mut outcome) = (first, Outcome::Called);
            while outcome == Outcome::Called {
                let step = self.entry.table.step(state, kind);
                moves.push(step.without_run());
                outcome = make_move(step, &mut stack, &mut state);
            }
            // No series is the start of another, so each new one adds to the trie, and gets a greater
            // number than all before it. A number that is not greater means a repeat.
            let (number, before) = (series.of(moves.drain(..)), newest);
            newest = newest.max(number);
            number > before
        })
    }

    /// The states in which the parser waits for a token while it reads the completion of `state`.
    fn states_of_completion(&self, state: State) -> TokenSet {
        let table = self.entry.table;
        let (mut states, mut work) = (TokenSet::default(), vec![state]);
        while let Some(mut state) = work.pop() {
            let kind = self.completion(state);
            if states.insert(state) && kind != END {
                // `work` serves as the stack, so each state that a step pushes is visited too.
                while make_move(table.step(state, kind), &mut work, &mut state) == Outcome::Called {
                }
                work.push(state);
            }
        }
        states
    }
}
