//! Runs the textbook's parser over an input, and records each step. It stops at the first error
//! or conflict, and fails only if there are too many steps.
//!
//! Where the real parser looks ahead or tests a condition, the table alone cannot drive the steps.
//! The winning reading is then found first, and the steps follow its derivation.

use anyhow::{Result, bail, ensure};
use ll1_core::guard::Gap;
use ll1_core::lookahead::{End, Whens, simulate};
use ll1_core::textbook::{Step, Trace};
use ll1_core::{Symbol, TerminalId, TerminalSet};

use crate::analysis::Analysis;
use crate::tokenizer::Token;

/// Nobody reads a longer trace, and a small grammar can ask for billions of steps.
const MAX_STEPS: usize = 100_000;

/// Finding the winning reading may take this many times as many steps as the trace.
const STEPS_OF_ALL_READINGS: usize = 20;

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

impl Row {
    /// The row after `rows`, before its step is known.
    fn next(rows: &[Self], stack: &[Symbol], position: usize) -> Result<Self> {
        ensure!(rows.len() < MAX_STEPS, too_long());
        let visible = stack[stack.len().saturating_sub(MAX_VISIBLE)..].to_vec();
        Ok(Self { stack: visible, height: stack.len(), position, step: Step::Reject })
    }
}

fn too_long() -> String {
    format!("the trace passes the limit of {MAX_STEPS} steps; `ll1 parse` takes long inputs")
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
        if analysis.has_parser() && !(analysis.choices.is_empty() && analysis.guards.is_empty()) {
            return Self::of_winning_reading(analysis, input, tokens);
        }
        let mut trace = Trace::new(&analysis.grammar, &analysis.sets, &analysis.table);
        let (mut rows, mut position) = (Vec::new(), 0);
        loop {
            let row = Row::next(&rows, trace.stack(), position)?;
            let step = tokens[position].terminal.map_or(Step::Reject, |next| trace.step(next));
            rows.push(Row { step: step.clone(), ..row });
            match step {
                Step::Expand(_) => {}
                Step::Match(_) => position += 1,
                _ => return Ok(Self { input, tokens, rows, expected: trace.expected() }),
            }
        }
    }

    /// For a refused input, the steps are those of the best reading that got as far as any.
    fn of_winning_reading(analysis: &Analysis, input: &'a str, tokens: Vec<Token>) -> Result<Self> {
        let ends = [0].into_iter().chain(tokens.iter().map(|token| token.span.end));
        let looks = tokens.iter().zip(ends).map(|(token, last_end)| {
            let gap = ll1_format::choices::Gap::of(input.as_bytes(), last_end..token.span.start);
            (token.terminal, Gap::ALL[gap as usize])
        });
        let (start, budget) = (analysis.grammar.start(), &mut (STEPS_OF_ALL_READINGS * MAX_STEPS));
        let simulation =
            simulate(analysis.analysed(), start, &Vec::from_iter(looks), Whens::True, budget);
        let (refused_at, expected) = match simulation.end {
            End::Accepted(_) => (None, TerminalSet::new()),
            End::Refused(position, expected) => (Some(position), expected),
            End::TooLong => bail!(too_long()),
        };
        let (mut derivation, mut stack) =
            (simulation.derivation.into_iter(), vec![TerminalId::END.into(), start.into()]);
        let (mut rows, mut position) = (Vec::new(), 0);
        loop {
            let row = Row::next(&rows, &stack, position)?;
            let step = match stack.pop().filter(|_| refused_at != Some(position)) {
                Some(Symbol::Terminal(TerminalId::END)) => Step::Accept,
                Some(Symbol::Terminal(terminal)) => Step::Match(terminal),
                Some(Symbol::Nonterminal(_)) => {
                    derivation.next().map_or(Step::Reject, Step::Expand)
                }
                None => Step::Reject,
            };
            rows.push(Row { step: step.clone(), ..row });
            match step {
                Step::Expand(id) => {
                    stack.extend(analysis.grammar.production(id).right().iter().rev())
                }
                Step::Match(_) => position += 1,
                _ => return Ok(Self { input, tokens, rows, expected }),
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
