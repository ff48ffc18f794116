//! What the right side of a marked production is made of: uses of symbols, and markers.

use crate::analysis::Sets;
use crate::define_id;
use crate::grammar::Symbol;
use crate::terminal_set::TerminalSet;

define_id! {
    /// A rule that the user wrote.
    pub RuleId
}
define_id! {
    /// The part of the user's grammar that something came from. The front end keeps the details.
    pub OriginId
}
define_id! {
    /// An effect on the values or the tree. The front end keeps what each one does.
    pub EffectId
}
define_id! {
    /// A fork, where the parser follows several readings whose markers differ.
    pub ForkId
}

/// Something that the parser does between two symbols of a production. It matches nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Marker {
    /// Pushes the position of the next token on the stack of saved starts. A later effect pops it,
    /// to make a span or a node.
    ///
    /// Lowering puts no other marker before the first symbol of a production, because any other
    /// would keep the rewriter from removing left recursion. The exception is the loop of a rule
    /// with operators, which the rewriter does not treat as left recursion.
    SaveStart,
    /// Pushes a copy of the latest saved start.
    CopyStart,
    /// Pops the latest saved start.
    DropStart,
    /// Changes the values or the tree, for example by calling an action.
    Effect(EffectId),
    /// Ends a rule. The parser does nothing here, but counting these markers shows how many rules
    /// are open.
    Exit(RuleId),
    /// Makes the parser log effects in place of performing them, and leaves a gap in the log for
    /// the markers of one [`Arm`]. Only the [rewriter](crate::rewrite) makes forks.
    Fork(ForkId),
    /// Chooses the arm with this number at the latest fork, and through it the arms of the forks
    /// that led there. Their markers fill the gaps. If no gap is left, the log is performed.
    Resolve(u16),
}

/// One reading of a fork.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arm {
    /// The arm of the previous fork that this one continues. It is `None` at the first fork of a
    /// common prefix.
    pub from: Option<u16>,
    /// The markers that fill the fork's gap in the log if this arm is chosen.
    pub markers: Vec<Marker>,
}

/// A terminal or a nonterminal in a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Use {
    /// The terminal or nonterminal.
    pub symbol: Symbol,
    /// Whether the symbol takes a token that could also belong to what follows this use.
    /// `analysis/greedy.rs` says exactly what that means.
    pub greedy: bool,
    /// Where it was written.
    pub origin: OriginId,
}

/// One element of a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    /// A symbol, which matches input.
    Use(Use),
    /// A marker, which matches nothing.
    Marker(Marker),
}

impl Item {
    /// The use, unless the item is a marker.
    pub(crate) fn as_use(self) -> Option<Use> {
        if let Self::Use(used) = self { Some(used) } else { None }
    }
}

/// The items that are not markers.
pub fn uses(items: &[Item]) -> impl DoubleEndedIterator<Item = Use> {
    items.iter().copied().filter_map(Item::as_use)
}

/// The symbols of the items that are not markers.
pub fn symbols(items: &[Item]) -> Vec<Symbol> {
    uses(items).map(|used| used.symbol).collect()
}

/// FIRST of some items, and whether they are nullable.
pub(crate) fn first(sets: &Sets, items: &[Item]) -> (TerminalSet, bool) {
    let mut first = TerminalSet::new();
    for used in uses(items) {
        sets.add_first(&mut first, used.symbol);
        if !sets.nullable(used.symbol) {
            return (first, false);
        }
    }
    (first, true)
}
