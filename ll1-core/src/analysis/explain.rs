//! Explains a conflict: a shortest input that reaches the choice, a shortest way to finish it
//! through each production, and how the terminal comes to predict each.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Conflict, Sets, Shortest};
use crate::grammar::{Grammar, Symbol};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};

/// An example with more tokens than this would explain nothing.
const MAX_EXAMPLE_LEN: usize = 1000;

/// A place in a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    /// The production.
    pub production: ProductionId,
    /// The index into its right side.
    pub position: usize,
}

/// One input on which the parser cannot choose.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// Where the parse starts.
    pub start: NonterminalId,
    /// The tokens before the choice.
    pub prefix: Vec<TerminalId>,
    /// The token that should decide it.
    pub terminal: TerminalId,
    /// One for each production of the conflict.
    pub branches: Vec<Branch>,
}

/// One way to go on from an [`Explanation`]'s prefix.
#[derive(Clone, Debug)]
pub struct Branch {
    /// The production that is taken.
    pub production: ProductionId,
    /// The rest of the input. It starts with the terminal, unless that is the end of input.
    pub rest: Vec<TerminalId>,
    /// If the production matches nothing here: the uses that end with it, innermost first.
    pub ends: Option<Vec<Occurrence>>,
    /// The way down to the terminal, from the production or from what follows the last of `ends`.
    pub starts: Vec<Occurrence>,
}

/// Explains a conflict on one of its terminals, if a short input reaches it.
pub fn explain(
    grammar: &Grammar,
    sets: &Sets,
    shortest: &Shortest,
    conflict: &Conflict,
    terminal: TerminalId,
) -> Option<Explanation> {
    let search = Search::new(grammar, sets, shortest, terminal);
    let openings =
        Vec::from_iter(conflict.productions.iter().map(|&it| search.tail_openings(it)[0]));
    let next = if openings.contains(&None) { Next::Terminal } else { Next::Anything };
    let (start, path) = search.find_context(conflict.nonterminal, next)?;

    let (mut prefix, mut suffix) = (Vec::new(), Vec::new());
    let (mut ends, mut follows) = (Vec::new(), Vec::new());
    for step in path.iter().rev() {
        search.write(&search.right(step.at.production)[..step.at.position], &mut prefix)?;
    }
    let mut plain_suffix = Vec::new();
    for step in &path {
        let after = &search.right(step.at.production)[step.at.position + 1..];
        search.write(after, &mut plain_suffix)?;
        if step.next == Next::Terminal {
            ends.push(step.at);
        }
        match step.opening {
            Some(opening) => follows = search.write_opening(opening, &mut suffix)?,
            None => search.write(after, &mut suffix)?,
        }
    }
    let branches = conflict.productions.iter().zip(openings).map(|(&production, opening)| {
        let Some((_, opening)) = opening else {
            let (rest, starts) = (suffix.clone(), follows.clone());
            return Some(Branch { production, rest, ends: Some(ends.clone()), starts });
        };
        let mut rest = Vec::new();
        let starts = search.write_opening(opening, &mut rest)?;
        rest.extend(&plain_suffix);
        Some(Branch { production, rest, ends: None, starts })
    });
    Some(Explanation { start, prefix, terminal, branches: branches.collect::<Option<_>>()? })
}

/// What must come after a nonterminal in the context that is sought.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Next {
    Anything,
    Terminal,
}

/// One use of a nonterminal on the way from a start symbol to the choice.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    at: Occurrence,
    next: Next,
    /// The symbol after `at` that supplies the terminal.
    opening: Option<Occurrence>,
}

struct Search<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    shortest: &'a Shortest,
    terminal: TerminalId,
    /// The length of each nonterminal's shortest sentence that starts with the terminal, and the
    /// symbol that supplies it.
    openings: IdVec<NonterminalId, Option<(usize, Occurrence)>>,
    /// For each position in each right side, the length of the shortest sentence after it.
    lengths_after: IdVec<ProductionId, Vec<Option<usize>>>,
}

impl<'a> Search<'a> {
    fn new(
        grammar: &'a Grammar,
        sets: &'a Sets,
        shortest: &'a Shortest,
        terminal: TerminalId,
    ) -> Self {
        let lengths_after = grammar.productions.iter().map(|production| {
            let mut lengths = vec![Some(0_usize); production.right.len()];
            for (position, &symbol) in production.right.iter().enumerate().skip(1).rev() {
                let both = shortest.len(symbol).zip(lengths[position]);
                lengths[position - 1] = both.map(|(own, rest)| own.saturating_add(rest));
            }
            lengths
        });
        let (openings, lengths_after) = (IdVec::default(), lengths_after.collect());
        let mut search = Self { grammar, sets, shortest, terminal, openings, lengths_after };
        search.find_openings();
        search
    }

