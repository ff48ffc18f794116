//! The textbook's predictive parser, one move at a time. For `S -> a S | b` and the input `a b`:
//!
//! ```text
//! stack    next    move
//! $ S      a       expand S -> a S
//! $ S a    a       match a
//! $ S      b       expand S -> b
//! $ b      b       match b
//! $        $       accept
//! ```

use std::collections::HashSet;

use crate::{Grammar, NonterminalId, ProductionId, Sets, Symbol, Table, TerminalId, TerminalSet};

/// One move of a [`Trace`]. Only the first two change the stack; the others end the parse.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// The nonterminal on top was replaced by this production's right side.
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
    /// How many symbols at the bottom of the stack are unchanged since the last match.
    untouched: usize,
    /// The symbols that stood above those after the last match, top first. `expected` rebuilds that
    /// stack from the two.
    replaced: Vec<Symbol>,
    /// The unfinished expansions since the last match, outermost first, each with the height of the
    /// stack below it.
    open: Vec<(NonterminalId, usize)>,
    /// The nonterminals in `open`. To expand one of them again is left recursion.
    is_open: HashSet<NonterminalId>,
}

impl<'a> Trace<'a> {
    /// Starts with the grammar's start symbol above the end of input.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, table: &'a Table) -> Self {
        let stack = vec![TerminalId::END.into(), grammar.start().into()];
        let (replaced, open, is_open) = Default::default();
        Self { grammar, sets, table, untouched: stack.len(), stack, replaced, open, is_open }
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
                self.untouched = self.stack.len();
                self.replaced.clear();
                self.close(0);
                Step::Match(top)
            }
        }
    }

    /// The terminals that can come after those matched so far.
    ///
    /// This differs from the table's row for the symbol on top, in two ways. The row of a nullable
    /// nonterminal holds all of its FOLLOW set, some of which cannot come here. And if the parser
    /// has already expanded a nonterminal to ε on a wrong token, the row lacks the terminals that
    /// could have started that nonterminal.
    pub fn expected(&self) -> TerminalSet {
        let stack = self.replaced.iter().chain(self.stack[..self.untouched].iter().rev());
        let stack: Vec<_> = stack.copied().collect();
        let first = self.sets.first_of(&stack);
        let mut banned = TerminalSet::new();
        for production in self.grammar.productions.iter() {
            banned.insert_all(&production.banned);
        }
        first.iter().filter(|&it| !banned.contains(it) || self.is_taken(&stack, it)).collect()
    }

    /// Whether the parser would match a terminal that is in FIRST of `stack`, which is given top
    /// first. It may not, if a non-associative operator has made the terminal a banned token.
    fn is_taken(&self, stack: &[Symbol], terminal: TerminalId) -> bool {
        let (mut work, mut seen) = (Vec::new(), HashSet::new());
        let mut stack = stack.iter().copied();
        while let Some(symbol) = work.pop().or_else(|| stack.next()) {
            let top = match symbol {
                Symbol::Terminal(top) => return top == terminal,
                // This nonterminal was expanded before without matching the terminal. So it derived
                // ε, or is left-recursive.
                Symbol::Nonterminal(top) if !seen.insert(top) => continue,
                Symbol::Nonterminal(top) => top,
            };
            match self.table.cell(top, terminal).collect::<Vec<_>>()[..] {
                [] => return false,
                [only] => work.extend(self.grammar.production(only).right().iter().rev()),
                _ => return true,
            }
        }
        false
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
        if self.stack.len() < self.untouched {
            self.untouched = self.stack.len();
            self.replaced.push(top.into());
        }
        self.open.push((top, self.stack.len()));
        self.stack.extend(self.grammar.production(production).right().iter().rev());
        Step::Expand(production)
    }

    /// Forgets the expansions that are finished when the stack has this height.
    fn close(&mut self, height: usize) {
        while let Some((finished, _)) = self.open.pop_if(|(_, below)| *below >= height) {
            self.is_open.remove(&finished);
        }
    }
}
