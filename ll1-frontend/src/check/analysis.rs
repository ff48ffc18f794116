//! Takes a lowered grammar, and finds the independent reasons why it is not LL(1).
//!
//! One mistake often spoils many cells of the table. Left recursion, for example, also shows as a
//! FIRST/FIRST conflict. To report each mistake once, the analysis *isolates* it as soon as it is
//! found: the productions that cause it get a *placeholder* in front. A placeholder is a new terminal
//! that occurs nowhere else, so it conflicts with nothing. Messages leave it out.
//!
//! ```text
//! pub rule s = list ";" | "do" "a" | "do" "b";
//! rule list = list "," "x" | "x";
//!
//! as written                       after isolating, with the placeholder ◊
//! list → list "," "x"   on "x"     list → ◊ list "," "x"   on ◊
//! list → "x"            on "x"     list → "x"              on "x"
//! ```
//!
//! The conflict on `"x"` is gone from the table, and the one on `"do"` is still there. So there are
//! two causes: `list` is left-recursive, and `s` has a conflict on `"do"`.
//!
//! Causes are looked for in this order: options and repeats of something nullable, endless rules,
//! left recursion, and last the conflicts that remain after rewriting. A conflict in a rule that
//! may look ahead is no cause.

use std::collections::{HashMap, HashSet};

use ll1_core::internal::{IdVec, LeftRecursion, Occurrence, Shortest, sorted_set, starving_uses};
use ll1_core::lookahead::Analysed;
use ll1_core::marked::{Item, MarkedGrammar, OriginId, Production, Role, RuleId, Use};
use ll1_core::rewrite::{Effort, Unfactored, rewrite, rewrite_in_order};
use ll1_core::{Grammar, NonterminalId, ProductionId, Sets, Symbol, Table, TerminalSet};

use super::cause::{Cause, Fingerprint, LeadingUse, Recursion, Starved};
use super::conflicts;
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;
use crate::lower::{Lowered, Origin};

/// To find repeats of a conflict, a copy of its fingerprint is kept under each of its locations.
/// This bounds the copies, whose total size would otherwise be quadratic.
const MAX_LOCATIONS_REMEMBERED: usize = 8;

pub(crate) struct Analysis {
    /// The grammar after rewriting, with its placeholders.
    pub(crate) grammar: MarkedGrammar,
    /// The same grammar without markers. `sets` and all production ids refer to this one.
    pub(crate) plain: Grammar,
    pub(crate) sets: Sets,
    pub(super) table: Table,
    pub(super) origins: IdVec<OriginId, Origin>,
    /// The terminals from this index on are placeholders.
    pub(super) first_placeholder: usize,
    pub(super) causes: Vec<Cause>,
    pub(super) starved: Vec<Starved>,
    /// Present if the analysis met a broken invariant.
    pub(super) bug: Option<Diagnostic>,
}

