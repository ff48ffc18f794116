//! Decides which runs are code and which are lists of other runs, and numbers them.
//!
//! Take a run that calls the action `a`, consumes the token, and calls the action `b`:
//!
//! ```text
//! a small parser of values   code 1 = [a, shift, b]      the run is code 1
//! a large parser of values   code 1 = [a]                the run is the list
//!                            code 2 = [shift, b]         Code(1), Code(2)
//! ```
//!
//! Many runs of a large parser call `a`, and they all share code 1. A fork or a resolve also ends a
//! piece of code, since only the runtime can perform those. In a parser of trees every run is
//! a list of the tree builder's operations. If the lists are short and none forks, `emit/tree.rs`
//! also writes them out as code.

use ll1_core::define_id;
use ll1_core::internal::{IdVec, Interner, sorted_set};
use ll1_core::marked::{EffectId, ForkId, MarkedGrammar, Marker};
use ll1_format::tree::Repeat;
use ll1_format::{Arm, Instruction, NO_RUN, ParserTables, tree};
use ll1_frontend::lower::Effect;

use crate::fuse::{Machine, Operation, RunId};

/// If all runs together have more operations than this, the parser is large, and each piece of code
/// calls at most one action.
const MAX_INLINE_OPERATIONS: usize = 600;

/// What a parser builds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    Values,
    Tree,
}

/// How a parser of trees lists an operation that comes several times in a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repeats {
    Listed,
    /// As one [`Repeat`].
    Joined,
}

pub(super) struct Runs {
    /// The number that each run of the machine has at run time.
    pub(super) ids: IdVec<RunId, u16>,
    /// The pieces of code, from run 1 on.
    pub(super) code: Vec<Vec<Operation>>,
}

define_id!(CodeId);
define_id!(ListId);

/// An [`Instruction`] of a listed run, before the forks have their offsets.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    Code(usize),
    Shift,
    Fork(ForkId),
    Resolve(u16),
}

/// A run before it has its number. The lists are numbered after all the code.
#[derive(Clone, Copy)]
enum Encoded {
    Code(usize),
    Listed(ListId),
}

struct Encoder<'a> {
    effects: &'a Interner<EffectId, Effect>,
    target: Target,
    is_small: bool,
    code: Interner<CodeId, Vec<Operation>>,
    lists: Interner<ListId, Vec<Entry>>,
}

impl Runs {
    /// Fills in the program's fields of `tables`. `None` if the runs are too many to number.
    pub(super) fn encode(
        machine: &Machine,
        grammar: &MarkedGrammar,
        effects: &Interner<EffectId, Effect>,
        target: Target,
        repeats: Repeats,
        tables: &mut ParserTables,
    ) -> Option<Self> {
        let is_small = machine.runs.iter().map(Vec::len).sum::<usize>() <= MAX_INLINE_OPERATIONS;
        let mut encoder = Encoder {
            effects,
            target,
            is_small,
            code: Interner::default(),
            lists: Interner::default(),
        };
        let runs: Vec<_> = machine.runs.iter().map(|run| encoder.run(run)).collect();

        let used_forks: Vec<_> = (encoder.lists.values().iter().flatten())
            .filter_map(|entry| if let Entry::Fork(fork) = entry { Some(*fork) } else { None })
            .collect();
        let mut fork_offsets = IdVec::<ForkId, _>::filled(0, grammar.forks.len());
        let mut arms = Vec::new();
        for fork in sorted_set(used_forks, |it| it.index()) {
            fork_offsets[fork] = arms.len();
            for arm in &grammar.forks[fork] {
                let run = encoder
                    .run(&Vec::from_iter(arm.markers.iter().copied().map(Operation::Marker)));
                arms.push((arm.from, run));
            }
        }

        let joins = (target, repeats) == (Target::Tree, Repeats::Joined);
        let first_listed = match target {
            Target::Values => 1 + encoder.code.values().len(),
            Target::Tree => {
                let closings =
                    effects.values().ids().map(|it| encoder.tree_run(Marker::Effect(it)));
                let repeats = if joins { Repeat::COUNT.into() } else { 0 };
                1 + closings.max().unwrap_or(tree::CLOSE.into()) + repeats
            }
        };
        u16::try_from(first_listed + encoder.lists.values().len()).ok()?;
        let number = |run| match run {
            Encoded::Code(code) => code as u16,
            Encoded::Listed(list) => (first_listed + ListId::index(list)) as u16,
        };
        tables.first_listed = first_listed as u16;
        let pack_arm = |(previous, run)| Arm { run: number(run), previous }.encode();
        tables.forks = arms.into_iter().map(pack_arm).collect();
        tables.offsets = vec![0];
        for list in encoder.lists.values().iter() {
            let list = if joins { &join_repeats(list, tables.first_listed) } else { list };
            let instructions = list.iter().map(|entry| match *entry {
                Entry::Code(run) => Instruction::Code(run as u16),
                Entry::Shift => Instruction::Shift,
                Entry::Fork(fork) => Instruction::Fork(fork_offsets[fork] as u32),
                Entry::Resolve(arm) => Instruction::Resolve(arm),
            });
            tables.operations.extend(instructions.map(Instruction::encode));
            tables.offsets.push(tables.operations.len() as u32);
        }
        Some(Self {
            ids: runs.into_iter().map(number).collect(),
            code: encoder.code.into_values().into_iter().collect(),
        })
    }
}

