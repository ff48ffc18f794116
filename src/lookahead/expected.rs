//! The tokens that some reading expects: exactly, for an error, and quickly, for the lexer.

use alloc::vec::Vec;

use ll1_format::choices::{Gap, Gaps};
use ll1_format::{State, Wording, work};

use super::frames::{FrameId, Summary};
use super::graph::{Graph, Look, Reading};
use crate::token::TokenSet;

/// How many states are looked at to find what else could start or come next.
const MAX_STATES_VISITED: usize = 256;

impl Graph<'_> {
    /// The tokens that some reading would take after these `gaps`, if every `#[when]` were true.
    /// Each is tried, so conditions and ceilings count just as they do in a parse.
    #[cold]
    #[inline]
    pub(crate) fn expected(&mut self, readings: &[Reading], gaps: Gaps) -> TokenSet {
        let (mark, mut tokens) = (self.mark(), TokenSet::default());
        for kind in 0..self.table.invalid() {
            let is_too_complex =
                self.advance(readings, &mut Look { kind, gaps, ask: None }).is_err();
            if is_too_complex || !self.next.is_empty() {
                tokens.insert(kind);
            }
            self.rewind(mark);
        }
        tokens
    }

    /// The indexes of the named rules that could start in some reading.
    #[cold]
    #[inline]
    pub(crate) fn named_rules(&self, readings: &[Reading], wording: &Wording) -> TokenSet {
        let mut rules = TokenSet::default();
        self.walk_down(readings, |state| {
            rules.extend(wording.rules_in(state));
            self.table.can_be_empty(state)
        });
        rules
    }

    /// Visits the state of each reading, and those below it for as long as `visit` returns `true`.
    #[inline]
    pub(crate) fn walk_down(&self, readings: &[Reading], mut visit: impl FnMut(State) -> bool) {
        let mut places =
            Vec::from_iter(readings.iter().map(|reading| (reading.state, reading.top)));
        for index in 0..MAX_STATES_VISITED {
            let Some(&(state, top)) = places.get(index) else { return };
            if visit(state) && top != FrameId::BOTTOM {
                let below = self.frames.edges(top).map(|edge| (edge.state, edge.below));
                places.extend(below.take(MAX_STATES_VISITED));
            }
        }
    }
}

/// The tokens that the lexer looks for, where there are contextual ones.
///
/// It works as `lexer/context.rs` does for one stack, but a frame joins the sets of all its edges.
/// If the grammar has conditions on gaps, each set has one part for each [`Gap`].
#[derive(Default)]
pub(crate) struct LexerSets {
    /// One set for each frame, and then one for all the readings.
    sets: Vec<u64>,
}

impl LexerSets {
    /// The parts for all gaps. `rows` holds two sets for each state: the tokens that it takes, and
    /// those that it passes on. One part of a set has `blocks` blocks.
    #[inline]
    pub(crate) fn of(
        &mut self,
        graph: &mut Graph,
        readings: &[Reading],
        rows: &[u64],
        blocks: usize,
    ) -> &[u64] {
        let len = if graph.choices.sees_gaps { Gap::COUNT * blocks } else { blocks };
        let (known, count) = (graph.frames.summarised(Summary::Expected), graph.frames.len().0);
        self.sets.truncate(known * len);
        self.sets.resize((count + 1) * len, 0);
        let mut add = |target: usize, state: State, below: FrameId| {
            work::count(1);
            let (taken, passed) = rows[usize::from(state) * 2 * len..].split_at(len);
            let mut has_grown = false;
            for block in 0..len {
                let tokens =
                    taken[block] | (passed[block] & self.sets[below.index() * len + block]);
                has_grown |= tokens & !self.sets[target * len + block] != 0;
                self.sets[target * len + block] |= tokens;
            }
            has_grown
        };
        graph.frames.summarise(known, |id, edge| add(id.index(), edge.state, edge.below));
        for reading in readings {
            add(count, reading.state, reading.top);
        }
        &self.sets[count * len..]
    }
}
