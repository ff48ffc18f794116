//! Finds a grammar's problems, one for each cause.
//!
//! A fault such as left recursion spoils many cells of the table. So once found, it is *cut*: its
//! productions get a terminal of their own in front, which clashes with nothing and prints as
//! nothing. The analysis then goes on, and finds only what is independent of it.

use std::collections::HashSet;

use ll1_core::internal::{IdVec, LeftRecursion, Shortest, sorted_set, starving_uses};
use ll1_core::marked::{Item, MarkedGrammar, OriginId, Production, Role, RuleId, Use};
use ll1_core::rewrite::{Effort, rewrite};
use ll1_core::{
    Conflict, ConflictKind, Grammar, NonterminalId, ProductionId, Sets, Symbol, Table, TerminalSet,
};

use crate::diagnostic::Code;
use crate::location::Loc;
use crate::lower::{Lowered, NonEmptyBody, Origin};

pub(crate) enum Problem {
    /// Rules that match no finite input.
    Endless(Vec<(RuleId, Loc)>),
    EmptyBody {
        loc: Loc,
        is_option: bool,
    },
    Recursion(Recursion),
    Clash(Clash),
}

pub(crate) struct Recursion {
    pub(super) cycle: Vec<Corner>,
    /// For a rule that starts with itself, the other alternatives where it does.
    pub(super) others: Vec<Loc>,
    /// Whether `#[rewrite]` was there, and could not remove it.
    pub(super) resisted: bool,
}

/// A use that can supply the first token of its production.
pub(super) struct Corner {
    pub(super) rule: RuleId,
    pub(super) used: Loc,
    /// The rule that is used, unless it is a helper.
    pub(super) target: Option<RuleId>,
    /// What stands before it, and can be empty.
    pub(super) behind: Vec<Loc>,
}

/// The conflicts of one choice that share productions.
pub(crate) struct Clash {
    /// The one to show an example for.
    pub(super) shown: Conflict,
    /// In written order.
    pub(super) productions: Vec<ProductionId>,
    pub(super) terminals: TerminalSet,
}

/// What stays the same about a problem when other parts of the grammar change.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub(super) code: Code,
    /// Sorted and distinct.
    pub(super) places: Vec<Loc>,
}

impl Key {
    pub(super) fn includes(&self, other: &Self) -> bool {
        self.code == other.code
            && other.places.iter().all(|it| self.places.binary_search(it).is_ok())
    }
}

pub(crate) struct Analysis {
    /// Rewritten and cut, with only what the entries reach.
    pub(crate) grammar: MarkedGrammar,
    pub(crate) plain: Grammar,
    pub(crate) sets: Sets,
    pub(crate) origins: IdVec<OriginId, Origin>,
    /// The terminals from here on are cuts.
    pub(super) first_cut: usize,
    pub(crate) problems: Vec<Problem>,
    /// Each item that `#[greedy]` leaves no token for, and the item before it that takes them all.
    pub(super) starved: Vec<(Loc, Loc)>,
}

impl Analysis {
    pub(crate) fn new(lowered: Lowered) -> Self {
        let mut this = Self::start(lowered.grammar, lowered.origins);
        this.cut_empty_bodies(&lowered.non_empty_bodies);
        this.grammar = std::mem::take(&mut this.grammar).pruned();
        this.finish()
    }

    /// Analyses every nonterminal, reachable or not, as the textbook's table does.
    pub(crate) fn of_all(grammar: MarkedGrammar, origins: IdVec<OriginId, Origin>) -> Self {
        Self::start(grammar, origins).finish()
    }

    fn start(grammar: MarkedGrammar, origins: IdVec<OriginId, Origin>) -> Self {
        let plain = grammar.plain();
        Self {
            sets: Sets::new(&plain),
            plain,
            first_cut: grammar.terminals.len(),
            grammar,
            origins,
            problems: Vec::new(),
            starved: Vec::new(),
        }
    }

    fn finish(mut self) -> Self {
        self.refresh();
        self.cut_endless();
        self.cut_recursion(|grammar, group| {
            !group.iter().any(|&it| grammar.nonterminals[it].rewrite)
        });
        while self.grammar.nonterminals.iter().any(|it| it.rewrite) {
            match rewrite(&self.grammar, Effort::Normal) {
                Ok(rewritten) => {
                    self.grammar = rewritten;
                    self.refresh();
                    break;
                }
                Err(owners) => {
                    let owners: HashSet<_> = owners.into_iter().collect();
                    let resists = |grammar: &MarkedGrammar, group: &[NonterminalId]| {
                        group.iter().any(|&it| owners.contains(&grammar.nonterminals[it].owner))
                    };
                    if !self.cut_recursion(resists) && !self.cut_recursion(|_, _| true) {
                        break;
                    }
                }
            }
        }
        let table = Table::new(&self.plain, &self.sets);
        self.find_clashes(&table);
        self.find_starved(&table);
        // A template's instances, and the copies that lowering makes, have the same problems.
        let mut seen = HashSet::new();
        let problems = std::mem::take(&mut self.problems);
        self.problems =
            problems.into_iter().filter(|it| seen.insert(self.key(it).places)).collect();
        self
    }

    fn refresh(&mut self) {
        self.plain = self.grammar.plain();
        self.sets = Sets::new(&self.plain);
    }

    pub(crate) fn production(&self, id: ProductionId) -> &Production {
        self.grammar.production(&self.plain, id)
    }

    pub(super) fn origin_of(&self, id: ProductionId) -> Origin {
        self.origins[self.production(id).origin]
    }