fn join_repeats(list: &[Entry], first_listed: u16) -> Vec<Entry> {
    let mut joined = Vec::new();
    for alike in list.chunk_by(PartialEq::eq).flat_map(|it| it.chunks(Repeat::MAX_TIMES.into())) {
        let times = alike.len() as u16;
        let repeat = match alike {
            [Entry::Code(run), _, ..] if *run == tree::OPEN.into() => Repeat::Open { times },
            [Entry::Code(run), _, ..] if *run == tree::ABANDON.into() => Repeat::Abandon { times },
            _ => {
                joined.extend(alike);
                continue;
            }
        };
        joined.push(Entry::Code(repeat.encode(first_listed).into()));
    }
    joined
}

impl Encoder<'_> {
    fn run(&mut self, operations: &[Operation]) -> Encoded {
        let mut entries = Vec::new();
        let mut piece = Vec::new();
        for &operation in operations {
            match (operation, self.target) {
                (Operation::Marker(Marker::Fork(fork)), _) => {
                    self.cut(&mut piece, &mut entries, Some(Entry::Fork(fork)));
                }
                (Operation::Marker(Marker::Resolve(arm)), _) => {
                    self.cut(&mut piece, &mut entries, Some(Entry::Resolve(arm)));
                }
                (Operation::Shift, Target::Tree) => {
                    entries.push(Entry::Code(tree::TAKE_TOKEN.into()))
                }
                (Operation::Marker(marker), Target::Tree) => {
                    entries.push(Entry::Code(self.tree_run(marker)));
                }
                (_, Target::Values) => {
                    piece.push(operation);
                    if !self.is_small
                        && let Operation::Marker(Marker::Effect(effect)) = operation
                        && let Effect::Call(_) = self.effects[effect]
                    {
                        self.cut(&mut piece, &mut entries, None);
                    }
                }
            }
        }
        self.cut(&mut piece, &mut entries, None);
        // A shift at the end has nothing after it to affect.
        entries.pop_if(|last| *last == Entry::Shift);
        match entries[..] {
            [] => Encoded::Code(NO_RUN.into()),
            [Entry::Code(code)] => Encoded::Code(code),
            _ => Encoded::Listed(self.lists.intern(entries)),
        }
    }

    /// Ends a piece of code, and lists it. A shift inside the piece affects only that piece, so the
    /// list gets a shift of its own for the pieces after it.
    fn cut(&mut self, piece: &mut Vec<Operation>, entries: &mut Vec<Entry>, then: Option<Entry>) {
        let shifts = piece.contains(&Operation::Shift);
        piece.pop_if(|last| *last == Operation::Shift);
        if !piece.is_empty() {
            entries.push(Entry::Code(1 + self.code.intern(std::mem::take(piece)).index()));
        }
        entries.extend(shifts.then_some(Entry::Shift).into_iter().chain(then));
    }

    /// The operation of the tree builder that carries out a marker.
    fn tree_run(&self, marker: Marker) -> usize {
        match marker {
            Marker::SaveStart => tree::OPEN.into(),
            Marker::CopyStart => tree::REOPEN.into(),
            Marker::Effect(effect) => match self.effects[effect] {
                Effect::Node(kind) => usize::from(tree::CLOSE) + kind.index(),
                _ => tree::ABANDON.into(),
            },
            _ => tree::ABANDON.into(),
        }
    }
}
