//! The cells of a table that the kind of the next token does not decide.
//!
//! Such a cell is a *choice*. Its step is [`Move::Choose`](crate::Move::Choose), and it has a list
//! of *ways* in written order. Each way names the state to go to, and the tests that it must pass.
//! For `#[when(is_type)] NAME "*" | NAME "(" | NAME ":"`, the cell of `NAME` has these:
//!
//! ```text
//! way   tests            state
//! 0     when number 0    NAME "*"
//! 1     none             NAME "("
//! 2     none             NAME ":"
//! ```
//!
//! If more than one way passes its tests, the parser looks ahead. Only a grammar with conditions or
//! `#[lookahead]` has these tables.

use core::ops::Range;

pub use crate::step::Choice;
use crate::step::State;

/// The number of a `#[when]`.
pub type When = u16;

/// How tightly an operator binds, among those of its rule.
pub type Rank = u8;

/// Stands for no `#[when]`, and ends a list of them.
pub const NO_WHEN: When = When::MAX;

/// The choices of one parser.
pub struct Choices<'a> {
    /// Where each choice starts in `ways`, and then where the last one ends.
    pub offsets: &'a [u32],
    /// The packed [`Way`]s of all choices.
    pub ways: &'a [u64],
    /// The lists of [`Way::unless`]. Each ends with [`NO_WHEN`], and the first is empty.
    pub vetoes: &'a [When],
    /// The set of tokens that some `#[when]` is asked about.
    pub asked: &'a [u64],
    /// Whether any way depends on the gap before its token. The sets of expected tokens in
    /// [`Entry::expectations`](crate::Entry::expectations) then have one part for each [`Gap`].
    pub sees_gaps: bool,
    /// How many tokens the completion of each state has. Only a parser of trees has these.
    pub completion_lengths: &'a [u16],
}

impl Choices<'_> {
    /// The indexes of a choice's ways.
    #[inline(always)]
    pub fn ways_of(&self, choice: Choice) -> Range<u32> {
        self.offsets[usize::from(choice)]..self.offsets[usize::from(choice) + 1]
    }

    /// The way with this index.
    #[inline(always)]
    pub fn way(&self, index: u32) -> Way {
        Way::decode(self.ways[index as usize])
    }

    /// Whether a choice has only one way, and that has no tests. It is no real choice, and stands
    /// where one step cannot push all that lies below a real one.
    #[inline(always)]
    pub fn is_forced(&self, choice: Choice) -> bool {
        let ways = self.ways_of(choice);
        ways.len() == 1 && self.ways[ways.start as usize] >> 16 == Way::to(0).encode() >> 16
    }
}

/// What is skipped before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// Nothing.
    Empty,
    /// Some text without a line feed.
    InLine,
    /// Some text with a line feed.
    LineFeed,
}

impl Gap {
    /// How many kinds of gap there are.
    pub const COUNT: usize = 3;

    /// The gap that these bytes of the input make. The user's own lexer may give any range.
    #[inline]
    pub fn of(input: &[u8], bytes: Range<usize>) -> Self {
        let text = input.get(bytes.start..bytes.end.min(input.len()));
        crate::work::count(text.map_or(0, <[u8]>::len));
        match text {
            _ if bytes.is_empty() => Self::Empty,
            Some(text) if text.contains(&b'\n') => Self::LineFeed,
            _ => Self::InLine,
        }
    }
}

/// A set of [`Gap`]s, with one bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gaps(pub u8);

impl Gaps {
    /// Every gap. A token that recovery inserts may stand after any of them.
    pub const ALL: Self = Self(0b111);

    /// Whether the two have a gap in common.
    #[inline(always)]
    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl From<Gap> for Gaps {
    #[inline(always)]
    fn from(gap: Gap) -> Self {
        Self(1 << gap as u8)
    }
}

/// What a way does about the *ceiling*, which keeps look-ahead from regrouping operators. A reading
/// that ends an operand early may go on only with an operator that the operand could not have taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ceiling {
    /// The way is taken only if the ceiling is at least this.
    pub least: Rank,
    /// The ceiling is then set to this, if it is lower.
    pub raise_to: Rank,
    /// Last, the ceiling is set to this, if it is higher.
    pub lower_to: Rank,
}

impl Ceiling {
    /// The ceiling that refuses no operator. It holds after each token.
    pub const LIFTED: Rank = Rank::MAX;

    /// Neither tests the ceiling nor changes it.
    pub const KEEP: Self = Self { least: 0, raise_to: 0, lower_to: Self::LIFTED };

    /// The ceiling after the way is taken.
    #[inline(always)]
    pub fn after(self, ceiling: Rank) -> Rank {
        ceiling.max(self.raise_to).min(self.lower_to)
    }
}

/// One way to go on from a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Way {
    /// The state to go to. It has not consumed the token yet.
    pub next: State,
    /// The gaps after which it may be taken.
    pub gaps: Gaps,
    /// A `#[when]` that must be true, or [`NO_WHEN`]. It has 12 bits.
    pub when: When,
    /// Where a list starts in [`Choices::vetoes`]. All of those must be false. It has 9 bits.
    pub unless: u16,
    /// What it needs of the ceiling, and does to it.
    pub ceiling: Ceiling,
}

impl Way {
    /// A grammar has fewer `#[when]`s than this.
    pub const MAX_WHENS: usize = (1 << 12) - 1;
    /// Each list of vetoes starts before this offset.
    pub const MAX_VETOES: usize = 1 << 9;

    /// The way to a state, with no tests.
    #[inline(always)]
    pub const fn to(next: State) -> Self {
        Self { next, gaps: Gaps::ALL, when: NO_WHEN, unless: 0, ceiling: Ceiling::KEEP }
    }

    /// Packs it into an entry of [`Choices::ways`].
    #[inline(always)]
    pub fn encode(self) -> u64 {
        let Ceiling { least, raise_to, lower_to } = self.ceiling;
        let ceiling = u64::from(u32::from_le_bytes([least, raise_to, lower_to, 0]));
        let whens = u64::from(self.when.wrapping_add(1)) << 9 | u64::from(self.unless);
        ((whens << 3 | u64::from(self.gaps.0)) << 24 | ceiling) << 16 | u64::from(self.next)
    }

    #[inline(always)]
    fn decode(packed: u64) -> Self {
        let [_, _, least, raise_to, lower_to, gaps, ..] = packed.to_le_bytes();
        Self {
            next: packed as State,
            gaps: Gaps(gaps & Gaps::ALL.0),
            when: ((packed >> 52) as When).wrapping_sub(1),
            unless: (packed >> 43) as u16 % Self::MAX_VETOES as u16,
            ceiling: Ceiling { least, raise_to, lower_to },
        }
    }
}
