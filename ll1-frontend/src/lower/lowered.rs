//! What lowering gives: a marked grammar, and the meaning of the ids that it holds.

use ll1_core::guard::WhenId;
use ll1_core::internal::{Id, IdVec, Interner};
use ll1_core::marked::{EffectId, MarkedGrammar, OriginId, RuleId};
use ll1_core::{NonterminalId, Symbol, TerminalId};
use proc_macro2::Group;

use super::{Call, CallId, Effect};
use crate::location::Loc;

#[derive(Default)]
pub struct Lowered {
    /// A rule that no entry rule reaches is here too, but it has no productions.
    pub grammar: MarkedGrammar,
    pub origins: IdVec<OriginId, Origin>,
    pub non_empty_bodies: Vec<NonEmptyBody>,
    pub effects: Interner<EffectId, Effect>,
    pub calls: IdVec<CallId, Call>,
    /// A parser of trees has none.
    pub whens: IdVec<WhenId, When>,
}

/// A `#[when]`.
pub struct When {
    /// The user's closure, in braces.
    pub closure: Group,
    pub rule: RuleId,
    /// The token that it is asked about.
    pub token: TerminalId,
}

/// The nonterminal of a rule in [`Lowered::grammar`], until that is pruned.
pub fn nonterminal_of(rule: RuleId) -> NonterminalId {
    NonterminalId::from_index(rule.index())
}

/// The part of the user's grammar that a nonterminal, a production or a use came from.
#[derive(Clone, Copy)]
pub struct Origin {
    pub loc: Loc,
    pub kind: OriginKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OriginKind {
    Alternative,
    Item,
    /// The production that matches an option, or goes on with a repeat.
    Enter,
    /// The empty production of an option or a repeat.
    Leave,
    /// A whole rule. As a production, it is one that operators need, such as the end of their loop.
    Rule,
}

impl OriginKind {
    pub(crate) fn at(self, loc: Loc) -> Origin {
        Origin { loc, kind: self }
    }
}

/// The body of an option or a repeat, such as the `x` of `x*`. It is an error for it to be
/// nullable, but only the check can tell, once all rules are lowered.
pub struct NonEmptyBody {
    /// The option or the repeat.
    pub loc: Loc,
    pub symbols: Vec<Symbol>,
    /// The helpers whose first production holds the body, and has a conflict if that is nullable.
    pub helpers: Vec<NonterminalId>,
    pub is_option: bool,
}
