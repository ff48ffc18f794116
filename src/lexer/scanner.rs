//! Runs an [`Automaton`]: longest match with fall-back, in time linear in the input.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::Closing;
use super::automaton::{Automaton, Contexts, DEAD, Extension, LexState, START};
use super::memory::{CHECKPOINT_BYTES, Memory, Outcome, Wanted, passes_checkpoint};
use crate::engine::{END, Kind, Lexeme, has_bit};
use crate::error::Fault;

/// A reader that goes back and forth has matches of more than this many bytes remembered.
const LONG_MATCH_BYTES: usize = 256;

/// Extensions and the search for why a token is invalid have no memory, and a refusing `#[scan]`
/// function may have read all the rest. Once they could have read the input this many times over,
/// a refusal takes the rest with it and searches are left out, which keeps recovery linear.
const MOST_REREADINGS: usize = 256;

/// Calls the `#[scan]` function of a kind on the matched text and the rest.
pub(crate) type ScanFunction = fn(Kind, &str, &str) -> Option<usize>;

/// The tokens and skipped texts of an input, for a lexer that needs no parser to guide it.
pub fn lex_interpreted(automaton: &'static Automaton, input: &str) -> impl Iterator<Item = Lexeme> {
    let mut scanner = Scanner::interpreted(automaton);
    let mut offset = 0;
    core::iter::from_fn(move || {
        let found = scanner.lexeme(input, offset, &[]);
        offset = found.end;
        (found.kind != END).then_some(found)
    })
}

/// Lexes one input.
pub(crate) struct Scanner {
    automaton: &'static Automaton,
    scan: ScanFunction,
    /// Made on first need, so that most parses pay nothing for it.
    memory: Option<Box<Memory>>,
    /// The memory reaches this far, so code without one must not lex before this offset.
    pub(super) careful_until: usize,
    /// Matches of more bytes than this are remembered, as failures are.
    long_match: usize,
    /// What may have been read with no memory of it.
    reread_bytes: usize,
    scratch: Vec<u64>,
}

impl Scanner {
    #[inline]
    pub(crate) fn new(automaton: &'static Automaton, scan: ScanFunction) -> Self {
        Self {
            automaton,
            scan,
            memory: None,
            careful_until: 0,
            long_match: usize::MAX,
            reread_bytes: 0,
            scratch: Vec::new(),
        }
    }

    /// With no Rust code to run, `#[scan]` tokens are invalid.
    pub(crate) fn interpreted(automaton: &'static Automaton) -> Self {
        Self::new(automaton, |_, _, _| None)
    }

    /// Readies it for a reader that may ask for a token again, from a little further on.
    pub(crate) fn remembering_matches(self) -> Self {
        Self { long_match: LONG_MATCH_BYTES, ..self }
    }

    /// Whether to spare it all the reading that can be done without.
    pub(crate) fn is_overworked(&self, input: &str) -> bool {
        self.reread_bytes / MOST_REREADINGS > input.len()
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
        let found = match &self.automaton.contexts {
            None => self.longest(input, start, Wanted::Ordinary),
            Some(contexts) => self.longest_in_context(input, start, contexts, expected),
        };
        match found {
            Some(found) => self.extend(input, found),
            None if start == 0 && first == '\u{feff}' => one_char(invalid + 1),
            // A token that is out of place is still named in the error.
            None => match self.longest_of_all(input, start) {
                Some(found) if found.kind < invalid => self.extend(input, found),
                _ => one_char(invalid),
            },
        }
    }

    /// Notes that the lexer's code has read beyond a token. It also follows contextual tokens that
    /// are not expected, so the automaton may not have failed there itself.
    #[inline]
    pub(super) fn note_wasted(&mut self, stretch: Range<usize>) {
        if stretch.len() > CHECKPOINT_BYTES {
            self.careful_until = self.careful_until.max(stretch.end);
        }
    }

    /// Why a lexeme is invalid.
    pub(crate) fn fault(&mut self, input: &str, invalid: Range<usize>) -> Fault {
        let opener = self.longest_of_all(input, invalid.start);
        let opener = opener.or_else(|| self.longest(input, invalid.start, Wanted::Ordinary));
        match opener.map(|opener| (opener, self.extension(opener.kind))) {
            Some((opener, Some(Extension::Closed(Closing { closer, .. }))))
                if invalid.end == input.len() =>
            {
                Fault::Unclosed { opener_len: opener.span().len(), closer }
            }
            Some((opener, Some(Extension::Scan))) => Fault::Refused(opener.kind),
            _ => self.unfinished(input, invalid.start).unwrap_or(Fault::NoMatch),
        }
    }

