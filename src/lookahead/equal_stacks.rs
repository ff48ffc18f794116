//! Finds readings whose stacks are equal although their frames are not the same.
//!
//! Say that a line end may finish a statement, and that `+` may start one:
//!
//! ```text
//! a          one reading
//! + b        two: the statement started on line 1 or on line 2
//! + c        three, and so on
//! ```
//!
//! Each has pushed the frames of its statement at a different token, so they share none of those. But
//! the frames hold the same states, and so whatever comes next suits all of the readings or none. Only
//! the first can win, and keeping the others would take quadratic time.

use core::cmp::Ordering;

use super::budget::{Budget, TooComplex};
use super::frames::{FrameId, Frames};
use super::history::{Histories, History};

/// Two stacks are compared down to this depth. If they have not met by then, both are kept.
const MAX_DEPTH: usize = 32;

/// A stack by its top frame, and the history of a reading inside that frame.
pub(super) type Path = (FrameId, History);

/// Which of two paths comes first, if their stacks are equal. Frames from `unfinished` on may still
/// get more edges, and so are equal to no other.
#[inline]
pub(super) fn compare(
    frames: &Frames,
    histories: &mut Histories,
    budget: &mut Budget,
    unfinished: FrameId,
    mut paths: [Path; 2],
) -> Result<Option<Ordering>, TooComplex> {
    let (mut tops, mut depth) = (paths.map(|(top, _)| top), 0);
    while tops[0] != tops[1] {
        budget.spend(1)?;
        let is_finished = |top| top != FrameId::BOTTOM && top < unfinished;
        let edges = tops.map(|top| frames.get(top).only_edge().filter(|_| is_finished(top)));
        match edges {
            [Some(own), Some(other)] if own.state == other.state && depth < MAX_DEPTH => {
                (tops, depth) = ([own.below, other.below], depth + 1);
            }
            _ => return Ok(None),
        }
    }
    // Histories can be compared only inside one frame, so both are taken down to where they meet.
    for (top, history) in &mut paths {
        for _ in 0..depth {
            let frame = frames.get(*top);
            let edge = frame.first_edge();
            (*top, *history) =
                (edge.below, histories.borrowing(edge.history, frame.entry, *history));
        }
    }
    let [(_, own), (_, other)] = paths;
    if histories.is_before(own, other, budget)? {
        return Ok(Some(Ordering::Less));
    }
    Ok(histories.is_before(other, own, budget)?.then_some(Ordering::Greater))
}
