//! The recogniser of a grammar with choices. Its configuration is a set of readings.
//!
//! Recovery never commits to one of them, so a repair can suit any reading that was still alive. In
//! `(a b) => c`, inserting a `,` helps both a tuple and a pattern, and the `=>` then decides as usual.
//! At the end one reading is accepted, and the replay takes the ways of that one.

use alloc::vec::Vec;
use core::ops::Range;

use ll1_format::bits::bits;
use ll1_format::choices::{Choices, Gap, Gaps};
use ll1_format::{END, Entry, Kind, State, Wording};

use super::recognise::{Expected, Fed, Purpose, Recognise};
use super::stream::{HasChoices, Stream, TokenId};
use crate::lookahead::{Budget, FrameId, Graph, LexerSets, Look, Mark, Reading, Summary};
use crate::memo::{Memo, SetNumbers};
use crate::token::TokenSet;

/// How many states of each stack go into a fingerprint.
const FINGERPRINT_STATES: usize = 8;

/// Some readings, by their place in [`Readings::all`].
#[derive(Clone, Copy)]
pub(crate) struct Config {
    start: usize,
    end: usize,
}

impl Config {
    #[inline]
    fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// The shortest tokens that finish a stack, if no condition stands in their way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Completion {
    pub(super) len: u64,
    pub(super) first: Kind,
}

pub(crate) struct Readings<'a> {
    graph: Graph<'a>,
    entry: &'a Entry<'a>,
    wording: &'a Wording<'a>,
    all: Vec<Reading>,
    /// The reading that took the end of input.
    accepted: Option<Reading>,
    /// Trials and errors have a budget of their own, so that they cannot end the parse.
    budget_of_trials: Budget,
    /// The gap before each token of the stream so far.
    gaps: Vec<Gap>,
    /// For each state that was asked about, its index in `rows`.
    row_of: Memo,
    /// The tokens that a state may take, and whether it may pass any on.
    rows: Vec<(TokenSet, bool)>,
    /// One for each frame.
    completions: Vec<Completion>,
    lexer_sets: LexerSets,
    /// How many blocks a set of the lexer has.
    blocks: usize,
    numbers: SetNumbers,
    /// What the latest call lent.
    lent: (TokenSet, TokenSet, Vec<u64>),
}

impl<'a> Readings<'a> {
    /// A recogniser, and its configuration before the first token.
    #[inline]
    pub(crate) fn start(
        entry: &'a Entry,
        choices: &'a Choices,
        wording: &'a Wording,
    ) -> (Self, Config) {
        let (accepted, gaps, row_of, rows, completions, lexer_sets, numbers, lent) =
            Default::default();
        let sets_per_state = if choices.sees_gaps { 2 * Gap::COUNT } else { 2 };
        let this = Self {
            graph: Graph::new(entry.table, choices),
            all: Vec::from([Reading::new(entry.start, FrameId::BOTTOM)]),
            budget_of_trials: Budget::FULL,
            blocks: entry.expectations.len() / entry.escapes.len() / sets_per_state,
            entry,
            wording,
            accepted,
            gaps,
            row_of,
            rows,
            completions,
            lexer_sets,
            numbers,
            lent,
        };
        (this, Config { start: 0, end: 1 })
    }

    /// The ways that the accepted reading took, last first. If recovery gave up, they are those of
    /// a reading of `last`.
    #[inline]
    pub(crate) fn into_ways(mut self, last: Config) -> Vec<u32> {
        let mut ways = Vec::new();
        self.graph.write_ways(
            self.accepted.unwrap_or(self.all[last.start]),
            FrameId::BOTTOM,
            &mut ways,
        );
        ways
    }

    /// Lets the parse go on after it ran out of budget, to close its rules.
    #[inline]
    pub(super) fn renew_budget(&mut self) {
        self.graph.budget = Budget::FULL;
    }

    /// The shortest completion of any reading.
    #[inline]
    pub(super) fn completion(&mut self, config: Config) -> Completion {
        let (frames, lengths) = (&mut self.graph.frames, self.graph.choices.completion_lengths);
        let on_top = |state: State, below: Completion| match lengths[usize::from(state)] {
            0 => below,
            len => Completion {
                len: below.len.saturating_add(len.into()),
                first: self.entry.escapes[usize::from(state)],
            },
        };
        let (known, completions) = (frames.summarised(Summary::Completion), &mut self.completions);
        completions.resize(known, Completion { len: 0, first: END });
        completions.resize(frames.len().0, Completion { len: u64::MAX, first: END });
        frames.summarise(known, |id, edge| {
            let (own, known) =
                (on_top(edge.state, completions[edge.below.index()]), completions[id.index()]);
            completions[id.index()] = own.min(known);
            own < known
        });
        let readings = self.all[config.range()].iter();
        let each = readings.map(|reading| on_top(reading.state, completions[reading.top.index()]));
        each.min().unwrap_or(completions[0])
    }

