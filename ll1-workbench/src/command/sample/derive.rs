//! Random derivations of a bounded length.

use fastrand::Rng;
use ll1_core::internal::{IdVec, Shortest};
use ll1_core::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// A production that can grow is this many times as likely as one that cannot. With equal odds,
/// most sentences would be a token or two.
const GROWTH_ODDS: u64 = 3;

/// Free choices for each token. Past them the shortest way is taken, which ends any cycle.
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
        // Each symbol comes with the length that the sentence may have when it is done.
        let mut work = vec![(Symbol::from(self.grammar.start()), most)];
        while let Some((symbol, limit)) = work.pop() {
            let room = limit - sentence.len();
            if let Symbol::Nonterminal(nonterminal) = symbol
                && choices > 0
                && let Some((production, length)) = self.choose(nonterminal, room, rng)
            {
                choices -= 1;
                self.share(production, limit, room - length, &mut work);
            } else {
                self.shortest.write(self.grammar, &[symbol], &mut sentence);
            }
        }
        sentence
    }

    /// A production that fits, and its least length.
    fn choose(
        &self,
        left: NonterminalId,
        room: usize,
        rng: &mut Rng,
    ) -> Option<(ProductionId, usize)> {
        let (mut chosen, mut total) = (None, 0);
        for &id in self.grammar.productions_of(left) {
            if let Some(length) = self.lengths[id].filter(|&length| length <= room) {
                let odds = if self.nonterminals_in(id) > 0 { GROWTH_ODDS } else { 1 };
                total += odds;
                if rng.u64(..total) < odds {
                    chosen = Some((id, length));
                }
            }
        }
        chosen
    }

    /// Pushes a right side. Each nonterminal has a share of the spare room, and whatever those
    /// before it leave unused.
    fn share(
        &self,
        id: ProductionId,
        mut limit: usize,
        spare: usize,
        work: &mut Vec<(Symbol, usize)>,
    ) {
        let share = spare / self.nonterminals_in(id).max(1);
        for &symbol in self.grammar.production(id).right().iter().rev() {
            work.push((symbol, limit));
            limit -= self.shortest.len(symbol).unwrap_or(0);
            limit -= if matches!(symbol, Symbol::Nonterminal(_)) { share } else { 0 };
        }
    }

    fn nonterminals_in(&self, id: ProductionId) -> usize {
        let right = self.grammar.production(id).right();
        right.iter().filter(|symbol| matches!(symbol, Symbol::Nonterminal(_))).count()
    }
}
