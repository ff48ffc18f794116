//! Removes left recursion and common prefixes as a student would by hand. The language stays the
//! same.
//!
//! ```text
//! E -> E + T | T            E  -> T E'
//! T -> id | id ( E )        E' -> + T E' | ε
//!                           T  -> id T'
//!                           T' -> ( E ) | ε
//! ```
//!
//! The passes change a `Draft` in this order: `prepare`, `recursion`, `factor`, `finish`.
//!
//! The textbook's algorithm assumes a grammar without ε or cycles. Removing every ε first would
//! give answers unlike those in the books, so `prepare` changes only the rules on which the
//! algorithm would fail.

mod draft;
mod error;
mod factor;
mod finish;
mod prepare;
mod recursion;

use crate::Grammar;
use draft::Draft;
pub use error::RewriteError;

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
