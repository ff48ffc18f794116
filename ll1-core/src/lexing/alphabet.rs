//! Divides all characters into classes. Two characters are in one class if every set of characters
//! in the patterns holds both or neither. The automaton then needs only one column for each class.
//!
//! ```text
//! sets      [a-z]  [i]  [0-9]
//!
//! ranges    ..'/'   '0'..'9'   ':'..'`'   'a'..'h'   'i'   'j'..'z'   '{'..
//! classes   0       1          0          2          3     2          0
//! ```

use super::nfa::{CharSet, CharSetId};
use crate::define_id;
use crate::id::{Id, IdVec};

define_id! {
    /// Characters that no pattern tells apart. Classes are numbered by their first character.
    pub ClassId
}

/// The class of every character.
#[derive(Clone)]
pub struct Alphabet {
    /// The first code point of each range, with its class. The ranges are sorted, start at 0, and
    /// each ends where the next starts.
    pub ranges: Vec<(u32, ClassId)>,
    /// The number of classes.
    pub classes: usize,
}

impl Alphabet {
    /// Gives the alphabet of some sets, and the classes that make up each set.
    ///
    /// The ends of all the sets' ranges cut the characters into *pieces*, which are the seven ranges
    /// of the example above. Gives `None` if the sets together hold more than `max_pieces` of them.
    pub(super) fn new(
        sets: &IdVec<CharSetId, CharSet>,
        max_pieces: usize,
    ) -> Option<(Self, IdVec<CharSetId, Vec<ClassId>>)> {
        let mut cuts: Vec<u32> =
            sets.iter().flatten().flat_map(|&(low, high)| [low, high + 1]).collect();
        cuts.push(0);
        cuts.retain(|&cut| cut <= char::MAX.into());
        cuts.sort_unstable();
        cuts.dedup();
        let piece = |cut| cuts.binary_search(&cut).unwrap_or(cuts.len());
        let within = |&(low, high): &(u32, u32)| piece(low)..piece(high + 1);
        if sets.iter().flatten().map(|range| within(range).len()).sum::<usize>() > max_pieces {
            return None;
        }
        let pieces_of = |set: &CharSet| -> Vec<usize> { set.iter().flat_map(within).collect() };
        let pieces: Vec<_> = sets.iter().map(pieces_of).collect();

        // All pieces start in one group. Each set then moves its own pieces out of each group that it
        // touches, into a new group. `split_into` holds the latest such new group for each group.
        let mut group_of = vec![0; cuts.len()];
        let mut split_into = vec![0];
        for pieces in &pieces {
            let first_new = split_into.len();
            for &piece in pieces {
                let group = group_of[piece];
                if split_into[group] < first_new {
                    split_into[group] = split_into.len();
                    split_into.push(0);
                }
                group_of[piece] = split_into[group];
            }
        }

        // The groups that still have pieces are the classes.
        let (mut class_of, mut classes) = (vec![None; split_into.len()], 0);
        let mut number = |group: usize| {
            *class_of[group].get_or_insert_with(|| {
                classes += 1;
                ClassId::from_index(classes - 1)
            })
        };
        let piece_classes: Vec<_> = group_of.into_iter().map(&mut number).collect();
        let members = pieces.iter().map(|pieces| {
            let mut members: Vec<_> = pieces.iter().map(|&piece| piece_classes[piece]).collect();
            members.sort_unstable();
            members.dedup();
            members
        });
        let members = members.collect();
        Some((Self { ranges: cuts.into_iter().zip(piece_classes).collect(), classes }, members))
    }

    /// One character of each class, for use in examples. A class is shown by a letter or a digit if
    /// it has one, and those classes come first.
    pub fn examples(&self) -> Vec<(char, ClassId)> {
        let readable =
            ('a'..='z').chain('1'..='9').chain('A'..='Z').chain('!'..='~').chain(" \n\t".chars());
        // A range may start with a surrogate, which is not a character. U+E000 follows the surrogates.
        let starts =
            self.ranges.iter().filter_map(|range| char::from_u32(range.0)).chain(['\u{e000}']);
        let mut is_seen = vec![false; self.classes];
        let examples = readable.chain(starts).map(|char| (char, self.class_of(char)));
        examples
            .filter(|(_, class)| !std::mem::replace(&mut is_seen[class.index()], true))
            .collect()
    }

    /// The class of a character.
    pub fn class_of(&self, char: char) -> ClassId {
        self.ranges[self.ranges.partition_point(|&(start, _)| start <= char.into()) - 1].1
    }
}
