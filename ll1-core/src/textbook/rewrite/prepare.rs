//! Removes the two things that the textbook's algorithm cannot handle. One is *hidden* left
//! recursion, which stands behind a nullable symbol. The other is a *cycle*, in which a nonterminal
//! derives just itself.
//!
//! Both are removed by splitting a nullable `X` into two cases: ε, and a new nonterminal `X⁺` for
//! all its other sentences. Here that brings the recursion of `S` to the front:
//!
//! ```text
//! S -> X S a | b        S  -> X⁺ S a | S a | b
//! X -> x | ε            X⁺ -> x
//! ```
//!
//! Each written nonterminal gets at most one `X⁺`, so the work ends.

use std::collections::HashMap;

use super::RewriteError;
use super::draft::{Draft, Right, distinct, leader, size};
use crate::graph::{cyclic_components, propagate};
use crate::id::IdVec;
use crate::{NonterminalId, Symbol, TerminalSet};

/// Afterwards, all left recursion goes through the first symbols of productions, and each round of
/// it adds at least one token.
pub(super) fn expose_recursion(draft: &mut Draft<'_>) -> Result<(), RewriteError> {
    let terminals = terminals_within(draft);
    let mut splitter =
        Splitter { draft, terminals, nonempty: HashMap::new(), unfilled: Vec::new() };
    while splitter.unhide()? || splitter.break_cycles()? {
        let work = splitter.draft.rules.iter().map(|rule| size(&rule.rights)).sum();
        splitter.draft.spend(splitter.draft.written.start(), work)?;
    }
    Ok(())
}

/// The terminals in the sentences of each nonterminal.
fn terminals_within(draft: &Draft<'_>) -> IdVec<NonterminalId, TerminalSet> {
    let direct = draft.rules.iter().map(|rule| {
        let terminals = rule.rights.iter().flatten().filter_map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        });
        terminals.collect()
    });
    let mut terminals = direct.collect();
    propagate(&mut terminals, &draft.edges(|right| right));
    terminals
}

struct Splitter<'a, 'g> {
    draft: &'a mut Draft<'g>,
    terminals: IdVec<NonterminalId, TerminalSet>,
    /// From `X` to `X⁺`.
    nonempty: HashMap<NonterminalId, NonterminalId>,
    /// Each `X`, and its `X⁺` that has no productions yet.
    unfilled: Vec<(NonterminalId, NonterminalId)>,
}

impl Splitter<'_, '_> {
    /// Rewrites each left-recursive group of nonterminals that has hidden left recursion. Returns
    /// whether there was one.
    fn unhide(&mut self) -> Result<bool, RewriteError> {
        let draft = &*self.draft;
        let mut groups = cyclic_components(&draft.edges(|right| draft.leading(right)));
        groups.retain(|group| {
            let mut rights = group.iter().flat_map(|&member| &draft.rules[member].rights);
            rights.any(|right| {
                (1..draft.leading(right).len()).any(|at| leader(group, &right[at..]).is_some())
            })
        });
        for &member in groups.iter().flatten() {
            self.draft.rules[member].rights = if self.draft.rules[member].nullable {
                let nonempty = self.nonempty_symbol(member.into());
                self.fill()?;
                nonempty.map(|symbol| vec![symbol]).into_iter().chain([Vec::new()]).collect()
            } else {
                self.nonempty_rights(member)?
            };
        }
        self.fill()?;
        Ok(!groups.is_empty())
    }

    /// Rewrites each cycle. Returns whether there was one.
    fn break_cycles(&mut self) -> Result<bool, RewriteError> {
        let draft = &*self.draft;
        let cycles = cyclic_components(&draft.edges(|right| match right {
            [_, tail @ ..] if draft.all_nullable(tail) => &right[..1],
            _ => &[],
        }));
        // The members of a cycle all have the same language. So the first gets the productions of
        // them all, and each other member just derives the first.
        for cycle in &cycles {
            let mut merged = Vec::new();
            for &member in cycle {
                for right in self.draft.rules[member].rights.clone() {
                    if leader(cycle, &right).is_some() && self.draft.all_nullable(&right[1..]) {
                        for tail in self.nonempty_cases(member, &right[1..])? {
                            merged.push(self.draft.join(member, &[cycle[0].into()], &tail)?);
                        }
                    } else {
                        merged.push(right);
                    }
                }
            }
            for &member in &cycle[1..] {
                self.draft.rules[member].rights = vec![vec![cycle[0].into()]];
            }
            self.draft.rules[cycle[0]].rights = distinct(merged);
        }
        self.fill()?;
        Ok(!cycles.is_empty())
    }

    /// `X⁺` for a nullable `X`, and any other symbol as it is. `None` if `X` matches only ε.
    fn nonempty_symbol(&mut self, symbol: Symbol) -> Option<Symbol> {
        match symbol {
            Symbol::Nonterminal(rule) if self.draft.nullable(symbol) => {
                if self.terminals[rule].is_empty() {
                    return None;
                }
                let nonempty = self.nonempty.entry(rule).or_insert_with(|| {
                    let nonempty = self.draft.add(rule, false);
                    self.unfilled.push((rule, nonempty));
                    nonempty
                });
                Some((*nonempty).into())
            }
            _ => Some(symbol),
        }
    }

    /// Splits a sequence by which symbol matches its first token. For nullable `X` and `Y`, `X Y z`
    /// gives `X⁺ Y z`, `Y⁺ z` and `z`.
    fn nonempty_cases(
        &mut self,
        rule: NonterminalId,
        symbols: &[Symbol],
    ) -> Result<Vec<Right>, RewriteError> {
        let mut cases = Vec::new();
        for at in 0..self.draft.leading(symbols).len() {
            if let Some(first) = self.nonempty_symbol(symbols[at]) {
                cases.push(self.draft.join(rule, &[first], &symbols[at + 1..])?);
            }
        }
        Ok(cases)
    }

    fn nonempty_rights(&mut self, rule: NonterminalId) -> Result<Vec<Right>, RewriteError> {
        let mut cases = Vec::new();
        for right in self.draft.rules[rule].rights.clone() {
            cases.extend(self.nonempty_cases(rule, &right)?);
        }
        Ok(distinct(cases))
    }

    /// Gives productions to each `X⁺` that has none yet.
    fn fill(&mut self) -> Result<(), RewriteError> {
        while let Some((rule, nonempty)) = self.unfilled.pop() {
            self.draft.rules[nonempty].rights = self.nonempty_rights(rule)?;
        }
        Ok(())
    }
}
