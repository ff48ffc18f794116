//! Gets the parse going again where no repair of one token helps.
//!
//! # Completions
//!
//! The *completion* of a state is the shortest series of tokens that finishes it. The tables hold
//! only its first token, since the state after that token has a completion of its own. After
//! `a = (b`, these are the open rules:
//!
//! ```text
//! open rule   still needs     completion
//! value       "," value ")"   , NAME )
//! set         ";"             ;
//! file        set*            nothing
//! ```
//!
//! If the input ends there, recovery inserts `, NAME ) ;`, and the parser accepts.
//!
//! # Resynchronising
//!
//! An *anchor* is a token that the parser would take at some point of those completions. Here the
//! anchors are `,`, `NAME`, `(`, `)`, `;` and the end of input. So for `a = (b = = ;`:
//!
//! 1. Recovery deletes `= =`, which are no anchors, and stops at the `;`.
//! 2. It inserts tokens of the completions until the parser expects that anchor: `, NAME )`.
//! 3. It takes the `;`. The rule `file` stays open, and the parse goes on.

use ll1_format::END;

use super::progress::{Decision, Progress};
use super::recognise::{Fed, Purpose};
use super::recogniser::Recogniser;
use super::sets::Property;
use crate::engine::Outcome;

/// Where deleting may stop.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum StopAt {
    AnyAnchor,
    /// For input that is nested too deeply, or is too complex. All the rest of it is deleted.
    EndOfInput,
}

/// Deletes tokens up to an anchor, finishes rules until one can use the anchor, and takes it.
pub(super) fn resynchronise(parse: &mut Progress<Recogniser>, stop_at: StopAt) {
    let (id, kind) = loop {
        let (id, token) = parse.peek(parse.config, parse.cursor);
        let anchors = parse.recogniser.set(parse.config, Property::Anchors).1;
        if token.kind == END || (stop_at == StopAt::AnyAnchor && anchors.contains(token.kind)) {
            break (id, token.kind);
        }
        parse.delete(id);
    };
    while !parse.recogniser.expected(parse.config).contains(kind) {
        if !follow_completion(parse) {
            return match kind {
                END => parse.decisions.push(Decision::GiveUp(id)),
                _ => parse.delete(id),
            };
        }
    }
    if let Fed::Taken(config) = parse.recogniser.feed(parse.config, kind, Purpose::Parse) {
        parse.take(id, config);
    }
}

/// Inserts the first token of the current state's completion, or leaves the state if it can be
/// empty. Returns `false` if the state has no short completion.
fn follow_completion(parse: &mut Progress<Recogniser>) -> bool {
    let first = parse.recogniser.sets.completion(parse.config.state);
    if first != END {
        return parse.insert(first);
    }
    let mut config = parse.config;
    let can_leave = parse.recogniser.step(&mut config, END) == Outcome::Passed;
    if can_leave {
        parse.decisions.push(Decision::Leave);
        parse.config = config;
    }
    can_leave
}
