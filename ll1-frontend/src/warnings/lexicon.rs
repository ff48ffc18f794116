//! Asks the lexer's automaton what happens to a text, and searches it for shortest texts.

use std::cell::Cell;
use std::collections::HashSet;

use ll1_core::internal::{Id, IdVec};
use ll1_core::lexing::{ClassId, Dfa, DfaState, PatternId};
use ll1_core::{TerminalId, define_id};

use crate::definition::{Definition, Token};
use crate::lexer::{Lexer, TokenExtension};
use crate::syntax::TokenRole;

/// The search for one kind of trap may try this many steps of the automaton.
const BUDGET: usize = 5_000_000;

/// Ordinary text. A pattern that takes this, with its blank, is a comment or a string.
pub(super) const WORDS: &str = "a b";

/// A character, with its class looked up.
pub(super) type Letter = (char, ClassId);

pub(super) struct Lexicon<'a> {
    pub(super) definition: &'a Definition,
    lexer: &'a Lexer,
    dfa: &'a Dfa,
    /// One character of each class. Those that read best in an example come first.
    pub(super) alphabet: Vec<Letter>,
    /// Every state, with a shortest text that leads to it.
    pub(super) all: Walk,
    /// For each pattern, the shortest text in `all` that it wins.
    shortest: IdVec<PatternId, Option<StepId>>,
    budget: Cell<usize>,
}

define_id!(pub(super) StepId);

/// The states that a breadth-first search has reached, nearest first.
#[derive(Default)]
pub(super) struct Walk {
    /// Each state, with the step before it and the character in between.
    steps: IdVec<StepId, (DfaState, Option<(StepId, char)>)>,
}

impl Walk {
    pub(super) fn steps(&self) -> impl Iterator<Item = (StepId, DfaState)> {
        self.steps.entries().map(|(id, step)| (id, step.0))
    }

    pub(super) fn text(&self, mut step: StepId) -> String {
        let mut reversed = Vec::new();
        while let Some((before, char)) = self.steps[step].1 {
            reversed.push(char);
            step = before;
        }
        reversed.into_iter().rev().collect()
    }

    /// The shortest text that leads to a state that `is_goal` accepts, and that state.
    pub(super) fn find(&self, is_goal: &dyn Fn(DfaState) -> bool) -> Option<(String, DfaState)> {
        let (step, state) = self.steps().find(|&(_, state)| is_goal(state))?;
        Some((self.text(step), state))
    }
}

impl<'a> Lexicon<'a> {
    pub(super) fn new(definition: &'a Definition, lexer: &'a Lexer) -> Self {
        let dfa = &lexer.full_dfa;
        let mut this = Self {
            definition,
            lexer,
            dfa,
            alphabet: dfa.alphabet.examples(),
            all: Walk::default(),
            shortest: IdVec::filled(None, lexer.kinds.len()),
            // The automaton's own limits bound this first walk.
            budget: Cell::new(usize::MAX),
        };
        this.all = this.walk(DfaState::START);
        // A contextual token hides the first ordinary one only where it is expected.
        for (step, state) in this.all.steps() {
            for &pattern in &dfa.matches[state] {
                this.shortest[pattern].get_or_insert(step);
                if !definition.token_of(lexer.kinds[pattern]).contextual {
                    break;
                }
            }
        }
        this
    }

    /// The same with a new budget, so that one costly search does not starve the next.
    pub(super) fn with_new_budget(&self) -> &Self {
        self.budget.set(BUDGET);
        self
    }

    pub(super) fn patterns(&self) -> impl Iterator<Item = PatternId> + use<> {
        self.lexer.kinds.ids()
    }

