//! Computes the *continuation set* of each nonterminal: the tokens with which it can go on at a
//! point where it could also end.
//!
//! Factoring prefers to leave a nonterminal as one symbol. It can do so only if what follows cannot
//! start with a token of the continuation set. Otherwise the two *overlap*: there is a FIRST/FOLLOW
//! conflict, and factoring must expand the nonterminal.
//!
//! ```text
//! s → ID more "," "*" {star}
//! more → "," ID {item} more
//! more → ε
//!
//! becomes
//!
//! s → ID s'
//! s' → "," s''
//! s'' → ID {item} s'
//! s'' → "*" {star}
//! ```
//!
//! `more` can end or go on with `","`, so its continuation set is `{","}`. In `s` a `","` follows
//! it, so `more` is expanded there, and the choice moves to the token after the `","`. The
//! continuation set of `s` is empty, because nothing more can belong to `s` after its `"*"`.

use crate::analysis::{Sets, greedy};
use crate::grammar::Grammar;
use crate::graph::propagate;
use crate::id::{IdVec, NonterminalId};
use crate::marked::{MarkedGrammar, Role};
use crate::terminal_set::TerminalSet;

/// The continuation sets of a grammar, in two versions. Neither holds the tokens of a greedy use.
///
/// In `#[greedy] rule r = "a" "b"?`, the helper for `"b"?` has `"b"` only in `before_greedy`, and
/// both sets of `r` are empty. Without the attribute, all four sets hold `"b"`.
pub(super) struct Continuations {
    /// Without the tokens that a greedy rule takes, since those cause no conflict.
    pub(super) after_greedy: IdVec<NonterminalId, TerminalSet>,
    /// For a helper, this also has the tokens that only the `#[greedy]` of its own rule would take.
    /// They count while that `#[greedy]` [waits](super::greedy). For a rule, it is the same as
    /// `after_greedy`.
    pub(super) before_greedy: IdVec<NonterminalId, TerminalSet>,
}

impl Continuations {
    /// `plain` and `sets` are those of `grammar`.
    pub(super) fn new(grammar: &MarkedGrammar, plain: &Grammar, sets: &Sets) -> Self {
        // A nonterminal also goes on with the tokens of each nonterminal that can end it.
        let mut ends_with = sets.right_corners(plain, greedy::can_be_contested);
        let mut before_greedy: IdVec<_, _> =
            plain.nonterminals().map(|id| own_tokens(plain, sets, id)).collect();

        let mut after_greedy = before_greedy.clone();
        for (id, _) in grammar.nonterminals.entries().filter(|(_, it)| it.greedy) {
            after_greedy[id] = TerminalSet::new();
        }
        propagate(&mut after_greedy, &ends_with);

        for (id, _) in grammar.nonterminals.entries().filter(|(_, it)| it.role == Role::Rule) {
            before_greedy[id].clone_from(&after_greedy[id]);
            ends_with[id].clear();
        }
        propagate(&mut before_greedy, &ends_with);
        Self { after_greedy, before_greedy }
    }

    /// Adds the tokens that the same nonterminals have in the factored grammar. For example, once
    /// `a | a b` is factored into `a b?`, it can go on with `b`. Returns whether any token was new.
    pub(super) fn add(&mut self, factored: &Self) -> bool {
        let mut has_grown = false;
        for (id, tokens) in self.after_greedy.ids().zip(factored.after_greedy.iter()) {
            has_grown |= !tokens.difference(&self.after_greedy[id]).is_empty();
            self.after_greedy[id].insert_all(tokens);
            self.before_greedy[id].insert_all(tokens);
        }
        has_grown
    }
}

/// If a nonterminal has a nullable production, the tokens that start its other productions. A token
/// that the nullable production bans is left out, because the nonterminal cannot end before it.
fn own_tokens(plain: &Grammar, sets: &Sets, id: NonterminalId) -> TerminalSet {
    let mut tokens = TerminalSet::new();
    let productions = plain.productions_of(id);
    let is_nullable = |&&production: &&_| sets.all_nullable(&plain.production(production).right);
    let Some(empty) = productions.iter().find(is_nullable) else { return tokens };
    for &other in productions.iter().filter(|&other| other != empty) {
        tokens.insert_all(&sets.first_of(&plain.production(other).right));
    }
    tokens.difference(&plain.production(*empty).banned)
}
