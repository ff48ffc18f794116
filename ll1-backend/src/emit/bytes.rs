//! Reads an automaton over classes of characters as one over bytes.

use ll1_core::internal::{Id, IdVec, sorted_set};
use ll1_core::lexing::{ClassId, Dfa, DfaState};

use super::flow::Target;

/// A scan that reads no more than this beyond its token is cheap enough to repeat for each token.
const NEAR_FALLBACK: usize = 32;

pub(super) struct ByteView<'a> {
    dfa: &'a Dfa,
    pub(super) ascii: [ClassId; 128],
    /// The classes that hold a character beyond ASCII.
    wide: Vec<ClassId>,
    /// The states that each leads to, without the dead one.
    successors: IdVec<DfaState, Vec<DfaState>>,
}

impl<'a> ByteView<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        let stretches = dfa.alphabet.ranges.iter().filter_map(|&(start, class)| {
            // A stretch that starts among the surrogates may hold no character at all.
            let char = char::from_u32(start.max(128)).unwrap_or('\u{e000}');
            (dfa.alphabet.class_of(char) == class).then_some(class)
        });
        let wide = sorted_set(stretches.collect(), |it| it.index());
        let mut last_source = IdVec::filled(DfaState::DEAD, dfa.rows.len());
        let successors = dfa.rows.entries().map(|(state, row)| {
            let is_new = |&next: &DfaState| {
                next != DfaState::DEAD && std::mem::replace(&mut last_source[next], state) != state
            };
            row.iter().copied().filter(is_new).collect()
        });
        let successors = successors.collect();
        Self {
            dfa,
            ascii: std::array::from_fn(|byte| dfa.alphabet.class_of(char::from(byte as u8))),
            wide,
            successors,
        }
    }

    /// The one state that every character beyond ASCII leads to, if there is one.
    fn wide_target(&self, state: DfaState) -> Option<DfaState> {
        let target = self.dfa.next(state, self.wide[0]);
        self.wide.iter().all(|&class| self.dfa.next(state, class) == target).then_some(target)
    }

    pub(super) fn targets(&self, state: DfaState) -> [Target; 256] {
        let target = |next| if next == DfaState::DEAD { Target::Stop } else { Target::State(next) };
        // Bytes can stand for characters only if the next state takes the continuation bytes too.
        let wide = self.wide_target(state).filter(|&next| self.wide_target(next) == Some(next));
        let mut targets = [wide.map_or(Target::Unsure, target); 256];
        for (slot, &class) in targets.iter_mut().zip(&self.ascii) {
            *slot = target(self.dfa.next(state, class));
        }
        targets
    }

    /// The states that `entry` leads to, itself included.
    pub(super) fn region(&self, entry: DfaState) -> Vec<DfaState> {
        let mut region = vec![entry];
        let mut is_seen = IdVec::filled(false, self.dfa.rows.len());
        is_seen[entry] = true;
        let mut next = 0;
        while let Some(&state) = region.get(next) {
            region.extend(
                self.successors[state]
                    .iter()
                    .filter(|&&it| !std::mem::replace(&mut is_seen[it], true)),
            );
            next += 1;
        }
        region
    }

    /// Whether a cycle or a long path of states without a match lies beyond a state with one.
    pub(super) fn can_fail_far(&self) -> bool {
        let is_open = |state: DfaState| self.dfa.matches[state].is_empty();
        let mut sources = IdVec::<DfaState, _>::filled(0_usize, self.dfa.rows.len());
        let mut is_seen = IdVec::filled(false, self.dfa.rows.len());
        let mut work: Vec<_> = self.dfa.rows.ids().filter(|&it| !is_open(it)).collect();
        while let Some(state) = work.pop() {
            for &next in self.successors[state].iter().filter(|&&it| is_open(it)) {
                sources[next] += usize::from(is_open(state));
                if !std::mem::replace(&mut is_seen[next], true) {
                    work.push(next);
                }
            }
        }
        // Peel off the states that nothing leads to. A cycle is what remains.
        work.extend(
            (0..sources.len())
                .map(DfaState::from_index)
                .filter(|&it| is_seen[it] && sources[it] == 0),
        );
        let mut distances = IdVec::<DfaState, _>::filled(0_usize, self.dfa.rows.len());
        while let Some(state) = work.pop() {
            for &next in self.successors[state].iter().filter(|&&it| is_open(it)) {
                distances[next] = distances[next].max(distances[state] + 1);
                sources[next] -= 1;
                if sources[next] == 0 {
                    work.push(next);
                }
            }
        }
        sources.iter().any(|&count| count > 0) || distances.iter().any(|&it| it > NEAR_FALLBACK)
    }
}
