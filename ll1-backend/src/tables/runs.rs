//! Decides which runs are code and which are lists of other runs, and numbers them.

use crate::fuse::{Machine, Operation, RunId};
use ll1_core::define_id;
use ll1_core::internal::{IdVec, Interner, sorted_set};
use ll1_core::marked::{EffectId, ForkId, MarkedGrammar, Marker};

use super::ParserTables;
use ll1_frontend::lower::Effect;

/// If all runs together have more operations than this, each piece of code makes just one call.
const MAX_INLINE_OPERATIONS: usize = 600;

/// The runs of the runtime's tree builder. A node of kind `k` is closed by `CLOSE + k`.
const TAKE_TOKEN: usize = 1;
const OPEN: usize = 2;
const REOPEN: usize = 3;
const ABANDON: usize = 4;
const CLOSE: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    Values,
    Tree,
}

pub(super) struct Runs {
    pub(super) ids: IdVec<RunId, u16>,
    pub(super) code: Vec<Vec<Operation>>,
}

define_id!(CodeId);
define_id!(ListId);

/// An entry of a listed run.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    Code(usize),
    Shift,
    Fork(ForkId),
    Resolve(u16),
}

#[derive(Clone, Copy)]
enum Encoded {
    /// 0 does nothing.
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
                arms.push((arm.from.unwrap_or(u16::MAX), run));
            }
        }

        let first_listed = match target {
            Target::Values => 1 + encoder.code.values().len(),
            Target::Tree => {
                let closings =
                    effects.values().ids().map(|it| encoder.primitive(Marker::Effect(it)));
                1 + closings.max().unwrap_or(CLOSE)
            }
        };
        u16::try_from(first_listed + encoder.lists.values().len()).ok()?;
        let number = |run| match run {
            Encoded::Code(code) => code as u16,
            Encoded::Listed(list) => (first_listed + ListId::index(list)) as u16,
        };
        tables.first_listed = first_listed as u16;
        tables.forks = arms
            .into_iter()
            .map(|(from, run)| u32::from(from) << 16 | u32::from(number(run)))
            .collect();
        tables.offsets = vec![0];
        for list in encoder.lists.values().iter() {
            tables.operations.extend(list.iter().map(|entry| match *entry {
                Entry::Code(run) => (run as u32) << 2,
                Entry::Shift => 1,
                Entry::Fork(fork) => (fork_offsets[fork] as u32) << 2 | 2,
                Entry::Resolve(arm) => u32::from(arm) << 2 | 3,
            }));
            tables.offsets.push(tables.operations.len() as u32);
        }
        Some(Self {
            ids: runs.into_iter().map(number).collect(),
            code: encoder.code.into_values().into_iter().collect(),
        })
    }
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
                (Operation::Shift, Target::Tree) => entries.push(Entry::Code(TAKE_TOKEN)),
                (Operation::Marker(marker), Target::Tree) => {
                    entries.push(Entry::Code(self.primitive(marker)));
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
        entries.pop_if(|last| *last == Entry::Shift);
        match entries[..] {
            [] => Encoded::Code(0),
            [Entry::Code(code)] => Encoded::Code(code),
            _ => Encoded::Listed(self.lists.intern(entries)),
        }
    }

    /// Ends a piece of code. One that moves past the token does so only for itself.
    fn cut(&mut self, piece: &mut Vec<Operation>, entries: &mut Vec<Entry>, then: Option<Entry>) {
        let shifts = piece.contains(&Operation::Shift);
        piece.pop_if(|last| *last == Operation::Shift);
        if !piece.is_empty() {
            entries.push(Entry::Code(1 + self.code.intern(std::mem::take(piece)).index()));
        }
        entries.extend(shifts.then_some(Entry::Shift).into_iter().chain(then));
    }

    fn primitive(&self, marker: Marker) -> usize {
        match marker {
            Marker::SaveStart => OPEN,
            Marker::CopyStart => REOPEN,
            Marker::Effect(effect) => match self.effects[effect] {
                Effect::Node(kind) => CLOSE + kind.index(),
                _ => ABANDON,
            },
            _ => ABANDON,
        }
    }
}
