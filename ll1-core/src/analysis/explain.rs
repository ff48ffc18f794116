//! Finds an example for a conflict. It takes the conflict and one of its terminals, and gives a
//! shortest input that reaches the choice, and a shortest way to finish it through each production.
//!
//! ```text
//! S → x A a b
//! A → a c | ε       a conflict on `a`
//!
//! prefix                x
//! taking A → a c        x »a« c a b      `a` starts the production
//! taking A → ε          x »a« b          `A` ends, and `a` comes from S → x A a b
//! ```
//!
//! Take the shortest sentence of some symbols that starts with the terminal. The symbol that supplies
//! that first token is their *opening*. For `B C`, it is `B`, or it is `C` if `B` matches nothing in
//! that sentence. The search has three parts:
//!
//! 1. It finds the opening of each nonterminal.
//! 2. It finds a *context*: a chain of uses from a start symbol down to the conflict's nonterminal.
//!    If a production of the conflict has no opening, the terminal must come next in that context.
//! 3. It writes shortest sentences for the symbols before and after each use of the chain.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::greedy::can_be_contested;
use super::{Conflict, Sets, Shortest};
use crate::grammar::{Grammar, Occurrence, Symbol};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};

/// An example with more tokens than this would explain nothing.
const MAX_EXAMPLE_LEN: usize = 1000;

/// One input on which the parser cannot choose.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The start symbol from which the input is parsed.
    pub start: NonterminalId,
    /// The tokens before the choice.
    pub prefix: Vec<TerminalId>,
    /// The next token, on which the productions conflict.
    pub terminal: TerminalId,
    /// How the input could go on, for each production of the conflict.
    pub branches: Vec<Branch>,
}

/// One way to go on from an [`Explanation`]'s prefix.
#[derive(Clone, Debug)]
pub struct Branch {
    /// The production that is taken.
    pub production: ProductionId,
    /// The rest of the input. It starts with the terminal, unless that is the end of input.
    pub rest: Vec<TerminalId>,
    /// If the production matches nothing here, the uses of nonterminals that end at this point,
    /// innermost first. The terminal comes after the last of them.
    pub ends: Option<Vec<Occurrence>>,
    /// The chain of uses that leads down to the terminal, outermost first. It begins in the
    /// production, or else after the last of `ends`.
    pub starts: Vec<Occurrence>,
}

/// Explains a conflict on one of its terminals. Gives `None` if no short input reaches it.
pub fn explain(
    grammar: &Grammar,
    sets: &Sets,
    shortest: &Shortest,
    conflict: &Conflict,
    terminal: TerminalId,
) -> Option<Explanation> {
    let search = Search::new(grammar, sets, shortest, terminal);
    let openings =
        Vec::from_iter(conflict.productions.iter().map(|&id| search.openings_from(id)[0]));
    let next = if openings.contains(&None) { Next::Terminal } else { Next::Anything };
    let (start, path) = search.find_context(conflict.nonterminal, next)?;

    let (mut prefix, mut suffix) = (Vec::new(), Vec::new());
    let (mut ends, mut follows) = (Vec::new(), Vec::new());
    for link in path.iter().rev() {
        search.write(&search.right(link.at.production)[..link.at.position], &mut prefix)?;
    }
    // `suffix` starts with the terminal, for a production that matches nothing. `any_suffix` is
    // simply the shortest, for a production that supplies the terminal itself.
    let mut any_suffix = Vec::new();
    for link in &path {
        let after = &search.right(link.at.production)[link.at.position + 1..];
        search.write(after, &mut any_suffix)?;
        if link.next == Next::Terminal {
            ends.push(link.at);
        }
        match link.opening {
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
        rest.extend(&any_suffix);
        Some(Branch { production, rest, ends: None, starts })
    });
    Some(Explanation { start, prefix, terminal, branches: branches.collect::<Option<_>>()? })
}

/// What must come straight after a nonterminal in its context: any token, or the conflict's terminal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Next {
    Anything,
    Terminal,
}

/// One use of a nonterminal in a context.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    at: Occurrence,
    /// What must come after this use.
    next: Next,
    /// The later symbol of the same production that supplies the terminal, if one does.
    opening: Option<Occurrence>,
}

