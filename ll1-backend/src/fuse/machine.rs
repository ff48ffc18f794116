//! The fused parser: its states, and the step of each on each token.

use ll1_core::guard::Tests;
use ll1_core::internal::IdVec;
use ll1_core::marked::{Marker, RuleId};
use ll1_core::{NonterminalId, Symbol, TerminalId, define_id};

define_id! {
    /// A state of a [`Machine`].
    pub StateId
}
define_id! {
    /// A list of operations that some step performs.
    pub RunId
}

define_id! {
    /// An [`Element`].
    pub ElementId
}

define_id! {
    /// A [`Choice`].
    pub ChoiceId
}

/// A cell that the parser decides at run time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Choice {
    /// The state of each way, and its tests, in written order.
    pub ways: Vec<(StateId, Tests)>,
    /// The nonterminal whose productions those are. There is none for a guard, or for a call.
    pub nonterminal: Option<NonterminalId>,
}

/// A part of a segment. It does not say where it was written, so equal segments become one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    /// It matches input.
    Symbol(Symbol),
    /// It does not.
    Marker(Marker),
}

/// A part of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// The token is consumed here.
    Shift,
    /// A marker is performed. It is never an `Exit`.
    Marker(Marker),
}

/// What a step does with the token and the stack.
pub type Move = ll1_format::Move<StateId>;

/// All that happens to one state on one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    /// What the step performs.
    pub run: RunId,
    /// Where the parser goes after that.
    pub then: Move,
}

/// The steps of one state.
#[derive(Clone, Debug)]
pub struct Row {
    /// The steps for some terminals, in order.
    pub steps: Vec<(TerminalId, Step)>,
    /// The step for all others: a `Pass` or a `Refuse`.
    pub otherwise: Step,
    /// How many rules end in this state. They count towards `#![max_depth]` while it is on the stack.
    pub open_rules: usize,
    /// The outermost rules with a `#[name]` that can start in it.
    pub named_starts: Vec<RuleId>,
}

impl Row {
    /// The step for a terminal.
    pub fn step(&self, terminal: TerminalId) -> Step {
        let found = self.steps.binary_search_by_key(&terminal, |&(terminal, _)| terminal);
        found.map_or(self.otherwise, |index| self.steps[index].1)
    }
}

/// A fused parser.
#[derive(Clone, Debug)]
pub struct Machine {
    /// The symbols and markers that each state stands for, from the top of the stack down.
    pub segments: IdVec<StateId, Vec<ElementId>>,
    /// What each part of a segment is.
    pub elements: IdVec<ElementId, Element>,
    /// The steps of each state.
    pub rows: IdVec<StateId, Row>,
    /// Each run.
    pub runs: IdVec<RunId, Vec<Operation>>,
    /// The first state for each start symbol.
    pub starts: Vec<StateId>,
    /// The choices that the steps name.
    pub choices: IdVec<ChoiceId, Choice>,
}

impl Machine {
    /// The symbols that a state stands for.
    pub fn symbols(&self, state: StateId) -> impl Iterator<Item = Symbol> {
        symbols(&self.elements, &self.segments[state])
    }
}

/// The symbols of a segment, without its markers.
pub(super) fn symbols<'a>(
    elements: &'a IdVec<ElementId, Element>,
    segment: &'a [ElementId],
) -> impl Iterator<Item = Symbol> + 'a {
    segment.iter().filter_map(|&element| match elements[element] {
        Element::Symbol(symbol) => Some(symbol),
        Element::Marker(_) => None,
    })
}
