//! Runs the textbook's parser over an input, and records what a trace shows of it.

use std::ops::Range;

use anyhow::{Result, ensure};
use ll1_core::textbook::{Step, Trace};
use ll1_core::{ProductionId, Symbol, TerminalId, TerminalSet};

use crate::analysis::Analysis;

/// Nobody reads a longer trace, and a small grammar can ask for billions of steps.
const MAX_STEPS: usize = 100_000;

/// How much of the stack, and of the input, a row keeps. All of both would be quadratic.
pub const MAX_VISIBLE: usize = 40;

pub struct Token {
    /// `None` is text that is no token.
    pub terminal: Option<TerminalId>,
    pub span: Range<usize>,
}

pub struct Row {
    /// The top of the stack before the step, with the topmost last.
    pub stack: Vec<Symbol>,
    pub height: usize,
    /// The index of the next token.
    pub position: usize,
    pub step: Step,
}

pub struct RecordedTrace<'a> {
    pub input: &'a str,
    /// The last is the end of input.
    pub tokens: Vec<Token>,
    /// Never empty. Only the last is neither an expansion nor a match.
    pub rows: Vec<Row>,
    /// What could have come where the parse stopped.
    pub expected: TerminalSet,
}

/// A node of a derivation tree.
pub enum DerivationNode {
    Production(ProductionId),
    /// The token at this index.
    Token(TerminalId, usize),
}

impl<'a> RecordedTrace<'a> {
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

    /// The derivation tree in pre-order, each node with its depth. A helper for a bracket of EBNF
    /// has no node: what it matched belongs to the written rule.
    pub fn tree(&self, analysis: &Analysis) -> Vec<(usize, DerivationNode)> {
        let (mut nodes, mut depths) = (Vec::new(), vec![0]);
        for row in &self.rows {
            match (&row.step, depths.pop()) {
                (&Step::Expand(id), Some(depth)) => {
                    let production = analysis.grammar.production(id);
                    let is_written = analysis.helpers.get(production.left()).is_none();
                    nodes.extend(is_written.then_some((depth, DerivationNode::Production(id))));
                    depths
                        .extend(production.right().iter().map(|_| depth + usize::from(is_written)));
                }
                (&Step::Match(terminal), Some(depth)) => {
                    nodes.push((depth, DerivationNode::Token(terminal, row.position)));
                }
                _ => break,
            }
        }
        nodes
    }
}