    pub(super) fn owner_of(&self, id: ProductionId) -> RuleId {
        self.grammar.nonterminals[self.plain.production(id).left()].owner
    }

    pub(super) fn key(&self, problem: &Problem) -> Key {
        let (code, places) = match problem {
            Problem::Endless(rules) => (Code::EndlessRule, rules.iter().map(|it| it.1).collect()),
            Problem::EmptyBody { loc, .. } => (Code::EmptyRepeat, [*loc].into()),
            Problem::Recursion(it) => {
                (Code::LeftRecursion, it.cycle.iter().map(|it| it.used).collect())
            }
            Problem::Clash(clash) => {
                let code = match clash.shown.kind {
                    ConflictKind::FirstFirst => Code::FirstFirst,
                    ConflictKind::FirstFollow => Code::FirstFollow,
                    _ => Code::EmptyEmpty,
                };
                (code, clash.productions.iter().map(|&it| self.origin_of(it).loc).collect())
            }
        };
        Key { code, places: sorted_set(places, |loc| loc.index()) }
    }

    fn new_cut(&mut self, origin: OriginId) -> Item {
        Item::Use(Use {
            symbol: self.grammar.terminals.push(String::new()).into(),
            greedy: false,
            origin,
        })
    }

    fn cut(&mut self, left: NonterminalId, index: usize) {
        let cut = self.new_cut(self.grammar.nonterminals[left].origin);
        self.grammar.nonterminals[left].productions[index].items.insert(0, cut);
    }

    fn cut_empty_bodies(&mut self, bodies: &[NonEmptyBody]) {
        for body in bodies {
            if self.sets.all_nullable(&body.symbols) {
                self.problems.push(Problem::EmptyBody { loc: body.loc, is_option: body.is_option });
                for &helper in &body.helpers {
                    self.cut(helper, 0);
                }
            }
        }
    }

    fn cut_endless(&mut self) {
        let mut groups = Shortest::new(&self.plain).endless_groups(&self.plain);
        let bare = self.plain.nonterminals().filter(|&it| self.plain.productions_of(it).is_empty());
        groups.extend(bare.map(|it| vec![it]));
        for group in &groups {
            let members = group.iter().map(|&it| &self.grammar.nonterminals[it]);
            let rules = members.filter(|it| it.role == Role::Rule || group.len() == 1);
            self.problems.push(Problem::Endless(
                rules.map(|it| (it.owner, self.origins[it.origin].loc)).collect(),
            ));
            for &member in group {
                for index in 0..self.grammar.nonterminals[member].productions.len() {
                    self.cut(member, index);
                }
                let origin = self.grammar.nonterminals[member].origin;
                let way_out = Production::new(vec![self.new_cut(origin)], origin);
                self.grammar.nonterminals[member].productions.push(way_out);
            }
        }
        if !groups.is_empty() {
            self.refresh();
        }
    }

    /// Reports and cuts the left-recursive groups that `chosen` accepts. Tells whether any were.
    fn cut_recursion(&mut self, chosen: impl Fn(&MarkedGrammar, &[NonterminalId]) -> bool) -> bool {
        let mut groups = LeftRecursion::find(&self.plain, &self.sets);
        groups.retain(|it| chosen(&self.grammar, &it.nonterminals));
        for LeftRecursion { nonterminals: group, cycle } in &groups {
            let others = (self.plain.productions_of(group[0]).iter())
                .filter(|&&it| cycle.len() == 1 && it != cycle[0].0)
                .filter(|&&it| self.plain.production(it).right().first() == Some(&group[0].into()))
                .map(|&it| self.corner(it, 0).used)
                .collect();
            let cycle = cycle
                .iter()
                .map(|&(production, position)| self.corner(production, position))
                .collect();
            let resisted = group.iter().any(|&it| self.grammar.nonterminals[it].rewrite);
            self.problems.push(Problem::Recursion(Recursion { cycle, others, resisted }));
            for &member in group {
                for (index, &id) in self.plain.productions_of(member).to_vec().iter().enumerate() {
                    let right = self.plain.production(id).right();
                    let leading =
                        right.iter().take_while(|&&it| self.sets.nullable(it)).count() + 1;
                    let is_member = |it: &Symbol| match it {
                        Symbol::Nonterminal(it) => group.binary_search(it).is_ok(),
                        Symbol::Terminal(_) => false,
                    };
                    if right.iter().take(leading).any(is_member) {
                        self.cut(member, index);
                    }
                }
            }
        }
        if !groups.is_empty() {
            self.refresh();
        }
        !groups.is_empty()
    }

    fn corner(&self, production: ProductionId, position: usize) -> Corner {
        let uses: Vec<_> = self.production(production).uses().collect();
        let target = match uses[position].symbol {
            Symbol::Nonterminal(it) => {
                Some(&self.grammar.nonterminals[it]).filter(|it| it.role == Role::Rule)
            }
            Symbol::Terminal(_) => None,
        };
        Corner {
            rule: self.owner_of(production),
            used: self.origins[uses[position].origin].loc,
            target: target.map(|it| it.owner),
            behind: uses[..position].iter().map(|it| self.origins[it.origin].loc).collect(),
        }
    }

    fn find_starved(&mut self, table: &Table) {
        let starved = starving_uses(&self.plain, &self.sets, table).into_iter().filter_map(|at| {
            let uses = self.production(at.production).uses().skip(at.position);
            let mut places = uses.map(|it| self.origins[it.origin].loc);
            let greedy = places.next()?;
            Some((places.next()?, greedy))
        });
        let mut seen = HashSet::new();
        self.starved = starved.filter(|it| seen.insert(it.0)).collect();
    }
}
