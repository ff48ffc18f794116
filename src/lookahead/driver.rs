//! The loop of a generated parser that has choices. Between those it does what `engine/driver.rs` does.
//!
//! A way of a choice may refuse the token after frames were pushed, which no other step does. An
//! error must still list what was expected when the token came. So the loop notes which of the older
//! frames each token pops, and can put them back.

use alloc::vec::Vec;

use ll1_format::bits::has_bit;
use ll1_format::choices::{Ceiling, Choices, When};
use ll1_format::{Run, State, Table, Wording};

use super::budget::Budget;
use super::choose::{Chooser, Failure, Upcoming};
use super::frames::Frames;
use super::graph::{Graph, Look, Reading};
use super::source::{ReadAhead, Token, Tokens};
use crate::engine::{At, Outcome, StateStack, take_step};
use crate::error::{Error, ErrorMaker, Expectation, Vocabulary};

/// The tables of a parser that has choices.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Parser<'a> {
    pub table: &'a Table<'static>,
    pub choices: &'a Choices<'static>,
    pub wording: &'a Wording<'static>,
}

/// Parses all of `input` from the state `start`.
///
/// `perform` is called for each step's run, and also gets the index of the next token in the tree.
/// `ask` answers a `#[when]` about a token's text. Both need the `params`, so they are lent them.
///
/// # Errors
///
/// Gives the first error of syntax, depth or complexity, or of `perform`.
#[inline(always)]
pub fn parse_ahead<'input, S: ReadAhead, P>(
    parser: Parser<'_>,
    start: State,
    input: &'input str,
    source: &mut S,
    params: &mut P,
    mut perform: impl FnMut(Run, At, u32, &mut S, &mut P) -> Result<(), Error>,
    ask: impl Fn(When, &'input str, &P) -> bool,
) -> Result<(), Error> {
    let Parser { table, choices, .. } = parser;
    let (mut chooser, mut tokens) = (Chooser::new(table, choices), Tokens::new(input, source));
    let (mut state, mut at, mut popped) = (start, At::START, Vec::new());
    loop {
        let first = Reading::new(state, chooser.graph.frames.newest());
        let token = match tokens.ahead.pop_front() {
            Some(token) => token,
            None => tokens.read(&mut chooser.graph, &[first]),
        };
        let mut older = chooser.graph.frames.len().0;
        (at, chooser.ceiling) = (at.before(token.lexeme), Ceiling::LIFTED);
        popped.clear();
        loop {
            let step = table.step(state, token.lexeme.kind);
            let mut stack = UndoableStack {
                frames: &mut chooser.graph.frames,
                older: &mut older,
                popped: &mut popped,
            };
            let outcome = take_step(
                step,
                &mut stack,
                &mut state,
                #[inline(always)]
                |run| perform(run, at, token.index_in_tree, tokens.source, params),
            )?;
            let chosen = match outcome {
                Outcome::Consumed | Outcome::Called | Outcome::Passed => Ok(state),
                Outcome::Accepted => return Ok(()),
                Outcome::Refused => {
                    let ask = |when, text| ask(when, text, params);
                    chooser.choose(state, step, &mut Window { token, tokens: &mut tokens, ask })
                }
            };
            match chosen {
                Ok(next) => state = next,
                Err(failure) => {
                    let undo = Undo { state: first.state, older, popped };
                    return Err(error(parser, failure, &mut chooser, undo, token, at, tokens));
                }
            }
            let frames = &chooser.graph.frames;
            if table.max_depth < u32::MAX && frames.get(frames.newest()).depth > table.max_depth {
                return Err(ErrorMaker::new(input).too_deep(token.lexeme.span(), table.max_depth));
            }
            if outcome == Outcome::Consumed {
                break;
            }
            at = at.opaque();
        }
        at = at.shifted();
    }
}

/// The parser's stack, for the length of one step.
struct UndoableStack<'a> {
    frames: &'a mut Frames,
    /// How many frames, from the bottom, are still those that the token found.
    older: &'a mut usize,
    /// The states of the others that it found, from the top down.
    popped: &'a mut Vec<State>,
}

impl StateStack for UndoableStack<'_> {
    #[inline(always)]
    fn push_frame(&mut self, state: State, open_rules: u8) {
        self.frames.push_frame(state, open_rules);
    }

    #[inline(always)]
    fn pop_frame(&mut self, finished: State) -> State {
        let state = self.frames.pop_frame(finished);
        if self.frames.len().0 < *self.older {
            *self.older -= 1;
            self.popped.push(state);
        }
        state
    }
}

/// What the parser was like when its current token came. See [`UndoableStack`].
struct Undo {
    state: State,
    older: usize,
    popped: Vec<State>,
}

/// The parser's current token, and those after it.
struct Window<'w, 'a, 'input, S, A> {
    token: Token,
    tokens: &'w mut Tokens<'a, 'input, S>,
    ask: A,
}

impl<'input, S: ReadAhead, A: Fn(When, &'input str) -> bool> Upcoming
    for Window<'_, '_, 'input, S, A>
{
    #[inline(always)]
    fn read(&mut self, index: usize, graph: &mut Graph, readings: &[Reading]) -> bool {
        if index > self.tokens.ahead.len() {
            let token = self.tokens.read(graph, readings);
            self.tokens.ahead.push_back(token);
            graph.budget.earn();
        }
        let asked = graph.choices.asked;
        !asked.is_empty() && has_bit(asked, self.tokens.ahead[index - 1].lexeme.kind)
    }

    #[inline(always)]
    fn with_look<T>(&mut self, index: usize, read: impl FnOnce(&mut Look) -> T) -> T {
        let Token { lexeme, gap, .. } =
            if index == 0 { self.token } else { self.tokens.ahead[index - 1] };
        let text = || At::START.before(lexeme).shifted().text(self.tokens.input);
        let ask = &mut |when| (self.ask)(when, text());
        read(&mut Look { kind: lexeme.kind, gaps: gap.into(), ask: Some(ask) })
    }
}

/// The error for a failure at the parser's `current` token, or at one after it.
#[cold]
fn error<S: ReadAhead>(
    Parser { table, wording, .. }: Parser<'_>,
    failure: Failure,
    Chooser { graph, readings, .. }: &mut Chooser,
    undo: Undo,
    current: Token,
    at: At,
    mut tokens: Tokens<S>,
) -> Error {
    let (Failure::Refused(index) | Failure::TooComplex(index)) = failure;
    tokens.ahead.push_front(current);
    let (Token { lexeme: found, gap, .. }, mut errors) =
        (tokens.ahead[index], ErrorMaker::new(tokens.input));
    if let Failure::TooComplex(_) = failure {
        return errors.too_complex(found.span());
    }
    if index == 0 {
        graph.frames.truncate((undo.older, 0));
        undo.popped.iter().rev().for_each(|&state| graph.frames.push_frame(state, 0));
        *readings = Vec::from([Reading::new(undo.state, graph.frames.newest())]);
    }
    graph.budget = Budget::FULL;
    let (expected, rules) =
        (graph.expected(readings, gap.into()), graph.named_rules(readings, wording));
    let expected = Expectation::new(Vocabulary::generated(table, wording), expected, &rules);
    let details = tokens.source.explain(tokens.input, found, &expected.tokens);
    let last_end = index.checked_sub(1).map_or(at.last_end(), |last| tokens.ahead[last].lexeme.end);
    errors.syntax(table, found, details, expected, last_end)
}
