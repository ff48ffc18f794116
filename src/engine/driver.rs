//! The parser's one loop. It is inlined into each generated parser, with that parser's lexer and
//! runs, so that the table's shape is known to the optimiser.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Kind, Lexeme, Outcome, Run, State, Stepper, Table, TokenSet, take_step};
use crate::error::{Diagnosis, Error, Expectation, Refusal, Reporter, Vocabulary, Wording};
use crate::portable::{Shared, floor_boundary};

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
    table: &Table<'static>,
    wording: &Wording,
    start: State,
    input: &str,
    source: &mut S,
    mut perform: impl FnMut(Run, At, &mut S) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut inline = [Frame { state: 0, depth: 0 }; INLINE_FRAMES];
    let mut heap;
    let (mut frames, mut top) = (&mut inline[..], 0);
    let mut state = start;
    let (mut last_start, mut last_end) = (0, 0);
    loop {
        let token = source.next(input, last_end, Place { state, frames, top });
        let mut at = At { last_start, last_end, next_start: token.start, next_end: token.end };
        // How many states have passed this token on. They are still in the slots above the top.
        let mut passed = 0;
        loop {
            let (max_depth, perform) = (table.max_depth, &mut perform);
            let mut parser =
                Parser { frames, top, max_depth, input, at, source, perform, is_full: false };
            let outcome = take_step(table, &mut parser, &mut state, token.kind)?;
            top = parser.top;
            if parser.is_full {
                heap = doubled(frames);
                frames = &mut heap;
            }
            match outcome {
                Outcome::Consumed => break,
                Outcome::Called | Outcome::Passed => passed += 1,
                Outcome::Accepted => return Ok(()),
                Outcome::Refused => {
                    let found = Lexeme { kind: token.kind, start: at.next_start, end: at.next_end };
                    frames[top + 1].state = state.into();
                    let expected = expectation(table, wording, &frames[1..=top + 1 + passed]);
                    let diagnosis = source.diagnose(input, found, &expected.tokens);
                    let refusal = Refusal { found, diagnosis, expected, last_end: at.last_end };
                    return Err(Reporter::new(input).syntax(table, refusal));
                }
            }
            // If `at` were the same on each turn, the optimiser would lift parts of every run, such
            // as the slicing of text, out of this loop. It would then do them all for every token.
            (at.next_start, at.next_end) = core::hint::black_box((at.next_start, at.next_end));
        }
        (last_start, last_end) = (at.next_start, token.end);
    }
}

/// The parser, for the length of one step. Once inlined, its fields stay in registers.
struct Parser<'a, S, P> {
    /// Frame 0 is never popped, and holds a depth of 0. There is a spare slot above the top.
    frames: &'a mut [Frame],
    top: usize,
    /// Whether this step has filled the spare slot, so that the loop must make more room.
    is_full: bool,
    max_depth: u32,
    input: &'a str,
    at: At,
    source: &'a mut S,
    perform: &'a mut P,
}

impl<S: Source, P: FnMut(Run, At, &mut S) -> Result<(), Error>> Stepper for Parser<'_, S, P> {
    type Error = Error;

    #[inline(always)]
    fn perform(&mut self, run: Run) -> Result<(), Error> {
        (self.perform)(run, self.at, self.source)
    }

    #[inline(always)]
    fn push(&mut self, state: State, open_rules: u8) -> Result<(), Error> {
        let depth = self.frames[self.top].depth.saturating_add(open_rules.into());
        if depth > self.max_depth {
            return Err(too_deep(self.input, self.at.next_start..self.at.next_end, self.max_depth));
        }
        self.top += 1;
        self.frames[self.top] = Frame { state: state.into(), depth };
        self.is_full = self.top + 1 >= self.frames.len();
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self, finished: State) -> State {
        // If the token is refused further down, the error needs the states that passed it on.
        self.frames[self.top + 1].state = finished.into();
        let state = self.frames[self.top].state();
        self.top -= 1;
        self.source.popped(self.top);
        state
    }
}

#[cold]
fn doubled(frames: &[Frame]) -> Vec<Frame> {
    frames.repeat(2)
}

#[cold]
fn too_deep(input: &str, span: Range<usize>, max_depth: u32) -> Error {
    Reporter::new(input).too_deep(span, max_depth)
}

/// Exactly what a stack would go on to consume. The current state is the last of `stack`.
#[cold]
fn expectation(table: &Table<'static>, wording: &Wording, stack: &[Frame]) -> Shared<Expectation> {
    let mut undecided: Vec<Kind> = (0..table.invalid()).collect();
    let [mut tokens, mut rules, mut seen_states]: [TokenSet; 3] = Default::default();
    let mut can_start_rules = true;
    for state in stack.iter().rev().map(|frame| frame.state()) {
        // The tokens that are still undecided have passed this state once, and would again.
        if seen_states.contains(state) {
            continue;
        }
        seen_states.insert(state);
        rules.extend(wording.rules_in(state).filter(|_| can_start_rules));
        can_start_rules &= table.can_be_empty(state);
        tokens.extend(undecided.iter().copied().filter(|&kind| table.step(state, kind).takes()));
        undecided.retain(|&kind| table.step(state, kind).passes());
        if undecided.is_empty() && !can_start_rules {
            break;
        }
    }
    Expectation::new(Vocabulary::generated(table, wording), tokens, &rules)
}
