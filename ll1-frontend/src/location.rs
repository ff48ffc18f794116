//! Locations: which part of which file of the grammar something came from.
//!
//! The stages pass around a [`Loc`], which is only a number. Whoever presents a diagnostic looks
//! it up in [`Locations`]: the macro asks for its spans, and the reader of files turns it into a
//! [`FileRange`].

use std::ops::Range;

use ll1_core::define_id;
use ll1_core::internal::{Id, IdVec};
use proc_macro2::Span;

define_id! {
    /// A file of a grammar.
    pub FileId
}

impl FileId {
    /// The file in which reading starts. For a macro, it is the macro's own tokens.
    pub const ROOT: Self = Self(0);
}

define_id! {
    /// A range of one file of the grammar.
    ///
    /// The reader makes a location when it has read the range's last token. So sorting by id puts
    /// locations in the order in which they end.
    pub Loc
}

/// A location as bytes of a file's text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FileRange {
    pub file: FileId,
    pub bytes: Range<usize>,
}

/// The file of each [`Loc`], and the spans of its first and last token. Two spans are kept because
/// stable Rust cannot join them into one.
#[derive(Default)]
pub struct Locations(IdVec<Loc, (FileId, (Span, Span))>);

impl Locations {
    pub fn add(&mut self, file: FileId, first: Span, last: Span) -> Loc {
        self.0.push((file, (first, last)))
    }

    /// The id that the next location will get.
    pub(crate) fn next_id(&self) -> Loc {
        Loc::from_index(self.0.len())
    }

    pub fn file(&self, loc: Loc) -> FileId {
        self.0[loc].0
    }

    pub fn spans(&self, loc: Loc) -> (Span, Span) {
        self.0[loc].1
    }
}
