//! What every search of this module starts from.

use crate::analysis::{Sets, Table};
use crate::grammar::Grammar;

/// A plain grammar without left recursion, with its sets and its table.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Analysed<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub table: &'a Table,
}