    pub(super) fn token(&self, pattern: PatternId) -> &'a Token {
        self.definition.token_of(self.lexer.kinds[pattern])
    }

    pub(super) fn is_skip(&self, pattern: PatternId) -> bool {
        self.token(pattern).declared.role == TokenRole::Skip
    }

    /// `None` for a skip.
    pub(super) fn terminal(&self, pattern: PatternId) -> Option<TerminalId> {
        (!self.is_skip(pattern)).then(|| TerminalId::from_index(self.lexer.kinds[pattern].index()))
    }

    pub(super) fn extension(&self, pattern: PatternId) -> Option<&'a TokenExtension> {
        self.lexer.extensions.get(&self.token(pattern).declared.loc)
    }

    /// The closer of an `#[until]` or `#[nested]` token.
    pub(super) fn closer(&self, pattern: PatternId) -> Option<&'a str> {
        match self.extension(pattern)? {
            TokenExtension::Closed { closer, .. } => Some(closer),
            TokenExtension::Scan => None,
        }
    }

    /// A shortest text that the pattern can win.
    pub(super) fn shortest_text(&self, pattern: PatternId) -> Option<String> {
        Some(self.all.text(self.shortest[pattern]?))
    }

    /// The text of a step of [`all`](Self::all), while the budget lasts.
    pub(super) fn text_of(&self, step: StepId) -> Option<String> {
        let text = self.spend(1).then(|| self.all.text(step))?;
        self.spend(text.len()).then_some(text)
    }

    /// Whether the pattern matches the whole text, even if another wins.
    pub(super) fn is_match(&self, pattern: PatternId, text: &str) -> bool {
        self.matches(self.after(DfaState::START, text)).contains(&pattern)
    }

    /// The pattern that takes the whole text, where no contextual token is expected.
    pub(super) fn taker(&self, text: &str) -> Option<PatternId> {
        self.ordinary_winner(self.after(DfaState::START, text))
    }

    /// Whether the whole text is read as this terminal, where that is expected.
    pub(super) fn is_terminal(&self, terminal: TerminalId, text: &str) -> bool {
        let winner = self.winner(self.after(DfaState::START, text));
        winner.and_then(|it| self.terminal(it)) == Some(terminal)
    }

    /// The patterns that match in a state, best first.
    pub(super) fn matches(&self, state: DfaState) -> &'a [PatternId] {
        &self.dfa.matches[state]
    }

    /// The pattern that wins in a state where no verbatim token is expected, but all others are.
    pub(super) fn winner(&self, state: DfaState) -> Option<PatternId> {
        self.matches(state).iter().copied().find(|&it| !self.token(it).declared.attributes.verbatim)
    }

    /// The pattern that wins in a state where no contextual token is expected.
    pub(super) fn ordinary_winner(&self, state: DfaState) -> Option<PatternId> {
        self.matches(state).iter().copied().find(|&it| !self.token(it).contextual)
    }

    pub(super) fn letters(&self, chars: &str) -> Vec<Letter> {
        chars.chars().map(|char| (char, self.dfa.alphabet.class_of(char))).collect()
    }

    pub(super) fn next(&self, state: DfaState, (_, class): Letter) -> DfaState {
        self.dfa.next(state, class)
    }

    pub(super) fn after(&self, state: DfaState, text: &str) -> DfaState {
        text.chars().fold(state, |at, char| self.dfa.next(at, self.dfa.alphabet.class_of(char)))
    }

    /// The state after each character of a text.
    pub(super) fn along(&self, mut state: DfaState, text: &str) -> Vec<DfaState> {
        let step = |letter| {
            state = self.next(state, letter);
            state
        };
        self.letters(text).into_iter().map(step).collect()
    }

    /// Takes some of the budget, and tells whether there was enough.
    pub(super) fn spend(&self, steps: usize) -> bool {
        let left = self.budget.get().checked_sub(steps);
        self.budget.set(left.unwrap_or(0));
        left.is_some()
    }

    /// All that any text leads to from a state.
    pub(super) fn walk(&self, from: DfaState) -> Walk {
        self.walk_over(&[from], &self.alphabet, &|_| true)
    }

    /// All that texts of these `letters` lead to, going on only from states that `is_passable`
    /// accepts. It is empty once the budget is spent.
    pub(super) fn walk_over(
        &self,
        from: &[DfaState],
        letters: &[Letter],
        is_passable: &dyn Fn(DfaState) -> bool,
    ) -> Walk {
        let mut seen = HashSet::from([DfaState::DEAD]);
        let mut steps: IdVec<StepId, _> =
            from.iter().filter(|&&state| seen.insert(state)).map(|&state| (state, None)).collect();
        let mut index = 0;
        while index < steps.len() {
            let step = StepId::from_index(index);
            let state = steps[step].0;
            if !self.spend(letters.len()) {
                return Walk::default();
            }
            let (row, mut previous) = (self.dfa.rows[state].as_slice(), DfaState::DEAD);
            for &(char, class) in if is_passable(state) { letters } else { &[] } {
                // Most letters lead nowhere, or where the one before did. Hashing them all is slow.
                let next = row[class.index()];
                if next != DfaState::DEAD && next != previous && seen.insert(next) {
                    steps.push((next, Some((step, char))));
                }
                previous = next;
            }
            index += 1;
        }
        Walk { steps }
    }
}
