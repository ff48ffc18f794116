//! Guards: nonterminals that match nothing, and that only some readings get past.
//!
//! Each condition of the notation becomes a guard. To the textbook's sets it is simply ε, and
//! `analysis/guarded.rs` works out what it takes away.
//!
//! ```text
//! stmt = "return" (#[same_line] ID)?        stmt → "return" option
//!                                           option → guard ID | ε
//!                                           guard → ε, unless a line feed is skipped
//! ```
//!
//! # Operators that look ahead
//!
//! A strict parser groups operators by making each operand greedy. That fails if two operators
//! start alike, such as `<` and a tighter `< <`: in `a < b < c` the operand `b` must not insist on
//! the second `<`. So a rule that looks ahead lets an operand end at such a *contested* token, and
//! three kinds of guard keep that from regrouping the operators:
//!
//! | Guard | Stands | Does |
//! |---|---|---|
//! | `AfterOperand` | after a right operand | lowers the *ceiling* to the loosest operator that the operand could have taken |
//! | `Operator` | before an operator | refuses it unless its rank is below the ceiling |
//! | `EndOfExpression` | at the end of the rule | lifts the ceiling |
//!
//! In `a < b < < c`, a reading that ends the operand after `b` can go on with `<`, but not with
//! `< <`. The ceiling lasts only until the next token is consumed.

use crate::id::TerminalId;
pub use crate::id::WhenId;
use crate::terminal_set::TerminalSet;

/// What is skipped before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gap {
    /// Nothing.
    Empty,
    /// Some text without a line feed.
    InLine,
    /// Some text with a line feed.
    LineFeed,
}

impl Gap {
    /// Each, in the order in which a [`ByGap`] holds them.
    pub const ALL: ByGap<Self> = [Self::Empty, Self::InLine, Self::LineFeed];
}

/// One value for each [`Gap`].
pub type ByGap<T> = [T; 3];

/// How tightly an operator binds, among those of its rule. Each level has two ranks. The greater is
/// for non-associative operators, which can then be refused apart from a postfix one of their level.
pub type Rank = u8;

/// What a guard asks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Guard {
    /// The next token must not be `banned` after its gap. The lexer looks for the `unwanted` tokens
    /// here, because `!t` could not refuse a contextual `t` that was read as a name.
    Next { banned: ByGap<TerminalSet>, unwanted: TerminalSet },
    /// The expression must be true of this token, which comes next.
    When(WhenId, TerminalId),
    /// On a `contested` token, this `rank` must be below the ceiling.
    Operator { rank: Rank, contested: TerminalSet },
    /// On a `contested` token, lowers the ceiling to `rank`. The `banned` tokens can only start an
    /// operator that the operand should have taken.
    AfterOperand { rank: Rank, contested: TerminalSet, banned: TerminalSet },
    /// On a `contested` token, lifts the ceiling.
    EndOfExpression { contested: TerminalSet },
}

/// What a reading does about its ceiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ceiling {
    /// Nothing.
    Keep,
    /// It goes on only if this rank is below the ceiling, which is then lifted.
    Pass(Rank),
    /// It lowers the ceiling to this rank, unless that is lower already.
    Lower(Rank),
    /// It lifts the ceiling.
    Lift,
}

impl Ceiling {
    /// The ceiling that refuses no operator.
    pub const LIFTED: Rank = Rank::MAX;

    /// The new ceiling, or `None` if the reading ends here.
    pub fn apply(self, ceiling: Rank) -> Option<Rank> {
        match self {
            Self::Keep => Some(ceiling),
            Self::Pass(rank) => (rank < ceiling).then_some(Self::LIFTED),
            Self::Lower(rank) => Some(rank.min(ceiling)),
            Self::Lift => Some(Self::LIFTED),
        }
    }
}

/// What is left to test at run time, once the kind of the next token is known.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tests {
    /// Whether each gap will do.
    pub gaps: ByGap<bool>,
    /// This must be true.
    pub when: Option<WhenId>,
    /// These must all be false. They belong to a `#[greedy]` item that would take the token.
    pub unless: Vec<WhenId>,
    /// What happens to the ceiling.
    pub ceiling: Ceiling,
}

impl Tests {
    /// The tests that always pass.
    pub const NONE: Self =
        Self { gaps: [true; 3], when: None, unless: Vec::new(), ceiling: Ceiling::Keep };

    /// Both tests at once, if one value can hold them.
    pub fn and(&self, other: &Self) -> Option<Self> {
        let when = match (self.when, other.when) {
            (Some(own), Some(another)) if own != another => return None,
            (own, another) => own.or(another),
        };
        let ((Ceiling::Keep, ceiling) | (ceiling, Ceiling::Keep)) = (self.ceiling, other.ceiling)
        else {
            return None;
        };
        let gaps = std::array::from_fn(|gap| self.gaps[gap] && other.gaps[gap]);
        Some(Self { gaps, when, unless: [&self.unless[..], &other.unless].concat(), ceiling })
    }
}

impl Guard {
    /// The tokens that never get past it after this gap.
    pub(crate) fn banned(&self, gap: Gap) -> Option<&TerminalSet> {
        match self {
            Self::Next { banned, .. } => Some(&banned[gap as usize]),
            Self::AfterOperand { banned, .. } => Some(banned),
            _ => None,
        }
    }

    /// Whether it treats some gaps differently from others.
    pub(crate) fn sees_gaps(&self) -> bool {
        matches!(self, Self::Next { banned: [a, b, c], .. } if a != b || b != c)
    }

    /// What it tests before a token. `None` if it always refuses that token.
    pub fn tests(&self, token: TerminalId) -> Option<Tests> {
        let gaps = Gap::ALL.map(|gap| !self.banned(gap).is_some_and(|it| it.contains(token)));
        let mut tests = Tests { gaps, ..Tests::NONE };
        match *self {
            Self::When(_, guarded) if guarded != token => return None,
            Self::When(when, _) => tests.when = Some(when),
            Self::Operator { rank, ref contested } if contested.contains(token) => {
                tests.ceiling = Ceiling::Pass(rank);
            }
            Self::AfterOperand { rank, ref contested, .. } if contested.contains(token) => {
                tests.ceiling = Ceiling::Lower(rank);
            }
            Self::EndOfExpression { ref contested } if contested.contains(token) => {
                tests.ceiling = Ceiling::Lift;
            }
            _ => {}
        }
        gaps.contains(&true).then_some(tests)
    }
}
