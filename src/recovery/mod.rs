//! Error recovery: edits any stream of tokens until the parser accepts it.
//!
//! Recovery builds nothing. It deletes real tokens and inserts missing ones, and gives a list of
//! [`Decision`]s. They spell a valid input, whose tree `tree/replay.rs` then builds. The one
//! exception is a rule that would take thousands of inserted tokens to finish. Recovery then gives
//! up at the end of input, with that rule still open.
//!
//! The recogniser reads the tokens from the start. When it refuses one, recovery reports an error,
//! and looks for a [`repair`] of one token. If there is none, it [`resynchronise`]s: it deletes
//! tokens up to one that an open rule can use, and inserts completions to close the rules between.
//!
//! The examples in this folder all use this grammar:
//!
//! ```
//! ll1::grammar! {
//!     #![tree]
//!     skip " ";
//!     token NAME = r"[a-z]+";
//!     pub rule file = set*;
//!     rule set = NAME "=" value ";";
//!     rule value = NAME | "(" value "," value ")";
//! }
//! let shape = |input| tree::file(input).sexp().to_string().replace('"', "'");
//!
//! // A repair inserts `=`.
//! assert_eq!(shape("a b;"), "(file (set 'a' (value 'b') ';'))");
//! // No repair helps. Recovery deletes `= =`, and inserts `, NAME )` before the `;`.
//! assert_eq!(
//!     shape("a = (b = = ;"),
//!     "(file (set 'a' '=' (value '(' (value 'b') (error '=' '=')) ';'))",
//! );
//! // Completions close all that is open at the end, with `, NAME ) ;`.
//! assert_eq!(shape("a = (b"), "(file (set 'a' '=' (value '(' (value 'b'))))");
//!
//! // A missing `)` is inserted, and a spare one is deleted.
//! let pair = "(value 'b') ',' (value 'c')";
//! assert_eq!(shape("a = (b, c;"), format!("(file (set 'a' '=' (value '(' {pair}) ';'))"));
//! assert_eq!(shape("a = b);"), "(file (set 'a' '=' (value 'b') (error ')') ';'))");
//! // The error shows at the `,`, but the repair inserts `(` one token earlier.
//! assert_eq!(shape("a = b, c);"), format!("(file (set 'a' '=' (value {pair} ')') ';'))"));
//! ```
//!
//! # Brackets
//!
//! Recovery does not know which tokens are brackets, and never counts them. The stack holds all
//! that it needs, since each open bracket has a state there that waits for the closer.
//!
//! | Mistake | Example | What handles it |
//! |---|---|---|
//! | a missing closer | `a = (b, c;` | A repair inserts it. If more is missing, completions do. |
//! | a spare closer | `a = b);` | A repair deletes it. |
//! | a missing opener | `a = b, c);` | A repair before the error inserts it. |
//!
//! Brackets among the tokens that resynchronising deletes are not paired. So the closer of a
//! deleted `(` can close a bracket that was open before.
//!
//! # Choices
//!
//! A grammar with conditions or `#[lookahead]` has its own recogniser, in `readings.rs`, and its own
//! way to resynchronise, in `complete.rs`. The repairs are the same.

mod complete;
mod progress;
mod readings;
mod recognise;
mod recogniser;
mod repair;
mod report;
mod resynchronise;
mod sets;
mod stream;

use alloc::vec::Vec;

use ll1_format::{Choices, Entry};
pub(crate) use progress::Decision;
use progress::Progress;
use readings::Readings;
use recognise::{Fed, Purpose, Recognise};
use recogniser::Recogniser;
use repair::Repairs;
use report::ErrorList;
use resynchronise::StopAt;
pub(crate) use stream::Stream;

use crate::error::{Error, Vocabulary};

/// After resynchronising, errors go unreported until this many tokens are taken, since they most
/// likely come from the same mistake.
const QUIET_TOKENS: usize = 3;

/// What recovery made of a stream.
pub(crate) struct Recovered<'a> {
    /// They parse the whole stream.
    pub(crate) decisions: Vec<Decision>,
    pub(crate) errors: Vec<Error>,
    pub(crate) stream: Stream<'a>,
}

/// Recovers in a grammar without choices.
pub(crate) fn recover<'a>(
    entry: &'a Entry,
    vocabulary: Vocabulary<'a>,
    stream: Stream<'a>,
) -> Recovered<'a> {
    let mut parse = Progress::new(Recogniser::start(entry, vocabulary.wording), stream);
    let errors = run(&mut parse, vocabulary, resynchronise::resynchronise);
    Recovered { decisions: parse.decisions, errors, stream: parse.stream }
}

/// Recovers in a grammar with choices. It also gives the way to take at each, last first.
#[inline]
pub(crate) fn recover_with_choices<'a>(
    entry: &'a Entry,
    choices: &'a Choices,
    vocabulary: Vocabulary<'a>,
    stream: Stream<'a>,
) -> (Recovered<'a>, Vec<u32>) {
    let mut parse = Progress::new(Readings::start(entry, choices, vocabulary.wording), stream);
    let errors = run(&mut parse, vocabulary, complete::resynchronise);
    let Progress { recogniser, stream, decisions, config, .. } = parse;
    (Recovered { decisions, errors, stream }, recogniser.into_ways(config))
}

/// Reads the whole stream, and gives the errors on the way.
#[inline(always)]
fn run<'a, R: Recognise>(
    parse: &mut Progress<'a, R>,
    vocabulary: Vocabulary<'a>,
    resynchronise: impl Fn(&mut Progress<'a, R>, StopAt),
) -> Vec<Error> {
    let mut list = ErrorList::new(vocabulary, parse.stream.input);
    let (mut repairs, max_depth) = (Repairs::new(), vocabulary.table.max_depth);
    let mut quiet = 0_usize;
    loop {
        repairs.note_place(parse);
        let (id, token) = parse.peek(parse.config, parse.cursor);
        match parse.feed(parse.config, id, Purpose::Parse) {
            Fed::Accepted => {
                parse.decisions.push(Decision::Take(id));
                break;
            }
            Fed::Taken(config) if parse.recogniser.depth(config) <= max_depth => {
                parse.take(id, config);
                quiet = quiet.saturating_sub(1);
                continue;
            }
            Fed::Taken(_) => {
                list.errors.push(list.maker.too_deep(token.span(), max_depth));
                resynchronise(parse, StopAt::EndOfInput);
            }
            Fed::TooComplex if R::HAS_CHOICES => {
                list.errors.push(list.maker.too_complex(token.span()));
                resynchronise(parse, StopAt::EndOfInput);
            }
            Fed::Refused | Fed::TooComplex => {
                if quiet == 0 {
                    list.add_refusal(parse, id);
                } else {
                    // An error that goes unreported is repaired only where it shows.
                    repairs.history.drain(..repairs.history.len() - 1);
                }
                if repairs.repair(parse) {
                    quiet = quiet.saturating_sub(1);
                } else {
                    resynchronise(parse, StopAt::AnyAnchor);
                    quiet = QUIET_TOKENS;
                }
            }
        }
        if parse.has_ended() {
            break;
        }
        // No later repair may reach back before this error.
        repairs.history.clear();
    }
    list.errors
}
