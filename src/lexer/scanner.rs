//! Runs an [`Automaton`]: longest match with fall-back, in time linear in the input.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::closing::closed_len;
use super::memory::{CHECKPOINT_BYTES, Memory, checkpoints, passes_checkpoint};
use super::wanted::{Wanted, nameable_tokens, sought_tokens};
use crate::engine::{END, Kind, Lexeme};
use ll1_format::automaton::{Automaton, DEAD, Extension, LexState, START};
use ll1_format::kind::unnamed_skip;
use ll1_format::work;

/// A scan may read this far beyond its token and leave no trace in the memory.
const HARMLESS_WASTE: usize = 2 * CHECKPOINT_BYTES;

/// A reader that goes back and forth has matches of more than this many bytes remembered.
const LONG_MATCH_BYTES: usize = 256;

/// Extensions and the search for why a token is invalid have no memory, and a refusing `#[scan]`
/// function may have read all the rest. Once they could have read the input this many times over,
/// a refusal takes the rest with it and searches are left out, which keeps recovery linear.
const MAX_REREADINGS: usize = 256;

/// Remembering a match takes memory, so it counts as this many readings of its text.
const REREADINGS_TO_REMEMBER: usize = 16;

/// Calls the `#[scan]` function of a kind on the matched text and the rest.
pub(crate) type ScanFunction = fn(Kind, &str, &str) -> Option<usize>;

/// Lexes one input.
pub(crate) struct Scanner<'a> {
    pub(super) automaton: &'a Automaton<'a>,
    scan: ScanFunction,
    /// Made on first need, so that most parses pay nothing for it.
    memory: Option<Box<Memory>>,
    /// The memory reaches this far, so code without one must not lex before this offset.
    pub(super) careful_until: usize,
    /// Matches of more bytes than this are remembered.
    long_match: usize,
    /// What may have been read with no memory of it.
    reread_bytes: usize,
    /// The start of the first token that the input ends inside. `a /* b` has one at the `/`, even
    /// if the lexer then falls back to a division.
    pub(super) open_from: Option<usize>,
    scratch: Vec<u64>,
}

impl<'a> Scanner<'a> {
    #[inline]
    pub(crate) fn new(automaton: &'a Automaton<'a>, scan: ScanFunction) -> Self {
        Self {
            automaton,
            scan,
            memory: None,
            careful_until: 0,
            long_match: usize::MAX,
            reread_bytes: 0,
            open_from: None,
            scratch: Vec::new(),
        }
    }

    /// With no Rust code to run, `#[scan]` tokens are invalid.
    pub(crate) fn interpreted(automaton: &'a Automaton<'a>) -> Self {
        Self::new(automaton, |_, _, _| None)
    }

    /// Readies it for a reader that may ask for a token again, from a little further on.
    pub(crate) fn remembering_matches(self) -> Self {
        Self { long_match: LONG_MATCH_BYTES, ..self }
    }

    /// Whether to spare it all the reading that can be done without.
    pub(crate) fn is_overworked(&self, input: &str) -> bool {
        self.reread_bytes / MAX_REREADINGS > input.len()
    }

    pub(super) fn count_rereading(&mut self, bytes: usize) {
        self.reread_bytes = self.reread_bytes.saturating_add(bytes);
    }

    /// Forgets that the input ends inside a token, which may have been opened only on trial.
    pub(crate) fn forget_open_token(&mut self) {
        self.open_from = None;
    }

    pub(crate) fn invalid(&self) -> Kind {
        self.automaton.invalid
    }

    pub(crate) fn is_contextual(&self) -> bool {
        self.automaton.contexts.is_some()
    }

    /// The kind and the end of [`lexeme`](Self::lexeme): a result that fits in registers.
    #[inline(never)]
    pub(super) fn kind_and_end(
        &mut self,
        input: &str,
        start: usize,
        expected: &[u64],
    ) -> (Kind, usize) {
        let found = self.lexeme(input, start, expected);
        (found.kind, found.end)
    }

    /// The token or the skipped text at `start`. Only contextual tokens need `expected`.
    pub(crate) fn lexeme(&mut self, input: &str, start: usize, expected: &[u64]) -> Lexeme {
        let Some(first) = input.get(start..).and_then(|rest| rest.chars().next()) else {
            return Lexeme::end_of(input);
        };
        let invalid = self.automaton.invalid;
        let one_char = |kind| Lexeme { kind, start, end: start + first.len_utf8() };
        match self.longest_in_context(input, start, expected) {
            Some(found) => self.extend(input, found),
            None if start == 0 && first == '\u{feff}' => one_char(unnamed_skip(invalid)),
            // A token that is out of place is still named in the error.
            None => match self.longest_out_of_place(input, start) {
                Some(found) if found.kind < invalid => self.extend(input, found),
                _ => one_char(invalid),
            },
        }
    }

