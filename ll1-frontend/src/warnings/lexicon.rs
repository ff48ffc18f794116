//! Asks the lexer's automaton what happens to a text, and searches it for shortest texts.
//!
//! With `token NAME = r"[a-z]+"` and the literal `"if"`:
//!
//! | Question | Answer |
//! |---|---|
//! | `matches(state_of("if"))` | `"if"` and `NAME` |
//! | `taker("if")` | `"if"`, which wins the tie |
//! | `taker("if x")` | none, since no one token matches it all |
//! | `shortest_text(NAME)` | `a` |
//! | the texts of the walk `all` | the empty text, `a`, `i` and `if`: one for each state |
//!
//! A *walk* is a breadth-first search of the automaton. It tries one character of each class, and
//! so finds a shortest text for each state that it reaches.

use std::cell::Cell;
use std::collections::HashSet;

use ll1_core::internal::{Id, IdVec};
use ll1_core::lexing::{ClassId, DfaState, PatternId};
use ll1_core::{TerminalId, define_id};

use crate::definition::Definition;
use crate::lexer::{Lexer, Tokens, contenders};
use crate::location::Loc;
use crate::syntax::{Extension, TokenRole};

/// The search for one kind of mistake may follow this many edges of the automaton.
const BUDGET: usize = 5_000_000;

/// Ordinary text. A pattern that can hold this, with its blank, is a comment or a string.
pub(super) const WORDS: &str = "a b";

/// A character, with its class looked up.
pub(super) type Character = (char, ClassId);

pub(super) struct Lexicon<'a> {
    pub(super) definition: &'a Definition,
    lexer: &'a Lexer,
    pub(super) tokens: Tokens<'a>,
    /// One character of each class. Those that read best in an example come first.
    pub(super) alphabet: Vec<Character>,
    /// The walk from the start, which reaches every state.
    pub(super) all: Walk,
    /// For each pattern, the shortest path of `all` whose text it can win.
    shortest: IdVec<PatternId, Option<PathId>>,
    budget: Cell<usize>,
}

define_id!(pub(super) PathId);

/// A shortest path to each state that a walk has reached, nearest first.
#[derive(Default)]
pub(super) struct Walk {
    /// The state where each path ends. Unless the path is empty, it is an earlier path and one more
    /// character.
    paths: IdVec<PathId, (DfaState, Option<(PathId, char)>)>,
}

impl Walk {
    pub(super) fn paths(&self) -> impl Iterator<Item = (PathId, DfaState)> {
        self.paths.entries().map(|(path, &(state, _))| (path, state))
    }

    pub(super) fn text(&self, mut path: PathId) -> String {
        let mut reversed = Vec::new();
        while let (_, Some((before, char))) = self.paths[path] {
            reversed.push(char);
            path = before;
        }
        reversed.into_iter().rev().collect()
    }

    /// The shortest text that leads to a state that `is_goal` accepts, and that state.
    pub(super) fn find(&self, is_goal: &dyn Fn(DfaState) -> bool) -> Option<(String, DfaState)> {
        let (path, state) = self.paths().find(|&(_, state)| is_goal(state))?;
        Some((self.text(path), state))
    }
}

impl<'a> Lexicon<'a> {
    pub(super) fn new(definition: &'a Definition, lexer: &'a Lexer) -> Self {
        let mut this = Self {
            definition,
            lexer,
            tokens: lexer.kinds.iter().map(|&kind| definition.token_of(kind)).collect(),
            alphabet: lexer.full_dfa.alphabet.examples(),
            all: Walk::default(),
            shortest: IdVec::filled(None, lexer.kinds.len()),
            // The automaton's own limits bound this first walk.
            budget: Cell::new(usize::MAX),
        };
        this.all = this.walk(&[DfaState::START], &this.alphabet);
        for (path, state) in this.all.paths() {
            let matches = this.matches(state);
            for &pattern in &matches[..contenders(matches, &this.tokens)] {
                this.shortest[pattern].get_or_insert(path);
            }
        }
        this
    }

    /// Each search starts with this, so that a costly one does not use up the budget of the next.
    pub(super) fn renew_budget(&self) {
        self.budget.set(BUDGET);
    }

    /// Takes some of the budget, and tells whether there was enough.
    pub(super) fn spend(&self, edges: usize) -> bool {
        let left = self.budget.get().checked_sub(edges);
        self.budget.set(left.unwrap_or(0));
        left.is_some()
    }

    /// How a message names a pattern's token, and where that is declared.
    pub(super) fn name_and_loc(&self, pattern: PatternId) -> (String, Loc) {
        (self.tokens[pattern].written(), self.tokens[pattern].declared.loc)
    }

