//! The parse table, which gives a [`Step`] for each state and each kind of token.
//!
//! The textbook's parser keeps a stack of symbols, and pays for each expansion. The back end runs
//! that loop at build time. A *state* stands for a segment of the symbol stack. A *step* says all
//! that happens to that segment on one token, until the token is consumed or the segment is used up.
//!
//! A segment that can be empty passes on every token that it cannot start with. So one row does
//! not tell which tokens are expected: that takes the whole stack.
//!
//! A small table is dense, and a large one is compressed. Take two states and four columns, with
//! letters for steps:
//!
//! ```text
//! state 0   R A R R        dense        steps    R P  A B  R P  R P     column by column
//! state 1   P B P P
//!                          compressed   steps    R A  P B               each row's distinct steps
//!                                       choices  0 1 0 0                shared by both rows
//!                                       rows     (steps 0, choices 0), (steps 2, choices 0)
//! ```
//!
//! A choice is one byte, so a row of more than 256 columns is cut into *pages* of that many.

use crate::kind::Kind;
use crate::step::{State, Step};
use crate::work;

/// A parse table. It has a column for each kind of token, up to and including the invalid kind.
pub struct Table<'a> {
    /// How errors name each kind below the invalid one. A literal is in backticks.
    pub names: &'a [&'a str],
    /// The packed [`Step`]s. A dense table holds them column by column. The next state is the
    /// last thing that the parser learns, and in this order the state needs no multiplication.
    pub steps: &'a [u64],
    /// The packed [`Page`]s of each state in turn. It is empty in a dense table.
    pub rows: &'a [u64],
    /// For each column of a page, which of the page's distinct steps it has.
    pub choices: &'a [u8],
    /// How many rules may be open at once.
    pub max_depth: u32,
}

/// Where a compressed table keeps up to [`Page::COLUMNS`] cells of one row.
#[derive(Clone, Copy)]
pub struct Page {
    /// The offset of its distinct steps in [`Table::steps`].
    pub steps: usize,
    /// The offset of its first column in [`Table::choices`].
    pub choices: usize,
}

impl Page {
    /// How many columns a full page has.
    pub const COLUMNS: usize = 256;

    /// Packs it into an entry of [`Table::rows`].
    #[inline]
    pub fn encode(self) -> u64 {
        (self.steps as u64) << 32 | self.choices as u64
    }

    #[inline(always)]
    fn decode(packed: u64) -> Self {
        Self { steps: (packed >> 32) as usize, choices: packed as u32 as usize }
    }
}

impl<'a> Table<'a> {
    /// The kind of text that is no token. Greater kinds are skipped.
    #[inline(always)]
    pub fn invalid(&self) -> Kind {
        self.names.len() as Kind
    }

    /// How errors name a kind of token.
    #[inline]
    pub fn name(&self, kind: Kind) -> &'a str {
        self.names[usize::from(kind)]
    }

    /// Looks up a cell. A generated table is a constant, so only one branch of this is compiled.
    #[inline(always)]
    pub fn step(&self, state: State, kind: Kind) -> Step {
        work::count(1);
        let (state, kind, columns) = (state as usize, kind as usize, self.names.len() + 1);
        if self.rows.is_empty() {
            return Step(self.steps[kind * (self.steps.len() / columns) + state]);
        }
        let index = match columns {
            ..=Page::COLUMNS => state,
            _ => state * columns.div_ceil(Page::COLUMNS) + kind / Page::COLUMNS,
        };
        let page = Page::decode(self.rows[index]);
        Step(self.steps[page.steps + self.choices[page.choices + kind % Page::COLUMNS] as usize])
    }

    /// Whether a state can end without a token. No state takes the invalid kind, so exactly the
    /// states that can end pass it on.
    #[inline]
    pub fn can_be_empty(&self, state: State) -> bool {
        self.step(state, self.invalid()).passes()
    }
}
