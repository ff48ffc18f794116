//! The reasons why a grammar is not LL(1), as data. Each cause becomes one error.

use ll1_core::internal::Explanation;
use ll1_core::lookahead::Ambiguity;
use ll1_core::marked::RuleId;
use ll1_core::{Conflict, ConflictKind, ProductionId, TerminalSet};

use crate::diagnostic::Code;
use crate::location::Loc;

/// Examples and fixes take a search each, so only this many causes get them.
pub(super) const MAX_EXPLAINED: usize = 20;

/// The steps for finding how many tokens would decide one conflict.
pub(super) const BOUND_BUDGET: usize = 5_000;

pub(super) enum Cause {
    /// Rules that need each other, and so match no finite input: `rule a = "(" a ")";`.
    Endless(Vec<(RuleId, Loc)>),
    /// An option or a repeat of something nullable: `("a"?)*`.
    EmptyBody {
        loc: Loc,
        is_option: bool,
    },
    Recursion(Recursion),
    Conflict(Box<ConflictGroup>),
}

/// Left recursion: `rule a = b "x"; rule b = a "y" | "z";`.
pub(super) struct Recursion {
    /// The uses that lead from a rule back to itself: here `b` in `a`, and then `a` in `b`.
    pub(super) cycle: Vec<LeadingUse>,
    /// If the rule starts with itself directly, the other alternatives that do so too.
    pub(super) others: Vec<Loc>,
    /// Whether the grammar asks for `#[rewrite]` here, and rewriting could not remove it.
    pub(super) survived_rewriting: bool,
}

/// A use of a nonterminal that can supply the first token of its production.
pub(super) struct LeadingUse {
    /// The rule in which the use stands.
    pub(super) rule: RuleId,
    pub(super) loc: Loc,
    /// The rule that is used. It is `None` if a helper is used.
    pub(super) target: Option<RuleId>,
    /// The nullable items that stand before the use, such as `"x"?` in `a = "x"? a`.
    pub(super) nullable_prefix: Vec<Loc>,
}

/// Conflicts of one nonterminal that share productions.
pub(super) struct ConflictGroup {
    /// The conflict that gives the error its kind and its example.
    pub(super) shown: Conflict,
    /// The productions of all the conflicts, in written order.
    pub(super) productions: Vec<ProductionId>,
    /// The terminals of all the conflicts.
    pub(super) terminals: TerminalSet,
    /// An input that shows the conflict. The trial of a fix does not search for one.
    pub(super) example: Option<Explanation>,
    /// An input with two readings that part here, if one was looked for and found.
    pub(super) ambiguity: Option<Ambiguity>,
}

impl ConflictGroup {
    pub(super) fn code(&self) -> Code {
        match self.shown.kind {
            ConflictKind::FirstFirst => Code::FirstFirst,
            ConflictKind::FirstFollow => Code::FirstFollow,
            _ => Code::EmptyEmpty,
        }
    }
}

/// Identifies a cause in two versions of a grammar, before and after a fix is tried. The ids of
/// productions differ between those versions, but locations stay the same.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Fingerprint {
    pub(super) code: Code,
    /// Sorted and distinct.
    pub(super) locations: Vec<Loc>,
}

impl Fingerprint {
    /// Whether `other` has the same code, and no location that this one lacks.
    pub(super) fn includes(&self, other: &Self) -> bool {
        self.code == other.code
            && other.locations.iter().all(|loc| self.locations.binary_search(loc).is_ok())
    }
}

/// An item that can never match, because a greedy item before it takes every token that could
/// start it. In `#[greedy] "x"* "x"`, the last `"x"` is starved. It gets a warning, not an error.
#[derive(PartialEq, Eq)]
pub(super) struct Starved {
    pub(super) item: Loc,
    pub(super) greedy: Loc,
}
