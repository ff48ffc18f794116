//! Searches for an input that shows what a conflict means: one with two readings, or one that a
//! changed grammar would lose.
//!
//! Both searches put productions of the conflict on the stack of a [context](super::contexts), and
//! expand the top symbol in every way, shortest input first. The search for two readings works on
//! a pair of stacks. It drops a top symbol that both have, and succeeds when they are equal. For
//! the dangling `else`, with `opt → "else" stmt | ε`:
//!
//! ```text
//! taking the option        going past it        input
//! "else" stmt opt $        opt $                if if x
//! "else" stmt opt $        "else" stmt $        if if x
//! opt $                    $                    if if x else x
//! $                        $                    if if x else x
//! ```
//!
//! The stacks know nothing of conditions, operator levels or `#[greedy]`. So what they find is only
//! a candidate, which is then [parsed](super::simulate).

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::contexts::{Context, Contexts};
use super::stacks::{Stack, Stacks};
use super::{Analysed, End, Whens, simulate};
use crate::analysis::Conflict;
use crate::grammar::Symbol;
use crate::guard::Gap;
use crate::id::{NonterminalId, ProductionId, TerminalId};
use crate::terminal_set::TerminalSet;

/// How many steps all the searches of one grammar may take, and how many one of them may.
const TOTAL_BUDGET: usize = 300_000;
const SEARCH_BUDGET: usize = 3_000;

/// How many productions of one conflict are compared.
const MAX_PRODUCTIONS: usize = 6;

/// An input with more tokens than this would explain nothing.
const MAX_LEN: usize = 250;

/// An input with two readings.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    /// The start symbol from which it is parsed.
    pub start: NonterminalId,
    /// Its tokens.
    pub input: Vec<TerminalId>,
    /// What stands before each of those tokens.
    pub gap: Gap,
    /// The production that the winning reading takes, where the two part.
    pub winner: ProductionId,
    /// The production that the other one takes there.
    pub loser: ProductionId,
}

/// The searches in one grammar, which share a budget.
pub struct Examples<'a> {
    analysed: Analysed<'a>,
    contexts: Contexts<'a>,
    stacks: Stacks,
    budget: usize,
}

/// Judges a candidate, and pays for that from a budget.
type Judge<'j, T> = &'j dyn Fn(&Context, &[TerminalId], &mut usize) -> Option<T>;

impl<'a> Examples<'a> {
    /// Prepares the searches.
    pub fn new(analysed: Analysed<'a>) -> Self {
        let (contexts, stacks) = (Contexts::new(analysed), Stacks::default());
        Self { analysed, contexts, stacks, budget: TOTAL_BUDGET }
    }

    /// An input whose two readings part at the conflict's nonterminal. Neither needs a `#[when]`.
    pub fn ambiguity(&mut self, conflict: &Conflict) -> Option<Ambiguity> {
        let analysed = self.analysed;
        let judge = |context: &Context, input: &[TerminalId], budget: &mut usize| {
            gaps(analysed).iter().find_map(|&gap| {
                match end(analysed, context.start, input, gap, Whens::False, budget) {
                    End::Accepted(Some((winner, loser)))
                        if analysed.grammar.production(winner).left == conflict.nonterminal =>
                    {
                        let (start, input) = (context.start, input.to_vec());
                        Some(Ambiguity { start, input, gap, winner, loser })
                    }
                    _ => None,
                }
            })
        };
        let productions = &conflict.productions[..conflict.productions.len().min(MAX_PRODUCTIONS)];
        for context in self.contexts_of(conflict) {
            for (index, &first) in productions.iter().enumerate() {
                for &second in &productions[index + 1..] {
                    if let Some(found) = self.search(&context, &[first, second], conflict, &judge) {
                        return Some(found);
                    }
                }
            }
        }
        None
    }

    /// An input that goes through the conflict, and that `changed` refuses although this grammar
    /// accepts it. The two must have the same terminals and entry rules.
    pub fn lost_input(
        &mut self,
        conflict: &Conflict,
        changed: Analysed<'_>,
    ) -> Option<Vec<TerminalId>> {
        let analysed = self.analysed;
        let judge = |context: &Context, input: &[TerminalId], budget: &mut usize| {
            let entry = analysed.grammar.starts.iter().position(|&it| it == context.start)?;
            let start = *changed.grammar.starts.get(entry)?;
            let is_lost = |&gap: &Gap| {
                matches!(end(changed, start, input, gap, Whens::True, budget), End::Refused(..))
                    && matches!(
                        end(analysed, context.start, input, gap, Whens::True, budget),
                        End::Accepted(_)
                    )
            };
            gaps(analysed).iter().any(is_lost).then(|| input.to_vec())
        };
        for context in self.contexts_of(conflict) {
            for &production in conflict.productions.iter().rev().take(MAX_PRODUCTIONS) {
                if let Some(found) = self.search(&context, &[production], conflict, &judge) {
                    return Some(found);
                }
            }
        }
        None
    }

    /// Whether the searches have stopped for lack of budget.
    pub fn is_exhausted(&self) -> bool {
        self.budget == 0
    }

