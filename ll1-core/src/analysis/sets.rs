//! Computes nullable, FIRST and FOLLOW for each nonterminal of a grammar.
//!
//! ```text
//!                 nullable   FIRST   FOLLOW
//! S → A b         no         a b     $
//! A → a | ε       yes        a       b
//! ```
//!
//! For FIRST and FOLLOW, one pass over the productions finds the terminals that each set gets
//! directly, and which other sets it includes. [`propagate`] then completes the sets.

use crate::grammar::{Grammar, Production, Symbol, nonterminals_in};
use crate::graph::{Edges, propagate};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

/// Says whether the use at a position of a production is taken into account.
pub(super) type UseFilter = fn(&Production, usize) -> bool;

/// The nullable, FIRST and FOLLOW sets of a grammar.
///
/// As in the textbook's algorithm, every production counts, reachable or not.
///
/// ```
/// use ll1_core::{Grammar, Sets};
///
/// // S → A b;  A → a | ε
/// let mut builder = Grammar::builder();
/// let (s, opt) = (builder.nonterminal("S"), builder.nonterminal("A"));
/// let (a, b) = (builder.terminal("a"), builder.terminal("b"));
/// builder.production(s, [opt.into(), b.into()]);
/// builder.production(opt, [a.into()]);
/// builder.production(opt, []);
/// let sets = Sets::new(&builder.build()?);
///
/// assert!(sets.nullable(opt) && !sets.nullable(s));
/// assert!(sets.first(s).iter().eq([a, b]));
/// assert!(sets.follow(opt).iter().eq([b]));
/// # Ok::<(), ll1_core::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sets {
    nullable: IdVec<NonterminalId, bool>,
    first: IdVec<NonterminalId, TerminalSet>,
    follow: IdVec<NonterminalId, TerminalSet>,
}

impl Sets {
    /// Computes the sets.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = find_nullable(grammar);
        let mut sets = Self { nullable, first: IdVec::default(), follow: IdVec::default() };
        sets.first = sets.find_first(grammar);
        sets.follow = sets.find_follow(grammar, |_, _| true);
        sets
    }

    /// Whether the symbol can match no tokens.
    pub fn nullable(&self, symbol: impl Into<Symbol>) -> bool {
        matches!(symbol.into(), Symbol::Nonterminal(nonterminal) if self.nullable[nonterminal])
    }

    /// Whether the sequence can match no tokens.
    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.nullable(symbol))
    }

    /// The terminals that can start the nonterminal.
    pub fn first(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.first[nonterminal]
    }

    /// The terminals that can start the sequence.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut first = TerminalSet::new();
        for &symbol in self.leading(symbols) {
            self.add_first(&mut first, symbol);
        }
        first
    }

    /// The terminals that can come straight after the nonterminal.
    pub fn follow(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.follow[nonterminal]
    }

    /// The symbols that can supply the first token of a sequence: all up to and including the first
    /// that is not nullable.
    pub(crate) fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let required = symbols.iter().position(|&symbol| !self.nullable(symbol));
        required.map_or(symbols, |position| &symbols[..=position])
    }

    /// Adds FIRST of the symbol to `set`.
    #[doc(hidden)]
    pub fn add_first(&self, set: &mut TerminalSet, symbol: Symbol) {
        match symbol {
            Symbol::Terminal(terminal) => set.insert(terminal),
            Symbol::Nonterminal(nonterminal) => set.insert_all(&self.first[nonterminal]),
        }
    }

    /// An edge from each nonterminal to each nonterminal that can start one of its productions.
    pub(crate) fn left_corners(&self, grammar: &Grammar) -> Edges {
        let mut edges = Edges::filled(Vec::new(), grammar.nonterminals.len());
        for production in grammar.productions.iter() {
            edges[production.left].extend(nonterminals_in(self.leading(&production.right)));
        }
        edges
    }

    /// An edge from each nonterminal to each nonterminal that can end one of its productions. Only
    /// the positions that `counts` accepts give an edge.
    pub(crate) fn right_corners(&self, grammar: &Grammar, counts: UseFilter) -> Edges {
        let mut edges = Edges::filled(Vec::new(), grammar.nonterminals.len());
        for production in grammar.productions.iter() {
            for (position, &symbol) in production.right.iter().enumerate().rev() {
                let Symbol::Nonterminal(used) = symbol else { break };
                edges[production.left].extend(counts(production, position).then_some(used));
                if !self.nullable(used) {
                    break;
                }
            }
        }
        edges
    }

    fn find_first(&self, grammar: &Grammar) -> IdVec<NonterminalId, TerminalSet> {
        let mut first = IdVec::filled(TerminalSet::new(), grammar.nonterminals.len());
        for production in grammar.productions.iter() {
            if let Some(&Symbol::Terminal(terminal)) = self.leading(&production.right).last() {
                first[production.left].insert(terminal);
            }
        }
        propagate(&mut first, &self.left_corners(grammar));
        first
    }

    /// Computes FOLLOW as if a nonterminal were used only at the positions that `counts` accepts.
    pub(crate) fn find_follow(
        &self,
        grammar: &Grammar,
        counts: UseFilter,
    ) -> IdVec<NonterminalId, TerminalSet> {
        let mut follow = IdVec::filled(TerminalSet::new(), grammar.nonterminals.len());
        // An edge from B to A says that FOLLOW(B) includes FOLLOW(A), because B can end A.
        let mut inherits = Edges::filled(Vec::new(), grammar.nonterminals.len());
        for &start in &grammar.starts {
            follow[start].insert(TerminalId::END);
        }
        for production in grammar.productions.iter() {
            // FIRST of the symbols after `position`, and whether all of those are nullable.
            let (mut after, mut at_end) = (TerminalSet::new(), true);
            for (position, &symbol) in production.right.iter().enumerate().rev() {
                if let Symbol::Nonterminal(nonterminal) = symbol
                    && counts(production, position)
                {
                    follow[nonterminal].insert_all(&after);
                    if at_end {
                        inherits[nonterminal].push(production.left);
                    }
                }
                if !self.nullable(symbol) {
                    (after, at_end) = (TerminalSet::new(), false);
                }
                self.add_first(&mut after, symbol);
            }
        }
        propagate(&mut follow, &inherits);
        follow
    }
}

/// For each nonterminal, the productions that use it, once for each use.
pub(crate) fn uses(grammar: &Grammar) -> IdVec<NonterminalId, Vec<ProductionId>> {
    let mut uses = IdVec::filled(Vec::new(), grammar.nonterminals.len());
    for (id, production) in grammar.productions.entries() {
        for used in nonterminals_in(&production.right) {
            uses[used].push(id);
        }
    }
    uses
}

/// Each production counts its symbols that are not yet known to be nullable. When that count
/// reaches 0, its left side is nullable, which lowers the counts of the productions that use it.
fn find_nullable(grammar: &Grammar) -> IdVec<NonterminalId, bool> {
    let uses = uses(grammar);
    let mut nullable = IdVec::filled(false, grammar.nonterminals.len());
    let mut unproven: IdVec<ProductionId, usize> =
        grammar.productions.iter().map(|production| production.right.len()).collect();
    let mut pending: Vec<_> = grammar.productions().filter(|&id| unproven[id] == 0).collect();
    while let Some(id) = pending.pop() {
        let left = grammar.productions[id].left;
        if !std::mem::replace(&mut nullable[left], true) {
            for &user in &uses[left] {
                unproven[user] -= 1;
                if unproven[user] == 0 {
                    pending.push(user);
                }
            }
        }
    }
    nullable
}
