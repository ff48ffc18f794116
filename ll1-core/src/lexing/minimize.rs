//! Merges the states of a DFA that no text tells apart, by Hopcroft's algorithm.
//!
//! ```text
//! pattern   ab|cb
//!
//! before    start -a→ 2 -b→ 4, a match      start -c→ 3 -b→ 4
//! after     start -a→ 2 -b→ 3, a match      start -c→ 2
//! ```
//!
//! A *block* is a set of states that nothing has told apart yet. At first there is one for each list
//! of matching patterns, and one for the dead state: here `{dead}`, `{start, 2, 3}` and `{4}`.
//!
//! Then each block serves as a *splitter*: if a class of characters leads into it from some states
//! of a block and not from the others, that block is split in two. `b` leads into `{4}` from 2 and 3
//! but not from the start, which gives `{start}` and `{2, 3}`. When no splitter is left, each block
//! becomes one state.

use std::ops::Range;

use super::{Dfa, DfaState};
use crate::define_id;
use crate::id::{Id, IdVec};

define_id!(BlockId);

impl Dfa {
    /// The smallest automaton with the same `matches` after every text.
    #[must_use]
    pub fn minimized(&self) -> Self {
        let mut incoming = IdVec::<DfaState, _>::filled(Vec::new(), self.rows.len());
        for (from, row) in self.rows.entries() {
            for (class, &target) in row.iter().enumerate() {
                if target != DfaState::DEAD {
                    incoming[target].push((class, from));
                }
            }
        }
        // A state from which no match can be reached is treated as the dead state.
        let mut is_live = IdVec::filled(false, self.rows.len());
        let mut pending: Vec<_> =
            self.rows.ids().filter(|&id| !self.matches[id].is_empty()).collect();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_live[state], true) {
                pending.extend(incoming[state].iter().map(|&(_, from)| from));
            }
        }
        for state in self.rows.ids().filter(|&state| !is_live[state]) {
            incoming[state].clear();
        }

        let mut partition = Partition::new(self);
        let mut predecessors = vec![Vec::new(); self.alphabet.classes];
        // A split puts the smaller half in a new block at the end, and only that half needs to be
        // a splitter again. So one pass over the growing list of blocks is enough.
        let mut splitter = 0;
        while splitter < partition.blocks.len() {
            let members = partition.blocks[BlockId::from_index(splitter)].members.clone();
            for &member in &partition.states[members] {
                for &(class, from) in &incoming[member] {
                    predecessors[class].push(from);
                }
            }
            for states in predecessors.iter_mut().filter(|states| !states.is_empty()) {
                partition.split(states);
                states.clear();
            }
            splitter += 1;
        }

        // Each block gets a new number, and `kept` holds one old state to stand for it.
        let mut merged = IdVec::<BlockId, _>::filled(None, partition.blocks.len());
        let mut kept = IdVec::<DfaState, DfaState>::default();
        let mut renumber =
            |old| *merged[partition.block_of[old]].get_or_insert_with(|| kept.push(old));
        renumber(DfaState::DEAD);
        renumber(DfaState::START);
        let new_state: IdVec<DfaState, DfaState> = self
            .rows
            .ids()
            .map(|old| if is_live[old] { renumber(old) } else { DfaState::DEAD })
            .collect();
        let new_row = |&old: &DfaState| self.rows[old].iter().map(|&to| new_state[to]).collect();
        Self {
            alphabet: self.alphabet.clone(),
            rows: kept.iter().map(new_row).collect(),
            matches: kept.iter().map(|&old| self.matches[old].clone()).collect(),
        }
    }
}

struct Block {
    /// Where its states are in [`Partition::states`].
    members: Range<usize>,
    /// How many of its states lead into the current splitter. They are moved to the front.
    touched: usize,
}

/// A division of the states into blocks.
struct Partition {
    /// All states, ordered so that those of each block are neighbours.
    states: Vec<DfaState>,
    /// The index of each state in `states`.
    position: IdVec<DfaState, usize>,
    block_of: IdVec<DfaState, BlockId>,
    blocks: IdVec<BlockId, Block>,
}

impl Partition {
    /// Groups states by their matches. The dead state stays alone, so that it keeps its number.
    fn new(dfa: &Dfa) -> Self {
        let key = |&state: &DfaState| (state == DfaState::DEAD, &dfa.matches[state]);
        let mut states: Vec<_> = dfa.rows.ids().collect();
        states.sort_by_key(key);
        let mut position = IdVec::filled(0, states.len());
        let mut block_of = IdVec::filled(BlockId::from_index(0), states.len());
        let (mut blocks, mut start) = (IdVec::default(), 0);
        for members in states.chunk_by(|a, b| key(a) == key(b)) {
            let block = blocks.push(Block { members: start..start + members.len(), touched: 0 });
            for &member in members {
                (position[member], block_of[member]) = (start, block);
                start += 1;
            }
        }
        Self { states, position, block_of, blocks }
    }

    /// Splits each block that holds both some of `states` and some other state. `states` must have
    /// no duplicates.
    fn split(&mut self, states: &[DfaState]) {
        let mut touched_blocks = Vec::new();
        for &state in states {
            let block = &mut self.blocks[self.block_of[state]];
            if block.touched == 0 {
                touched_blocks.push(self.block_of[state]);
            }
            let from = self.position[state];
            let to = block.members.start + block.touched;
            block.touched += 1;
            self.states.swap(from, to);
            (self.position[self.states[from]], self.position[state]) = (from, to);
        }
        for id in touched_blocks {
            let block = &mut self.blocks[id];
            let middle = block.members.start + std::mem::take(&mut block.touched);
            let front = block.members.start..middle;
            let back = middle..block.members.end;
            let (small, large) =
                if front.len() < back.len() { (front, back) } else { (back, front) };
            if !small.is_empty() {
                block.members = large;
                let new = self.blocks.push(Block { members: small.clone(), touched: 0 });
                for &state in &self.states[small] {
                    self.block_of[state] = new;
                }
            }
        }
    }
}
