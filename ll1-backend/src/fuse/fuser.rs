//! Finds the states, and works out the step of each on each token. The [parent module](super) has
//! a whole example.
//!
//! A step is found by running the textbook's parser on the state's segment, until the token is
//! matched. Take the segment `a z`, with `a → b y` and `b → "t" x`, on the token `t`:
//!
//! ```text
//! expanded   segment   what the textbook's parser does next
//!            a z       expands `a`
//! b y        z         expands `b`
//! "t" x y    z         matches `t`
//! x y        z         nothing: the step is over
//! ```
//!
//! The symbols `x y z` are left. The [`Fusion`] says whether they become one state or several.
//!
//! Suppose that `x`, `y` and `z` must each be a state. Then both `y` and `z` must be pushed, but one
//! step can push only one state. So this step *calls* `a` instead: it takes back the expansions,
//! pushes `z`, and leaves the token to a state that holds only `a`. That state's step then pushes `y`
//! and goes to `x`. Here `a` is the *callee*.
//!
//! If the token alone does not say how to expand `b`, the step ends there, at a *choice*. It pushes
//! what is left, and each production of `b` becomes a state. Here that would join `y` to `z`. So the
//! step first calls `a`, by a choice with one way.

use ll1_core::guard::Tests;
use ll1_core::internal::{Id, IdVec, Interner};
use ll1_core::lookahead::Analysed;
use ll1_core::marked::{MarkedGrammar, Marker, Role};
use ll1_core::{NonterminalId, Sets, Symbol, TerminalId};

use super::alike::Alike;
use super::cells::{Cell, Cells};
use super::machine::{
    Choice, ChoiceId, Element, ElementId, Machine, Move, Operation, Row, RunId, StateId, Step,
    symbols,
};
use super::stack::Stack;

/// What each step costs of the budget, beyond the symbols and markers that it handles. It accounts
/// for the step's memory.
const STEP_COST: usize = 8;

/// Where to cut the symbols that are left after a token. With fewer cuts, the parser pushes and
/// pops less often, but has more states.
///
/// Take the segment `a z`, with `a → b y` and `b → "t" x`. The token `t` leaves `x y z`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fusion {
    /// Keeps `x y z` as one state. It cuts as `Calls` does only where one rule would otherwise be
    /// open more than this many times.
    Reentries(usize),
    /// Cuts between the old symbols and the new ones: it pushes `z`, and goes to `x y`.
    Calls,
    /// Cuts after the innermost production. A step can push only one state, so this one pushes `z`
    /// and leaves the token to the state `a`. That state pushes `y`, and goes to `x`.
    Productions,
    /// Gives each nonterminal that has something after it a state of its own, like the textbook's
    /// parser. It pushes `z` and calls `a`, which pushes `y` and calls `b`, which goes to `x`. A token
    /// may take many steps, but the states grow only with the grammar's size.
    Nonterminals,
}

/// One way to fuse, and its limits.
#[derive(Clone, Copy)]
pub struct Attempt {
    /// Where to cut.
    pub fusion: Fusion,
    /// How many states it may make.
    pub max_states: usize,
    /// How many symbols and markers it may handle, in all steps together.
    pub budget: usize,
}

/// Fuses a grammar, whose plain form is `analysed`. `None` if that passes a limit of the attempt.
pub fn fuse(grammar: &MarkedGrammar, analysed: Analysed<'_>, attempt: &Attempt) -> Option<Machine> {
    let (mut elements, states, runs, choices) = Default::default();
    let cells = &Cells::new(grammar, analysed, &mut elements);
    let (sets, Attempt { fusion, budget, .. }) = (analysed.sets, *attempt);
    let (alike, path) = ((!analysed.table.conflicts().is_empty()).then(Alike::default), Vec::new());
    let mut fuser = Fuser {
        grammar,
        sets,
        cells,
        fusion,
        budget,
        elements,
        states,
        runs,
        choices,
        alike,
        path,
    };
    let starts = grammar.starts.iter().map(|&start| {
        let segment = [Element::Symbol(start.into()), Element::Symbol(TerminalId::END.into())];
        let segment = segment.map(|element| fuser.elements.intern(element));
        fuser.states.intern(segment.to_vec())
    });
    let starts = starts.collect();
    // Working out a row may find new states, which then need rows too.
    let mut rows = IdVec::default();
    while rows.len() < fuser.states.values().len() {
        if fuser.states.values().len() > attempt.max_states {
            return None;
        }
        let segment = fuser.states[StateId::from_index(rows.len())].clone();
        rows.push(fuser.row(&segment)?);
    }
    let (segments, elements) = (fuser.states.into_values(), fuser.elements.into_values());
    let (runs, choices) = (fuser.runs.into_values(), fuser.choices.into_values());
    Some(Machine { segments, elements, rows, runs, choices, starts })
}

