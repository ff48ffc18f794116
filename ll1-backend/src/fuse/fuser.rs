//! Runs the textbook's loop at build time, so that the parser takes one step for most tokens.
//!
//! A state is a stretch of the symbol stack. For each token, the loop runs on that stretch until
//! the token is consumed or the stretch is used up. What is then left becomes the next state and,
//! if it must be cut, one state to come back to.

use ll1_core::internal::{Id, IdVec, Interner};
use ll1_core::marked::{Item, MarkedGrammar, Marker, Production, Role};
use ll1_core::{NonterminalId, Sets, Symbol, TerminalId, TerminalSet, define_id};

use super::machine::{Machine, Move, Operation, Row, RunId, StateId, Step};

/// What a cell of the table costs beyond its moves, for the memory that it takes.
const CELL_BUDGET: usize = 8;

/// Where stretches are cut. Longer ones take fewer steps to parse, and make more states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fusion {
    /// Only where some rule would be open more than this many times.
    Reentries(usize),
    /// Wherever a nonterminal is expanded with something after it.
    Calls,
    /// After every production too.
    Productions,
    /// And before every nonterminal with something after it, as in the textbook's loop. A token
    /// may then take many steps, but the states grow only with the grammar's size.
    Nonterminals,
}

/// Fuses a grammar that has no conflicts, unless that takes more than `most_states` states, or
/// more than `budget` moves of the textbook's loop.
pub fn fuse(
    grammar: &MarkedGrammar,
    sets: &Sets,
    fusion: Fusion,
    most_states: usize,
    budget: usize,
) -> Option<Machine> {
    let mut fuser = Fuser::new(grammar, sets, fusion, budget);
    let starts = grammar.starts.iter().map(|&start| {
        let stretch = [Atom::Symbol(start.into()), Atom::Symbol(TerminalId::END.into())];
        let stretch = stretch.map(|atom| fuser.atoms.intern(atom));
        fuser.states.intern(stretch.to_vec())
    });
    let starts = starts.collect();
    let mut rows = IdVec::default();
    while rows.len() < fuser.states.values().len() {
        if fuser.states.values().len() > most_states {
            return None;
        }
        let stretch = fuser.states[StateId::from_index(rows.len())].clone();
        rows.push(fuser.row(&stretch)?);
    }
    Some(Machine { rows, runs: fuser.runs.into_values(), starts })
}

/// An item without its origin, so that equal stretches are one state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Atom {
    Symbol(Symbol),
    Marker(Marker),
}

define_id!(AtomId);

struct Expansion {
    /// Last first, as they go on the stack.
    atoms: Vec<AtomId>,
    first: TerminalSet,
    nullable: bool,
    banned: TerminalSet,
}

struct Fuser<'a> {
    grammar: &'a MarkedGrammar,
    sets: &'a Sets,
    fusion: Fusion,
    budget: usize,
    expansions: IdVec<NonterminalId, Vec<Expansion>>,
    /// The tokens that some production bans, and that so may not pass where others do.
    banned: TerminalSet,
    atoms: Interner<AtomId, Atom>,
    states: Interner<StateId, Vec<AtomId>>,
    runs: Interner<RunId, Vec<Operation>>,
}

/// The textbook's stack: what expansions have pushed, on what is left of the stretch.
struct Stack<'a> {
    /// Last first.
    new: Vec<AtomId>,
    /// The height of `new` below each production that is still on it.
    floors: Vec<usize>,
    old: &'a [AtomId],
}

/// A symbol that is being expanded, and that a step may leave to a state of its own.
#[derive(Clone, Copy)]
struct Callee {
    atom: AtomId,
    /// The length of the run before it.
    run_len: usize,
    /// The height of [`Stack::new`] below it.
    floor: usize,
}

