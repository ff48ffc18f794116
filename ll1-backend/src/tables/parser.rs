//! Encodes a fused parser's table.

use std::collections::HashMap;

use ll1_core::TerminalId;
use ll1_core::internal::Id;
use ll1_core::marked::MarkedGrammar;
use ll1_frontend::definition::Definition;
use ll1_frontend::lower::Lowered;

use super::runs::{Runs, Target};
use super::{WordingTables, bits};
use crate::fuse::{Machine, Move, Operation, Row, StateId, Step};

/// rustc needs hundreds of bytes for each number in a table, since each is a token of its own.
const MAX_NUMBERS: usize = 1_000_000;

/// A table with more cells than this is compressed, which costs a second look-up.
const MAX_DENSE_CELLS: usize = 4096;

/// The fields of the runtime's `Table`, `Program`, `Entry` and `Wording`.
#[allow(missing_docs)]
#[derive(Clone, Debug, Default)]
pub struct ParserTables {
    pub names: Vec<String>,
    pub steps: Vec<u64>,
    pub rows: Vec<u64>,
    pub choices: Vec<u8>,
    pub max_depth: u32,
    pub first_listed: u16,
    pub offsets: Vec<u32>,
    pub operations: Vec<u32>,
    pub forks: Vec<u32>,
    pub expectations: Vec<u64>,
    pub escapes: Vec<u16>,
    pub wording: WordingTables,
    /// The first state of each entry rule.
    pub starts: Vec<u16>,
}

pub(crate) struct Parser {
    pub(crate) tables: ParserTables,
    /// The runs that need code, from run 1 on.
    pub(crate) code: Vec<Vec<Operation>>,
}

/// Encodes a `machine` that was fused from `grammar`, which is `lowered` after any rewriting.
/// `None` if its runs or its numbers are too many.
pub(crate) fn encode(
    definition: &Definition,
    lowered: &Lowered,
    grammar: &MarkedGrammar,
    machine: &Machine,
    target: Target,
    max_depth: u32,
) -> Option<Parser> {
    let wording = WordingTables::new(definition, &lowered.grammar, machine)?;
    let mut tables = ParserTables { max_depth, wording, ..ParserTables::default() };
    let runs = Runs::encode(machine, grammar, &lowered.effects, target, &mut tables)?;
    tables.encode(definition, machine, &runs, target);
    (tables.numbers() <= MAX_NUMBERS).then_some(Parser { tables, code: runs.code })
}

/// The tokens that a state takes, and those that it passes on.
fn expectations(definition: &Definition, row: &Row, words: usize) -> Vec<u64> {
    let taken =
        row.steps.iter().filter(|(_, step)| !matches!(step.then, Move::Pass | Move::Refuse));
    let can_pass = row.otherwise.then == Move::Pass;
    let passed = definition.tokens.ids().filter(|&it| can_pass && row.step(it).then == Move::Pass);
    [bits(words, taken.map(|it| it.0.index())), bits(words, passed.map(TerminalId::index))].concat()
}

impl ParserTables {
    fn encode(&mut self, definition: &Definition, machine: &Machine, runs: &Runs, target: Target) {
        self.names = definition.tokens.iter().map(|it| it.display_name()).collect();
        self.starts = machine.starts.iter().map(|it| it.index() as u16).collect();
        self.encode_steps(machine, runs);
        if let Some(words) = definition.context_set_len() {
            self.expectations =
                machine.rows.iter().flat_map(|row| expectations(definition, row, words)).collect();
        }
        if target == Target::Tree {
            let kind = |it: Option<TerminalId>| it.unwrap_or(TerminalId::END).index() as u16;
            self.escapes = machine.completions().into_iter().map(kind).collect();
        }
    }

    /// How many numbers the tables hold, leaving out those that the states bound.
    fn numbers(&self) -> usize {
        let steps = self.steps.len() + self.rows.len() + self.expectations.len();
        steps + self.operations.len() + self.forks.len() + self.wording.numbers()
    }

    fn encode_steps(&mut self, machine: &Machine, runs: &Runs) {
        let columns = self.names.len() + 1;
        if machine.rows.len() * columns <= MAX_DENSE_CELLS {
            for column in (0..columns).map(TerminalId::from_index) {
                self.steps.extend(
                    machine.rows.iter().map(|row| encode_step(machine, runs, row.step(column))),
                );
            }
            return;
        }
        let mut known_steps = HashMap::new();
        let mut known_choices = HashMap::new();
        for row in machine.rows.iter() {
            let otherwise = encode_step(machine, runs, row.otherwise);
            let mut special = row
                .steps
                .iter()
                .map(|&(it, step)| (it.index(), encode_step(machine, runs, step)))
                .peekable();
            for page in (0..columns).step_by(256) {
                let width = (columns - page).min(256);
                let own = Vec::from_iter(std::iter::from_fn(|| {
                    special.next_if(|it| it.0 < page + width)
                }));
                let mut steps = Vec::from_iter((own.len() < width).then_some(otherwise));
                let mut choices = vec![0; width];
                for (column, step) in own {
                    let choice = steps.iter().position(|&it| it == step).unwrap_or(steps.len());
                    if choice == steps.len() {
                        steps.push(step);
                    }
                    choices[column - page] = choice as u8;
                }
                let steps = *known_steps.entry(steps).or_insert_with_key(|steps: &Vec<u64>| {
                    self.steps.extend(steps);
                    self.steps.len() - steps.len()
                });
                let choices = *known_choices
                    .entry(choices)
                    .or_insert_with_key(|it: &Vec<u8>| overlapped(&mut self.choices, it));
                self.rows.push((steps as u64) << 32 | choices as u64);
            }
        }
    }
}

/// Appends a page of choices, sharing the zeros at the end of the last, and gives its offset.
fn overlapped(all: &mut Vec<u8>, page: &[u8]) -> usize {
    let shared = all.iter().rev().zip(page).take_while(|pair| pair == &(&0, &0)).count();
    all.extend(&page[shared..]);
    all.len() - page.len()
}

fn encode_step(machine: &Machine, runs: &Runs, step: Step) -> u64 {
    const CONSUME: u64 = 1;
    const PUSH: u64 = 2;
    const POP: u64 = 4;
    const STOP: u64 = 8;
    let to = |next: StateId| (next.index() as u64) << 48;
    let push = |pushed: StateId| {
        PUSH | (machine.rows[pushed].open_rules.min(255) as u64) << 8
            | (pushed.index() as u64) << 32
    };
    u64::from(runs.ids[step.run]) << 16
        | match step.then {
            Move::Goto(next) => CONSUME | to(next),
            Move::Push { next, pushed } => CONSUME | to(next) | push(pushed),
            Move::Call { next, pushed } => to(next) | push(pushed),
            Move::Return => CONSUME | POP,
            Move::Pass => POP,
            Move::Accept => CONSUME | STOP,
            Move::Refuse => STOP,
        }
}
