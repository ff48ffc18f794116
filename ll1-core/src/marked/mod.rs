//! Grammars with markers: symbols that match nothing and stand for work, such as an action.
//!
//! Every transformation here keeps the order of the markers along each sentence. That is why
//! values, spans and trees stay those of the grammar as written.

mod named;

use crate::define_id;
use crate::grammar::{self, Grammar, Symbol};
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

define_id! {
    /// A rule that the user wrote.
    pub RuleId
}
define_id! {
    /// Where something came from. Only the front end knows what it means.
    pub OriginId
}
define_id! {
    /// A piece of work. Only the front end knows what it means.
    pub EffectId
}
define_id! {
    /// A place where the parser follows alternatives whose markers differ.
    pub ForkId
}

/// A symbol that matches nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Marker {
    /// Notes that something starts here. Some later work uses up the note. No other marker may
    /// stand before the first symbol of a rule's production.
    SaveStart,
    /// Copies the latest note.
    CopyStart,
    /// Drops the latest note.
    DropStart,
    /// Does some work.
    Effect(EffectId),
    /// Ends a rule. It does nothing, but shows how many rules are open.
    Exit(RuleId),
    /// Defers all work, and leaves a gap for markers that depend on a later choice.
    Fork(ForkId),
    /// Makes that choice, by its number at the latest fork.
    Resolve(u16),
}

/// A use of a terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Use {
    /// What is used.
    pub symbol: Symbol,
    /// Whether it continues on a token that could also follow it.
    pub greedy: bool,
    /// Where it was written.
    pub origin: OriginId,
}

/// What a marked right side is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    /// It matches input.
    Use(Use),
    /// It does not.
    Marker(Marker),
}

/// A marked right side.
#[derive(Clone, Debug)]
pub struct Production {
    /// Its symbols and markers.
    pub items: Vec<Item>,
    /// The choice that it stands for.
    pub origin: OriginId,
    /// Terminals on which it is never taken.
    pub banned: TerminalSet,
    /// Its precedence, if it continues an expression with an operator.
    pub level: Option<u32>,
}

impl Production {
    /// A production that is neither banned nor an operator.
    pub fn new(items: Vec<Item>, origin: OriginId) -> Self {
        Self { items, origin, banned: TerminalSet::new(), level: None }
    }

    /// Its items without the markers.
    pub fn uses(&self) -> impl DoubleEndedIterator<Item = Use> {
        uses(&self.items)
    }
}

/// The items that are not markers.
pub fn uses(items: &[Item]) -> impl DoubleEndedIterator<Item = Use> {
    items.iter().filter_map(|item| if let Item::Use(used) = item { Some(*used) } else { None })
}

/// Who made a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is a rule as written.
    Rule,
    /// It is a part of one: a group, a repeat, or a level of operators.
    Helper,
    /// It is the helper for what starts an operand, in a rule whose operators take operands after
    /// them. Those are greedy for the sake of precedence, which must settle no other choice.
    Primary,
    /// Factoring made it. It ends at least this many rules.
    Factored(usize),
}

/// Why rewriting left some productions as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// Two ways match the very same tokens.
    Ambiguous,
    /// The ways stay alike through any depth of nesting.
    Unbounded,
    /// The choice would have to change how tightly an operator binds.
    Precedence,
    /// The search ran out of budget.
    Budget,
}

/// A marked nonterminal.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// What the `ll1` command calls it. No message does.
    pub name: String,
    /// The rule that it is, or is a part of.
    pub owner: RuleId,
    /// Who made it.
    pub role: Role,
    /// Where it was written.
    pub origin: OriginId,
    /// Whether it continues on any token that could also follow it.
    pub greedy: bool,
    /// Whether it may be rewritten.
    pub rewrite: bool,
    /// Why that failed, if it did.
    pub obstacle: Option<Obstacle>,
    /// The outermost rules with a `#[name]` that can start where it starts.
    pub named_starts: Vec<RuleId>,
    /// Its right sides.
    pub productions: Vec<Production>,
}

/// One of the alternatives that a fork keeps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arm {
    /// Its number at the fork before, if work is already deferred.
    pub from: Option<u16>,
    /// What fills the gap.
    pub markers: Vec<Marker>,
}

/// A grammar with markers.
#[derive(Clone, Debug, Default)]
pub struct MarkedGrammar {
    /// The name of each terminal, from the end of input on.
    pub terminals: IdVec<TerminalId, String>,
    /// Each nonterminal.
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// The entry rules.
    pub starts: Vec<NonterminalId>,
    /// The alternatives of each fork.
    pub forks: IdVec<ForkId, Vec<Arm>>,
    /// How many symbols rewriting has handled, as a measure of its time.
    pub rewriting_cost: usize,
}

impl MarkedGrammar {
    /// The grammar without markers. Nonterminals keep their ids, and productions their order.
    pub fn plain(&self) -> Grammar {
        let mut productions = IdVec::default();
        let nonterminals = self.nonterminals.entries().map(|(left, nonterminal)| {
            let own = nonterminal.productions.iter().map(|production| {
                let (mut right, mut greedy_at) = (Vec::new(), Vec::new());
                for used in production.uses() {
                    if used.greedy {
                        greedy_at.push(right.len());
                    }
                    right.push(used.symbol);
                }
                productions.push(grammar::Production {
                    left,
                    right,
                    greedy_at,
                    banned: production.banned.clone(),
                })
            });
            let (name, greedy) = (nonterminal.name.clone(), nonterminal.greedy);
            grammar::Nonterminal { name, productions: own.collect(), greedy }
        });
        let nonterminals = nonterminals.collect();
        Grammar {
            terminals: self.terminals.clone(),
            nonterminals,
            productions,
            starts: self.starts.clone(),
        }
    }

    /// The marked form of a production of [`plain`](Self::plain).
    pub fn production(&self, plain: &Grammar, id: ProductionId) -> &Production {
        let left = plain.production(id).left;
        &self.nonterminals[left].productions[id.index() - plain.productions_of(left)[0].index()]
    }

    /// The grammar without the nonterminals that no start reaches.
    #[must_use]
    pub fn pruned(mut self) -> Self {
        let unreachable = self.plain().unreachable();
        let mut kept = IdVec::default();
        let new_id: IdVec<NonterminalId, Option<NonterminalId>> = (self.nonterminals.ids())
            .zip(std::mem::take(&mut self.nonterminals))
            .map(|(id, it)| unreachable.binary_search(&id).is_err().then(|| kept.push(it)))
            .collect();
        let renumber = |id: &mut NonterminalId| *id = new_id[*id].unwrap_or(*id);
        for production in kept.iter_mut().flat_map(|it| &mut it.productions) {
            for item in &mut production.items {
                if let Item::Use(Use { symbol: Symbol::Nonterminal(id), .. }) = item {
                    renumber(id);
                }
            }
        }
        self.starts.iter_mut().for_each(renumber);
        Self { nonterminals: kept, ..self }
    }
}

impl Nonterminal {
    /// A nonterminal without productions that rewriting adds beside this one.
    pub(crate) fn new_helper(&self, role: Role) -> Self {
        let name = format!("{}'", self.name.trim_end_matches('\''));
        let (named_starts, productions) = (Vec::new(), Vec::new());
        Self { name, role, obstacle: None, named_starts, productions, ..*self }
    }

    /// A use of the nonterminal `id`, which is this one.
    pub(crate) fn use_as(&self, id: NonterminalId) -> Item {
        Item::Use(Use { symbol: id.into(), greedy: false, origin: self.origin })
    }
}
