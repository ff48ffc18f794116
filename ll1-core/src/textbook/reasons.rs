//! Takes a grammar and its sets, and gives the reason why each terminal is in each set.
//!
//! ```text
//! S -> A b       a is in FIRST(A), because `A -> a` starts with it
//! A -> a | ε     a is in FIRST(S), because `S -> A b` starts with A
//!                b is in FOLLOW(A), because A precedes it in `S -> A b`
//! ```
//!
//! A first pass records the members that a production gives directly, and which sets include which.
//! A breadth-first search then spreads the members along those inclusions.

use std::collections::{HashMap, VecDeque};

use crate::id::IdVec;
use crate::internal::Shortest;
use crate::{Grammar, NonterminalId, ProductionId, Sets, Symbol, TerminalId, TerminalSet};

/// Why a terminal is in a set. A `position` is an index into the production's right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// `A → α X β` with α nullable, so FIRST(A) holds FIRST(X). X may be the terminal itself.
    Starts {
        /// `A → α X β`.
        production: ProductionId,
        /// Where X is.
        position: usize,
    },
    /// The end of input follows a start symbol.
    StartSymbol,
    /// `A → α B β`, so FOLLOW(B) holds FIRST(β).
    Precedes {
        /// `A → α B β`.
        production: ProductionId,
        /// Where B is.
        position: usize,
    },
    /// `A → α B β` with β nullable, so FOLLOW(B) holds FOLLOW(A).
    Ends {
        /// `A → α B β`.
        production: ProductionId,
        /// Where B is.
        position: usize,
    },
}

/// A reason for every member of a grammar's [`Sets`]. No chain of reasons is circular.
///
/// ```
/// use ll1_core::Sets;
/// use ll1_core::textbook::{self, Options, Reason, Reasons};
///
/// let grammar = textbook::read("S -> A b \n A -> a | ε", &Options::default())?.grammar;
/// let reasons = Reasons::new(&grammar, &Sets::new(&grammar));
/// let (opt, b) = (grammar.nonterminal_named("A").unwrap(), grammar.terminal_named("b").unwrap());
///
/// let production = grammar.productions_of(grammar.start())[0];
/// assert_eq!(reasons.follow(opt, b), Some(Reason::Precedes { production, position: 0 }));
/// assert_eq!(reasons.first(opt, b), None);
/// # Ok::<(), textbook::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reasons {
    shortest: Shortest,
    first: HashMap<Member, Reason>,
    follow: HashMap<Member, Reason>,
}

/// A terminal in the set of a nonterminal.
type Member = (NonterminalId, TerminalId);

impl Reasons {
    /// Finds the reasons. `sets` must be those of this grammar.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let mut first = Search::new(grammar);
        let mut follow = Search::new(grammar);
        for &start in grammar.starts() {
            follow.add((start, TerminalId::END), Reason::StartSymbol);
        }
        for production in grammar.productions() {
            let left = grammar.production(production).left();
            let right = grammar.production(production).right();
            for (position, &symbol) in sets.leading(right).iter().enumerate() {
                let reason = Reason::Starts { production, position };
                match symbol {
                    Symbol::Terminal(terminal) => first.add((left, terminal), reason),
                    Symbol::Nonterminal(inner) => first.supersets[inner].push((left, reason)),
                }
            }
            let (mut after, mut at_end) = (TerminalSet::new(), true);
            for (position, &symbol) in right.iter().enumerate().rev() {
                if let Symbol::Nonterminal(inner) = symbol {
                    for terminal in after.iter() {
                        follow.add((inner, terminal), Reason::Precedes { production, position });
                    }
                    if at_end {
                        follow.supersets[left].push((inner, Reason::Ends { production, position }));
                    }
                }
                if !sets.nullable(symbol) {
                    (after, at_end) = (TerminalSet::new(), false);
                }
                sets.add_first(&mut after, symbol);
            }
        }
        Self { shortest: Shortest::new(grammar), first: first.finish(), follow: follow.finish() }
    }

    /// A production of the nonterminal whose symbols are all nullable, if it has one.
    pub fn nullable(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        let empty = self.shortest.len(nonterminal.into()) == Some(0);
        self.shortest.production(nonterminal).filter(|_| empty)
    }

    /// Why the terminal is in FIRST of the nonterminal, if it is.
    pub fn first(&self, nonterminal: NonterminalId, terminal: TerminalId) -> Option<Reason> {
        self.first.get(&(nonterminal, terminal)).copied()
    }

    /// Why the terminal is in FOLLOW of the nonterminal, if it is.
    pub fn follow(&self, nonterminal: NonterminalId, terminal: TerminalId) -> Option<Reason> {
        self.follow.get(&(nonterminal, terminal)).copied()
    }
}

/// Spreads members breadth first, so that each has a shortest chain of reasons.
struct Search {
    /// For each nonterminal, those whose sets include its set, and why they do.
    supersets: IdVec<NonterminalId, Vec<(NonterminalId, Reason)>>,
    found: HashMap<Member, Reason>,
    queue: VecDeque<Member>,
}

impl Search {
    fn new(grammar: &Grammar) -> Self {
        let supersets = IdVec::filled(Vec::new(), grammar.nonterminals().len());
        Self { supersets, found: HashMap::new(), queue: VecDeque::new() }
    }

    fn add(&mut self, member: Member, reason: Reason) {
        self.found.entry(member).or_insert_with(|| {
            self.queue.push_back(member);
            reason
        });
    }

    fn finish(mut self) -> HashMap<Member, Reason> {
        let supersets = std::mem::take(&mut self.supersets);
        while let Some((owner, terminal)) = self.queue.pop_front() {
            for &(superset, reason) in &supersets[owner] {
                self.add((superset, terminal), reason);
            }
        }
        self.found
    }
}
