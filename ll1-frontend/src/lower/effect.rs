//! What markers do.

use ll1_core::marked::RuleId;
use ll1_core::{TerminalId, define_id};

use super::TypeId;
use crate::location::Loc;
use crate::syntax::{Action, Binding};
use crate::tree_kinds::NodeKind;

define_id!(pub CallId);

/// One operation on the stacks of values, or on the tree. Each type has a stack of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Effect {
    /// Pushes the last token's text.
    Text(TypeId),
    /// Takes the last token from the user's lexer, and pushes its value if that is wanted.
    Payload(TerminalId, Option<TypeId>),
    /// Pushes `()`, `None` or an empty list.
    Empty(TypeId),
    Discard(TypeId),
    Some {
        inner: TypeId,
        option: TypeId,
    },
    /// Uses up the latest note.
    Spanned {
        inner: TypeId,
        spanned: TypeId,
    },
    /// Notes that the top value is the first of a list. The items wait on their own stack, so a
    /// list is allocated once, at its exact size.
    ListStart(TypeId),
    ListEnd {
        item: TypeId,
        list: TypeId,
    },
    Call(CallId),
    /// Closes a node, which starts at the latest note.
    Node(NodeKind),
}

/// A function from some values to one.
pub struct Call {
    pub rule: RuleId,
    pub inputs: Vec<TypeId>,
    /// `None` for the action of a rule without a type.
    pub output: Option<TypeId>,
    pub body: Body,
}

pub enum Body {
    /// The user's code, and the name of each input.
    Action(Action, Vec<Binding>),
    /// The only input, or a tuple of all.
    Sequence(Loc),
}