    fn contexts_of(&mut self, conflict: &Conflict) -> Vec<Context> {
        self.budget = self.budget.saturating_sub(self.analysed.grammar.nonterminals.len() / 16);
        if self.is_exhausted() { Vec::new() } else { self.contexts.of(conflict) }
    }

    /// Offers `judge` the inputs that all of the one or two `productions` can start in a context.
    fn search<T>(
        &mut self,
        context: &Context,
        productions: &[ProductionId],
        conflict: &Conflict,
        judge: Judge<'_, T>,
    ) -> Option<T> {
        let grammar = self.analysed.grammar;
        let below = self.stacks.push(&context.after, None);
        let mut push = |&id: &ProductionId| self.stacks.push(grammar.production(id).right(), below);
        let first = (Vec::from_iter(productions.iter().map(&mut push)), Vec::new());
        self.least_len(&first.0, None)?;
        let mut budget = self.budget.min(SEARCH_BUDGET);
        self.budget -= budget;
        let (mut queue, mut seen) = (BinaryHeap::from([Reverse((0, 0, first))]), HashSet::new());
        let mut found = None;
        while found.is_none()
            && budget > 0
            && let Some(Reverse((_, _, (stacks, mut input)))) = queue.pop()
        {
            let is_finished = match stacks[..] {
                [only] => only.is_none(),
                _ => stacks[0] == stacks[1],
            };
            if is_finished {
                let rest = Vec::from_iter(self.stacks.symbols(stacks[0]));
                self.contexts.shortest.write(grammar, &rest, &mut input);
                input.retain(|&token| token != TerminalId::END);
                found = judge(context, &[&context.before[..], &input].concat(), &mut budget);
                continue;
            }
            for (stacks, input) in self.successors(&stacks, &input) {
                budget = budget.saturating_sub(1);
                let wanted = input.is_empty().then_some(&conflict.terminals);
                // A pair needs only one input that leads to it. A lone stack is there to list inputs.
                let key =
                    (stacks.clone(), if stacks.len() == 1 { input.clone() } else { Vec::new() });
                if let Some(len) = self.least_len(&stacks, wanted)
                    && input.len() + len <= MAX_LEN
                    && seen.insert(key)
                {
                    queue.push(Reverse((input.len() + len, seen.len(), (stacks, input))));
                }
            }
        }
        self.budget += budget;
        found
    }

    /// Each way to drop the top symbol of all the stacks, or to expand that of one.
    fn successors(
        &mut self,
        stacks: &[Stack],
        input: &[TerminalId],
    ) -> Vec<(Vec<Stack>, Vec<TerminalId>)> {
        let grammar = self.analysed.grammar;
        let Some(tops) = Option::<Vec<_>>::from_iter(stacks.iter().map(|&it| self.stacks.pop(it)))
        else {
            return Vec::new();
        };
        let mut successors = Vec::new();
        if tops.iter().all(|&(top, _)| top == tops[0].0) {
            let mut longer = input.to_vec();
            self.contexts.shortest.write(grammar, &[tops[0].0], &mut longer);
            successors.push((tops.iter().map(|&(_, below)| below).collect(), longer));
        }
        for (index, &(top, below)) in tops.iter().enumerate() {
            let Symbol::Nonterminal(left) = top else { continue };
            for &id in grammar.productions_of(left) {
                let mut expanded = stacks.to_vec();
                expanded[index] = self.stacks.push(grammar.production(id).right(), below);
                successors.push((expanded, input.to_vec()));
            }
        }
        successors
    }

    /// The fewest tokens that could finish all the stacks. `None` if they have no first token in
    /// common, or none of those that are `wanted`.
    fn least_len(&self, stacks: &[Stack], wanted: Option<&TerminalSet>) -> Option<usize> {
        let (mut len, mut common) = (0, wanted.cloned());
        for &stack in stacks.iter().filter(|stack| stack.is_some()) {
            let symbols = Vec::from_iter(self.stacks.symbols(stack));
            len = len.max(self.contexts.shortest.len_of(&symbols)?);
            let first = self.analysed.sets.first_of(&symbols);
            common = Some(common.map_or(first.clone(), |common| common.intersection(&first)));
        }
        (len <= MAX_LEN && common.is_none_or(|tokens| !tokens.is_empty())).then_some(len)
    }
}

/// The gaps that are worth trying between all the tokens of an input.
fn gaps(analysed: Analysed<'_>) -> &'static [Gap] {
    let all = &[Gap::InLine, Gap::LineFeed, Gap::Empty];
    if crate::analysis::sees_gaps(analysed.table) { all } else { &all[..1] }
}

fn end(
    analysed: Analysed<'_>,
    start: NonterminalId,
    input: &[TerminalId],
    gap: Gap,
    whens: Whens,
    budget: &mut usize,
) -> End {
    let tokens = input.iter().chain([&TerminalId::END]).map(|&token| (Some(token), gap));
    // A candidate that was found is worth parsing, even if the search has spent its budget.
    let mut own = SEARCH_BUDGET * 4;
    let end = simulate(analysed, start, &Vec::from_iter(tokens), whens, &mut own).end;
    *budget = budget.saturating_sub((SEARCH_BUDGET * 4 - own) / 4);
    end
}