    #[inline]
    fn feed(&mut self, config: Config, kind: Kind, gaps: Gaps, purpose: Purpose) -> Fed<Config> {
        let look = &mut Look { kind, gaps, ask: None };
        let outcome = if purpose == Purpose::Parse {
            self.graph.budget.earn();
            self.budget_of_trials.earn();
            self.graph.advance(&self.all[config.range()], look)
        } else {
            self.on_trial(config, |graph, readings| graph.advance(readings, look))
        };
        match self.graph.next[..] {
            _ if outcome.is_err() => Fed::TooComplex,
            [] => Fed::Refused,
            [first, ..] if kind == END => {
                self.accepted = (purpose == Purpose::Parse).then_some(first);
                Fed::Accepted
            }
            _ => {
                let start = self.all.len();
                self.all.extend(&self.graph.next);
                Fed::Taken(Config { start, end: self.all.len() })
            }
        }
    }

    /// Does some work on the budget of trials.
    fn on_trial<T>(&mut self, config: Config, work: impl FnOnce(&mut Graph, &[Reading]) -> T) -> T {
        core::mem::swap(&mut self.graph.budget, &mut self.budget_of_trials);
        let result = work(&mut self.graph, &self.all[config.range()]);
        core::mem::swap(&mut self.graph.budget, &mut self.budget_of_trials);
        result
    }

    #[inline]
    fn gap_before(&mut self, stream: &Stream, id: TokenId) -> Gaps {
        if !self.graph.choices.sees_gaps {
            return Gaps::ALL;
        }
        let unknown = (self.gaps.len()..=id.index()).map(TokenId::new);
        self.gaps.extend(unknown.map(|id| stream.gap_before(id)));
        self.gaps[id.index()].into()
    }
}

impl HasChoices for Readings<'_> {
    const HAS_CHOICES: bool = true;
}

impl Recognise for Readings<'_> {
    type Config = Config;
    type Mark = (Mark, usize);

    #[inline]
    fn feed_token(
        &mut self,
        config: Config,
        stream: &Stream,
        id: TokenId,
        purpose: Purpose,
    ) -> Fed<Config> {
        let gaps = self.gap_before(stream, id);
        self.feed(config, stream.token(id).kind, gaps, purpose)
    }

    #[inline]
    fn feed_missing(&mut self, config: Config, kind: Kind, purpose: Purpose) -> Fed<Config> {
        self.feed(config, kind, Gaps::ALL, purpose)
    }

    #[inline]
    fn lexer_set(&mut self, config: Config) -> (usize, &[u64]) {
        let readings = &self.all[config.range()];
        let parts =
            self.lexer_sets.of(&mut self.graph, readings, self.entry.expectations, self.blocks);
        let set = &mut self.lent.2;
        set.clear();
        set.extend(parts.iter().cycle().take(Gap::COUNT * self.blocks));
        (self.numbers.of(parts.iter().copied()), set)
    }

    /// It may hold too many tokens, since a choice counts as both taking and passing its token.
    #[inline]
    fn candidates(&mut self, config: Config) -> &TokenSet {
        let (table, tokens) = (self.entry.table, &mut self.lent.0);
        *tokens = TokenSet::default();
        self.graph.walk_down(&self.all[config.range()], |state| {
            let index = self.row_of.get([state.into(), 0, 0]).unwrap_or_else(|| {
                let steps = || (0..table.invalid()).map(|kind| (kind, table.step(state, kind)));
                let taken = steps().filter(|(_, step)| step.takes() || step.chooses());
                let taken =
                    bits(table.names.len().div_ceil(64), taken.map(|(kind, _)| kind.into()));
                let may_pass = steps().any(|(_, step)| step.passes() || step.chooses());
                self.row_of.insert([state.into(), 0, 0], self.rows.len());
                self.rows.push((TokenSet::from_blocks(taken), may_pass));
                self.rows.len() - 1
            });
            let (taken, may_pass) = &self.rows[index];
            tokens.insert_all(taken);
            *may_pass
        });
        tokens
    }

    #[inline]
    fn expected_for(&mut self, config: Config, stream: &Stream, id: TokenId) -> Expected<'_> {
        let gaps = self.gap_before(stream, id);
        self.lent.0 = self.on_trial(config, |graph, readings| graph.expected(readings, gaps));
        self.lent.1 = self.graph.named_rules(&self.all[config.range()], self.wording);
        let (tokens, rules, _) = &self.lent;
        let numbers = [tokens, rules].map(|set| self.numbers.of(set.blocks().iter().copied()));
        Expected { tokens, rules, numbers }
    }

    #[inline]
    fn depth(&self, config: Config) -> u32 {
        self.all[config.range()].iter().map(|&reading| self.graph.depth(reading)).min().unwrap_or(0)
    }

    #[inline]
    fn fingerprint(&self, config: Config) -> u32 {
        let mix = |hash: u32, value: u32| (hash.rotate_left(13) ^ value).wrapping_mul(0x9e37_79b9);
        let of_reading = |reading: &Reading| {
            let (mut hash, mut top) = (u32::from(reading.state) + 1, reading.top);
            for _ in 0..FINGERPRINT_STATES {
                let Some(edge) = self.graph.frames.edges(top).next() else { break };
                (hash, top) = (mix(hash, edge.state.into()), edge.below);
            }
            mix(hash, top.index() as u32)
        };
        self.all[config.range()].iter().map(of_reading).fold(0, u32::wrapping_add)
    }

    #[inline]
    fn mark(&self) -> Self::Mark {
        (self.graph.mark(), self.all.len())
    }

    #[inline]
    fn rewind(&mut self, (mark, readings): Self::Mark) {
        self.graph.rewind(mark);
        self.all.truncate(readings);
    }
}
