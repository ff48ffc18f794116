//! Runs an [`Automaton`] to find the longest match, in time linear in the input.
//!
//! A *scan* reads characters until no token can go on, and then falls back to the last place where
//! one matched. With the tokens `.` and `...`:
//!
//! ```text
//! input     .     .      x
//! matches   `.`   none   no token goes on, so the token is the first `.`
//! ```
//!
//! The next scan reads the second `.` again. Where scans read much text again, `memory.rs` steps in.
//! After a match, an *extension* may make the token longer: `#[until]`, `#[nested]` or `#[scan]`.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use ll1_format::automaton::{Automaton, Extension, START};
use ll1_format::kind::unnamed_skip;
use ll1_format::{END, Kind, work};

use super::closing::closed_len;
use super::memory::Memory;
use super::search::{CHECKPOINT_BYTES, Search, nameable_tokens, passes_checkpoint, wanted_tokens};
use crate::token::Lexeme;

/// A scan may read this far beyond its token and leave no trace in the memory.
const HARMLESS_WASTE: usize = 2 * CHECKPOINT_BYTES;

/// Recovery may lex contextual tokens again. It has matches longer than this remembered.
const LONG_MATCH_BYTES: usize = 256;

/// The scanner's budget, in readings of the whole input. It pays for work that is not remembered:
/// extensions, and the search for why a token is invalid. A `#[scan]` function that refuses a token
/// counts as having read all the rest. Past the budget, such a token takes the rest of the input,
/// and the searches are left out. This keeps recovery linear.
const MAX_REREADINGS: usize = 256;

/// Remembering a match takes memory, so it counts as this many readings of its text.
const REREADINGS_TO_REMEMBER: usize = 16;

/// Calls the `#[scan]` function of a kind on the matched text and the rest.
pub(crate) type ScanFunction = fn(Kind, &str, &str) -> Option<usize>;

/// Lexes one input.
pub(crate) struct Scanner<'a> {
    pub(crate) automaton: &'a Automaton<'a>,
    scan: ScanFunction,
    /// Made on first need, so that most parses pay nothing for it.
    memory: Option<Box<Memory>>,
    /// The memory reaches this far. The fast lexer has none, so it must not lex before here.
    pub(super) automaton_until: usize,
    /// Matches of more bytes than this are remembered.
    long_match: usize,
    /// How much of the budget is spent. See [`MAX_REREADINGS`].
    reread_bytes: usize,
    /// The start of the first token that the input ends inside. `a /* b` has one at the `/`, even
    /// if the lexer then falls back to a division.
    pub(crate) open_from: Option<usize>,
    scratch: Vec<u64>,
}

impl<'a> Scanner<'a> {
    /// `scan` calls the grammar's `#[scan]` functions.
    #[inline]
    pub(crate) fn new(automaton: &'a Automaton<'a>, scan: ScanFunction) -> Self {
        Self {
            automaton,
            scan,
            memory: None,
            automaton_until: 0,
            long_match: usize::MAX,
            reread_bytes: 0,
            open_from: None,
            scratch: Vec::new(),
        }
    }

    /// Makes it remember long matches, for a caller that may lex the same text again.
    pub(crate) fn remembering_matches(self) -> Self {
        Self { long_match: LONG_MATCH_BYTES, ..self }
    }

    /// Whether it has read so much text again that optional work must be left out.
    pub(crate) fn is_over_budget(&self, input: &str) -> bool {
        self.reread_bytes / MAX_REREADINGS > input.len()
    }

    pub(super) fn count_rereading(&mut self, bytes: usize) {
        self.reread_bytes = self.reread_bytes.saturating_add(bytes);
    }

    /// The kind and the end of [`lexeme`](Self::lexeme): a result that fits in registers.
    #[inline(never)]
    pub(super) fn kind_and_end(&mut self, input: &str, at: usize, wanted: &[u64]) -> (Kind, usize) {
        let found = self.lexeme(input, at, wanted);
        (found.kind, found.end)
    }

    /// The token or the skipped text at `start`. Only contextual tokens need `expected`.
    pub(crate) fn lexeme(&mut self, input: &str, start: usize, expected: &[u64]) -> Lexeme {
        let Some(first) = input.get(start..).and_then(|rest| rest.chars().next()) else {
            return Lexeme { kind: END, start: input.len(), end: input.len() };
        };
        let invalid = self.automaton.invalid;
        let one_char = |kind| Lexeme { kind, start, end: start + first.len_utf8() };
        match self.longest_wanted(input, start, expected) {
            Some(found) => self.extend(input, found),
            None if start == 0 && first == '\u{feff}' => one_char(unnamed_skip(invalid)),
            // A token that is out of place is still named in the error.
            None => match self.longest_out_of_place(input, start) {
                Some(found) if found.kind < invalid => self.extend(input, found),
                _ => one_char(invalid),
            },
        }
    }

