//! Merges the states that no text tells apart (Hopcroft's method).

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
        for (source, row) in self.rows.entries() {
            for (class, &target) in row.iter().enumerate() {
                if target != DfaState::DEAD {
                    incoming[target].push((class, source));
                }
            }
        }
        // A state that leads to no match is as good as dead.
        let mut is_live = IdVec::filled(false, self.rows.len());
        let mut work: Vec<_> = self.rows.ids().filter(|&it| !self.matches[it].is_empty()).collect();
        while let Some(state) = work.pop() {
            if !std::mem::replace(&mut is_live[state], true) {
                work.extend(incoming[state].iter().map(|&(_, source)| source));
            }
        }
        for state in self.rows.ids().filter(|&state| !is_live[state]) {
            incoming[state].clear();
        }

        let mut partition = Partition::new(self);
        let mut sources = vec![Vec::new(); self.alphabet.classes];
        // A split leaves the smaller half in a new block, so each block is a splitter just once.
        let mut splitter = 0;
        while splitter < partition.blocks.len() {
            let members = partition.blocks[BlockId::from_index(splitter)].members.clone();
            for &member in &partition.states[members] {
                for &(class, source) in &incoming[member] {
                    sources[class].push(source);
                }
            }
            for sources in sources.iter_mut().filter(|sources| !sources.is_empty()) {
                partition.split(sources);
                sources.clear();
            }
            splitter += 1;
        }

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
        Self {
            alphabet: self.alphabet.clone(),
            rows: kept
                .iter()
                .map(|&old| self.rows[old].iter().map(|&it| new_state[it]).collect())
                .collect(),
            matches: kept.iter().map(|&old| self.matches[old].clone()).collect(),
        }
    }
}

struct Block {
    members: Range<usize>,
    /// How many members, at the front, the current splitter has touched.
    touched: usize,
}

struct Partition {
    /// The members of each block lie together.
    states: Vec<DfaState>,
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

    /// Parts `states`, which are distinct, from the rest of their blocks.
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
