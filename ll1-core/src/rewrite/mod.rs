//! Removes left recursion, and then factors out common prefixes.

mod continuations;
mod factor;
mod left_corner;
mod readings;
mod subsets;

pub use factor::Effort;

use crate::analysis::{LeftRecursion, Sets};
use crate::marked::{MarkedGrammar, RuleId};

/// The grammar with left recursion removed and prefixes factored, wherever that is allowed and
/// works.
///
/// # Errors
///
/// Gives the rules in which left recursion remains.
pub fn rewrite(written: &MarkedGrammar, effort: Effort) -> Result<MarkedGrammar, Vec<RuleId>> {
    let mut grammar = left_corner::transform(written).pruned();
    grammar.spread_names();
    let plain = grammar.plain();
    let sets = Sets::new(&plain);
    let recursive = LeftRecursion::find(&plain, &sets).into_iter().flat_map(|it| it.nonterminals);
    let owners: Vec<_> = recursive.map(|id| grammar.nonterminals[id].owner).collect();
    if !owners.is_empty() {
        return Err(owners);
    }
    Ok(factor::factor(&grammar, &plain, &sets, effort).pruned())
}