    /// Notes that the fast lexer has read beyond a token, so that it does not read that stretch
    /// again. The automaton may have stopped sooner, since it ignores unexpected contextual tokens.
    #[inline]
    pub(super) fn note_wasted(&mut self, stretch: Range<usize>) {
        if stretch.len() > HARMLESS_WASTE {
            self.automaton_until = self.automaton_until.max(stretch.end);
        }
    }

    /// The longest match of a token that the lexer looks for here.
    pub(super) fn longest_wanted(
        &mut self,
        input: &str,
        start: usize,
        expected: &[u64],
    ) -> Option<Lexeme> {
        let search = Search { automaton: self.automaton, input, wanted: None };
        let Some(contexts) = &search.automaton.contexts else { return self.longest(search, start) };
        let mut tokens = core::mem::take(&mut self.scratch);
        wanted_tokens(contexts, expected, &mut tokens);
        let found = self.longest(Search { wanted: Some((contexts, &tokens)), ..search }, start);
        self.scratch = tokens;
        found
    }

    /// The longest match of a token that is not looked for here.
    pub(super) fn longest_out_of_place(&mut self, input: &str, start: usize) -> Option<Lexeme> {
        let contexts = self.automaton.contexts.as_ref()?;
        let (tokens, open_from) = (nameable_tokens(contexts, &[]), self.open_from);
        let found = self.longest(Search::new(self.automaton, input, &tokens), start);
        self.open_from = open_from;
        found
    }

    #[inline(always)]
    fn longest(&mut self, search: Search, start: usize) -> Option<Lexeme> {
        let Search { automaton, input, .. } = search;
        let (mut state, mut offset) = (START, start);
        let mut best = Lexeme { kind: END, start, end: start };
        let mut best_state = START;
        let mut winner = END;
        while let Some((class, len)) = automaton.class_at(input, offset) {
            let next = automaton.next(state, class);
            if next != state {
                if !search.can_match(next) {
                    break;
                }
                (state, winner) = (next, search.winner(next));
            }
            offset += len;
            if winner != END {
                (best.kind, best.end, best_state) = (winner, offset, state);
            }
            if offset <= self.automaton_until
                && passes_checkpoint(offset, len)
                && let Some(memory) = &mut self.memory
                && let Some((kind, end)) = memory.recall(search, offset, state)
            {
                if kind != END {
                    (best.kind, best.end) = (kind, end);
                }
                break;
            }
        }
        if offset == input.len() && best.end < offset {
            self.note_open(start);
        }
        let matched_until = offset.min(best.end);
        if matched_until - start > self.long_match {
            self.memory.get_or_insert_default().note_match(search, best, matched_until);
            self.count_rereading(REREADINGS_TO_REMEMBER.saturating_mul(matched_until - start));
            self.automaton_until = self.automaton_until.max(matched_until);
        }
        if offset > best.end + HARMLESS_WASTE {
            let memory = self.memory.get_or_insert_default();
            memory.note_waste(search, best_state, best.end..offset);
            let known_until = if memory.dead_ends.is_empty() { offset } else { input.len() };
            self.automaton_until = self.automaton_until.max(known_until);
        }
        (best.kind != END).then_some(best)
    }

    fn note_open(&mut self, start: usize) {
        self.open_from = Some(self.open_from.map_or(start, |earlier| earlier.min(start)));
    }

    pub(super) fn extension(&self, kind: Kind) -> Option<Extension<'a>> {
        self.automaton.extensions.iter().find(|(other, _)| *other == kind).map(|&(_, how)| how)
    }

    /// Applies the extension of a token, if it has one. If that fails, the token is invalid.
    fn extend(&mut self, input: &str, found: Lexeme) -> Lexeme {
        let Some(extension) = self.extension(found.kind) else { return found };
        let (matched, rest) = (&input[found.span()], &input[found.end..]);
        let claimed = match extension {
            Extension::Closed(closing) => closed_len(closing, rest),
            Extension::Scan => (self.scan)(found.kind, matched, rest),
        };
        let more = claimed.filter(|&more| rest.is_char_boundary(more));
        work::count(more.unwrap_or(rest.len()));
        self.count_rereading(more.unwrap_or(rest.len()));
        if let Some(more) = more {
            return Lexeme { end: found.end + more, ..found };
        }
        if claimed > Some(rest.len()) {
            self.note_open(found.start);
        }
        let leaves_rest = matches!(extension, Extension::Scan) && !self.is_over_budget(input);
        let end = if leaves_rest { found.end } else { input.len() };
        Lexeme { kind: self.automaton.invalid, start: found.start, end }
    }
}