/// The searches for one terminal.
struct Search<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    shortest: &'a Shortest,
    terminal: TerminalId,
    /// For each nonterminal, the length of its shortest sentence that starts with the terminal, and
    /// its opening.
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

    /// Fills in `openings`, shortest first, as in Dijkstra's algorithm.
    fn find_openings(&mut self) {
        let count = self.grammar.nonterminals.len();
        self.openings = IdVec::filled(None, count);
        // For each nonterminal, the places where it can supply the first token of a production.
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

    /// The length of the shortest sentence of a production from `at` on, if the symbol at `at` is
    /// to supply the terminal. Gives that length with `at`, or `None` if the symbol cannot.
    fn opening_at(&self, at: Occurrence) -> Option<(usize, Occurrence)> {
        let right = self.right(at.production);
        let len = match right[at.position] {
            Symbol::Terminal(terminal) => (terminal == self.terminal).then_some(1)?,
            Symbol::Nonterminal(nonterminal) => self.openings[nonterminal]?.0,
        };
        Some((len.saturating_add(self.lengths_after[at.production][at.position]?), at))
    }

    /// For each position of a right side, the opening of the symbols from there on, with the length
    /// of their sentence. There is one more entry for the end, which is `None`.
    ///
    /// In `A → B C`, the terminal can come from `B`. If `B` is nullable it can also come from `C`,
    /// so the entries are worked out from the right.
    fn openings_from(&self, production: ProductionId) -> Vec<Option<(usize, Occurrence)>> {
        let right = self.right(production);
        let mut best = vec![None; right.len() + 1];
        for (position, &symbol) in right.iter().enumerate().rev() {
            let own = self.opening_at(Occurrence { production, position });
            let later = best[position + 1].filter(|_| self.sets.nullable(symbol));
            best[position] = own.into_iter().chain(later).min();
        }
        best
    }

    /// Finds the context of `target` that has the shortest prefix, and among those the shortest
    /// suffix. Gives its start symbol and its chain of uses, innermost first.
    ///
    /// This is Dijkstra's algorithm on pairs of a nonterminal and what must come after it.
    fn find_context(
        &self,
        target: NonterminalId,
        next: Next,
    ) -> Option<(NonterminalId, Vec<Link>)> {
        // The link by which each pair was reached. `Some(None)` marks a start symbol.
        let mut reached = IdVec::<NonterminalId, _>::filled([None; 2], self.openings.len());
        let mut queue = BinaryHeap::new();
        for &start in &self.grammar.starts {
            queue.push(Reverse(((0, 0), start, Next::Anything, None)));
            if self.terminal == TerminalId::END {
                queue.push(Reverse(((0, 0), start, Next::Terminal, None)));
            }
        }
        while reached[target][next as usize].is_none() {
            let Reverse((cost, nonterminal, next, link)) = queue.pop()?;
            if reached[nonterminal][next as usize].is_none() {
                reached[nonterminal][next as usize] = Some(link);
                self.descend(nonterminal, next, cost, &mut |cost, inner, link| {
                    queue.push(Reverse((cost, inner, link.next, Some(link))));
                });
            }
        }
        let (mut path, mut at, mut next) = (Vec::new(), target, next);
        while let Some(link) = reached[at][next as usize]? {
            path.push(link);
            at = self.grammar.productions[link.at.production].left;
            next = if link.opening.is_some() { Next::Anything } else { link.next };
        }
        Some((at, path))
    }

    /// Calls `offer` for each way to extend a context of `outer` by one use inside `outer`. It passes
    /// the lengths of the new prefix and suffix, the nonterminal that is used, and the link.
    fn descend(
        &self,
        outer: NonterminalId,
        next: Next,
        (prefix, suffix): (usize, usize),
        offer: &mut dyn FnMut((usize, usize), NonterminalId, Link),
    ) {
        for &production in self.grammar.productions_of(outer) {
            let right = self.right(production);
            let Some(mut after @ ..=MAX_EXAMPLE_LEN) = self.shortest.len_of(right) else {
                continue;
            };
            let mut before = prefix;
            let openings = self.openings_from(production);
            for (position, &symbol) in right.iter().enumerate() {
                let len = self.shortest.len(symbol).unwrap_or(0);
                after -= len;
                if let Symbol::Nonterminal(inner) = symbol {
                    let at = Occurrence { production, position };
                    // What follows a greedy use cannot be the cause of a conflict.
                    let is_contested =
                        can_be_contested(&self.grammar.productions[production], position);
                    if next == Next::Anything || (after == 0 && is_contested) {
                        let cost = (before, suffix.saturating_add(after));
                        offer(cost, inner, Link { at, next, opening: None });
                    }
                    if next == Next::Anything
                        && is_contested
                        && let Some((len, opening)) = openings[position + 1]
                    {
                        let link = Link { at, next: Next::Terminal, opening: Some(opening) };
                        offer((before, suffix.saturating_add(len)), inner, link);
                    }
                }
                before += len;
            }
        }
    }

    /// Appends the shortest sentence of `symbols`. Gives `None` if the example would be too long.
    fn write(&self, symbols: &[Symbol], sentence: &mut Vec<TerminalId>) -> Option<()> {
        let len = self.shortest.len_of(symbols)?.saturating_add(sentence.len());
        (len <= MAX_EXAMPLE_LEN).then(|| self.shortest.write(self.grammar, symbols, sentence))
    }

    /// Appends the shortest sentence that starts with the terminal, for the symbols of a production
    /// from the opening `at` on. Gives the chain of uses from `at` down to the terminal.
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
