//! The effects that markers have on the values or the tree.

use ll1_core::marked::RuleId;
use ll1_core::{TerminalId, define_id};

use super::TypeId;
use crate::location::Loc;
use crate::syntax::{Action, Binding};
use crate::tree_kinds::NodeKind;

define_id!(pub CallId);

/// One change to the stacks of values, or to the tree. Each type has a stack of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Effect {
    /// Pushes the last token's text.
    Text(TypeId),
    /// Takes the value that the last token of the user's lexer carries. With a type it pushes that
    /// value, and without one it drops it.
    Payload(TerminalId, Option<TypeId>),
    /// Pushes `()`, `None` or an empty list.
    Empty(TypeId),
    /// Pops a value that nothing uses.
    Discard(TypeId),
    /// Wraps the top value in `Some`.
    Some { inner: TypeId, option: TypeId },
    /// Wraps the top value in `Spanned`. The span begins at a saved start, which is popped.
    Spanned { inner: TypeId, spanned: TypeId },
    /// Saves the height of the top value, which is the first item of a list. The items wait on the
    /// stack of their type, so that the list is allocated once, at its exact size.
    ListStart(TypeId),
    /// Moves the items from that height on into a list, and pushes it.
    ListEnd { item: TypeId, list: TypeId },
    /// Pops the inputs of a function, calls it, and pushes its output.
    Call(CallId),
    /// Closes a node of the tree. The node begins at a saved start, which is popped.
    Node(NodeKind),
}

/// A function from the values of a sequence to one value.
pub struct Call {
    /// The rule that holds the sequence.
    pub rule: RuleId,
    pub inputs: Vec<TypeId>,
    /// `None` for the action of a rule without a type.
    pub output: Option<TypeId>,
    pub body: Body,
}

pub enum Body {
    /// The user's code, and the name of each input.
    Action(Action, Vec<Binding>),
    /// The sequence here has no action. Its value is the only input, or a tuple of all the inputs.
    Sequence(Loc),
}
