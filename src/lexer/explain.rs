//! Looks again at a token that the parser has refused: why it is invalid, and whether more input
//! could complete it.
//!
//! On the input `"abc`, no token matches, and the lexer gives the one invalid character `"`. This
//! module scans from there again, reaches the end of the input, and finds that one more `"` would
//! make a string. So the error says that the input ends inside a string, and is incomplete.

use alloc::vec;

use ll1_format::automaton::{Closing, DEAD, Extension, LexState, START};
use ll1_format::{END, Kind};

use super::scanner::Scanner;
use super::search::{Search, nameable_tokens};
use crate::error::{LexError, TokenDetails};
use crate::token::{Lexeme, TokenSet};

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
    pub(crate) fn explain(
        &mut self,
        input: &str,
        found: Lexeme,
        expected: &TokenSet,
    ) -> TokenDetails {
        let is_invalid = found.kind == self.automaton.invalid;
        let opens_here = self.open_from == Some(found.start);
        let opened_earlier = self.open_from.is_some_and(|start| start < found.start);
        if is_invalid && let Some(error) = self.unextended(input, found, expected) {
            let is_open =
                opened_earlier || opens_here || matches!(error, LexError::Unclosed { .. });
            return TokenDetails { error: Some(error), is_open };
        }
        let unfinished = (is_invalid || opens_here)
            .then(|| self.unfinished(input, found.start, expected))
            .flatten();
        // No more input can help half of an operator that does not belong here. An open string
        // counts wherever it stands, since the user is still typing it.
        let is_open = unfinished.as_ref().is_some_and(|token| {
            let is_skip = token.kind > self.automaton.invalid;
            token.stop == input.len()
                && (token.holds_text || is_skip || expected.contains(token.kind))
        });
        let error = match unfinished {
            Some(Unfinished { kind, stop, .. }) => LexError::Unfinished { kind, stop },
            None => LexError::NoMatch,
        };
        TokenDetails { error: is_invalid.then_some(error), is_open: opened_earlier || is_open }
    }

    /// The error of a token whose pattern matched, but whose extension failed.
    fn unextended(&mut self, input: &str, found: Lexeme, expected: &TokenSet) -> Option<LexError> {
        let opener = self.longest_wanted(input, found.start, expected.blocks());
        let opener = opener.or_else(|| self.longest_out_of_place(input, found.start))?;
        match self.extension(opener.kind)? {
            Extension::Closed(Closing { closer, .. }) => (found.end == input.len()).then(|| {
                LexError::Unclosed { opener_len: opener.span().len(), closer: closer.into() }
            }),
            Extension::Scan => Some(LexError::Refused(opener.kind)),
        }
    }

    /// The token that the text at `start` comes nearest to being.
    fn unfinished(&mut self, input: &str, start: usize, expected: &TokenSet) -> Option<Unfinished> {
        if self.is_over_budget(input) {
            return None;
        }
        let automaton = self.automaton;
        let nameable =
            automaton.contexts.as_ref().map(|all| nameable_tokens(all, expected.blocks()));
        let search = Search::new(automaton, input, nameable.as_deref().unwrap_or_default());
        let next =
            |state, class| Some(automaton.next(state, class)).filter(|&to| search.can_match(to));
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
        if stop == start || search.winner(state) != END {
            return None;
        }
        Some(Unfinished { kind: nearest_match(search, state)?, stop, holds_text })
    }
}

/// The token that the fewest further characters would complete, if a short search finds one.
fn nearest_match(search: Search, from: LexState) -> Option<Kind> {
    let mut states = vec![from];
    for index in 0..MAX_STATES_SEARCHED {
        let state = *states.get(index)?;
        for class in 0..search.automaton.classes {
            let next = search.automaton.next(state, class);
            if search.winner(next) != END {
                return Some(search.winner(next));
            }
            if next != DEAD && states.len() < MAX_STATES_SEARCHED && !states.contains(&next) {
                states.push(next);
            }
        }
    }
    None
}
