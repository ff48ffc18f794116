//! Places in the user's grammar, as ids that only the last stage turns back into spans.

use ll1_core::define_id;
use ll1_core::internal::IdVec;
use proc_macro2::Span;

define_id! {
    /// A stretch of the grammar's text. Ids grow in the order in which stretches end.
    pub Loc
}

/// The first and last token of each [`Loc`]. Stable Rust cannot join spans.
#[derive(Default)]
pub struct Locations(IdVec<Loc, (Span, Span)>);

impl Locations {
    pub fn add(&mut self, first: Span, last: Span) -> Loc {
        self.0.push((first, last))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn spans(&self, loc: Loc) -> (Span, Span) {
        self.0[loc]
    }
}