    fn right(&self, production: ProductionId) -> &'a [Symbol] {
        &self.grammar.productions[production].right
    }

    fn find_openings(&mut self) {
        let count = self.grammar.nonterminals.len();
        self.openings = IdVec::filled(None, count);
        let mut leads = IdVec::<NonterminalId, _>::filled(Vec::new(), count);
        let mut queue = BinaryHeap::new();
        for production in self.grammar.productions() {
            for (position, &symbol) in self.sets.leading(self.right(production)).iter().enumerate()
            {
                let at = Occurrence { production, position };
                match symbol {
                    Symbol::Nonterminal(lead) => leads[lead].push(at),
                    Symbol::Terminal(_) => queue.extend(self.opening_at(at).map(Reverse)),
                }
            }
        }
        while let Some(Reverse((len, at))) = queue.pop() {
            let left = self.grammar.productions[at.production].left;
            if self.openings[left].is_none() {
                self.openings[left] = Some((len, at));
                queue.extend(leads[left].iter().filter_map(|&at| self.opening_at(at)).map(Reverse));
            }
        }
    }

    /// The shortest that the rest of a production can be, if the symbol `at` opens it.
    fn opening_at(&self, at: Occurrence) -> Option<(usize, Occurrence)> {
        let right = self.right(at.production);
        let len = match right[at.position] {
            Symbol::Terminal(terminal) => (terminal == self.terminal).then_some(1)?,
            Symbol::Nonterminal(nonterminal) => self.openings[nonterminal]?.0,
        };
        Some((len.saturating_add(self.lengths_after[at.production][at.position]?), at))
    }

    /// For each tail of a right side, the symbol that supplies the terminal in the tail's shortest
    /// sentence, with that sentence's length. The last tail is the empty one.
    ///
    /// In `A -> B C`, the terminal of the tail `B C` comes from `B`. If `B` can be empty it may also
    /// come from `C`, so the tails are worked out from the right.
    fn tail_openings(&self, production: ProductionId) -> Vec<Option<(usize, Occurrence)>> {
        let right = self.right(production);
        let mut best = vec![None; right.len() + 1];
        for (position, &symbol) in right.iter().enumerate().rev() {
            let own = self.opening_at(Occurrence { production, position });
            let later = best[position + 1].filter(|_| self.sets.nullable(symbol));
            best[position] = own.into_iter().chain(later).min();
        }
        best
    }

    /// The context of `target` with the shortest prefix, then the shortest suffix: a start
    /// symbol, and the way from `target` up to it.
    fn find_context(
        &self,
        target: NonterminalId,
        next: Next,
    ) -> Option<(NonterminalId, Vec<Step>)> {
        let mut reached = IdVec::<NonterminalId, _>::filled([None; 2], self.openings.len());
        let mut queue = BinaryHeap::new();
        for &start in &self.grammar.starts {
            queue.push(Reverse(((0, 0), start, Next::Anything, None)));
            if self.terminal == TerminalId::END {
                queue.push(Reverse(((0, 0), start, Next::Terminal, None)));
            }
        }
        while reached[target][next as usize].is_none() {
            let Reverse((cost, nonterminal, next, step)) = queue.pop()?;
            if reached[nonterminal][next as usize].is_none() {
                reached[nonterminal][next as usize] = Some(step);
                self.descend(nonterminal, next, cost, &mut |cost, inner, step| {
                    queue.push(Reverse((cost, inner, step.next, Some(step))));
                });
            }
        }
        let (mut path, mut at, mut next) = (Vec::new(), target, next);
        while let Some(step) = reached[at][next as usize]? {
            path.push(step);
            at = self.grammar.productions[step.at.production].left;
            next = if step.opening.is_some() { Next::Anything } else { step.next };
        }
        Some((at, path))
    }

    /// Offers each use of a nonterminal inside `outer`, with its prefix and suffix lengths.
    fn descend(
        &self,
        outer: NonterminalId,
        next: Next,
        (prefix, suffix): (usize, usize),
        offer: &mut dyn FnMut((usize, usize), NonterminalId, Step),
    ) {
        for &production in self.grammar.productions_of(outer) {
            let right = self.right(production);
            let Some(mut after @ ..=MAX_EXAMPLE_LEN) = self.shortest.len_of(right) else {
                continue;
            };
            let mut before = prefix;
            let openings = self.tail_openings(production);
            for (position, &symbol) in right.iter().enumerate() {
                let len = self.shortest.len(symbol).unwrap_or(0);
                after -= len;
                if let Symbol::Nonterminal(inner) = symbol {
                    let at = Occurrence { production, position };
                    let contests =
                        !self.grammar.productions[production].greedy_at.contains(&position);
                    if next == Next::Anything || (after == 0 && contests) {
                        let cost = (before, suffix.saturating_add(after));
                        offer(cost, inner, Step { at, next, opening: None });
                    }
                    if next == Next::Anything
                        && contests
                        && let Some((len, opening)) = openings[position + 1]
                    {
                        let step = Step { at, next: Next::Terminal, opening: Some(opening) };
                        offer((before, suffix.saturating_add(len)), inner, step);
                    }
                }
                before += len;
            }
        }
    }

    fn write(&self, symbols: &[Symbol], sentence: &mut Vec<TerminalId>) -> Option<()> {
        let len = self.shortest.len_of(symbols)?.saturating_add(sentence.len());
        (len <= MAX_EXAMPLE_LEN).then(|| self.shortest.write(self.grammar, symbols, sentence))
    }

    /// Writes the rest of a production from `at`, and gives the way down to the terminal.
    fn write_opening(
        &self,
        at: Occurrence,
        sentence: &mut Vec<TerminalId>,
    ) -> Option<Vec<Occurrence>> {
        let (mut chain, mut at) = (vec![at], at);
        while let Symbol::Nonterminal(inner) = self.right(at.production)[at.position] {
            at = self.openings[inner]?.1;
            chain.push(at);
        }
        sentence.push(self.terminal);
        for at in chain.iter().rev() {
            self.write(&self.right(at.production)[at.position + 1..], sentence)?;
        }
        Some(chain)
    }
}