    /// Notes that the lexer's code has read beyond a token. It also follows contextual tokens that
    /// are not expected, so the automaton may not have failed there itself.
    #[inline]
    pub(super) fn note_wasted(&mut self, stretch: Range<usize>) {
        if stretch.len() > HARMLESS_WASTE {
            self.careful_until = self.careful_until.max(stretch.end);
        }
    }

    pub(super) fn longest_in_context(
        &mut self,
        input: &str,
        start: usize,
        expected: &[u64],
    ) -> Option<Lexeme> {
        let Some(contexts) = &self.automaton.contexts else {
            return self.longest(input, start, Wanted::Ordinary);
        };
        let mut tokens = core::mem::take(&mut self.scratch);
        sought_tokens(contexts, expected, &mut tokens);
        let found = self.longest(input, start, Wanted::These(contexts, &tokens));
        self.scratch = tokens;
        found
    }

    /// The longest match of a token that is not looked for here.
    pub(super) fn longest_out_of_place(&mut self, input: &str, start: usize) -> Option<Lexeme> {
        let contexts = self.automaton.contexts.as_ref()?;
        let (tokens, open_from) = (nameable_tokens(contexts, &[]), self.open_from);
        let found = self.longest(input, start, Wanted::These(contexts, &tokens));
        self.open_from = open_from;
        found
    }

    #[inline(always)]
    fn longest(&mut self, input: &str, start: usize, wanted: Wanted<'_>) -> Option<Lexeme> {
        let automaton = self.automaton;
        let (mut state, mut offset) = (START, start);
        let mut best = Lexeme { kind: END, start, end: start };
        let mut best_state = START;
        let mut winner = END;
        while let Some((class, len)) = automaton.class_at(input, offset) {
            let next = automaton.next(state, class);
            if next != state {
                if next == DEAD || !wanted.is_reachable_from(next) {
                    break;
                }
                (state, winner) = (next, wanted.winner(automaton, next));
            }
            offset += len;
            if winner != END {
                (best.kind, best.end, best_state) = (winner, offset, state);
            }
            if offset <= self.careful_until
                && passes_checkpoint(offset, len)
                && let Some(memory) = &mut self.memory
                && let Some((kind, end)) = memory.recall(offset, state, wanted)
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
        if offset.min(best.end) - start > self.long_match {
            self.remember_match(input, best, offset.min(best.end), wanted);
        }
        if offset > best.end + HARMLESS_WASTE {
            self.remember_waste(input, best_state, best.end..offset, wanted);
        }
        (best.kind != END).then_some(best)
    }

    fn note_open(&mut self, start: usize) {
        self.open_from = Some(self.open_from.map_or(start, |earlier| earlier.min(start)));
    }

    /// Notes a match along its text, up to `until`, from where on it is noted already.
    #[cold]
    fn remember_match(&mut self, input: &str, found: Lexeme, until: usize, wanted: Wanted<'_>) {
        let memory = self.memory.get_or_insert_default();
        for (offset, state) in checkpoints(self.automaton, input, START, found.start..until) {
            memory.note_match(offset, state, wanted, (found.kind, found.end));
        }
        self.count_rereading(REREADINGS_TO_REMEMBER.saturating_mul(until - found.start));
        self.careful_until = self.careful_until.max(until);
    }

    /// Notes that a scan entered a stretch in `state`, and found no match in it.
    #[cold]
    fn remember_waste(
        &mut self,
        input: &str,
        state: LexState,
        stretch: Range<usize>,
        wanted: Wanted<'_>,
    ) {
        let memory = self.memory.get_or_insert_default();
        memory.note_waste(self.automaton, input, state, stretch.clone(), wanted);
        let end = if memory.knows_dead_ends() { input.len() } else { stretch.end };
        self.careful_until = self.careful_until.max(end);
    }

    pub(super) fn extension(&self, kind: Kind) -> Option<Extension<'a>> {
        self.automaton.extensions.iter().find(|(it, _)| *it == kind).map(|&(_, how)| how)
    }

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
        let spares_rest = matches!(extension, Extension::Scan) && !self.is_overworked(input);
        let end = if spares_rest { found.end } else { input.len() };
        Lexeme { kind: self.automaton.invalid, start: found.start, end }
    }
}