    /// The token that the text at `start` comes nearest to being.
    fn unfinished(&mut self, input: &str, start: usize) -> Option<Fault> {
        if self.is_overworked(input) {
            return None;
        }
        let automaton = self.automaton;
        let (mut state, mut stop) = (START, start);
        while let Some((class, len)) = automaton.class_at(input, stop)
            && automaton.next(state, class) != DEAD
        {
            (state, stop) = (automaton.next(state, class), stop + len);
        }
        self.reread_bytes = self.reread_bytes.saturating_add(stop - start);
        if stop == start {
            return None;
        }
        Some(Fault::Unfinished { kind: automaton.nearest_match(state)?, stop })
    }

    fn longest_in_context(
        &mut self,
        input: &str,
        start: usize,
        contexts: &Contexts,
        expected: &[u64],
    ) -> Option<Lexeme> {
        let mut wanted = core::mem::take(&mut self.scratch);
        wanted.clear();
        wanted.extend(expected);
        wanted.resize(contexts.words, 0);
        if !intersect(expected, contexts.verbatim) {
            for (word, ordinary) in wanted.iter_mut().zip(contexts.ordinary) {
                *word |= ordinary;
            }
        }
        let found = self.longest(input, start, Wanted::These(contexts, &wanted));
        self.scratch = wanted;
        found
    }

    fn longest_of_all(&mut self, input: &str, start: usize) -> Option<Lexeme> {
        let contexts = self.automaton.contexts.as_ref()?;
        self.longest(input, start, Wanted::These(contexts, contexts.reachable_from(START)))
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
        if offset - start > self.long_match {
            self.remember(input, START, start..offset, wanted, (best.kind, best.end));
        } else if offset > best.end + CHECKPOINT_BYTES {
            self.remember(input, best_state, best.end..offset, wanted, (END, 0));
        }
        (best.kind != END).then_some(best)
    }

    /// Notes an outcome along a stretch that a scan entered in `state`.
    #[cold]
    fn remember(
        &mut self,
        input: &str,
        mut state: LexState,
        stretch: Range<usize>,
        wanted: Wanted<'_>,
        outcome: Outcome,
    ) {
        let memory = self.memory.get_or_insert_default();
        let mut offset = stretch.start;
        while offset < stretch.end
            && let Some((class, len)) = self.automaton.class_at(input, offset)
        {
            (state, offset) = (self.automaton.next(state, class), offset + len);
            if passes_checkpoint(offset, len) {
                memory.note(offset, state, wanted, outcome);
            }
        }
        self.careful_until = self.careful_until.max(stretch.end);
    }

    fn extension(&self, kind: Kind) -> Option<Extension> {
        self.automaton.extensions.iter().find(|(it, _)| *it == kind).map(|&(_, how)| how)
    }

    fn extend(&mut self, input: &str, found: Lexeme) -> Lexeme {
        let Some(extension) = self.extension(found.kind) else { return found };
        let (matched, rest) = (&input[found.span()], &input[found.end..]);
        let more = match extension {
            Extension::Closed(closing) => closing.len(rest),
            Extension::Scan => {
                (self.scan)(found.kind, matched, rest).filter(|&more| rest.is_char_boundary(more))
            }
        };
        self.reread_bytes = self.reread_bytes.saturating_add(more.unwrap_or(rest.len()));
        if let Some(more) = more {
            return Lexeme { end: found.end + more, ..found };
        }
        let spares_rest = matches!(extension, Extension::Scan) && !self.is_overworked(input);
        let end = if spares_rest { found.end } else { input.len() };
        Lexeme { kind: self.automaton.invalid, start: found.start, end }
    }
}

impl Wanted<'_> {
    #[inline(always)]
    fn is_reachable_from(self, state: LexState) -> bool {
        match self {
            Self::Ordinary => true,
            Self::These(contexts, set) => intersect(contexts.reachable_from(state), set),
        }
    }

    #[inline(always)]
    fn winner(self, automaton: &Automaton, state: LexState) -> Kind {
        let state = usize::from(state);
        let Self::These(contexts, set) = self else { return automaton.winners[state] };
        let matches = contexts.offsets[state] as usize..contexts.offsets[state + 1] as usize;
        contexts.matches[matches].iter().copied().find(|&kind| has_bit(set, kind)).unwrap_or(END)
    }
}

#[inline]
pub(super) fn intersect(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).any(|(a, b)| a & b != 0)
}