impl Stack<'_> {
    /// What is left below a height of `new`, first to last.
    fn below(&self, height: usize) -> Vec<AtomId> {
        self.new[..height].iter().rev().chain(self.old).copied().collect()
    }

    fn top(&self) -> Option<AtomId> {
        self.new.last().or(self.old.first()).copied()
    }

    fn pop(&mut self) {
        if self.new.pop().is_none() {
            self.old = &self.old[1..];
        }
        while self.floors.last() >= Some(&self.new.len()) {
            self.floors.pop();
        }
    }
}

impl<'a> Fuser<'a> {
    fn new(grammar: &'a MarkedGrammar, sets: &'a Sets, fusion: Fusion, budget: usize) -> Self {
        let mut atoms = Interner::default();
        let mut banned = TerminalSet::new();
        let mut expansion = |production: &Production| {
            let symbols: Vec<_> = production.uses().map(|used| used.symbol).collect();
            let items = production.items.iter().rev().map(|item| match *item {
                Item::Use(used) => atoms.intern(Atom::Symbol(used.symbol)),
                Item::Marker(marker) => atoms.intern(Atom::Marker(marker)),
            });
            banned.insert_all(&production.banned);
            let first = sets.first_of(&symbols);
            let nullable = sets.all_nullable(&symbols);
            Expansion { atoms: items.collect(), first, nullable, banned: production.banned.clone() }
        };
        let expansions = grammar
            .nonterminals
            .iter()
            .map(|it| it.productions.iter().map(&mut expansion).collect());
        let expansions = expansions.collect();
        let (states, runs) = (Interner::default(), Interner::default());
        Self { grammar, sets, fusion, budget, expansions, banned, atoms, states, runs }
    }

    fn row(&mut self, stretch: &[AtomId]) -> Option<Row> {
        let mut special = self.banned.clone();
        for &atom in stretch {
            if let Atom::Symbol(symbol) = self.atoms[atom] {
                self.sets.add_first(&mut special, symbol);
                if !self.sets.nullable(symbol) {
                    break;
                }
            }
        }
        let otherwise = self.step(stretch, None)?;
        let mut steps = Vec::new();
        for terminal in special.iter() {
            let step = self.step(stretch, Some(terminal))?;
            if step != otherwise {
                steps.push((terminal, step));
            }
        }
        let symbols = stretch.iter().filter_map(|&atom| match self.atoms[atom] {
            Atom::Symbol(symbol) => Some(symbol),
            Atom::Marker(_) => None,
        });
        let named_starts = self.grammar.names_at_start(self.sets, [symbols].into_iter());
        self.budget = self.budget.checked_sub(named_starts.len())?;
        Some(Row {
            named_starts,
            steps,
            otherwise,
            open_rules: stretch.iter().map(|&it| self.open_rules(it)).sum(),
        })
    }

    fn open_rules(&self, atom: AtomId) -> usize {
        match self.atoms[atom] {
            Atom::Marker(Marker::Exit(_)) => 1,
            Atom::Symbol(Symbol::Nonterminal(id)) => match self.grammar.nonterminals[id].role {
                Role::Factored(exits) => exits,
                Role::Rule | Role::Helper | Role::Primary => 0,
            },
            _ => 0,
        }
    }

