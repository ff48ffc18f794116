//! The textbook's predictive parser, one move at a time.

use std::collections::{BTreeSet, HashSet};

use crate::{Grammar, NonterminalId, ProductionId, Sets, Symbol, Table, TerminalId, TerminalSet};

/// One move of a [`Trace`]. Only the first two change the stack; the others end the parse.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// The nonterminal on top gave way to this production's right side.
    Expand(ProductionId),
    /// The terminal on top was the next token, which is now used up.
    Match(TerminalId),
    /// The stack and the input ended together.
    Accept,
    /// The next token cannot come here. [`Trace::expected`] says which can.
    Reject,
    /// The table's cell holds all of these, so the parser cannot choose.
    Conflict(Vec<ProductionId>),
    /// This production would be expanded for ever, because it is left-recursive.
    Loop(ProductionId),
}

/// A predictive parse in progress. Its expansions are a leftmost derivation.
///
/// The parse always ends, but a grammar can make it long: `A → B B`, `B → C C`, … `Z → ε` takes
/// 2²⁶ steps to accept nothing. Count the steps if the grammar is not yours.
///
/// ```
/// use ll1_core::textbook::{self, Options, Step, Trace};
/// use ll1_core::{Sets, Table, TerminalId};
///
/// let grammar = textbook::read("S -> a S | b", &Options::default())?.grammar;
/// let sets = Sets::new(&grammar);
/// let table = Table::new(&grammar, &sets);
/// let a = grammar.terminal_named("a").unwrap();
///
/// let mut trace = Trace::new(&grammar, &sets, &table);
/// assert!(matches!(trace.step(a), Step::Expand(_)));
/// assert!(trace.stack().iter().map(|&symbol| grammar.name(symbol)).eq(["$", "S", "a"]));
/// assert_eq!(trace.step(a), Step::Match(a));
/// assert_eq!(trace.step(TerminalId::END), Step::Reject);
/// assert!(trace.expected().iter().map(|terminal| grammar.name(terminal)).eq(["a", "b"]));
/// # Ok::<(), textbook::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trace<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    table: &'a Table,
    stack: Vec<Symbol>,
    /// What was expanded since the last match.
    expanded: BTreeSet<NonterminalId>,
    /// Those of them that are unfinished, outermost first, with the height of the stack below.
    open: Vec<(NonterminalId, usize)>,
    is_open: HashSet<NonterminalId>,
}

impl<'a> Trace<'a> {
    /// Starts with the grammar's start symbol above the end of input.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, table: &'a Table) -> Self {
        let stack = vec![TerminalId::END.into(), grammar.start().into()];
        let (expanded, open, is_open) = Default::default();
        Self { grammar, sets, table, stack, expanded, open, is_open }
    }

    /// The stack, with its top last.
    pub fn stack(&self) -> &[Symbol] {
        &self.stack
    }

    /// Makes the move for the next token, which is [`TerminalId::END`] after the last.
    pub fn step(&mut self, next: TerminalId) -> Step {
        match self.stack[self.stack.len() - 1] {
            Symbol::Nonterminal(top) => self.expand(top, next),
            Symbol::Terminal(top) if top != next => Step::Reject,
            Symbol::Terminal(TerminalId::END) => Step::Accept,
            Symbol::Terminal(top) => {
                self.stack.pop();
                self.expanded.clear();
                self.close(0);
                Step::Match(top)
            }
        }
    }

    /// The terminals that can come after those matched so far.
    ///
    /// This is not the row of the symbol on top. A row holds all of FOLLOW, and an ε that was
    /// taken on a wrong token has already hidden some right ones.
    pub fn expected(&self) -> TerminalSet {
        let mut expected = TerminalSet::new();
        let mut candidates = self.expanded.clone();
        for &symbol in self.stack.iter().rev() {
            match symbol {
                Symbol::Terminal(terminal) => expected.insert(terminal),
                Symbol::Nonterminal(nonterminal) => _ = candidates.insert(nonterminal),
            }
            if !self.sets.nullable(symbol) {
                break;
            }
        }
        for &id in candidates.iter().flat_map(|&left| self.grammar.productions_of(left)) {
            let first = self.sets.first_of(self.grammar.production(id).right());
            expected.insert_all(&first.intersection(self.table.predict(id)));
        }
        expected
    }

    fn expand(&mut self, top: NonterminalId, next: TerminalId) -> Step {
        let cell: Vec<_> = self.table.cell(top, next).collect();
        let production = match cell[..] {
            [] => return Step::Reject,
            [production] => production,
            _ => return Step::Conflict(cell),
        };
        self.close(self.stack.len());
        if !self.is_open.insert(top) {
            return Step::Loop(production);
        }
        self.stack.pop();
        self.open.push((top, self.stack.len()));
        self.expanded.insert(top);
        self.stack.extend(self.grammar.production(production).right().iter().rev());
        Step::Expand(production)
    }

    /// Forgets the expansions of which nothing is left in a stack of this height.
    fn close(&mut self, height: usize) {
        while let Some((finished, _)) = self.open.pop_if(|(_, below)| *below >= height) {
            self.is_open.remove(&finished);
        }
    }
}
