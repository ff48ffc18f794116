//! The rewriter, which `#[rewrite]` asks for. It removes left recursion, and then factors out
//! common prefixes.
//!
//! [`rewrite`] takes a [marked grammar](crate::marked), and gives one that matches the same
//! inputs and has fewer conflicts, or none. On every input, both grammars perform the same effects
//! in the same order. So values, spans and trees stay those of the grammar as it was written.
//!
//! # Example
//!
//! Markers are written in braces. Here `{assign}`, `{run}` and `{call}` are the user's actions.
//!
//! ```text
//! stmt → ID "=" ID {assign}
//! stmt → call {run}
//! call → ID "(" ")" {call}
//!
//! becomes
//!
//! stmt → ID stmt'
//! stmt' → "=" ID {assign}
//! stmt' → "(" ")" {call} {run}
//! ```
//!
//! Both productions of `stmt` start with `ID`, so the parser cannot choose between them. The
//! rewriter follows both at once, as two *readings*. It replaces `call` by its production to find
//! the common `ID`. The new `stmt` parses that `ID`, and leaves the choice to the helper `stmt'`,
//! where one token is enough. Each marker stays with its reading.
//!
//! # Deferred effects
//!
//! In that example all the markers come after the common prefix. They may also lie inside it:
//!
//! ```text
//! s → ID {key} ":" "=" {set}
//! s → ID {label} ":" ";" {jump}
//!
//! becomes
//!
//! s → ID s'
//! s' → {Fork(0)} ":" s''
//! s'' → {Resolve(0)} "=" {set}
//! s'' → {Resolve(1)} ";" {jump}
//!
//! Fork(0), arm 0: {key}
//! Fork(0), arm 1: {label}
//! ```
//!
//! The parser must consume `":"` before it knows whether `{key}` or `{label}` was due. It cannot
//! perform both, because an action cannot be undone. So the rewriter puts a `Fork` marker in their
//! place, and keeps the markers of each reading as one *arm* of that fork.
//!
//! From a fork on, the parser writes effects to a log in place of performing them, and the fork
//! leaves a gap in that log. In `a : ;` the `;` leaves one reading. Its `Resolve(1)` fills the gap
//! with arm 1, and the parser performs the log. So `{label}` runs one token late, but still before
//! `{jump}`. The parser never goes back in the input. `subsets.rs` follows a longer input.
//!
//! # The files
//!
//! | File | What it does |
//! |---|---|
//! | `left_corner.rs` | Removes left recursion. It comes first, so that factoring can replace leading nonterminals by their productions and always reach a token. |
//! | `factor.rs` | Finds the productions that need factoring, and gives each set of them a budget. |
//! | `subsets.rs` | Turns one such set into new productions and helpers, with forks where they are needed. |
//! | `readings.rs` | Expands readings until one token chooses between them, or they start with the same symbol. |
//! | `continuations.rs` | Says which nonterminals conflict with what follows them, and so must be expanded too. |
//! | `greedy.rs` | Keeps the meaning of `#[greedy]` for the productions that the others move. |
//! | `order.rs`, `brackets.rs` | In a grammar that looks ahead, put back what was factored where that could change which reading wins. |
//! | `greedy_copies.rs` | In such a grammar, keeps the greedy uses of a nonterminal apart from the others. |
//!
//! Where factoring fails, the productions stay as written and their nonterminal records an
//! [`Obstacle`](crate::marked::Obstacle). The front end then reports the conflict, with that reason.
//!
//! The examples in these files leave out `Exit`, the marker that ends each rule.
//! `ll1-core/tests/examples.rs` runs each example that has the word "becomes", and compares the result.

mod brackets;
mod continuations;
mod factor;
mod greedy;
mod greedy_copies;
mod left_corner;
mod order;
mod readings;
mod subsets;

pub use factor::Effort;
pub use order::Unfactored;

use crate::analysis::{LeftRecursion, Sets};
use crate::grammar::Grammar;
use crate::marked::{MarkedGrammar, RuleId};

/// Removes left recursion and factors out common prefixes, in the nonterminals that allow it. The
/// result may still have conflicts.
///
/// # Errors
///
/// If some left recursion cannot be removed, gives the rules that have it.
pub fn rewrite(written: &MarkedGrammar, effort: Effort) -> Result<MarkedGrammar, Vec<RuleId>> {
    let (grammar, plain, sets) = without_left_recursion(written)?;
    Ok(factor::factor(&grammar, &plain, &sets, effort, &|_| false).grammar.pruned())
}

/// Like [`rewrite`], for a parser that looks ahead at the conflicts that are left. On every input
/// the same reading wins as in `written`. It leaves `unfactored` alone, and adds to it.
///
/// # Errors
///
/// As for [`rewrite`].
pub fn rewrite_in_order(
    written: &MarkedGrammar,
    effort: Effort,
    unfactored: &mut Unfactored,
) -> Result<MarkedGrammar, Vec<RuleId>> {
    let (grammar, plain, sets) = without_left_recursion(written)?;
    let mut grammar = order::factor_in_order(&grammar, &plain, &sets, effort, unfactored).pruned();
    greedy_copies::copy_for_greedy_uses(&mut grammar);
    Ok(grammar.pruned())
}

fn without_left_recursion(
    written: &MarkedGrammar,
) -> Result<(MarkedGrammar, Grammar, Sets), Vec<RuleId>> {
    let mut grammar = left_corner::transform(written).pruned();
    grammar.spread_names();
    let plain = grammar.plain();
    let sets = Sets::new(&plain);
    let recursive = LeftRecursion::find(&plain, &sets).into_iter().flat_map(|it| it.nonterminals);
    let owners: Vec<_> = recursive.map(|id| grammar.nonterminals[id].owner).collect();
    if owners.is_empty() { Ok((grammar, plain, sets)) } else { Err(owners) }
}
