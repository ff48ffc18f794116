//! The encoding of a lexer's minimal automaton.
//!
//! It reads classes of characters, not bytes, so a large Unicode class costs one sorted list and
//! no states. State 0 is dead and state 1 is the start.

use super::Closing;
use crate::engine::{END, Kind, Lexeme};
use crate::work;

/// A state of an [`Automaton`].
pub(super) type LexState = u16;

pub(super) const DEAD: LexState = 0;
pub(super) const START: LexState = 1;

/// A generated lexer, as data.
pub struct Automaton {
    /// The class of each ASCII character.
    pub ascii: &'static [u8; 128],
    /// For the rest, sorted: where a stretch of characters starts, shifted left by 11, and its
    /// class. The first starts at 128.
    pub stretches: &'static [u32],
    /// The number of classes.
    pub classes: usize,
    /// The next state for each state and class, as two bytes with the low one first. rustc reads
    /// a byte string far faster than as many numbers.
    pub transitions: &'static [u8],
    /// For each state, the token that wins there among those that are not contextual, or 0.
    pub winners: &'static [Kind],
    /// The tokens that go on after their pattern, by kind.
    pub extensions: &'static [(Kind, Extension)],
    /// The kind of text that is no token. The kind after it is text that nothing names, such as a
    /// byte-order mark, and then come the declared skips.
    pub invalid: Kind,
    /// Present if there are contextual tokens.
    pub contexts: Option<Contexts>,
}

/// How a token goes on after its pattern.
#[derive(Clone, Copy)]
pub enum Extension {
    /// To a closer.
    Closed(Closing),
    /// As far as the user's function says.
    Scan,
}

/// What contextual tokens need. Each set is `words` words of bits, one bit for each kind.
pub struct Contexts {
    /// The size of a set.
    pub words: usize,
    /// The tokens and skips that are looked for anywhere.
    pub ordinary: &'static [u64],
    /// The `#[verbatim]` tokens.
    pub verbatim: &'static [u64],
    /// For each state of the automaton, the tokens that can still match.
    pub reachable: &'static [u64],
    /// Where each state's tokens start in `matches`, and where the last state's end.
    pub offsets: &'static [u32],
    /// All the tokens that match in each state, best first.
    pub matches: &'static [Kind],
}

impl Contexts {
    pub(super) fn reachable_from(&self, state: LexState) -> &[u64] {
        &self.reachable[usize::from(state) * self.words..][..self.words]
    }
}

impl Automaton {
    #[inline(always)]
    pub(super) fn next(&self, state: LexState, class: usize) -> LexState {
        work::count(1);
        let (pairs, _) = self.transitions.as_chunks();
        LexState::from_le_bytes(pairs[state as usize * self.classes + class])
    }

    /// The class of the character at `offset`, and its length.
    #[inline(always)]
    pub(super) fn class_at(&self, input: &str, offset: usize) -> Option<(usize, usize)> {
        let byte = *input.as_bytes().get(offset)?;
        if byte.is_ascii() {
            return Some((self.ascii[byte as usize] as usize, 1));
        }
        let char = input.get(offset..)?.chars().next()?;
        let after = self.stretches.partition_point(|stretch| stretch >> 11 <= u32::from(char));
        Some(((self.stretches[after - 1] & 0x7ff) as usize, char.len_utf8()))
    }

    /// Lexes a token of ASCII that needs no fall-back, or gives [`Lexeme::UNSURE`]. Generated
    /// lexers call it where code would be large, and no token is contextual or extended.
    #[inline(always)]
    pub fn walk(&self, bytes: &[u8], start: usize) -> (Kind, usize) {
        let (mut state, mut end) = (START, start);
        while let Some(&byte) = bytes.get(end) {
            if !byte.is_ascii() {
                return (Lexeme::UNSURE, start);
            }
            match self.next(state, self.ascii[byte as usize] as usize) {
                DEAD => break,
                next => (state, end) = (next, end + 1),
            }
        }
        match self.winners[state as usize] {
            END => (Lexeme::UNSURE, start),
            kind => (kind, end),
        }
    }
}