    /// The text of a pattern that is a literal.
    pub(super) fn literal(&self, pattern: PatternId) -> Option<&'a str> {
        self.tokens[pattern].declared.literal.as_deref()
    }

    pub(super) fn is_skip(&self, pattern: PatternId) -> bool {
        self.tokens[pattern].declared.role == TokenRole::Skip
    }

    pub(super) fn is_verbatim(&self, pattern: PatternId) -> bool {
        self.tokens[pattern].declared.attributes.verbatim
    }

    /// `None` for a skip.
    pub(super) fn terminal(&self, pattern: PatternId) -> Option<TerminalId> {
        (!self.is_skip(pattern)).then(|| TerminalId::from_index(self.lexer.kinds[pattern].index()))
    }

    /// Whether it matches only the opener of an `#[until]`, `#[nested]` or `#[scan]` token.
    pub(super) fn is_opener(&self, pattern: PatternId) -> bool {
        self.tokens[pattern].declared.attributes.extension.is_some()
    }

    /// The closer of an `#[until]` or `#[nested]` token.
    pub(super) fn closer(&self, pattern: PatternId) -> Option<&'a str> {
        match self.tokens[pattern].declared.attributes.extension.as_ref()? {
            Extension::Until(closer) | Extension::Nested(closer) => Some(closer),
            Extension::Scan(_) => None,
        }
    }

    /// A shortest text that the pattern can win.
    pub(super) fn shortest_text(&self, pattern: PatternId) -> Option<String> {
        Some(self.all.text(self.shortest[pattern]?))
    }

    /// Whether the pattern matches the whole text, even if another wins.
    pub(super) fn is_match(&self, pattern: PatternId, text: &str) -> bool {
        self.matches(self.state_of(text)).contains(&pattern)
    }

    /// The pattern that takes the whole text, where no contextual token is expected.
    pub(super) fn taker(&self, text: &str) -> Option<PatternId> {
        self.ordinary_winner(self.state_of(text))
    }

    /// The patterns that match in a state, best first.
    pub(super) fn matches(&self, state: DfaState) -> &'a [PatternId] {
        &self.lexer.full_dfa.matches[state]
    }

    /// The pattern that wins in a state where no verbatim token is expected, but all others are.
    pub(super) fn winner(&self, state: DfaState) -> Option<PatternId> {
        self.matches(state).iter().copied().find(|&pattern| !self.is_verbatim(pattern))
    }

    /// The pattern that wins in a state where no contextual token is expected.
    pub(super) fn ordinary_winner(&self, state: DfaState) -> Option<PatternId> {
        self.matches(state).iter().copied().find(|&pattern| !self.tokens[pattern].contextual)
    }

    pub(super) fn characters(&self, text: &str) -> Vec<Character> {
        text.chars().map(|char| (char, self.lexer.full_dfa.alphabet.class_of(char))).collect()
    }

    pub(super) fn next(&self, state: DfaState, (_, class): Character) -> DfaState {
        self.lexer.full_dfa.next(state, class)
    }

    /// The state that a text leads to from the start.
    pub(super) fn state_of(&self, text: &str) -> DfaState {
        self.after(DfaState::START, text)
    }

    pub(super) fn after(&self, state: DfaState, text: &str) -> DfaState {
        let dfa = &self.lexer.full_dfa;
        text.chars().fold(state, |state, char| dfa.next(state, dfa.alphabet.class_of(char)))
    }

    /// The state after each character of a text.
    pub(super) fn along(&self, mut state: DfaState, text: &str) -> Vec<DfaState> {
        let mut states = Vec::new();
        for character in self.characters(text) {
            state = self.next(state, character);
            states.push(state);
        }
        states
    }

    /// Walks from some states over texts of these characters. It is empty if the budget runs out.
    pub(super) fn walk(&self, from: &[DfaState], over: &[Character]) -> Walk {
        self.walk_until(from, over, &|_| false)
    }

    /// Like [`Self::walk`], but it does not go on from a state that `is_end` accepts.
    pub(super) fn walk_until(
        &self,
        from: &[DfaState],
        over: &[Character],
        is_end: &dyn Fn(DfaState) -> bool,
    ) -> Walk {
        let mut seen = HashSet::from([DfaState::DEAD]);
        let mut paths: IdVec<PathId, _> =
            from.iter().filter(|&&state| seen.insert(state)).map(|&state| (state, None)).collect();
        let mut index = 0;
        while index < paths.len() {
            let path = PathId::from_index(index);
            let (state, _) = paths[path];
            if !self.spend(over.len()) {
                return Walk::default();
            }
            let (row, mut previous) = (self.lexer.full_dfa.rows[state].as_slice(), DfaState::DEAD);
            for &(char, class) in if is_end(state) { &[] } else { over } {
                // Most characters lead nowhere, or where the one before did. Hashing all is slow.
                let next = row[class.index()];
                if next != DfaState::DEAD && next != previous && seen.insert(next) {
                    paths.push((next, Some((path, char))));
                }
                previous = next;
            }
            index += 1;
        }
        Walk { paths }
    }

    /// The patterns that match in each state of a walk, nearest first. A pattern may be repeated.
    pub(super) fn matches_in(&self, walk: &Walk) -> Vec<PatternId> {
        walk.paths().flat_map(|(_, state)| self.matches(state)).copied().collect()
    }
}

/// Whether a character can be part of a name.
pub(super) fn is_word(char: char) -> bool {
    char.is_alphanumeric() || char == '_'
}

/// Whether the first `closer` in the text is at its end. For `*/` that holds of `**/`. For `]]` it
/// does not hold of `]]]`.
pub(super) fn closes_at_end(text: &str, closer: &str) -> bool {
    text.find(closer).is_some_and(|at| at + closer.len() == text.len())
}
