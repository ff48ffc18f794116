//! The marked grammar: productions that hold markers as well as symbols.
//!
//! A *marker* matches no input. It stands for something that the parser does when it gets there,
//! such as calling an action. With markers in braces, the rule
//! `pair -> Pair = k:NAME "=" v:value => |span| { … }` is the production
//!
//! ```text
//! pair → {SaveStart} NAME {push the text} "=" value {call the action} {Exit(pair)}
//! ```
//!
//! Lowering makes a [`MarkedGrammar`], the [rewriter](crate::rewrite) may change it, and fusion
//! turns it into a parser. The analyses ignore markers, and work on [`MarkedGrammar::plain`].

mod grammar;
mod item;
mod named;

pub use grammar::{MarkedGrammar, Nonterminal, Obstacle, Production, Role};
pub(crate) use item::first;
pub use item::{Arm, EffectId, ForkId, Item, Marker, OriginId, RuleId, Use, symbols, uses};
