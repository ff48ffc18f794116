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
//! [`given_up`] is the only function that takes a token from a production for this reason:
//!
//! | Stage | What it does about `#[greedy]` |
//! |---|---|
//! | lowering | Records the attribute: on a use for an item or an operand, and on a rule with all its helpers. |
//! | `rewrite/continuations.rs` | Leaves out the conflicts that the attribute decides, so that they are not factored. |
//! | `rewrite/greedy.rs` | Asks what is given up, when a production is moved away from its attribute. It keeps the answer as banned tokens. |
//! | [`Table`](super::Table) | Removes what is given up from the predict sets. |
//! | fusion | Decides nothing. It follows the predict sets and the banned tokens. |

use super::Sets;
use crate::grammar::{Grammar, Production, Symbol};
use crate::id::{IdVec, NonterminalId};
use crate::terminal_set::TerminalSet;

/// Whether any use of a grammar is greedy.
pub(crate) fn has_greedy_use(grammar: &Grammar) -> bool {
    grammar.productions.iter().any(|production| !production.greedy_at.is_empty())
}

/// Whether what follows a use can contest its tokens. It can unless the use is greedy.
pub(crate) fn can_be_contested(production: &Production, position: usize) -> bool {
    !production.greedy_at.contains(&position)
}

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
    let follow = has_greedy_use(grammar).then(|| sets.find_follow(grammar, can_be_contested));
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
