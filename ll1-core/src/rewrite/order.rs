//! Keeps factoring from changing which reading wins, in a grammar that looks ahead.
//!
//! The parser tries the productions of a choice in order. Factoring moves the choice between
//! alternatives behind the choices of their common prefix, and so can change that order:
//!
//! ```text
//! as written           factored
//! s → x "b"            s → x s'
//! s → x                s' → "b" | ε
//! x → "a" "b" | "a"    x → "a" "b" | "a"      left to look-ahead
//! ```
//!
//! As written, `a b` is read by the first alternative of `s`. In the factored grammar `x` chooses
//! first. It takes both tokens, which leaves only the second alternative.
//!
//! So a factored set of productions is kept only if it cannot matter: none of its new choices has a
//! conflict, and each shared nonterminal can end in only one place. Any other set is put back as it
//! was written, and the parser looks ahead there. That adds conflicts, so the test is repeated.
//!
//! A `#[greedy]` rule is the exception. Its attribute settles the conflicts that factoring leaves,
//! so factoring is part of what the rule means.

use std::collections::HashSet;

use super::brackets::outer_tokens;
use super::factor::{ConflictSet, Effort, Factored, factor};
use crate::analysis::{Sets, Table};
use crate::grammar::{Grammar, nonterminals_in};
use crate::graph::{Edges, propagate};
use crate::id::{IdVec, NonterminalId, TerminalId};
use crate::marked::MarkedGrammar;
use crate::terminal_set::TerminalSet;

/// After this many rounds, every set that is still factored is put back.
const MAX_ROUNDS: usize = 8;

/// Which productions of a grammar are left as they were written.
///
/// Lowering gives the same symbols for every purpose. So the back end can start from what the check
/// found, and does not search again.
#[derive(Clone, Debug, Default)]
pub struct Unfactored {
    sets: HashSet<ConflictSet>,
    is_all: bool,
}

impl Unfactored {
    /// Leaves all but the `#[greedy]` rules alone, which gives the smallest parser.
    pub fn all() -> Self {
        Self { sets: HashSet::new(), is_all: true }
    }

    fn contains(&self, grammar: &MarkedGrammar, set: ConflictSet) -> bool {
        !grammar.nonterminals[set.root].greedy && (self.is_all || self.sets.contains(&set))
    }
}

/// Factors what can be factored without changing the order of readings, and adds the rest to
/// `unfactored`. `plain` and `sets` are those of `written`.
pub(super) fn factor_in_order(
    written: &MarkedGrammar,
    plain: &Grammar,
    sets: &Sets,
    effort: Effort,
    unfactored: &mut Unfactored,
) -> MarkedGrammar {
    let outer_tokens = outer_tokens(plain);
    for round in 1.. {
        let outcome =
            factor(written, plain, sets, effort, &|set| unfactored.contains(written, set));
        let (mut grammar, mut factored) = (outcome.grammar, outcome.factored);
        unfactored.sets.extend(outcome.failed);
        // What is no longer used must add nothing to the FOLLOW sets.
        for id in grammar.plain().unreachable() {
            grammar.nonterminals[id].productions.clear();
        }
        let conflicts = Conflicts::new(&grammar.plain());
        factored.retain(|it| !written.nonterminals[it.set.root].greedy);
        factored.retain(|it| {
            let may_look_ahead = written.nonterminals[it.set.root].lookahead;
            conflicts.could_reorder(it, &outer_tokens)
                || (may_look_ahead && conflicts.meets_greed(it))
        });
        if factored.is_empty() {
            return grammar;
        }
        unfactored.sets.extend(factored.iter().map(|it| it.set));
        unfactored.is_all |= round == MAX_ROUNDS;
    }
    unreachable!("a bug in ll1: with all sets put back, none is left to change the order")
}

/// Where a factored grammar still has conflicts.
struct Conflicts {
    /// The nonterminals that have one.
    inside: HashSet<NonterminalId>,
    /// Those that have one with a nullable production, which may be in any conflict set.
    with_empty: HashSet<NonterminalId>,
    /// Those that can end before a token that they could also take. Only `#[greedy]` can settle that.
    with_open_end: HashSet<NonterminalId>,
    /// Not empty for a nonterminal that leads to a conflict, at any depth.
    reached: IdVec<NonterminalId, TerminalSet>,
    /// All the tokens on which each nonterminal has a production.
    predicted: IdVec<NonterminalId, TerminalSet>,
}

impl Conflicts {
    fn new(plain: &Grammar) -> Self {
        let sets = Sets::new(plain);
        let table = Table::new(plain, &sets);
        let mut reached = IdVec::filled(TerminalSet::new(), plain.nonterminals.len());
        let (mut inside, mut with_empty) = (HashSet::new(), HashSet::new());
        for conflict in table.conflicts() {
            inside.insert(conflict.nonterminal);
            reached[conflict.nonterminal].insert(TerminalId::END);
            if conflict
                .productions
                .iter()
                .any(|&id| sets.all_nullable(plain.production(id).right()))
            {
                with_empty.insert(conflict.nonterminal);
            }
        }
        let mut predicted = IdVec::filled(TerminalSet::new(), reached.len());
        let mut used = Edges::filled(Vec::new(), reached.len());
        for (id, production) in plain.productions.entries() {
            predicted[production.left].insert_all(table.predict(id));
            used[production.left].extend(nonterminals_in(&production.right));
        }
        propagate(&mut reached, &used);
        let has_open_end =
            |&id: &_| sets.nullable(id) && sets.first(id).intersects(sets.follow(id));
        let with_open_end = plain.nonterminals().filter(has_open_end).collect();
        Self { inside, with_empty, with_open_end, reached, predicted }
    }

    /// Whether factoring has moved a choice to the end of a greedy item, which would then decide it.
    /// In `#[greedy] ("b"? "b") "b"`, the inner option becomes a choice of whether to go on after a `"b"`.
    fn meets_greed(&self, factored: &Factored) -> bool {
        factored.helpers.iter().any(|helper| self.with_open_end.contains(helper))
    }

    fn could_reorder(
        &self,
        factored: &Factored,
        outer_tokens: &IdVec<NonterminalId, TerminalSet>,
    ) -> bool {
        // A shared nonterminal without conflicts has one reading. One with conflicts may have
        // several, but they end in the same place if it cannot hold the token that comes after it.
        let has_two_ends = |&(head, after): &(NonterminalId, NonterminalId)| {
            !self.reached[head].is_empty() && outer_tokens[head].intersects(&self.predicted[after])
        };
        self.with_empty.contains(&factored.set.root)
            || factored.helpers.iter().any(|helper| self.inside.contains(helper))
            || factored.shared.iter().any(has_two_ends)
    }
}