struct Fuser<'a> {
    grammar: &'a MarkedGrammar,
    sets: &'a Sets,
    cells: &'a Cells<'a>,
    fusion: Fusion,
    budget: usize,
    elements: Interner<ElementId, Element>,
    states: Interner<StateId, Vec<ElementId>>,
    runs: Interner<RunId, Vec<Operation>>,
    choices: Interner<ChoiceId, Choice>,
    /// Only for a grammar that looks ahead. In others, few tokens share a step.
    alike: Option<Alike>,
    /// The symbols that the latest step took off the stack.
    path: Vec<Symbol>,
}

/// The symbol that is being expanded. If one step cannot push all that is needed, it pushes what
/// lies below this symbol, and leaves the token to a state that holds only this symbol.
#[derive(Clone, Copy)]
struct Callee {
    element: ElementId,
    /// The length of the run before the symbol was expanded.
    run_len: usize,
    /// The height of [`Stack::expanded`] below the symbol.
    floor: usize,
}

impl Fuser<'_> {
    /// The steps of one state.
    fn row(&mut self, segment: &[ElementId]) -> Option<Row> {
        let special = self.cells.special_tokens(symbols(self.elements.values(), segment));
        let otherwise = self.step(segment, None)?;
        let mut steps = Vec::new();
        let mut left = special.clone();
        for terminal in special.iter() {
            if !left.contains(terminal) {
                continue;
            }
            let step = self.step(segment, Some(terminal))?;
            let Some(alike) = &mut self.alike else {
                steps.extend((step != otherwise).then_some((terminal, step)));
                continue;
            };
            let tokens = alike.tokens(self.cells, &self.elements, &self.path, terminal, &left);
            left = left.difference(&tokens);
            if step != otherwise {
                steps.extend(tokens.iter().map(|token| (token, step)));
                self.budget = self.budget.checked_sub(tokens.iter().count())?;
            }
        }
        if self.alike.is_some() {
            steps.sort_unstable_by_key(|&(token, _)| token);
        }
        let sequences = [symbols(self.elements.values(), segment)].into_iter();
        let named_starts = self.grammar.names_at_start(self.sets, sequences);
        self.budget = self.budget.checked_sub(named_starts.len())?;
        let open_rules = segment.iter().map(|&element| self.rules_ended_by(element)).sum();
        Some(Row { steps, otherwise, open_rules, named_starts })
    }

    fn rules_ended_by(&self, element: ElementId) -> usize {
        match self.elements[element] {
            Element::Marker(Marker::Exit(_)) => 1,
            Element::Symbol(Symbol::Nonterminal(id)) => match self.grammar.nonterminals[id].role {
                Role::Factored(exits) => exits,
                Role::Rule | Role::Helper | Role::Primary => 0,
            },
            _ => 0,
        }
    }

    /// Runs the textbook's parser on a segment, until it consumes the token or uses the segment up.
    /// `token` is `None` for all the tokens that are not special. `None` if the budget runs out.
    fn step(&mut self, segment: &[ElementId], token: Option<TerminalId>) -> Option<Step> {
        let mut stack = Stack { expanded: Vec::new(), floors: Vec::new(), segment };
        let mut run = Vec::new();
        self.path.clear();
        let Some(&element) = segment.first() else {
            return Some(Step { run: self.runs.intern(run), then: Move::Pass });
        };
        let mut callee = Callee { element, run_len: 0, floor: 0 };
        self.budget = self.budget.checked_sub(STEP_COST)?;
        let then = loop {
            let Some(element) = stack.top() else { break Move::Pass };
            let is_callee = self.is_next_callee(&stack, callee);
            stack.pop();
            if is_callee {
                callee = Callee { element, run_len: run.len(), floor: stack.expanded.len() };
            }
            self.budget = self.budget.checked_sub(1)?;
            if let Element::Symbol(symbol) = self.elements[element] {
                self.path.push(symbol);
            }
            match self.elements[element] {
                Element::Marker(Marker::Exit(_)) => {}
                Element::Marker(marker) => run.push(Operation::Marker(marker)),
                Element::Symbol(Symbol::Terminal(wanted)) if Some(wanted) != token => {
                    break Move::Refuse;
                }
                Element::Symbol(Symbol::Terminal(TerminalId::END)) => break Move::Accept,
                Element::Symbol(Symbol::Terminal(_)) => {
                    break self.consume(stack, &mut run, callee);
                }
                Element::Symbol(Symbol::Nonterminal(id)) => match self.cells.get(id, token) {
                    Cell::Expand(elements) => stack.push(elements),
                    Cell::Refuse => break Move::Refuse,
                    cell => break self.choice(&stack, &mut run, callee, id, cell),
                },
            }
        };
        if then == Move::Refuse {
            run.clear();
        }
        Some(Step { run: self.runs.intern(run), then })
    }

    /// Whether the top of the stack becomes the callee. Usually only a symbol of the segment does.
    fn is_next_callee(&self, stack: &Stack<'_>, callee: Callee) -> bool {
        if self.fusion != Fusion::Nonterminals {
            return stack.expanded.is_empty();
        }
        let is_used_up = stack.expanded.len() <= callee.floor;
        // With nothing below the callee there would be nothing to push, so look inside it.
        let is_last = callee.floor == 0 && stack.segment.is_empty();
        is_used_up || is_last
    }

    /// Ends a step at a choice or a guard, which has just been taken off the stack.
    fn choice(
        &mut self,
        stack: &Stack<'_>,
        run: &mut Vec<Operation>,
        callee: Callee,
        id: NonterminalId,
        cell: Cell<'_>,
    ) -> Move {
        let rest = stack.below(stack.expanded.len());
        let has_symbols_below = callee.floor > 0 || !stack.segment.is_empty();
        let (ways, nonterminal, pushed) = match cell {
            // Joining new symbols to old ones could make ever longer states.
            _ if stack.expanded.len() > callee.floor && has_symbols_below => {
                run.truncate(callee.run_len);
                (vec![(vec![callee.element], Tests::NONE)], None, stack.below(callee.floor))
            }
            Cell::Choose(ways) => (ways, Some(id), rest),
            Cell::Test(tests) => (vec![(rest, tests)], None, Vec::new()),
            Cell::Refuse | Cell::Expand(_) => return Move::Refuse,
        };
        let size: usize = ways.iter().map(|(segment, _)| 1 + segment.len()).sum();
        self.budget = self.budget.saturating_sub(size + pushed.len());
        let ways = ways.into_iter().map(|(segment, tests)| (self.states.intern(segment), tests));
        let choice = self.choices.intern(Choice { ways: ways.collect(), nonterminal });
        let pushed = (!pushed.is_empty()).then(|| self.states.intern(pushed));
        // Too many choices are refused when they are encoded.
        Move::Choose { choice: choice.index() as u16, pushed }
    }

    /// Ends a step that has matched its token, and cuts what is left into states.
    fn consume(&mut self, mut stack: Stack<'_>, run: &mut Vec<Operation>, callee: Callee) -> Move {
        if callee.floor > 0
            && matches!(self.elements[callee.element], Element::Symbol(Symbol::Nonterminal(_)))
        {
            return self.call(&stack, run, callee);
        }
        run.push(Operation::Shift);
        // The markers after the token join this run. Those that record where the next token starts
        // must wait until that token is read.
        while let Some(Element::Marker(marker)) = stack.top().map(|element| self.elements[element])
        {
            match marker {
                Marker::SaveStart | Marker::Fork(_) => break,
                Marker::Exit(_) => {}
                _ => run.push(Operation::Marker(marker)),
            }
            stack.pop();
        }
        let left = stack.below(stack.expanded.len());
        self.budget = self.budget.saturating_sub(left.len());
        let cut = match (self.fusion, stack.floors.last()) {
            (Fusion::Reentries(max), _) if self.reentries(&left) <= max => 0,
            (Fusion::Reentries(_) | Fusion::Calls, _) | (_, None) => stack.expanded.len(),
            (_, Some(1..)) if !stack.segment.is_empty() => return self.call(&stack, run, callee),
            (_, Some(floor)) => stack.expanded.len() - floor,
        };
        match left.split_at(cut) {
            ([], []) => Move::Return,
            (whole, []) | ([], whole) => Move::Goto(self.states.intern(whole.to_vec())),
            (next, pushed) => {
                let next = self.states.intern(next.to_vec());
                Move::Push { next, pushed: self.states.intern(pushed.to_vec()) }
            }
        }
    }

    /// Takes back what was done inside the callee, and leaves the token to the callee's own state.
    fn call(&mut self, stack: &Stack<'_>, run: &mut Vec<Operation>, callee: Callee) -> Move {
        run.truncate(callee.run_len);
        let next = self.states.intern(vec![callee.element]);
        Move::Call { next, pushed: self.states.intern(stack.below(callee.floor)) }
    }

    /// The greatest number of times that any one rule is open in a segment.
    fn reentries(&self, segment: &[ElementId]) -> usize {
        let mut ends: Vec<_> = segment.iter().filter(|&&it| self.rules_ended_by(it) > 0).collect();
        ends.sort_unstable();
        ends.chunk_by(PartialEq::eq).map(<[_]>::len).max().unwrap_or(0)
    }
}
