//! What a parser of trees needs beside its table.
//!
//! Such a parser runs none of the user's code. Its runs are lists of the operations of the runtime's
//! tree builder, which have the numbers below. With `rule term = NUMBER;`, where a `term` node has the
//! kind 2, the step that consumes a number performs:
//!
//! ```text
//! OPEN, TAKE_TOKEN, CLOSE + 2
//! ```

use crate::kind::Kind;
use crate::program::{Program, Run};
use crate::step::State;
use crate::table::Table;

/// Adds the next token to the open nodes.
pub const TAKE_TOKEN: Run = 1;
/// Opens a node at the next token.
pub const OPEN: Run = 2;
/// Opens another node where the innermost open node starts. Left recursion needs this.
pub const REOPEN: Run = 3;
/// Forgets the innermost open node, and leaves its children to its parent.
pub const ABANDON: Run = 4;
/// `CLOSE + kind` closes the innermost open node, and gives it that kind.
pub const CLOSE: Run = 5;

/// Stands for [`OPEN`] or [`ABANDON`] several times in a row. Only a parser with choices has these.
///
/// A grammar with one rule for each level of its operators, such as that of C, opens a spare node for
/// each level before every operand, and abandons nearly all of them after it.
///
/// They have the last [`Repeat::COUNT`] numbers before the first listed run.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Repeat {
    Open { times: Run },
    Abandon { times: Run },
}

impl Repeat {
    /// The most times that one stands for.
    pub const MAX_TIMES: Run = 16;
    /// How many there are.
    pub const COUNT: Run = 2 * Self::MAX_TIMES;

    /// Its number.
    #[inline]
    pub fn encode(self, first_listed: Run) -> Run {
        match self {
            Self::Open { times } => first_listed - times,
            Self::Abandon { times } => first_listed - Self::MAX_TIMES - times,
        }
    }

    /// The repeat that a run of code stands for, if any.
    #[inline(always)]
    pub fn decode(run: Run, first_listed: Run) -> Option<Self> {
        match first_listed - run {
            times @ ..=Self::MAX_TIMES => Some(Self::Open { times }),
            rest @ ..=Self::COUNT => Some(Self::Abandon { times: rest - Self::MAX_TIMES }),
            _ => None,
        }
    }
}

/// The kind of a node that holds the tokens which recovery deleted.
pub const ERROR_NODE: Kind = 0;

/// Recovery inserts fewer tokens than this to finish one state.
pub const MAX_COMPLETION: u16 = 4096;

/// The generated enums of a grammar's nodes and tokens, by number.
pub struct Kinds<R: 'static, T: 'static> {
    /// Each kind of node, with its name as written. The first is the error node.
    pub rules: &'static [(R, &'static str)],
    /// Each kind of token from 1 on. The end of input is never in a tree.
    pub tokens: &'static [T],
    /// The kind of text that is no token. Greater kinds are skipped.
    pub invalid: Kind,
}

/// An entry rule of a parser of trees.
pub struct Entry<'a> {
    /// The table.
    pub table: &'a Table<'a>,
    /// Its listed runs.
    pub program: &'a Program<'a>,
    /// Two sets of tokens for each state: those that it takes, and those that it passes on. It is
    /// empty unless there are contextual tokens.
    pub expectations: &'a [u64],
    /// The first token of each state's completion. It is [`END`](crate::END) if the state can be
    /// empty, or if its completion is too long. The field keeps its name from format 1.
    pub escapes: &'a [Kind],
    /// The first state.
    pub start: State,
    /// The kind of the rule's nodes.
    pub root: Kind,
    /// Whether the rule has `#[flatten]`, so that the last node to close is not its own.
    pub flattened: bool,
}
