//! Encodes a fused parser's table.
//!
//! A small table is written out in full. In a large one, most cells of a row hold the row's
//! default step, and many rows differ only in their steps and not in their shape. So each row is
//! split into its distinct steps and a choice among them for each column, and equal lists are
//! stored once. With letters for steps, and the default first:
//!
//! ```text
//! row       steps   choices
//! R A R R   R A     0 1 0 0    stored at offset 0
//! P B P P   P B     0 1 0 0    the same choices, so offset 0 again
//! R R R C   R C     0 0 0 1    starts with the last two zeros of those, at offset 2
//!
//! all choices       0 1 0 0 0 1
//! ```

use std::collections::HashMap;

use ll1_core::TerminalId;
use ll1_core::internal::Id;
use ll1_format::bits::bits;
use ll1_format::{Page, ParserTables};
use ll1_frontend::CheckedGrammar;
use ll1_frontend::definition::Definition;

use super::choices::{encode_choices, has_choices};
use super::runs::{Repeats, Runs, Target};
use super::source::Source;
use super::wording::encode_wording;
use crate::fuse::{Machine, Move, Operation, Row, StateId, Step};

/// rustc needs hundreds of bytes for each number in a table, since each is a token of its own.
const MAX_NUMBERS: usize = 1_000_000;

/// A table with more cells than this is compressed, which costs a second look-up.
const MAX_DENSE_CELLS: usize = 4096;

/// An encoded parser.
pub(crate) struct Parser {
    pub(crate) tables: ParserTables,
    /// The runs that need code, from run 1 on.
    pub(crate) code: Vec<Vec<Operation>>,
}

/// Encodes a `machine` that was fused from `source`. `None` if its runs or its numbers are too many.
pub(crate) fn encode(source: Source<'_>, machine: &Machine, max_depth: u32) -> Option<Parser> {
    let Source { checked: CheckedGrammar { definition, .. }, lowered, grammar, target, .. } =
        source;
    let number = |state: StateId| state.index() as u16;
    let mut tables = ParserTables {
        names: definition.tokens.iter().map(|it| it.display_name()).collect(),
        starts: machine.starts.iter().copied().map(number).collect(),
        wording: encode_wording(definition, &lowered.grammar, machine)?,
        max_depth,
        ..ParserTables::default()
    };
    let has_choices = has_choices(source, machine);
    let repeats = if has_choices { Repeats::Joined } else { Repeats::Listed };
    let runs = Runs::encode(machine, grammar, &lowered.effects, target, repeats, &mut tables)?;
    encode_steps(&mut tables, machine, &|step| {
        let open_rules = |state| machine.rows[state].open_rules;
        ll1_format::Step::new(runs.ids[step.run], step.then, number, open_rules).0
    });
    if has_choices {
        encode_choices(source, machine, &mut tables)?;
    } else {
        if let Some(blocks) = definition.context_set_len() {
            tables.expectations =
                machine.rows.iter().flat_map(|row| expectations(definition, row, blocks)).collect();
        }
        if target == Target::Tree {
            let kind = |it: Option<TerminalId>| it.unwrap_or(TerminalId::END).index() as u16;
            tables.completions = machine.completions().into_iter().map(kind).collect();
        }
    }
    (count_numbers(&tables) <= MAX_NUMBERS).then_some(Parser { tables, code: runs.code })
}

/// The set of tokens that a state takes, and then the set that it passes on.
fn expectations(definition: &Definition, row: &Row, blocks: usize) -> Vec<u64> {
    let taken =
        row.steps.iter().filter(|(_, step)| !matches!(step.then, Move::Pass | Move::Refuse));
    let can_pass = row.otherwise.then == Move::Pass;
    let passed = definition.tokens.ids().filter(|&it| can_pass && row.step(it).then == Move::Pass);
    [bits(blocks, taken.map(|it| it.0.index())), bits(blocks, passed.map(|it| it.index()))].concat()
}

/// How many numbers the tables hold, apart from the lists that the limit on states keeps short.
fn count_numbers(tables: &ParserTables) -> usize {
    let ParserTables { steps, rows, expectations, operations, forks, wording, .. } = tables;
    let first_sets: usize = wording.rules.iter().map(|rule| rule.1.len()).sum();
    let ways = tables.lookahead.as_ref().map_or(0, |it| it.ways.len());
    let table = steps.len() + rows.len() + expectations.len() + ways;
    table + operations.len() + forks.len() + 2 * wording.starts.len() + first_sets
}

/// Fills in `steps`, `rows` and `choices`.
fn encode_steps(tables: &mut ParserTables, machine: &Machine, pack: &dyn Fn(Step) -> u64) {
    let columns = tables.names.len() + 1;
    if machine.rows.len() * columns <= MAX_DENSE_CELLS {
        for column in (0..columns).map(TerminalId::from_index) {
            tables.steps.extend(machine.rows.iter().map(|row| pack(row.step(column))));
        }
        return;
    }
    let (mut known_steps, mut known_choices) = (HashMap::new(), HashMap::new());
    for row in machine.rows.iter() {
        let mut rest = &row.steps[..];
        for first in (0..columns).step_by(Page::COLUMNS) {
            let width = (columns - first).min(Page::COLUMNS);
            let cells;
            (cells, rest) = rest.split_at(rest.partition_point(|it| it.0.index() < first + width));
            let mut steps = Vec::from_iter((cells.len() < width).then(|| pack(row.otherwise)));
            let mut choices = vec![0; width];
            for &(column, step) in cells {
                let step = pack(step);
                let choice = steps.iter().position(|&it| it == step).unwrap_or(steps.len());
                if choice == steps.len() {
                    steps.push(step);
                }
                choices[column.index() - first] = choice as u8;
            }
            let steps = *known_steps.entry(steps).or_insert_with_key(|steps: &Vec<u64>| {
                tables.steps.extend(steps);
                tables.steps.len() - steps.len()
            });
            let choices = *known_choices
                .entry(choices)
                .or_insert_with_key(|page: &Vec<u8>| append_overlapping(&mut tables.choices, page));
            tables.rows.push(Page { steps, choices }.encode());
        }
    }
}

/// Appends a page of choices, and returns its offset. The zeros that the page starts with overlap
/// the zeros that `all` ends with.
fn append_overlapping(all: &mut Vec<u8>, page: &[u8]) -> usize {
    let shared = all.iter().rev().zip(page).take_while(|pair| pair == &(&0, &0)).count();
    all.extend(&page[shared..]);
    all.len() - page.len()
}
