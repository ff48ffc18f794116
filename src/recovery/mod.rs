//! Error recovery: turns any stream of tokens into one that the table accepts.
//!
//! It never cuts the parser's stack. It only passes over real tokens and supposes missing ones, so
//! whatever replays its [`Move`]s sees a valid parse. At each error it first looks for a
//! [small repair](repair). Failing that, it skips to a token that some open rule can use, and
//! supposes the shortest way there.

mod recogniser;
mod repair;
mod report;
mod sets;
mod stream;

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use recogniser::{Config, Fed, Recogniser};
use repair::{Edit, Effort};
use report::Errors;
use sets::Property;
pub(crate) use stream::Stream;
use stream::{Cursor, Lookahead};

use crate::engine::{END, Kind, State};
use crate::error::{Error, Vocabulary};

/// A repair may be this many tokens before the one at which the error shows.
const HISTORY: usize = 12;

/// After skipping, errors go unreported until this many tokens are taken: they are the same fault.
const QUIET_TOKENS: usize = 3;

/// One step of a mended parse.
#[derive(Clone, Copy)]
pub(crate) enum Move {
    /// Consume a real token, or accept at the end of input.
    Take(Lookahead),
    /// Put a real token in an error node.
    Skip(Lookahead),
    /// Consume a token that is not there.
    Suppose(Kind),
    /// Finish the top state, which can be empty.
    Leave,
    /// Stop at this end of input with rules open, since no short way finishes them.
    GiveUp(Lookahead),
}

/// A moment of the parse that it can go back to.
#[derive(Clone, Copy)]
struct Snapshot {
    config: Config,
    cursor: Cursor,
    moves: usize,
}

struct Recovery<'a, 'input> {
    recogniser: Recogniser<'a>,
    stream: &'a mut Stream<'input>,
    moves: Vec<Move>,
    config: Config,
    cursor: Cursor,
    /// The moments before the latest tokens, since the last error.
    history: VecDeque<Snapshot>,
    effort: Effort,
}

/// The moves that parse the whole stream, and the errors that made them needful.
pub(crate) fn recover(
    vocabulary: Vocabulary,
    escapes: &[Kind],
    start: State,
    input: &str,
    stream: &mut Stream<'_>,
) -> (Vec<Move>, Vec<Error>) {
    let mut this = Recovery {
        recogniser: Recogniser::new(vocabulary, escapes),
        stream,
        moves: Vec::new(),
        config: Config::start(start),
        cursor: Cursor::START,
        history: VecDeque::new(),
        effort: Effort::default(),
    };
    let mut errors = Errors::new(vocabulary, input);
    let mut quiet = 0_usize;
    loop {
        let lookahead = this.peek(this.config, this.cursor);
        let token = this.stream.token(lookahead);
        if this.history.len() > HISTORY {
            this.history.pop_front();
        }
        let (config, cursor) = (this.config, this.cursor);
        this.history.push_back(Snapshot { config, cursor, moves: this.moves.len() });
        match this.recogniser.feed(config, token.kind) {
            Fed::Accepted => {
                this.moves.push(Move::Take(lookahead));
                return (this.moves, errors.into_vec());
            }
            Fed::Taken(config) if this.recogniser.depth(config) <= vocabulary.table.max_depth => {
                this.take(lookahead, config);
                quiet = quiet.saturating_sub(1);
                continue;
            }
            Fed::Taken(_) => {
                errors.add_too_deep(token);
                this.resynchronise(Anchor::EndOfInput);
            }
            Fed::Refused => {
                if quiet == 0 {
                    errors.add_refusal(&mut this, lookahead);
                }
                if let Some((snapshot, edit)) = repair::search(&mut this, quiet == 0) {
                    this.apply(snapshot, edit, cursor);
                    quiet = quiet.saturating_sub(1);
                } else {
                    this.resynchronise(Anchor::Any);
                    quiet = QUIET_TOKENS;
                }
            }
        }
        if let Some(Move::GiveUp(_)) = this.moves.last() {
            return (this.moves, errors.into_vec());
        }
        this.history.clear();
    }
}

/// Where skipping may stop.
#[derive(Clone, Copy, PartialEq)]
enum Anchor {
    Any,
    EndOfInput,
}

impl Recovery<'_, '_> {
    fn peek(&mut self, config: Config, cursor: Cursor) -> Lookahead {
        self.stream.peek(cursor, || self.recogniser.set(config, Property::Expected))
    }

    fn take(&mut self, lookahead: Lookahead, config: Config) {
        self.moves.push(Move::Take(lookahead));
        (self.config, self.cursor) = (config, self.stream.after(lookahead));
    }

    fn skip(&mut self, lookahead: Lookahead) {
        self.moves.push(Move::Skip(lookahead));
        self.cursor = self.stream.after(lookahead);
    }

    /// Makes a repair and goes on past the error, so that no later repair reaches back before it.
    fn apply(&mut self, at: Snapshot, edit: Edit, error: Cursor) {
        self.moves.truncate(at.moves);
        (self.config, self.cursor) = (at.config, at.cursor);
        if let Edit::Delete | Edit::Replace(_) = edit {
            let lookahead = self.peek(self.config, self.cursor);
            self.skip(lookahead);
        }
        if let Edit::Insert(kind) | Edit::Replace(kind) = edit
            && let Fed::Taken(config) = self.recogniser.feed(self.config, kind)
        {
            self.moves.push(Move::Suppose(kind));
            self.config = config;
        }
        while self.cursor <= error
            && let lookahead = self.peek(self.config, self.cursor)
            && let Fed::Taken(config) =
                self.recogniser.feed(self.config, self.stream.token(lookahead).kind)
        {
            self.take(lookahead, config);
        }
    }

    /// Skips to an anchor, finishes rules until one can use it, and takes it.
    fn resynchronise(&mut self, anchor: Anchor) {
        let (lookahead, kind) = loop {
            let lookahead = self.peek(self.config, self.cursor);
            let kind = self.stream.token(lookahead).kind;
            let anchors = self.recogniser.set(self.config, Property::Anchors).1;
            if kind == END || (anchor == Anchor::Any && anchors.contains(kind)) {
                break (lookahead, kind);
            }
            self.skip(lookahead);
        };
        while !self.recogniser.expected(self.config).contains(kind) {
            let Some((escape, config)) = self.recogniser.escape(self.config) else {
                if kind == END {
                    self.moves.push(Move::GiveUp(lookahead));
                } else {
                    self.skip(lookahead);
                }
                return;
            };
            self.moves.push(escape);
            self.config = config;
        }
        if let Fed::Taken(config) = self.recogniser.feed(self.config, kind) {
            self.take(lookahead, config);
        }
    }
}
