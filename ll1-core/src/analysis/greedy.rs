//! What `#[greedy]` means: which tokens a nullable production gives up.
//!
//! ```text
//! stmt → "if" stmt else
//! stmt → ID
//! else → "else" stmt
//! else → ε
//! ```
//!
//! `"else"` can start `else`, and can also follow it. So both productions of `else` predict that
//! token, which is a FIRST/FOLLOW conflict. With `#[greedy]` on `else` or on its use, `else`
//! *claims* the token, and its nullable production *gives it up*:
//!
//! | Production | Predict set | With `#[greedy]` |
//! |---|---|---|
//! | `else → "else" stmt` | `"else"` | `"else"` |
//! | `else → ε` | `"else"`, `$` | `$` |
//!
//! That is all that `#[greedy]` does. It never chooses between two productions that can both start
//! with the token, or that are both nullable.
//!
//! [`Table`](super::Table) removes the given-up tokens from its predict sets, and the parser takes
//! all its choices from those sets. The rewriter calls the same functions when it moves productions
//! out of a greedy nonterminal, and keeps the result as banned tokens.

use super::Sets;
use crate::grammar::{Grammar, Production, Symbol};
use crate::id::{IdVec, NonterminalId};
use crate::terminal_set::TerminalSet;

/// The tokens that a nonterminal claims: all that can start it, except for the `contested` ones.
/// A token is contested if what follows the nonterminal may take it too.
pub(crate) fn claimed(sets: &Sets, id: NonterminalId, contested: &TerminalSet) -> TerminalSet {
    sets.first(id).difference(contested)
}

/// The tokens that each nonterminal of a grammar claims.
///
/// Nothing contests a greedy nonterminal. Any other has just one row in the table for all its uses.
/// So a token is contested if it can follow even one use that is not greedy, and the conflict stays.
pub(crate) fn claims(grammar: &Grammar, sets: &Sets) -> IdVec<NonterminalId, TerminalSet> {
    let has_greedy_use = grammar.productions.iter().any(|it| !it.greedy_at.is_empty());
    let follow = has_greedy_use.then(|| sets.find_follow(grammar, Production::is_non_greedy_at));
    let claims = grammar.nonterminals.entries().map(|(id, nonterminal)| match &follow {
        _ if nonterminal.greedy => claimed(sets, id, &TerminalSet::new()),
        Some(follow) => claimed(sets, id, &follow[id]),
        // No use is greedy, so there is nothing to give up.
        None => TerminalSet::new(),
    });
    claims.collect()
}

/// The tokens on which a production with this `right` side is not taken, because its nonterminal
/// has `claimed` them. Only a nullable production gives up any, and it keeps those that can start it.
pub(crate) fn given_up(sets: &Sets, claimed: &TerminalSet, right: &[Symbol]) -> TerminalSet {
    if claimed.is_empty() || !sets.all_nullable(right) {
        return TerminalSet::new();
    }
    claimed.difference(&sets.first_of(right))
}
