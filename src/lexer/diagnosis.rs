//! Looks again at a token that the parser has refused: why it is invalid, and whether more input
//! could mend it.

use alloc::vec;

use super::Scanner;
use super::wanted::{Wanted, nameable_tokens};
use crate::engine::{END, Kind, Lexeme, TokenSet};
use crate::error::{Diagnosis, Fault};
use ll1_format::automaton::{Closing, DEAD, Extension, LexState, START};

/// Keeps the search for an unfinished token short, since each error makes one.
const MAX_STATES_SEARCHED: usize = 32;

/// The start of a token, with the rest missing or wrong.
struct Unfinished {
    kind: Kind,
    /// Where it cannot go on.
    stop: usize,
    /// Whether it can hold a space, as a string or a comment can.
    holds_text: bool,
}

impl Scanner<'_> {
    #[cold]
    pub(crate) fn diagnose(
        &mut self,
        input: &str,
        found: Lexeme,
        expected: &TokenSet,
    ) -> Diagnosis {
        let is_invalid = found.kind == self.invalid();
        let opens_here = self.open_from == Some(found.start);
        let opened_earlier = self.open_from.is_some_and(|start| start < found.start);
        if is_invalid && let Some(fault) = self.fault_of_extension(input, found, expected) {
            let is_open = opened_earlier || opens_here || matches!(fault, Fault::Unclosed { .. });
            return Diagnosis { fault: Some(fault), is_open };
        }
        let unfinished = (is_invalid || opens_here)
            .then(|| self.unfinished(input, found.start, expected))
            .flatten();
        // No more input can help half of an operator that does not belong here. An open string
        // counts wherever it stands, since the user is still typing it.
        let is_open = unfinished.as_ref().is_some_and(|it| {
            let is_skip = it.kind > self.invalid();
            it.stop == input.len() && (it.holds_text || is_skip || expected.contains(it.kind))
        });
        let fault = match unfinished {
            Some(Unfinished { kind, stop, .. }) => Fault::Unfinished { kind, stop },
            None => Fault::NoMatch,
        };
        Diagnosis { fault: is_invalid.then_some(fault), is_open: opened_earlier || is_open }
    }

    /// The fault of a token whose pattern matched, but which could not go on after it.
    fn fault_of_extension(
        &mut self,
        input: &str,
        invalid: Lexeme,
        expected: &TokenSet,
    ) -> Option<Fault> {
        let opener = self.longest_in_context(input, invalid.start, expected.words());
        let opener = opener.or_else(|| self.longest_out_of_place(input, invalid.start))?;
        match self.extension(opener.kind)? {
            Extension::Closed(Closing { closer, .. }) => (invalid.end == input.len()).then(|| {
                Fault::Unclosed { opener_len: opener.span().len(), closer: closer.into() }
            }),
            Extension::Scan => Some(Fault::Refused(opener.kind)),
        }
    }

    /// The token that the text at `start` comes nearest to being.
    fn unfinished(&mut self, input: &str, start: usize, expected: &TokenSet) -> Option<Unfinished> {
        if self.is_overworked(input) {
            return None;
        }
        let automaton = self.automaton;
        let contexts = automaton.contexts.as_ref();
        let nameable = contexts.map(|it| (it, nameable_tokens(it, expected.words())));
        let wanted = nameable.as_ref().map_or(Wanted::Ordinary, |it| Wanted::These(it.0, &it.1));
        let next = |state, class| {
            Some(automaton.next(state, class))
                .filter(|&it| it != DEAD && wanted.is_reachable_from(it))
        };
        let space = usize::from(automaton.ascii[usize::from(b' ')]);
        let (mut state, mut stop, mut holds_text) = (START, start, false);
        while let Some((class, len)) = automaton.class_at(input, stop)
            && let Some(further) = next(state, class)
        {
            (state, stop) = (further, stop + len);
            holds_text = holds_text || next(state, space).is_some();
        }
        self.count_rereading(stop - start);
        // A whole skip is invalid text where nothing is skipped, and more of it would not help.
        if stop == start || wanted.winner(automaton, state) != END {
            return None;
        }
        Some(Unfinished { kind: self.nearest_match(state, wanted)?, stop, holds_text })
    }

    /// The token that the fewest further characters would complete, if a short search finds one.
    fn nearest_match(&self, from: LexState, wanted: Wanted<'_>) -> Option<Kind> {
        let automaton = self.automaton;
        let mut states = vec![from];
        for index in 0..MAX_STATES_SEARCHED {
            let state = *states.get(index)?;
            for next in (0..automaton.classes).map(|class| automaton.next(state, class)) {
                match wanted.winner(automaton, next) {
                    END if next == DEAD || states.contains(&next) => {}
                    END if states.len() < MAX_STATES_SEARCHED => states.push(next),
                    END => {}
                    kind => return Some(kind),
                }
            }
        }
        None
    }
}