impl Analysis {
    /// Analyses the rules that an entry rule reaches.
    pub(crate) fn new(lowered: Lowered) -> Self {
        let mut this = Self::start(lowered.grammar, lowered.origins);
        for body in &lowered.non_empty_bodies {
            if this.sets.all_nullable(&body.symbols) {
                this.causes.push(Cause::EmptyBody { loc: body.loc, is_option: body.is_option });
                for &helper in &body.helpers {
                    this.isolate(helper, 0);
                }
            }
        }
        this.grammar = std::mem::take(&mut this.grammar).pruned();
        let has_shrunk = this.grammar.nonterminals.len() < this.plain.nonterminals().len();
        if has_shrunk || this.has_placeholders() {
            this.refresh();
        }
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
            table: Table::empty(),
            plain,
            first_placeholder: grammar.terminals.len(),
            grammar,
            origins,
            causes: Vec::new(),
            starved: Vec::new(),
            bug: None,
        }
    }

    fn finish(mut self) -> Self {
        self.isolate_endless_rules();
        self.isolate_recursion(&|grammar, group| {
            !group.iter().any(|&member| grammar.nonterminals[member].rewrite)
        });
        self.rewrite();
        self.table = Table::new(&self.plain, &self.sets);
        self.find_conflicts();
        self.find_starved();
        // One written item can be lowered several times: in each instance of a template, or twice
        // in `x+`. Every copy has the same cause, so keep only the first.
        let mut seen = HashSet::new();
        for cause in std::mem::take(&mut self.causes) {
            if seen.insert(self.fingerprint(&cause).locations) {
                self.causes.push(cause);
            }
        }
        self
    }

    /// Replaces the grammar by the one that the parser will follow when it looks ahead. That may be
    /// less factored. `written` is the grammar as lowering gave it, and must have no causes.
    pub(super) fn keep_order(&mut self, written: &MarkedGrammar) -> Unfactored {
        let mut unfactored = Unfactored::default();
        if let Ok(grammar) = rewrite_in_order(written, Effort::Normal, &mut unfactored) {
            self.grammar = grammar;
            self.refresh();
            self.table = Table::new(&self.plain, &self.sets);
        }
        unfactored
    }

    pub(super) fn analysed(&self) -> Analysed<'_> {
        Analysed { grammar: &self.plain, sets: &self.sets, table: &self.table }
    }

    /// Whether a cause was isolated, so that the grammar is no longer the user's.
    pub(crate) fn has_placeholders(&self) -> bool {
        self.first_placeholder < self.grammar.terminals.len()
    }

    /// Brings `plain` and `sets` up to date after a change to `grammar`.
    fn refresh(&mut self) {
        self.plain = self.grammar.plain();
        self.sets = Sets::new(&self.plain);
    }

    pub(super) fn production(&self, id: ProductionId) -> &Production {
        self.grammar.production(&self.plain, id)
    }

    pub(super) fn origin_of(&self, id: ProductionId) -> Origin {
        self.origins[self.production(id).origin]
    }

    /// What the user wrote for a nonterminal: a rule, or the item that a helper stands for.
    pub(super) fn origin_of_nonterminal(&self, id: NonterminalId) -> Origin {
        self.origins[self.grammar.nonterminals[id].origin]
    }

    /// What the user wrote for one symbol of a production.
    pub(crate) fn origin_at(&self, at: Occurrence) -> Option<Origin> {
        Some(self.origins[self.production(at.production).uses().nth(at.position)?.origin])
    }

    /// The rule that is used at a place. It is `None` for a terminal or a helper.
    pub(super) fn rule_at(&self, at: Occurrence) -> Option<RuleId> {
        let right = self.plain.production(at.production).right();
        let &Symbol::Nonterminal(used) = right.get(at.position)? else { return None };
        let used = &self.grammar.nonterminals[used];
        (used.role == Role::Rule).then_some(used.owner)
    }

    /// The rule that a production was lowered from.
    pub(super) fn owner_of(&self, id: ProductionId) -> RuleId {
        self.grammar.nonterminals[self.plain.production(id).left()].owner
    }

    pub(super) fn fingerprint(&self, cause: &Cause) -> Fingerprint {
        let (code, locations) = match cause {
            Cause::Endless(rules) => (Code::EndlessRule, rules.iter().map(|it| it.1).collect()),
            Cause::EmptyBody { loc, .. } => (Code::EmptyRepeat, vec![*loc]),
            Cause::Recursion(recursion) => {
                (Code::LeftRecursion, recursion.cycle.iter().map(|used| used.loc).collect())
            }
            Cause::Conflict(group) => {
                (group.code(), group.productions.iter().map(|&id| self.origin_of(id).loc).collect())
            }
        };
        Fingerprint { code, locations: sorted_set(locations, |loc| loc.index()) }
    }

    fn new_placeholder(&mut self, owner: NonterminalId) -> Item {
        let symbol = self.grammar.terminals.push(String::new()).into();
        Item::Use(Use { symbol, greedy: false, origin: self.grammar.nonterminals[owner].origin })
    }

    /// Puts a placeholder in front of one production of `left`.
    fn isolate(&mut self, left: NonterminalId, index: usize) {
        let placeholder = self.new_placeholder(left);
        self.grammar.nonterminals[left].productions[index].items.insert(0, placeholder);
    }

    /// Reports the rules that match no finite input. Each also gets a production of just a
    /// placeholder, so that the rules that use it can end, and have examples.
    fn isolate_endless_rules(&mut self) {
        let mut groups = Shortest::new(&self.plain).endless_groups(&self.plain);
        for id in self.plain.nonterminals() {
            if self.plain.productions_of(id).is_empty() {
                groups.push(vec![id]);
            }
        }
        for group in &groups {
            let mut members =
                Vec::from_iter(group.iter().map(|&id| &self.grammar.nonterminals[id]));
            let first = members[0];
            members.retain(|member| member.role == Role::Rule);
            // The levels of a rule's operators can form a group that holds only helpers.
            members.extend(members.is_empty().then_some(first));
            let rules = members.iter().map(|it| (it.owner, self.origins[it.origin].loc));
            self.causes.push(Cause::Endless(rules.collect()));
            for &member in group {
                for index in 0..self.grammar.nonterminals[member].productions.len() {
                    self.isolate(member, index);
                }
                let origin = self.grammar.nonterminals[member].origin;
                let way_out = Production::new(vec![self.new_placeholder(member)], origin);
                self.grammar.nonterminals[member].productions.push(way_out);
            }
        }
        if !groups.is_empty() {
            self.refresh();
        }
    }

    /// Rewrites the rules that ask for it. Where left recursion survives, it is reported and
    /// isolated, and rewriting starts again.
    fn rewrite(&mut self) {
        while let Some(asking) = self.grammar.nonterminals.iter().find(|it| it.rewrite) {
            let loc = self.origins[asking.origin].loc;
            let still_recursive: HashSet<_> = match rewrite(&self.grammar, Effort::Normal) {
                Ok(rewritten) => {
                    self.grammar = rewritten;
                    return self.refresh();
                }
                Err(rules) => rules.into_iter().collect(),
            };
            let survived = |grammar: &MarkedGrammar, group: &[NonterminalId]| {
                group.iter().any(|&id| still_recursive.contains(&grammar.nonterminals[id].owner))
            };
            if !self.isolate_recursion(&survived) && !self.isolate_recursion(&|_, _| true) {
                self.bug = Some(Diagnostic::bug(loc, "rewriting introduced left recursion"));
                return;
            }
        }
    }

    /// Reports and isolates each group of mutually left-recursive nonterminals that `is_chosen`
    /// accepts. Returns whether there was such a group.
    fn isolate_recursion(
        &mut self,
        is_chosen: &dyn Fn(&MarkedGrammar, &[NonterminalId]) -> bool,
    ) -> bool {
        let mut groups = LeftRecursion::find(&self.plain, &self.sets);
        groups.retain(|group| is_chosen(&self.grammar, &group.nonterminals));
        for group in &groups {
            self.causes.push(Cause::Recursion(self.recursion(group)));
            let is_member = |symbol: &Symbol| match symbol {
                Symbol::Nonterminal(id) => group.nonterminals.binary_search(id).is_ok(),
                Symbol::Terminal(_) => false,
            };
            for &member in &group.nonterminals {
                for (index, &id) in self.plain.productions_of(member).to_vec().iter().enumerate() {
                    let right = self.plain.production(id).right();
                    let nullable = right.iter().take_while(|&&it| self.sets.nullable(it)).count();
                    if right.iter().take(nullable + 1).any(is_member) {
                        self.isolate(member, index);
                    }
                }
            }
        }
        if !groups.is_empty() {
            self.refresh();
        }
        !groups.is_empty()
    }

    /// Translates a left recursion of the plain grammar into what the user wrote.
    fn recursion(&self, LeftRecursion { nonterminals, cycle }: &LeftRecursion) -> Recursion {
        let mut others = Vec::new();
        for &id in self.plain.productions_of(nonterminals[0]) {
            let first = self.plain.production(id).right().first();
            if cycle.len() == 1 && id != cycle[0].0 && first == Some(&nonterminals[0].into()) {
                others.push(self.locations_in(id)[0]);
            }
        }
        let cycle = cycle.iter().map(|&(production, position)| {
            let locations = self.locations_in(production);
            LeadingUse {
                rule: self.owner_of(production),
                loc: locations[position],
                target: self.rule_at(Occurrence { production, position }),
                nullable_prefix: locations[..position].to_vec(),
            }
        });
        let survived_rewriting =
            nonterminals.iter().any(|&id| self.grammar.nonterminals[id].rewrite);
        Recursion { cycle: cycle.collect(), others, survived_rewriting }
    }

    /// The location of each symbol of a production.
    fn locations_in(&self, id: ProductionId) -> Vec<Loc> {
        self.production(id).uses().map(|used| self.origins[used.origin].loc).collect()
    }

    fn find_conflicts(&mut self) {
        let placeholders: TerminalSet =
            self.grammar.terminals.ids().skip(self.first_placeholder).collect();
        // A rule with operators has a nonterminal for each level, and the tighter levels repeat a
        // part of the loosest level's conflict. So skip a conflict that an earlier one includes.
        let mut seen = HashMap::<Loc, Fingerprint>::new();
        for group in conflicts::group(&self.grammar, self.analysed(), &placeholders) {
            let cause = Cause::Conflict(group.into());
            let new = self.fingerprint(&cause);
            if !new.locations.iter().any(|loc| seen.get(loc).is_some_and(|old| old.includes(&new)))
            {
                for &loc in new.locations.iter().take(MAX_LOCATIONS_REMEMBERED) {
                    seen.insert(loc, new.clone());
                }
                self.causes.push(cause);
            }
        }
    }

    pub(super) fn find_starved(&mut self) {
        self.starved.clear();
        let mut seen = HashSet::new();
        for at in starving_uses(&self.plain, &self.sets, &self.table) {
            if let Some(greedy) = self.origin_at(at)
                && let Some(item) = self.origin_at(Occurrence { position: at.position + 1, ..at })
                && seen.insert(item.loc)
            {
                self.starved.push(Starved { item: item.loc, greedy: greedy.loc });
            }
        }
    }
}
