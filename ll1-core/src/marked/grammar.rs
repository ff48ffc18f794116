//! The productions and nonterminals of a marked grammar.

use super::item::{Arm, ForkId, Item, OriginId, RuleId, Use, symbols, uses};
use crate::grammar::{self, Grammar, Symbol};
use crate::guard::Guard;
use crate::id::{IdVec, NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

/// One right side of a nonterminal, with its markers.
#[derive(Clone, Debug)]
pub struct Production {
    /// Its symbols and markers.
    pub items: Vec<Item>,
    /// The choice in the user's grammar that it stands for, such as an alternative.
    pub origin: OriginId,
    /// The tokens on which it is never taken, although its predict set would hold them.
    pub banned: TerminalSet,
    /// If it continues an expression with an operator, the level of that operator.
    pub level: Option<u32>,
}

impl Production {
    /// A production that bans no token and has no level.
    pub fn new(items: Vec<Item>, origin: OriginId) -> Self {
        Self { items, origin, banned: TerminalSet::new(), level: None }
    }

    /// Its items without the markers.
    pub fn uses(&self) -> impl DoubleEndedIterator<Item = Use> {
        uses(&self.items)
    }

    /// Its right side in the plain grammar.
    pub fn symbols(&self) -> Vec<Symbol> {
        symbols(&self.items)
    }
}

/// What a nonterminal is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A rule that the user wrote.
    Rule,
    /// A helper for a part of a rule, such as a group, a repeat or a level of operators.
    Helper,
    /// The helper for what can start an operand, in a rule with a prefix or an infix operator. The
    /// operand after such an operator is greedy, only so that precedence works. The rewriter must
    /// not let that decide any other conflict, and so needs to recognise these rules.
    Primary,
    /// A helper that factoring made. Each of its readings has at least this many `Exit` markers. They
    /// are hidden inside the helper, so the back end needs the number to count the open rules.
    Factored(usize),
}

/// Why factoring left some productions as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// Two readings match exactly the same tokens.
    Ambiguous,
    /// The readings stay alike through any depth of nesting.
    Unbounded,
    /// How tightly an operator binds would depend on a later token.
    Precedence,
    /// The readings start alike, but have different conditions.
    Condition,
    /// The search ran out of budget.
    Budget,
}

/// A rule or a helper, with its productions.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// The name that the `ll1` command shows in sets and tables. Diagnostics do not use it.
    pub name: String,
    /// The rule that it is, or that it is a helper of.
    pub owner: RuleId,
    /// Whether it is a rule or a helper, and which kind of helper.
    pub role: Role,
    /// Where it was written.
    pub origin: OriginId,
    /// Whether it takes a token that could also belong to what follows it, at every use.
    pub greedy: bool,
    /// Whether it may be rewritten.
    pub rewrite: bool,
    /// Whether the parser may look ahead to choose among its productions.
    pub lookahead: bool,
    /// Present if it is a guard. It then has one production, which is empty.
    pub guard: Option<Guard>,
    /// Why factoring failed for some of its productions, if it did.
    pub obstacle: Option<Obstacle>,
    /// The outermost rules with a `#[name]` that can start where it starts.
    pub named_starts: Vec<RuleId>,
    /// Its right sides.
    pub productions: Vec<Production>,
}

impl Nonterminal {
    /// A nonterminal with no attributes, and no productions yet.
    pub fn new(name: String, owner: RuleId, role: Role, origin: OriginId) -> Self {
        let (greedy, rewrite, lookahead, guard, obstacle, named_starts, productions) =
            Default::default();
        Self {
            name,
            owner,
            role,
            origin,
            greedy,
            rewrite,
            lookahead,
            guard,
            obstacle,
            named_starts,
            productions,
        }
    }

    /// A helper for the rewriter to add beside this nonterminal. It belongs to the same rule and
    /// has the same attributes, but no productions yet.
    pub(crate) fn new_helper(&self, role: Role) -> Self {
        let name = format!("{}'", self.name.trim_end_matches('\''));
        let blank = Self::new(name, self.owner, role, self.origin);
        Self { greedy: self.greedy, rewrite: self.rewrite, lookahead: self.lookahead, ..blank }
    }

    /// A use of this nonterminal, whose id is `id`. The use has the nonterminal's own origin.
    pub fn use_as(&self, id: NonterminalId) -> Item {
        Item::Use(Use { symbol: id.into(), greedy: false, origin: self.origin })
    }
}

/// A grammar with markers.
#[derive(Clone, Debug, Default)]
pub struct MarkedGrammar {
    /// The name of each terminal. The first is the end of input.
    pub terminals: IdVec<TerminalId, String>,
    /// The rules and helpers.
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// The entry rules.
    pub starts: Vec<NonterminalId>,
    /// The arms of each fork.
    pub forks: IdVec<ForkId, Vec<Arm>>,
    /// How much of its budget the rewriter spent to make this grammar. A caller that rewrites many
    /// grammars can charge this to a budget of its own.
    pub rewriting_cost: usize,
}

impl MarkedGrammar {
    /// The grammar without markers. Nonterminals keep their ids, and productions their order.
    pub fn plain(&self) -> Grammar {
        let mut productions = IdVec::default();
        let nonterminals = self.nonterminals.entries().map(|(left, nonterminal)| {
            let own = nonterminal.productions.iter().map(|production| {
                let greedy = production.uses().enumerate().filter(|(_, used)| used.greedy);
                let greedy_at = greedy.map(|(position, _)| position).collect();
                let (right, banned) = (production.symbols(), production.banned.clone());
                productions.push(grammar::Production { left, right, greedy_at, banned })
            });
            let (name, greedy) = (nonterminal.name.clone(), nonterminal.greedy);
            grammar::Nonterminal {
                name,
                productions: own.collect(),
                greedy,
                guard: nonterminal.guard.clone(),
            }
        });
        let nonterminals = nonterminals.collect();
        let (terminals, starts) = (self.terminals.clone(), self.starts.clone());
        Grammar { terminals, nonterminals, productions, starts }
    }

    /// Whether any nonterminal may look ahead.
    pub fn looks_ahead(&self) -> bool {
        self.nonterminals.iter().any(|it| it.lookahead)
    }

    /// Whether any nonterminal is a guard.
    pub fn has_guards(&self) -> bool {
        self.nonterminals.iter().any(|it| it.guard.is_some())
    }

    /// The marked production that became the production `id` of [`plain`](Self::plain).
    pub fn production(&self, plain: &Grammar, id: ProductionId) -> &Production {
        let left = plain.production(id).left;
        &self.nonterminals[left].productions[id.index() - plain.productions_of(left)[0].index()]
    }

    /// The grammar without the nonterminals that no entry rule reaches. The others get new ids.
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
