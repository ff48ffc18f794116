//! Removes left recursion and common prefixes as a student would by hand, keeping the language.
//!
//! The books' algorithm assumes a grammar without ε or cycles. Rather than remove every ε, which
//! would spoil the familiar answers, `prepare` changes only the rules on which it would fail.

mod draft;
mod factor;
mod finish;
mod prepare;
mod recursion;

use crate::Grammar;
use draft::Draft;

/// How many symbols a rewrite may write, beyond ten for each in the grammar.
const LIMIT: usize = 5_000_000;

/// Why [`rewrite`] gave no grammar.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RewriteError {
    /// The start symbol of this name derives no sentence, so there is no language to keep.
    #[error("`{0}` matches no finite input: each of its alternatives recurses for ever")]
    EmptyLanguage(String),
    /// The work passed its limit at the nonterminal of this name.
    #[error("rewriting `{0}` passes the limit of {LIMIT} symbols written")]
    TooLarge(String),
}

/// A grammar for the same language, with no left recursion (direct, indirect, hidden or a cycle)
/// and no two productions of a nonterminal that start with the same symbol.
///
/// It may still have conflicts. New nonterminals are named `E'`, `E''`, `E'''`, `E4` and so on,
/// and follow the one that they came from. Productions that match no finite input are dropped, as
/// are nonterminals that the rewrite has put out of use.
///
/// ```
/// use ll1_core::textbook::{self, Options};
///
/// let grammar = textbook::read("E -> E + id | id", &Options::default())?.grammar;
/// let rewritten = textbook::rewrite(&grammar)?;
/// assert_eq!(textbook::write(&rewritten), "E  -> id E'\nE' -> + id E' | ε\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Fails if a start symbol derives nothing, or after writing five million symbols more than ten
/// times the grammar's size.
pub fn rewrite(grammar: &Grammar) -> Result<Grammar, RewriteError> {
    let mut draft = Draft::new(grammar)?;
    prepare::expose_recursion(&mut draft)?;
    recursion::remove(&mut draft)?;
    for rule in draft.rules.ids() {
        factor::factor(&mut draft, rule);
    }
    Ok(finish::finish(&draft))
}
