//! The loop of a generated parser. It asks for a token, and takes steps until one consumes it.
//!
//! The loop is inlined into each parser, with that parser's lexer and runs, so that the optimiser
//! knows the table's shape. It never recurses: nested input only grows its array of frames.
//!
//! An error lists the tokens that were expected *before* the refused token popped anything. Say
//! that in `[1 }` the state for "more items" passes the `}`, and the state for `"]"` refuses it.
//! Both `,` and `]` were possible, but the first state is no longer on the stack. So a pop leaves
//! the finished state just above the top of the array, where the error can still read it.

use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use ll1_format::{Kind, Run, State, Table, Wording};

use super::step::{Outcome, StateStack, take_step};
use crate::error::{Error, ErrorMaker, Expectation, TokenDetails, Vocabulary};
use crate::portable::{Shared, floor_boundary};
use crate::token::{Lexeme, TokenSet};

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

/// The parser's state and stack when it asks for a token. A contextual lexer reads them.
#[derive(Clone, Copy)]
pub struct StackView<'a> {
    pub(crate) state: State,
    frames: &'a [Frame],
    top: usize,
    /// How many frames, from the bottom, are unchanged since the token source last read the stack.
    /// The source raises this count when it reads, and a pop lowers it.
    pub(crate) seen_frames: &'a Cell<usize>,
}

impl<'a> StackView<'a> {
    /// The waiting states, bottom first.
    pub(crate) fn stack(self) -> &'a [Frame] {
        &self.frames[1..=self.top]
    }
}

/// Where tokens come from.
pub trait TokenSource {
    /// The token after byte `from` that is not skipped.
    fn next(&mut self, input: &str, from: usize, view: StackView<'_>) -> Lexeme;

    /// What the lexer knows about the latest token, which the parser has refused.
    fn explain(&mut self, input: &str, found: Lexeme, expected: &TokenSet) -> TokenDetails;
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
    /// Before the first token.
    pub(crate) const START: Self = Self { last_start: 0, last_end: 0, next_start: 0, next_end: 0 };

    /// The same once the next token is known.
    #[inline(always)]
    pub(crate) fn before(self, next: Lexeme) -> Self {
        Self { next_start: next.start, next_end: next.end, ..self }
    }

    /// The same, for another step on the same token.
    ///
    /// If the optimiser knew that it is the same, it would lift parts of every run, such as the
    /// slicing of text, out of the loop over steps. It would then do them all for every token.
    #[inline(always)]
    pub(crate) fn opaque(self) -> Self {
        let (next_start, next_end) = core::hint::black_box((self.next_start, self.next_end));
        Self { next_start, next_end, ..self }
    }

    #[inline(always)]
    pub(crate) fn last_end(self) -> usize {
        self.last_end
    }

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
pub fn parse<S: TokenSource>(
    table: &Table<'static>,
    wording: &Wording,
    start: State,
    input: &str,
    source: &mut S,
    mut perform: impl FnMut(Run, At, &mut S) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut inline = [Frame { state: 0, depth: 0 }; INLINE_FRAMES];
    let mut heap;
    let (mut frames, mut top, seen_frames) = (&mut inline[..], 0, &Cell::new(0));
    let mut state = start;
    let mut at = At::START;
    loop {
        let token = source.next(input, at.last_end, StackView { state, frames, top, seen_frames });
        at = at.before(token);
        // If the token is refused, its steps have only popped, and the popped states are still in
        // their slots. So the error can read the stack as it is now, with the current state on top.
        let last_slot = top + 1;
        loop {
            let mut stack = ArrayStack { frames, top, seen_frames, new_depth: None };
            let outcome = take_step(
                table.step(state, token.kind),
                &mut stack,
                &mut state,
                #[inline(always)]
                |run| perform(run, at, source),
            )?;
            top = stack.top;
            if let Some(depth) = stack.new_depth {
                if depth > table.max_depth {
                    return Err(too_deep(input, at.next_start..at.next_end, table.max_depth));
                }
                if top + 1 >= frames.len() {
                    heap = doubled(frames);
                    frames = &mut heap;
                }
            }
            match outcome {
                Outcome::Consumed => break,
                Outcome::Called | Outcome::Passed => {}
                Outcome::Accepted => return Ok(()),
                Outcome::Refused => {
                    let found = Lexeme { kind: token.kind, start: at.next_start, end: at.next_end };
                    frames[top + 1].state = state.into();
                    let stack = &frames[1..=last_slot];
                    let expected = expectation(table, wording, stack);
                    let details = source.explain(input, found, &expected.tokens);
                    let mut errors = ErrorMaker::new(input);
                    return Err(errors.syntax(table, found, details, expected, at.last_end));
                }
            }
            at = at.opaque();
        }
        at = at.shifted();
    }
}

/// The parser's stack, for the length of one step. Once inlined, its fields stay in registers.
struct ArrayStack<'a> {
    /// Frame 0 is never popped, and holds a depth of 0. There is a spare slot above the top.
    frames: &'a mut [Frame],
    top: usize,
    /// See [`StackView::seen_frames`].
    seen_frames: &'a Cell<usize>,
    /// The depth of the frame that the step pushed. The loop checks it, and makes a new spare slot.
    new_depth: Option<u32>,
}

impl StateStack for ArrayStack<'_> {
    #[inline(always)]
    fn push_frame(&mut self, state: State, open_rules: u8) {
        let depth = self.frames[self.top].depth.saturating_add(open_rules.into());
        (self.top, self.new_depth) = (self.top + 1, Some(depth));
        self.frames[self.top] = Frame { state: state.into(), depth };
    }

    #[inline(always)]
    fn pop_frame(&mut self, finished: State) -> State {
        // If the token is refused further down, the error needs the states that passed it on.
        self.frames[self.top + 1].state = finished.into();
        let state = self.frames[self.top].state();
        self.top -= 1;
        self.seen_frames.set(self.seen_frames.get().min(self.top));
        state
    }
}

#[cold]
fn doubled(frames: &[Frame]) -> Vec<Frame> {
    frames.repeat(2)
}

#[cold]
fn too_deep(input: &str, span: Range<usize>, max_depth: u32) -> Error {
    ErrorMaker::new(input).too_deep(span, max_depth)
}

/// Exactly the tokens that a stack would consume next. The current state is the last of `stack`.
///
/// From the top down, each state takes a token, refuses it, or leaves it to the state below.
#[cold]
fn expectation(table: &Table<'static>, wording: &Wording, stack: &[Frame]) -> Shared<Expectation> {
    let mut undecided: Vec<Kind> = (0..table.invalid()).collect();
    let [mut tokens, mut rules, mut seen_states]: [TokenSet; 3] = Default::default();
    let mut can_start_rules = true;
    for state in stack.iter().rev().map(|frame| frame.state()) {
        // The tokens that are still undecided have passed this state once, and would again.
        if !seen_states.insert(state) {
            continue;
        }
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
