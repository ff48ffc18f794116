//! The lexer's minimal automaton.
//!
//! It reads classes of characters, and not bytes. So a large Unicode class costs one sorted list
//! and no states. For `token NUMBER = r"[0-9]+"` of kind 1, with the digits in class 1:
//!
//! ```text
//! state     on class 0   on class 1   winner
//! 0 DEAD    0            0            none
//! 1 START   0            2            none
//! 2         0            2            NUMBER
//! ```

use crate::kind::{END, Kind, UNSURE};
use crate::work;

/// A state of an [`Automaton`].
pub type LexState = u16;

/// The state from which no token can match.
pub const DEAD: LexState = 0;
/// The state before a token.
pub const START: LexState = 1;

/// How many of the low bits of a packed range hold its class.
const CLASS_BITS: u32 = 11;
/// How many classes an automaton may have.
pub const MAX_CLASSES: usize = 1 << CLASS_BITS;

/// A lexer, as data.
pub struct Automaton<'a> {
    /// The class of each ASCII character.
    pub ascii: &'a [u8; 128],
    /// The classes of all other characters, as sorted ranges from [`encode_range`]. The first
    /// range starts at 128, and each ends where the next one starts.
    pub stretches: &'a [u32],
    /// The number of classes.
    pub classes: usize,
    /// The next state for each state and class, from [`encode_state`]. rustc reads a byte string
    /// far faster than as many numbers.
    pub transitions: &'a [u8],
    /// For each state, the best token that matches there and is not contextual, or [`END`].
    pub winners: &'a [Kind],
    /// The tokens that go on after their pattern, by kind.
    pub extensions: &'a [(Kind, Extension<'a>)],
    /// The kind of text that is no token. Greater kinds are skipped.
    pub invalid: Kind,
    /// Present if there are contextual tokens.
    pub contexts: Option<Contexts<'a>>,
}

/// How a token goes on after its pattern.
#[derive(Clone, Copy)]
pub enum Extension<'a> {
    /// Up to a closer, for `#[until]` and `#[nested]`.
    Closed(Closing<'a>),
    /// As far as the user's `#[scan]` function says.
    Scan,
}

/// What closes a token.
#[derive(Clone, Copy)]
pub struct Closing<'a> {
    /// The text that ends a level of nesting.
    pub closer: &'a str,
    /// The texts that start another level. `#[until]` has none.
    pub openers: &'a [&'a str],
    /// Whether the ASCII letters of those texts match in either case.
    pub ignores_case: bool,
}

/// What contextual tokens need.
pub struct Contexts<'a> {
    /// The number of blocks in a set of kinds.
    pub words: usize,
    /// The set of tokens and skips that the lexer looks for everywhere.
    pub ordinary: &'a [u64],
    /// The set of `#[verbatim]` tokens, without its empty blocks at the end.
    pub verbatim: &'a [u64],
    /// For each state of the automaton, the set of tokens that can still match.
    pub reachable: &'a [u64],
    /// Where each state's tokens start in `matches`, and then where the last state's end.
    pub offsets: &'a [u32],
    /// All the tokens that match in each state, best first.
    pub matches: &'a [Kind],
}

/// Packs the first character of a range with the class of the range.
#[inline]
pub fn encode_range(start: u32, class: usize) -> u32 {
    start << CLASS_BITS | class as u32
}

/// Packs the target of a transition.
#[inline]
pub fn encode_state(state: LexState) -> [u8; 2] {
    state.to_le_bytes()
}

impl Automaton<'_> {
    /// The state after a character of this class.
    #[inline(always)]
    pub fn next(&self, state: LexState, class: usize) -> LexState {
        work::count(1);
        let (pairs, _) = self.transitions.as_chunks();
        LexState::from_le_bytes(pairs[state as usize * self.classes + class])
    }

    /// The class of the character at `offset`, and the length of that character.
    #[inline(always)]
    pub fn class_at(&self, input: &str, offset: usize) -> Option<(usize, usize)> {
        let byte = *input.as_bytes().get(offset)?;
        if byte.is_ascii() {
            return Some((self.ascii[byte as usize] as usize, 1));
        }
        let char = input.get(offset..)?.chars().next()?;
        let after = self.stretches.partition_point(|range| range >> CLASS_BITS <= u32::from(char));
        Some((self.stretches[after - 1] as usize % MAX_CLASSES, char.len_utf8()))
    }

    /// The kind and the end of the token at `start`. The kind is [`UNSURE`] if the text is not
    /// ASCII, or if the lexer would have to fall back to a shorter token.
    ///
    /// The fast lexer calls this where its own code would be large. It does so only for tokens
    /// that are not contextual and have no extension.
    #[inline(always)]
    pub fn walk(&self, bytes: &[u8], start: usize) -> (Kind, usize) {
        let (mut state, mut end) = (START, start);
        while let Some(&byte) = bytes.get(end) {
            if !byte.is_ascii() {
                return (UNSURE, start);
            }
            match self.next(state, self.ascii[byte as usize] as usize) {
                DEAD => break,
                next => (state, end) = (next, end + 1),
            }
        }
        match self.winners[state as usize] {
            END => (UNSURE, start),
            kind => (kind, end),
        }
    }
}

impl Contexts<'_> {
    /// The set of tokens that can still match from a state.
    #[inline]
    pub fn reachable_from(&self, state: LexState) -> &[u64] {
        &self.reachable[usize::from(state) * self.words..][..self.words]
    }
}
