//! Runs the textbook's parser over an input, and records each step. It stops at the first error
//! or conflict, and fails only if there are too many steps.

use anyhow::{Result, ensure};
use ll1_core::textbook::{Step, Trace};
use ll1_core::{Symbol, TerminalSet};

use crate::analysis::Analysis;
use crate::tokenizer::Token;

/// Nobody reads a longer trace, and a small grammar can ask for billions of steps.
const MAX_STEPS: usize = 100_000;

/// The most symbols of the stack, and tokens of the input, that a row shows. With no such limit, the
/// size of a trace would be quadratic in the input.
pub const MAX_VISIBLE: usize = 40;

/// One step of the parser, with the state before it.
pub struct Row {
    /// The top of the stack before the step, with the topmost last.
    pub stack: Vec<Symbol>,
    /// The size of the whole stack.
    pub height: usize,
    /// The index of the next token.
    pub position: usize,
    pub step: Step,
}

pub struct Recording<'a> {
    pub input: &'a str,
    /// The last is the end of input.
    pub tokens: Vec<Token>,
    /// Expansions and matches, and then one last row that says how the parse ended.
    pub rows: Vec<Row>,
    /// What could have come where the parse stopped.
    pub expected: TerminalSet,
}

impl<'a> Recording<'a> {
    pub fn new(analysis: &Analysis, input: &'a str, tokens: Vec<Token>) -> Result<Self> {
        let mut trace = Trace::new(&analysis.grammar, &analysis.sets, &analysis.table);
        let (mut rows, mut position) = (Vec::new(), 0);
        loop {
            ensure!(
                rows.len() < MAX_STEPS,
                "the trace passes the limit of {MAX_STEPS} steps; `ll1 parse` takes long inputs"
            );
            let height = trace.stack().len();
            let stack = trace.stack()[height.saturating_sub(MAX_VISIBLE)..].to_vec();
            let step = tokens[position].terminal.map_or(Step::Reject, |next| trace.step(next));
            rows.push(Row { stack, height, position, step: step.clone() });
            match step {
                Step::Expand(_) => {}
                Step::Match(_) => position += 1,
                _ => return Ok(Self { input, tokens, rows, expected: trace.expected() }),
            }
        }
    }

    pub fn last_row(&self) -> &Row {
        &self.rows[self.rows.len() - 1]
    }

    pub fn is_accepted(&self) -> bool {
        self.last_row().step == Step::Accept
    }

    pub fn text(&self, token: &Token) -> &'a str {
        &self.input[token.span.clone()]
    }

    /// The derivation tree in pre-order. Each node has its depth, its symbol, and the token that
    /// came next when the parser reached it. A helper has no node: its children go to its parent.
    pub fn tree(&self, analysis: &Analysis) -> Vec<(usize, Symbol, &Token)> {
        // `depths` mirrors the parser's stack: it has the depth of each symbol there.
        let (mut nodes, mut depths) = (Vec::new(), vec![0]);
        for row in &self.rows {
            let token = &self.tokens[row.position];
            match (&row.step, depths.pop()) {
                (&Step::Expand(id), Some(mut depth)) => {
                    let production = analysis.grammar.production(id);
                    if analysis.helpers.get(production.left()).is_none() {
                        nodes.push((depth, production.left().into(), token));
                        depth += 1;
                    }
                    depths.extend(production.right().iter().map(|_| depth));
                }
                (&Step::Match(id), Some(depth)) => nodes.push((depth, id.into(), token)),
                _ => break,
            }
        }
        nodes
    }
}