    /// The step on a token, or on any that the stretch neither starts with nor bans.
    fn step(&mut self, stretch: &[AtomId], token: Option<TerminalId>) -> Option<Step> {
        let mut stack = Stack { new: Vec::new(), floors: Vec::new(), old: stretch };
        let mut run = Vec::new();
        let mut callee = None;
        self.budget = self.budget.checked_sub(CELL_BUDGET)?;
        let then = loop {
            let Some(atom) = stack.top() else { break Move::Pass };
            let is_callee = self.is_next_callee(&stack, callee);
            stack.pop();
            if is_callee {
                callee = Some(Callee { atom, run_len: run.len(), floor: stack.new.len() });
            }
            self.budget = self.budget.checked_sub(1)?;
            match self.atoms[atom] {
                Atom::Marker(Marker::Exit(_)) => {}
                Atom::Marker(marker) => run.push(Operation::Marker(marker)),
                Atom::Symbol(Symbol::Terminal(wanted)) if Some(wanted) != token => {
                    break Move::Refuse;
                }
                Atom::Symbol(Symbol::Terminal(TerminalId::END)) => break Move::Accept,
                Atom::Symbol(Symbol::Terminal(_)) => break self.consume(stack, &mut run, callee?),
                Atom::Symbol(Symbol::Nonterminal(id)) => {
                    let Some(expansion) = self.choose(id, token) else { break Move::Refuse };
                    if !expansion.atoms.is_empty() {
                        stack.floors.push(stack.new.len());
                        stack.new.extend_from_slice(&expansion.atoms);
                    }
                }
            }
        };
        if then == Move::Refuse {
            run.clear();
        }
        Some(Step { run: self.runs.intern(run), then })
    }

    /// Whether the top of the stack takes the place of `callee`.
    fn is_next_callee(&self, stack: &Stack<'_>, callee: Option<Callee>) -> bool {
        match callee {
            Some(Callee { floor, .. }) if self.fusion == Fusion::Nonterminals => {
                let is_used_up = stack.new.len() <= floor;
                let is_last = floor == 0 && stack.old.is_empty();
                is_used_up || is_last
            }
            _ => stack.new.is_empty(),
        }
    }

    /// Where a token could both continue and follow, the grammar has said to continue.
    fn choose(&self, id: NonterminalId, token: Option<TerminalId>) -> Option<&Expansion> {
        let expansions = &self.expansions[id];
        let Some(token) = token else { return expansions.iter().find(|it| it.nullable) };
        let mut empty = None;
        for expansion in expansions {
            let starts = expansion.first.contains(token);
            if (starts || expansion.nullable) && !expansion.banned.contains(token) {
                if starts {
                    return Some(expansion);
                }
                empty = empty.or(Some(expansion));
            }
        }
        empty
    }

    fn consume(&mut self, mut stack: Stack<'_>, run: &mut Vec<Operation>, callee: Callee) -> Move {
        if callee.floor > 0
            && matches!(self.atoms[callee.atom], Atom::Symbol(Symbol::Nonterminal(_)))
        {
            return self.call(&stack, run, callee);
        }
        run.push(Operation::Shift);
        // The markers after the token fire at once, up to one that needs to see the next token.
        while let Some(Atom::Marker(marker)) = stack.top().map(|atom| self.atoms[atom]) {
            match marker {
                Marker::SaveStart | Marker::Fork(_) => break,
                Marker::Exit(_) => {}
                _ => run.push(Operation::Marker(marker)),
            }
            stack.pop();
        }
        let left = stack.below(stack.new.len());
        self.budget = self.budget.saturating_sub(left.len());
        let cut = match (self.fusion, stack.floors.last()) {
            (Fusion::Reentries(most), _) if self.most_repeated_rule(&left) <= most => 0,
            (Fusion::Reentries(_) | Fusion::Calls, _) | (_, None) => stack.new.len(),
            (_, Some(1..)) if !stack.old.is_empty() => return self.call(&stack, run, callee),
            (_, Some(floor)) => stack.new.len() - floor,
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

    /// Leaves the token to a state that holds just the callee.
    fn call(&mut self, stack: &Stack<'_>, run: &mut Vec<Operation>, callee: Callee) -> Move {
        run.truncate(callee.run_len);
        let next = self.states.intern(vec![callee.atom]);
        Move::Call { next, pushed: self.states.intern(stack.below(callee.floor)) }
    }

    fn most_repeated_rule(&self, stretch: &[AtomId]) -> usize {
        let mut exits: Vec<_> = stretch.iter().filter(|&&atom| self.open_rules(atom) > 0).collect();
        exits.sort_unstable();
        exits.chunk_by(PartialEq::eq).map(<[_]>::len).max().unwrap_or(0)
    }
}
