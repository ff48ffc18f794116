//! Measures how often each choice looks ahead in an input, and how far.
//!
//! A real parse makes nested choices in one go, and cannot say how far each of them had to read. So
//! this parse stops as soon as one choice is made, and reads ahead again for the next.

use alloc::vec;
use alloc::vec::Vec;

use ll1_format::choices::{Ceiling, Choices, Gap};
use ll1_format::{Entry, Kind};

use super::choose::{Chooser, Failure, Upcoming};
use super::graph::{Graph, Look, Reading};
use crate::engine::{Outcome, make_move};

/// What one choice cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ChoiceProfile {
    /// How often it looked ahead.
    pub times: usize,
    /// How many tokens it read in all, counting the first of each time.
    pub tokens: usize,
    /// The most tokens that it read at once.
    pub furthest: usize,
    /// The index of the token from which it read that far.
    pub furthest_from: usize,
}

/// What the choices cost in one input.
#[derive(Clone, Debug)]
pub struct Profile {
    /// One for each choice of the tables.
    pub choices: Vec<ChoiceProfile>,
    /// The index of the token at which measuring stopped, after an error or too much work.
    pub stopped_at: Option<usize>,
}

/// The tokens from the current one on.
struct Rest<'a> {
    tokens: &'a [(Kind, Gap)],
}

impl Upcoming for Rest<'_> {
    #[inline]
    fn read(&mut self, _index: usize, _graph: &mut Graph, _readings: &[Reading]) -> bool {
        true
    }

    fn with_look<T>(&mut self, index: usize, read: impl FnOnce(&mut Look) -> T) -> T {
        let (kind, gap) = self.tokens[index];
        read(&mut Look { kind, gaps: gap.into(), ask: None })
    }
}

/// Parses `tokens`, the last of which is the end of input.
#[inline]
pub(crate) fn profile(entry: &Entry, choices: &Choices, tokens: &[(Kind, Gap)]) -> Profile {
    let mut profiles = vec![ChoiceProfile::default(); choices.offsets.len() - 1];
    let (mut chooser, mut state) = (Chooser::new(entry.table, choices), entry.start);
    // One choice may have to read the whole input, so all of it is earned at the start.
    tokens.iter().for_each(|_| chooser.graph.budget.earn());
    let stopped_at = (0..tokens.len()).find(|&index| {
        chooser.ceiling = Ceiling::LIFTED;
        chooser.graph.budget.earn();
        loop {
            let step = entry.table.step(state, tokens[index].0);
            match make_move(step, &mut chooser.graph.frames, &mut state) {
                Outcome::Consumed | Outcome::Accepted => return false,
                Outcome::Called | Outcome::Passed => continue,
                Outcome::Refused if step.chooses() => {}
                Outcome::Refused => return true,
            }
            chooser.tokens_read = 0;
            let chosen = chooser.choose(state, step, &mut Rest { tokens: &tokens[index..] });
            let read = match chosen {
                Err(Failure::Refused(0)) => 0,
                Err(Failure::Refused(last) | Failure::TooComplex(last)) => last + 1,
                Ok(_) => chooser.tokens_read,
            };
            // It has read no token if its tests left only one way.
            if let (Some((choice, _)), 1..) = (step.choice(), read) {
                let own = &mut profiles[usize::from(choice)];
                (own.times, own.tokens) = (own.times + 1, own.tokens + read);
                if read > own.furthest {
                    (own.furthest, own.furthest_from) = (read, index);
                }
            }
            chooser.decided.clear();
            let Ok(next) = chosen else { return true };
            state = next;
        }
    });
    Profile { choices: profiles, stopped_at }
}
