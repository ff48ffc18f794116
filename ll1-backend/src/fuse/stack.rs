//! The textbook parser's stack, while the fuser works out one step.

use super::machine::ElementId;

/// What is left of a state's segment, with the productions that were expanded on top of it.
///
/// For the segment `sum $`, after expanding `sum → atom more` and `atom → "(" sum ")"`:
///
/// ```text
/// top → "(" sum ")" | more | $
///       └─── expanded ───┘   └ segment        floors: 0 and 1
/// ```
pub(super) struct Stack<'a> {
    /// The top is last.
    pub(super) expanded: Vec<ElementId>,
    /// For each production that is still on the stack, the height of `expanded` below it.
    pub(super) floors: Vec<usize>,
    /// The top is first.
    pub(super) segment: &'a [ElementId],
}

impl Stack<'_> {
    /// All that lies below a height of `expanded`, from the top down.
    pub(super) fn below(&self, height: usize) -> Vec<ElementId> {
        self.expanded[..height].iter().rev().chain(self.segment).copied().collect()
    }

    pub(super) fn top(&self) -> Option<ElementId> {
        self.expanded.last().or(self.segment.first()).copied()
    }

    pub(super) fn pop(&mut self) {
        if self.expanded.pop().is_none() {
            self.segment = &self.segment[1..];
        }
        while self.floors.last() >= Some(&self.expanded.len()) {
            self.floors.pop();
        }
    }

    /// Pushes a production, whose elements are given last first.
    pub(super) fn push(&mut self, elements: &[ElementId]) {
        if !elements.is_empty() {
            self.floors.push(self.expanded.len());
            self.expanded.extend_from_slice(elements);
        }
    }
}
