//! The parser's one loop. It is inlined into each generated parser, with that parser's lexer and
//! runs, so that the table's shape is known to the optimiser.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Lexeme, Run, State, Table, TokenSet};
use crate::error::{Diagnosis, Error, Expectation, Refusal, Reporter, Wording};
use crate::portable::floor_boundary;

/// Input that nests no deeper than this costs no allocation.
const INLINE_FRAMES: usize = 24;

/// A state that waits on the stack.
#[derive(Clone, Copy)]
pub struct Frame {
    /// As wide as `depth`, so that a frame is written in one piece.
    state: u32,
    /// The rules that are open in this frame and all below it.
    depth: u32,
}

impl Frame {
    #[inline(always)]
    pub(crate) fn state(self) -> State {
        self.state as State
    }
}

/// Where the parser stands when it asks for a token.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub(crate) state: State,
    frames: &'a [Frame],
    top: usize,
}

impl<'a> Place<'a> {
    /// The waiting states, bottom first.
    pub(crate) fn stack(self) -> &'a [Frame] {
        &self.frames[1..=self.top]
    }
}

/// Where tokens come from.
pub trait Source {
    /// The token after byte `from` that is not skipped.
    fn next(&mut self, input: &str, from: usize, place: Place<'_>) -> Lexeme;

    /// Notes that the stack has shrunk to `len` frames.
    #[inline(always)]
    fn popped(&mut self, _len: usize) {}

    /// What it knows about the latest token, which the parser has refused.
    fn diagnose(&mut self, input: &str, found: Lexeme, expected: &TokenSet) -> Diagnosis;
}

/// The tokens on either side of the parser when a run starts.
#[derive(Clone, Copy)]
pub struct At {
    last_start: usize,
    last_end: usize,
    next_start: usize,
    next_end: usize,
}

impl At {
    /// The same once the next token is consumed. The token after that is not yet known.
    #[inline(always)]
    #[must_use]
    pub fn shifted(self) -> Self {
        Self { last_start: self.next_start, last_end: self.next_end, ..self }
    }

    /// The text of the token that was consumed last.
    #[inline(always)]
    pub fn text(self, input: &str) -> &str {
        let (start, end) = (self.last_start, self.last_end);
        input.get(start..end).unwrap_or_else(|| text_from(input, start))
    }

    /// Where something that begins now would start.
    #[inline(always)]
    pub fn start(self) -> usize {
        self.next_start
    }

    /// The span of what began at `start`: empty, after the last token, if it holds no token.
    #[inline(always)]
    pub fn span(self, start: usize) -> Range<usize> {
        start.min(self.last_end)..self.last_end
    }
}

/// The text of a token from the user's own lexer, whose span goes past the end of the input.
#[cold]
fn text_from(input: &str, start: usize) -> &str {
    &input[floor_boundary(input, start)..]
}

/// Parses all of `input` from the state `start`, and calls `perform` for each step's run.
///
/// # Errors
///
/// Gives the first error of syntax or depth, or of `perform`.
#[inline(always)]
pub fn parse<S: Source>(
    table: &Table,
    wording: &Wording,
    start: State,
    input: &str,
    source: &mut S,
    mut perform: impl FnMut(Run, At, &mut S) -> Result<(), Error>,
) -> Result<(), Error> {
    // Frame 0 is never popped: it holds the depth below the first real one. Above the top there
    // is always a spare frame.
    let mut inline = [Frame { state: 0, depth: 0 }; INLINE_FRAMES];
    let mut heap;
    let mut frames = &mut inline[..];
    let (mut state, mut top) = (start, 0);
    let (mut last_start, mut last_end) = (0, 0);
    loop {
        let token = source.next(input, last_end, Place { state, frames, top });
        let mut at = At { last_start, last_end, next_start: token.start, next_end: token.end };
        // The states that have let this token pass. They stay above the top, for the error.
        let mut passed = 0;
        loop {
            let step = table.step(state, token.kind);
            perform(step.run(), at, source)?;
            if step.is_plain() {
                state = step.next();
                break;
            }
            if step.pops() {
                frames[top + 1].state = state.into();
                state = frames[top].state();
                top -= 1;
                source.popped(top);
            } else if step.pushes() {
                let depth = frames[top].depth.saturating_add(step.weight());
                if depth > table.max_depth {
                    return Err(too_deep(table, input, at.next_start..at.next_end));
                }
                top += 1;
                if top + 1 >= frames.len() {
                    heap = doubled(frames);
                    frames = &mut heap;
                }
                frames[top] = Frame { state: step.pushed().into(), depth };
                state = step.next();
            } else if step.consumes() {
                return Ok(());
            } else {
                let token = Lexeme { kind: token.kind, start: at.next_start, end: at.next_end };
                frames[top + 1].state = state.into();
                let expected = &expectation(table, wording, &frames[1..=top + 1 + passed]);
                let diagnosis = source.diagnose(input, token, &expected.tokens);
                let refusal = Refusal { found: token, diagnosis, expected, last_end: at.last_end };
                return Err(Reporter::new(input).syntax(table, refusal));
            }
            if step.consumes() {
                break;
            }
            passed += 1;
            // Were `at` the same on each turn, the optimiser would lift parts of every run, such
            // as the slicing of text, out of this loop, and so do them all for every token.
            (at.next_start, at.next_end) = core::hint::black_box((at.next_start, at.next_end));
        }
        (last_start, last_end) = (at.next_start, token.end);
    }
}

#[cold]
fn doubled(frames: &[Frame]) -> Vec<Frame> {
    frames.repeat(2)
}

#[cold]
fn too_deep(table: &Table, input: &str, span: Range<usize>) -> Error {
    Reporter::new(input).too_deep(span, table.max_depth)
}

#[cold]
fn expectation(table: &Table, wording: &Wording, stack: &[Frame]) -> Expectation {
    let states = || stack.iter().rev().map(|frame| frame.state());
    Expectation::new(table, wording, table.expected(states()), &wording.rules_on(table, states()))
}
