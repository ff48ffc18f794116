//! Random derivations of a bounded length.
//!
//! Each nonterminal takes a random production whose shortest sentence fits in the room that is left.
//! The spare room is shared equally among that production's nonterminals. With `S -> ( S ) S | x` and
//! room for 10 tokens, the first production needs 4, so each `S` in it gets 3 spare tokens besides the
//! 1 that it needs. The second `S` also gets whatever the first leaves unused.

use fastrand::Rng;
use ll1_core::internal::{IdVec, Shortest};
use ll1_core::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// A production with a nonterminal is this many times as likely as one without. With equal odds,
/// most sentences would be a token or two.
const GROWTH_ODDS: u64 = 3;

/// How many random choices a sentence gets for each token. After that, each nonterminal takes its
/// shortest sentence, so that a cycle such as `A -> A` cannot go on for ever.
const CHOICES_PER_TOKEN: usize = 50;

pub struct Deriver<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    /// The length of each production's shortest sentence, if it has one.
    lengths: IdVec<ProductionId, Option<usize>>,
}

impl<'a> Deriver<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let shortest = Shortest::new(grammar);
        let lengths =
            grammar.productions().map(|id| shortest.len_of(grammar.production(id).right()));
        Self { grammar, lengths: lengths.collect(), shortest }
    }

    /// The length of the shortest sentence, if there is any.
    pub fn least(&self) -> Option<usize> {
        self.shortest.len(self.grammar.start().into())
    }

    /// A sentence of at most `most` tokens, which must be no less than [`Self::least`].
    pub fn sentence(&self, most: usize, rng: &mut Rng) -> Vec<TerminalId> {
        let mut sentence = Vec::new();
        let mut choices = CHOICES_PER_TOKEN * (most + 1);
        // Each symbol comes with the length that the sentence may have once the symbol is done.
        let mut work = vec![(Symbol::from(self.grammar.start()), most)];
        while let Some((symbol, mut limit)) = work.pop() {
            let room = limit - sentence.len();
            if let Symbol::Nonterminal(nonterminal) = symbol
                && choices > 0
                && let Some((right, length)) = self.choose(nonterminal, room, rng)
            {
                choices -= 1;
                let share = (room - length) / count_nonterminals(right).max(1);
                for &symbol in right.iter().rev() {
                    work.push((symbol, limit));
                    limit -= self.shortest.len(symbol).unwrap_or(0);
                    limit -= if matches!(symbol, Symbol::Nonterminal(_)) { share } else { 0 };
                }
            } else {
                self.shortest.write(self.grammar, &[symbol], &mut sentence);
            }
        }
        sentence
    }

    /// A random right side that fits in `room` tokens, and the length of its shortest sentence.
    fn choose(&self, id: NonterminalId, room: usize, rng: &mut Rng) -> Option<(&[Symbol], usize)> {
        // Each candidate replaces the choice so far, with a chance of its share of the odds so far.
        let (mut chosen, mut total) = (None, 0);
        for &production in self.grammar.productions_of(id) {
            if let Some(length) = self.lengths[production].filter(|&length| length <= room) {
                let right = self.grammar.production(production).right();
                let odds = if count_nonterminals(right) > 0 { GROWTH_ODDS } else { 1 };
                total += odds;
                if rng.u64(..total) < odds {
                    chosen = Some((right, length));
                }
            }
        }
        chosen
    }
}

fn count_nonterminals(symbols: &[Symbol]) -> usize {
    symbols.iter().filter(|symbol| matches!(symbol, Symbol::Nonterminal(_))).count()
}
